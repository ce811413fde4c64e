"""Families, the network, the scorecard, chance, saved figures and links."""

import csv
import io
import re
import xml.etree.ElementTree as xml
from itertools import combinations, product

import pytest
from PIL import Image

from browser.actions import (
    camps,
    click_node,
    download,
    drawing,
    drop,
    export,
    figure,
    go_to,
    headline,
    press,
    rows,
    scorecard,
    settle,
    share,
    slide,
    tally,
    upload,
    wait_for_chance,
)
from browser.expecting import expect

TWO_FAMILIES = [*camps("abcd", "wxyz"), *camps("mno", "pqr"), "e,a,1", "e,b,1", "e,w,-1", "e,x,-1", "e,y,-1", "a,m,1"]


def test_the_network_is_still_and_selects_families(visit):
    upload(page := visit(), TWO_FAMILIES)
    expect(tally(page)).to_contain_text("in 2 families")
    click_node(page, "q")
    expect(drawing(page)).to_contain_text("Family 2 in the network")
    expect(rows(page).nth(1)).to_have_attribute("aria-selected", "true")
    settle(page)
    before = figure(page, "[figure.scene.nodes.x, figure.scene.nodes.y, figure.view.camera]")
    slide(page, "Smallest side", "ArrowRight")
    expect(tally(page)).to_contain_text("in 1 family")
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
    wait_for_chance(page)
    expect(headline(page)).to_contain_text(re.compile(r"has \d+ members, where chance gives about .*\(p = .*luck"))
    settle(page)
    for part in (scorecard(page), headline(page), drawing(page), rows(page).first):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.get_by_role("combobox", name="Find a node").bounding_box()["width"] > 80
    boxes = figure(page, "figure.shapes.flatMap((shape) => shape.box || [])")
    centres = figure(
        page, "figure.points.map(({ x, y }) => ({ left: x - 2, right: x + 2, top: y - 2, bottom: y + 2 }))"
    )
    assert len(boxes) > 8
    for one, other in (*combinations(boxes, 2), *product(boxes, centres)):
        assert min(one["right"], other["right"]) <= max(one["left"], other["left"]) or min(
            one["bottom"], other["bottom"]
        ) <= max(one["top"], other["top"])


def test_a_figure_has_real_text_and_a_name_that_lasts(visit):
    page = visit("/explore?graph=us-airports&view=Map")
    page.get_by_role("button", name="Figure").click()
    page.get_by_role("textbox", name="Name of family 1").fill("North-east $1 <b>$")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text(re.compile(r"North-east \$1 <b>\$ has \d+ members.*We used"))
    page.get_by_text("One-column").click()
    svg = xml.parse(download(page, "SVG").path())
    texts = [each.text for each in svg.iter("{http://www.w3.org/2000/svg}text")]
    assert {"North-east $1 <b>$", "Family 2", "link"} < {text.partition(":")[0] for text in texts}
    assert svg.getroot().get("width") == "244.8pt"
    assert download(page, "PDF").path().read_bytes().startswith(b"%PDF")
    assert Image.open(io.BytesIO(download(page, "PNG").path().read_bytes())).width == 3.4 * 600
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(rows(page).first).to_contain_text("North-east $1 <b>$")
    assert "North-east $1 <b>$" in export(page, "Families", "Node table").path().read_text()
    share(page)
    drop(other := visit(), ("saved.cliquescope", download(page, "Save workspace").path().read_bytes()))
    expect(rows(other).first).to_contain_text("North-east $1 <b>$")


def test_the_wheel_scrolls_the_page_until_the_drawing_has_focus(visit):
    page = visit("/explore?graph=les-miserables")
    page.set_viewport_size({"width": 1366, "height": 480})
    wait_for_chance(page)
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
    page.goto(page.url.split("/learn")[0] + "/?graph=wordnet&places=Placed+by+ties")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    expect(tally(page)).to_contain_text("17 groups")
    surroundings = figure(page, "figure.groundCanvas.toDataURL()")
    slide(page, "Smallest side", "ArrowLeft")
    page.wait_for_function(
        "(old) => document.querySelector('.group-drawing').figure.groundCanvas.toDataURL() !== old", arg=surroundings
    )
    for label in ("Groups", "Details", "Overview", "Matrix"):
        press(page, label)
    settle(page)
    rows(page).nth(2).click()
    expect(drawing(page)).to_contain_text("Group 3")
    share(page)
    page.get_by_role("button", name="Copy link").click()
    other = visit(page.evaluate("navigator.clipboard.readText()"))
    expect(drawing(other)).to_contain_text(re.compile("Group 3.*Columns follow"))
    expect(tally(other)).to_have_text(tally(page).inner_text())
    press(other, "Details")
    expect(other.get_by_text("Size against quality")).to_be_visible()
    page.go_back()
    expect(page).to_have_url(re.compile("/learn"))
    go_to(other, "Learn")
    press(other, "Case studies")
    expect(other).to_have_url(re.compile("section=Case"))
    expect(visit(other.url).locator(".st-key-case-synonyms")).to_be_visible()


def test_the_graph_page_shows_camps(visit):
    upload(page := visit("/graph"), [*camps("abc", "xyz")[1:], "a,b,-1"])
    press(page, "2")
    expect(page.locator(".st-key-camps")).to_contain_text("2 camps of 3 and 3 nodes. 1 of 15 edges (7%) are frustrated")
    expect(drawing(page)).to_contain_text([re.compile("Camp 1 .*Camp 2 "), "camp by camp"])


def test_a_graph_of_blocs_opens_on_them_and_a_long_list_scrolls_to_its_end(visit):
    blocs = [f"{bloc}-{a},{bloc}-{b},1" for bloc in range(100) for a, b in combinations(range(12), 2)]
    upload(page := visit(), [*camps("ab", "yz"), *blocs])
    expect(tally(page)).to_contain_text("100 groups in 100 families")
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
