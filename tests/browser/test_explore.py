import re
import shlex
from itertools import combinations

from playwright.sync_api import expect

from benchmarks.browser import serve
from benchmarks.classroom import hopeless_graph
from browser.actions import (
    HOSTILE_NAME,
    camps,
    click_node,
    download,
    drawing,
    go_to,
    metric,
    pick,
    press,
    settle,
    slide,
    tick,
    upload,
)
from cliquescope.cli import main


def test_upload_slider_select_and_drawing(visit):
    page = visit()
    expect(drawing(page)).to_contain_text("Group 1")
    rows = camps("abcde", "fghij") + camps(["p", "q", HOSTILE_NAME], "xyz")
    rows.remove("a,b,1")
    rows[rows.index("c,f,-1")] = "c,f,1"
    upload(page, rows)
    expect(page.get_by_text("16 nodes, 59 edges")).to_be_visible()
    pick(page, "Model", "Two camps, with a few flaws")
    for text in ("Group 1: 10 members", "missing (1)", "wrong-signed, positive (1)"):
        expect(drawing(page)).to_contain_text(text)
    expect(metric(page, "Groups")).to_have_text("1")

    slide(page, "Smallest side", "ArrowLeft")
    expect(metric(page, "Groups")).to_have_text("2")
    tick(page, 2)
    expect(drawing(page)).to_contain_text("Group 2: 6 members")
    expect(drawing(page)).to_have_attribute("aria-label", f"p, q, {HOSTILE_NAME}, x, y, z")
    click_node(page, HOSTILE_NAME)
    expect(page.locator(".st-key-explanation")).to_contain_text(f"{HOSTILE_NAME} is in group 2.")
    press(page, "Matrix")
    expect(page.locator(".ytick").get_by_text(HOSTILE_NAME)).to_be_visible()
    press(page, "Export and code")
    report = download(page, "HTML report")
    report.save_as(path := report.path().with_suffix(".html"))
    offline = visit(path.as_uri())
    offline.get_by_role("row", name=HOSTILE_NAME).click()
    expect(drawing(offline)).to_contain_text("Group 2: 6 members")
    assert page.locator("img[src=x]").count() == offline.locator("img[src=x]").count() == 0


def test_a_bad_upload_names_its_line(visit):
    upload(page := visit(), ["a,b,1", "b,c,**maybe**", "c,d,-1"])
    expect(page.get_by_role("alert")).to_contain_text("Line 2 of camps.csv has '**maybe**'")


def test_an_uncertain_upload_with_known_groups(visit):
    upload(page := visit(), ["protein1 protein2 combined_score", "a b 900", "b c 900", "a c 800", "c d 700"])
    expect(page.get_by_role("alert")).to_contain_text("Line 2 of camps.csv has 900")
    page.get_by_role("button", name="Read as per-mille").click()
    expect(drawing(page)).to_contain_text("link, wider if likelier (3)")
    edges = drawing(page).evaluate(
        "(figure) => figure.network.body.data.edges.map((e) => [e.width, e.title.textContent])"
    )
    assert min(edges)[1].endswith("c: probability 0.8")
    assert min(edges)[0] < max(edges)[0]
    slide(page, "Least probability tau", "Home")
    expect(page).to_have_url(re.compile(r"tau=0\.001"))
    press(page, "Known groups")
    upload(page, ["a b d"], "known")
    expect(metric(page, "Pair precision")).to_have_text("0.333")
    slide(page, "Least probability tau", "End")
    expect(page.get_by_text("a chance of at least 99.9%")).to_be_visible()


def test_a_start_with_endless_groups_moves_to_one_that_finishes(visit):
    likely = (f"a{one},a{other},0.999" for one, other in combinations(range(12), 2))
    endless = (f"b{one},b{other},0.98" for one, other in combinations(range(90), 2))
    upload(page := visit(), [*likely, *endless])
    expect(metric(page, "Groups")).to_have_text("1")
    expect(metric(page, "Largest")).to_have_text("12")


def test_edges_and_attributes(visit):
    upload(page := visit(), ["from,to", *(f"{a},{b}" for a, b in combinations("abcd", 2))])
    expect(page.get_by_role("alert")).to_contain_text("need node attributes")
    places = [
        "a,Ayr,55.5,-4.6,port;golf",
        "b,Bute,55.8,-5.1,port",
        "c,Cumbrae,55.8,-4.9,port;golf",
        "d,Dover,51.1,1.3,x",
    ]
    upload(page, ["id,name,lat,lon,tags", *places, "e,Elsewhere,0,0,x"], "nodes")
    # The starting r admits too few pairs, so the page moves it to where there is a group.
    expect(drawing(page)).to_have_attribute("aria-label", "Ayr, Bute, Cumbrae")
    expect(page.get_by_text("All share: port. Next commonest: golf (2 of 3).")).to_be_visible()
    expect(page.get_by_text("Attribute rows without a node: 1.")).to_be_visible()
    expect(page.locator(".similarity-histogram")).to_contain_text("% of pairs pass")
    press(page, "Map")
    expect(page.locator(".textpoint").get_by_text("Ayr")).to_be_visible()
    expect(page.locator(".legend")).to_contain_text("coasts and borders")
    assert page.locator(".scatterlayer .trace").first.locator("path.js-line").count() > 2
    page.get_by_text("Give r as a share of pairs").click()
    expect(page).to_have_url(re.compile("r_per_mille=300"))


def test_an_empty_result_names_its_cause_and_a_way_out(visit):
    page = visit("/explore?graph=tiny-balanced-clique&min_side=4")
    expect(page.get_by_role("status").filter(has_text="No group")).to_contain_text("Vertex reduction")
    page.get_by_role("button", name="Try Smallest side = 2").click()
    expect(metric(page, "Groups")).to_have_text("2")


def test_views_search_and_why_not(visit):
    page = visit(color_scheme="dark")
    expect(metric(page, "Groups")).to_have_text("17")
    for part in (drawing(page), page.get_by_test_id("stSlider").first, page.get_by_test_id("stDataFrame")):
        expect(part).to_be_in_viewport(ratio=1)
    press(page, "Distinct")
    expect(page.get_by_text(re.compile(r"groups covering \d+ nodes .* from all 17 groups"))).to_be_visible()
    press(page, "Largest")
    page.get_by_role("button", name="Filter").click()
    page.get_by_role("spinbutton", name="Smaller side, at least").fill("5")
    page.keyboard.press("Enter")
    expect(drawing(page)).to_contain_text("Group 2: 11 members")
    page.keyboard.press("Escape")
    page.get_by_role("textbox", name="Groups with a node").fill("FRAGRANT")
    page.keyboard.press("Enter")
    expect(metric(page, "Groups with the node")).to_have_text("1")
    press(page, "Neighbours")
    expect(drawing(page)).to_contain_text("with fewer links left out")
    click_node(page, "aromatic")
    expect(page.locator(".st-key-explanation")).to_contain_text(
        re.compile(r"aromatic is not in group 1\.On side A: 5 missing edges")
    )
    expect(drawing(page)).to_contain_text("in the explanation (5)")
    assert download(page, "Save PNG").path().read_bytes().startswith(b"\x89PNG")


def test_overlap_overview_and_parameter_map(visit):
    page = visit("/explore?graph=tiny-balanced-clique")
    press(page, "Overlap")
    expect(drawing(page)).to_contain_text("Groups 1, 2: 6 nodes, 4 shared")
    press(page, "Overview")
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(3)
    expect(page.get_by_test_id("stPlotlyChart").nth(1).locator(".ytick")).to_have_text(list("ABDECF"))
    pick(page, "Model", "Two camps, with a few flaws")
    press(page, "Parameter map")
    cells = page.locator(".st-key-parameter-map-0 .textpoint")
    expect(cells.first).to_have_text("5")
    cells.first.scroll_into_view_if_needed()
    settle(page)
    cells.first.click(force=True)
    expect(page).to_have_url(re.compile("k=1&min_side=1"))
    expect(metric(page, "Groups")).to_have_text("5")


def test_a_link_is_the_first_visit_and_settings_survive(visit, tmp_path, capsys):
    with serve(folder=tmp_path) as fresh:
        page = visit(f"{fresh.address}/explore?graph=wordnet&model=balanced-plex&k=2&min_side=5&strict=True")
        expect(metric(page, "Groups")).to_have_text("1")
        slide(page, "Smallest side", "ArrowLeft")
        expect(page).to_have_url(re.compile("min_side=4"))
        go_to(page, "Graph")
        expect(metric(page, "Nodes")).to_have_text("19,437")
        go_to(page, "Explore")
        press(page, "Export and code")
        exported = download(page, "CSV, a row a group").path().read_text()
        expect(metric(page, "Groups")).to_have_text(str(exported.count("\n") - 1))
        expect(metric(visit(page.url), "Groups")).to_have_text(str(exported.count("\n") - 1))
        command, call = page.get_by_test_id("stCode").all_inner_texts()
    main([*shlex.split(command)[1:], "--format", "csv"])
    exec(call, names := {})
    assert capsys.readouterr().out == exported
    assert names["result"].count == exported.count("\n") - 1 > 1


def test_bad_links_fall_back_with_a_notice(visit):
    for query, notice in (
        ("graph=file:../secret.csv", "not on offer"),
        ("graph=wordnet&min_side=-3&nodes=../secret.csv", "node file is not on offer.*min_side, '-3', is not valid"),
        ("model=<b>x</b>", "'<b>x</b>', does not exist"),
    ):
        page = visit(f"/?{query}")
        expect(page.get_by_role("alert")).to_contain_text(re.compile(notice))
        expect(metric(page, "Groups")).to_have_text("17")
    expect(drawing(visit("/?graph=file:listed.csv"))).to_have_attribute("aria-label", "a, b, c, d")


def test_a_hopeless_search_is_marked_and_is_its_owners_alone(visit):
    upload(owner := visit(), hopeless_graph().split())
    expect(drawing(owner)).to_contain_text("Group 1: 40 members")
    other = visit(owner.url)
    expect(other.get_by_role("alert")).to_contain_text("made for an uploaded file")
    expect(metric(other, "Groups")).to_have_text("17")
    owner.get_by_role("button", name="Stop searching").click()
    expect(owner.get_by_role("alert")).to_contain_text("Partial result")
    before = metric(owner, "Groups so far").inner_text()
    expect(owner.get_by_text("The 200 largest.")).to_be_visible()
    owner.get_by_role("button", name="Keep searching").click()
    owner.get_by_role("button", name="Stop searching").click()
    expect(metric(owner, "Groups so far")).not_to_have_text(before)
