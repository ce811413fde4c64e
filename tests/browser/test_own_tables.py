"""Tables that hold no edges as they stand."""

import re

from browser.actions import (
    details,
    drawing,
    figure,
    headline,
    metric,
    pick,
    press,
    settle,
    slide,
    tally,
    upload,
)
from browser.expecting import expect

VOTES = {"a": "YYYYNN", "b": "YYYYNN", "c": "YYYYNY", "x": "NNNNYY", "y": "NNNNYY", "z": "NNNNYN"}


def test_roll_calls_are_offered_thinned_and_coloured_by_party(visit):
    page = visit()
    header = "member,party," + ",".join(f"bill {number}" for number in range(6))
    rows = [",".join([name, "Red" if name < "x" else "Blue", *cast]) for name, cast in VOTES.items()]
    upload(page, [header, *rows], name="votes.csv")
    expect(page.locator(".st-key-reading-0")).to_contain_text("6 nodes and 15 edges, signed")
    page.get_by_role("button", name="Read it this way").first.click()
    expect(headline(page)).to_contain_text("stand-off has 6 members")
    press(page, "Network")
    pick(page, "Colours", "Colour by 'party'")
    expect(drawing(page)).to_contain_text(re.compile("Red.*Blue"))
    details(page, "Known groups")
    pick(page, "Take the known groups from a column", "party")
    expect(page.get_by_text("Against 2 known groups")).to_be_visible()
    press(page, "Network")
    settle(page)
    places = figure(page, "[figure.scene.nodes.x, figure.scene.nodes.y]")
    slide(page, "Weakest edge kept", "End")
    expect(page.get_by_text("6 nodes, 7 edges")).to_be_visible()
    settle(page)
    assert figure(page, "figure.scene.ground.flatMap((layer) => layer.pairs).length") == 2 * 7
    assert figure(page, "[figure.scene.nodes.x, figure.scene.nodes.y]") == places


def test_a_link_without_a_graph_means_the_word_list(visit):
    expect(tally(visit("/?model=balanced-clique&min_side=4"))).to_contain_text("of 19,437 nodes")


def test_the_preview_shows_roles_and_meanings_and_changes_them(visit):
    page = visit("/graph")
    rows = [
        f"{name},{'yyyy' if at < 3 else 'nnnn'}".replace("yyyy", "y,y,y,abstain").replace("nnnn", "n,n,y,y")
        for at, name in enumerate("uvwxst")
    ]
    upload(page, ["member,tolls,foreign-aid,parks,ferry", *rows])
    page.get_by_role("button", name="Read it this way").click()
    roles = page.locator(".st-key-roles")
    expect(roles).to_contain_text(re.compile("A vote.*4.*tolls, foreign-aid, parks, ferry"))
    expect(metric(page, "Edges")).to_have_text("15")
    pick(page, "Change a column", "tolls")
    pick(page, "Its role", "Left out")
    expect(roles).to_contain_text(re.compile("Left out.*1.*tolls"))
    expect(metric(page, "Edges")).to_have_text("6")
    pick(page, "A choice and its meaning", "'abstain' means no")
    expect(metric(page, "Edges")).to_have_text("15")
