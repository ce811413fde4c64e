"""From dropped files to the answer, by mouse and by keyboard."""

import csv
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from browser.actions import (
    camps,
    click_node,
    drawing,
    drop,
    export,
    figure,
    headline,
    pick,
    press,
    rows,
    scorecard,
    settle,
    share,
    upload,
    wait_for_chance,
)
from browser.expecting import expect

DATA = Path(__file__).parents[3] / "shared" / "data"
with_real_data = pytest.mark.skipif(not DATA.is_dir(), reason="The real data is not beside this checkout.")


def colours(page):
    """By name, in the first drawing."""
    settle(page)
    nodes, looks = figure(page, "[figure.scene.nodes, figure.scene.looks]")
    return {name: looks[look]["color"] for name, look in zip(nodes["name"], nodes["look"], strict=True)}


def labels(page):
    return figure(page, "figure.shapes.flatMap((shape) => shape.text ?? [])")


@with_real_data
def test_the_114th_senate(visit):
    drop(page := visit(), DATA / "votes/S114_members.csv", DATA / "votes/S114_votes.csv.gz")
    expect(headline(page)).to_contain_text(re.compile("Two camps of 54 and 46 fit 98%.*has 54 members"))
    between = page.locator(".outsiders")
    expect(between).to_contain_text("In between the camps: COLLINS, Susan Margaret; MANCHIN, Joe, III.")
    expect(between).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("S114_members.csv, for 100 of 100 nodes")).to_be_visible()
    in_network = colours(page)
    cruz, sanders = (next(name for name in in_network if name.startswith(start)) for start in ("CRUZ", "SANDERS"))
    assert in_network[cruz] != in_network[sanders]
    assert {"COLLINS", "MANCHIN"} < {text.split(",")[0] for text in labels(page)}
    press(page, "Nodes")
    expect(rows(page).first).to_contain_text("COLLINS")
    click_node(page, sanders)
    expect(page.locator("tr[aria-selected=true]")).to_contain_text(sanders)
    page.get_by_role("button", name="born", exact=True).click()
    expect(rows(page).first).to_contain_text("1933")
    page.get_by_role("combobox", name="Find a node").fill("udall")
    page.keyboard.press("Enter")
    expect(rows(page)).to_have_count(1)
    table = csv.DictReader(export(page, "Families", "Node table").path().read_text().splitlines())
    assert {row["label"][:7]: row["state_abbrev"] for row in table if row["loose"] == "True"} == {
        "COLLINS": "ME",
        "MANCHIN": "WV",
    }
    press(page, "Group")
    expect(drawing(page)).to_contain_text("Family 1: 88 members")
    assert colours(page).items() < in_network.items()


@with_real_data
def test_the_tribes(visit):
    drop(page := visit(), DATA / "signed/tribes.csv")
    expect(headline(page)).to_contain_text("Three camps of 7, 5 and 4 fit 97%")
    shown = colours(page)
    assert {name for name in shown if shown[name] == shown["GAMA"]} == {"GAMA", "GAVEV", "KOTUN", "NAGAD"}
    assert len({*shown.values()}) == 3


@with_real_data
def test_protein_complexes_and_airports(visit):
    yeast = (DATA / "uncertain" / name for name in ("yeast_go_slim.gmt.gz", "collins2007.txt", "CYC2008.txt"))
    drop(page := visit(), *yeast)
    expect(rows(page).nth(2)).to_contain_text("mitochondrial translation, 28 of 29")
    expect(scorecard(page)).to_contain_text("Closest known group")
    settle(page)
    assert "mitochondrial translation" in labels(page)
    expect(page.get_by_role("button", name=re.compile("more with a core of under three"))).to_have_count(1)
    drop(page, DATA / "attributed/openflights_nodes.csv", DATA / "attributed/openflights_edges.csv")
    expect(headline(page)).to_contain_text("of the 3,214 nodes")
    expect(page.get_by_role("combobox", name="Places")).to_have_value("On the map")
    expect(page.get_by_text("Annotations:")).to_have_count(0)


def test_a_role_can_be_corrected_and_a_link_says_what_it_lacks(visit):
    page = visit("/?graph=nowhere")
    expect(page.get_by_role("alert")).to_contain_text("not on offer")
    upload(page, camps("abcd", "wxyz"))
    expect(headline(page)).to_contain_text("Two camps of 4 and 4")
    expect(page.get_by_role("alert")).to_have_count(0)
    upload(page, ["id,team", *(f"{node},{'Reds' if node < 'w' else 'Blues'}" for node in "abcdwxyz")], "teams.csv")
    page.get_by_role("button", name="Correct this").click()
    pick(page, "What file 1 holds", "Known groups")
    expect(scorecard(page)).to_contain_text("Reds: 4 known, 0 new and 0 missing")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Who is firm?").click()
    expect(scorecard(page)).to_contain_text("members are firm in 30 resamples")
    share(page)
    expect(page.get_by_text("A link will not carry your files")).to_be_visible()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_keyboard_reaches_everything_and_axe_finds_nothing_serious(visit, theme):
    page = visit("/?graph=les-miserables&model=balanced-clique&min_side=2", theme=theme)
    wait_for_chance(page)
    rows(page).first.focus()
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(drawing(page)).to_contain_text("Family 2 in the network")
    settle(page)
    expect(rows(page).nth(1)).to_be_focused()
    stops = []
    while "The drawing" not in "".join(stops) and len(stops) < 20:
        page.keyboard.press("Tab")
        stops.append(page.evaluate("document.activeElement.ariaLabel || document.activeElement.innerText"))
    assert {"Who is firm?", "Places", "Figure"} < {*stops}
    scale = figure(page, "figure.view.camera.scale")
    page.keyboard.press("+")
    assert figure(page, "figure.view.camera.scale") > scale
    for views in ((), ("Nodes", "Details")):
        for view in views:
            press(page, view)
        page.mouse.move(0, 0)
        settle(page)
        faults = [each for each in Axe().run(page).response["violations"] if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"]) for each in faults] == []
