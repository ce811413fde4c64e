"""Families, the network, the scorecard, chance, saved figures and links."""

import csv
import io
import re
import xml.etree.ElementTree as xml
from itertools import combinations

import pytest
from PIL import Image

from browser.actions import (
    camps,
    click_node,
    download,
    drawing,
    export,
    figure,
    go_to,
    headline,
    press,
    rows,
    scorecard,
    settle,
    slide,
    upload,
)
from browser.expecting import expect

TWO_FAMILIES = [*camps("abcd", "wxyz"), *camps("mno", "pqr"), "e,a,1", "e,b,1", "e,w,-1", "e,x,-1", "e,y,-1", "a,m,1"]


def test_the_network_is_still_and_selects_families(visit):
    upload(page := visit(), TWO_FAMILIES)
    expect(headline(page)).to_contain_text("in 2 families")
    click_node(page, "q")
    expect(drawing(page)).to_contain_text("Family 2 in the network")
    expect(rows(page).nth(1)).to_have_attribute("aria-selected", "true")
    settle(page)
    before = figure(page, "[figure.scene.nodes.x, figure.scene.nodes.y, figure.view.camera]")
    slide(page, "Smallest side", "ArrowRight")
    expect(headline(page)).to_contain_text("in 1 family")
    assert figure(page, "[figure.scene.nodes.x, figure.scene.nodes.y, figure.view.camera]") == before
    slide(page, "Smallest side", "Home")
    settle(page)
    page.get_by_role("button", name="List its groups").click()
    expect(page.get_by_text("Family 1 sums up 2 groups.")).to_be_visible()
    expect(rows(page).nth(1)).to_contain_text("Like 1, with e; without c, d, z")
    nodes = {
        row["id"]: row for row in csv.DictReader(export(page, "Families", "Node table").path().read_text().splitlines())
    }
    assert (nodes["e"]["family"], nodes["e"]["largest_group"], nodes["q"]["family"]) == ("1", "6", "2")


@pytest.mark.parametrize("width", [1024, 1366])
def test_the_scorecard_and_chance_need_no_scrolling(visit, width):
    page = visit("/explore?graph=les-miserables&model=balanced-clique&min_side=2")
    page.set_viewport_size({"width": width, "height": 768})
    expect(scorecard(page)).to_contain_text(
        re.compile(r"Signed conductance, by sideA [-+]?\d\.\d\d, B .*Balance ratio.*weak.*Whole graph: \d+%")
    )
    page.get_by_role("button", name="Test against chance").click()
    chance = page.get_by_role("region", name="Chance")
    expect(chance).to_contain_text(re.compile(r"has \d+ members, where chance gives about [\d.]+ .*\(p = .*luck"))
    expect(chance.get_by_role("img")).to_have_attribute("aria-label", re.compile("each of 200 draws"))
    settle(page)
    for part in (scorecard(page), chance, drawing(page), rows(page).first):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.get_by_role("textbox", name="Groups with a node").bounding_box()["width"] > 120
    boxes = figure(page, "figure.shapes.flatMap((shape) => shape.box || [])")
    assert len(boxes) > 8
    for one, other in combinations(boxes, 2):
        assert min(one["right"], other["right"]) <= max(one["left"], other["left"]) or min(
            one["bottom"], other["bottom"]
        ) <= max(one["top"], other["top"])


def test_every_view_saves_with_real_text_and_for_print(visit):
    page = visit("/explore?graph=us-airports")
    for view in ("Network", "Group", "Matrix", "Map"):
        press(page, view)
        texts = [each.text for each in xml.parse(download(page, "SVG").path()).iter("{http://www.w3.org/2000/svg}text")]
        assert any(text.startswith("Family 1") for text in texts)
        assert any(text.startswith("link") for text in texts)
        assert len(texts) > 12
    assert Image.open(io.BytesIO(download(page, "PNG").path().read_bytes())).width >= 2400


def test_the_wheel_scrolls_the_page_until_the_drawing_has_focus(visit):
    page = visit("/explore?graph=les-miserables")
    drawing(page).hover()
    page.mouse.wheel(0, 60)
    settle(page)
    assert figure(page, "figure.view.camera.scale") == (scale := figure(page, "figure.openingCamera().scale"))
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollTop") > 0
    drawing(page).locator(".stage").click(position={"x": 3, "y": 3})
    page.mouse.wheel(0, -200)
    settle(page)
    assert figure(page, "figure.view.camera.scale") > scale
    page.get_by_role("button", name="Fit", exact=True).click()
    assert figure(page, "figure.view.camera.scale") == scale
    ink = figure(page, "figure.shapes.at(-1).fill")
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_text("Dark").last.click()
    settle(page)
    assert figure(page, "figure.shapes.at(-1).fill") != ink


def test_a_link_restores_the_view_and_back_takes_one_press(visit):
    page = visit("/learn")
    expect(drawing(page)).to_be_visible()
    page.goto(page.url.split("/learn")[0] + "/?graph=wordnet")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    expect(headline(page)).to_contain_text("17 groups")
    surroundings = figure(page, "figure.groundCanvas.toDataURL()")
    slide(page, "Smallest side", "ArrowLeft")
    page.wait_for_function(
        "(old) => document.querySelector('.group-drawing').figure.groundCanvas.toDataURL() !== old", arg=surroundings
    )
    for label in ("Largest", "Matrix", "Overview"):
        press(page, label)
    settle(page)
    rows(page).nth(2).click()
    expect(drawing(page)).to_contain_text("Group 3")
    settle(page)
    page.get_by_role("button", name="Share").click()
    other = visit(page.evaluate("navigator.clipboard.readText()"))
    expect(drawing(other)).to_contain_text(re.compile("Group 3.*Columns follow"))
    expect(headline(other)).to_have_text(headline(page).inner_text())
    expect(other.get_by_text("Most frequent members")).to_be_visible()
    page.go_back()
    expect(page).to_have_url(re.compile("/learn"))
    go_to(other, "Learn")
    press(other, "Case studies")
    expect(other).to_have_url(re.compile("section=Case"))
    expect(visit(other.url).locator(".st-key-case-synonyms")).to_be_visible()


def test_the_graph_page_shows_camps(visit):
    upload(page := visit("/graph"), [*camps("abc", "xyz")[1:], "a,b,-1"])
    expect(page.locator(".st-key-camps")).to_contain_text("2 camps of 3 and 3 nodes. 1 of 15 edges (7%) are frustrated")
    expect(drawing(page)).to_contain_text([re.compile("Camp 1: .*Camp 2: "), "camp by camp"])


def test_a_graph_of_blocs_opens_on_them_and_a_long_list_scrolls_to_its_end(visit):
    blocs = [f"{bloc}-{a},{bloc}-{b},1" for bloc in range(100) for a, b in combinations(range(12), 2)]
    upload(page := visit(), [*camps("ab", "yz"), *blocs])
    expect(headline(page)).to_contain_text("100 groups in 100 families")
    expect(page.get_by_role("combobox", name="Model")).to_have_value("Friends, with a few foes")
    for _ in range(3):
        rows(page).last.scroll_into_view_if_needed()
        page.wait_for_timeout(300)
    expect(rows(page)).to_have_count(100)
    rows(page).last.click()
    expect(drawing(page)).to_contain_text("Family 100 in the network")
    expect(page).to_have_url(re.compile("selected=100"))
    page.reload()
    expect(page.locator("tr[aria-selected=true]")).to_be_in_viewport()
    page.set_viewport_size({"width": 1366, "height": 2600})
    page.get_by_role("button", name="Size", exact=True).click()
    expect(rows(page)).to_have_count(100)
