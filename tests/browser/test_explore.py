import re
import shlex
from itertools import combinations

from benchmarks.browser import serve
from benchmarks.classroom import hopeless_graph
from browser.actions import (
    HOSTILE_NAME,
    camps,
    click_node,
    details,
    drawing,
    export,
    figure,
    go_to,
    headline,
    metric,
    pick,
    press,
    rows,
    scorecard,
    settle,
    slide,
    tally,
    upload,
    wait_for_chance,
)
from browser.expecting import expect
from cliquescope.cli import main


def test_upload_slider_select_and_drawing(visit):
    page = visit()
    expect(drawing(page)).to_contain_text("Family 1")
    lines = camps("abcde", "fghij") + camps(["p", "q", HOSTILE_NAME], "xyz")
    lines.remove("a,b,1")
    lines[lines.index("c,f,-1")] = "c,f,1"
    upload(page, lines)
    expect(page.get_by_text("16 nodes, 59 edges")).to_be_visible()
    pick(page, "Model", "Two sides, with a few flaws")
    press(page, "Groups")
    press(page, "Group")
    slide(page, "Smallest side", "Home")
    expect(page).to_have_url(re.compile("k=1&min_side=1"))  # A side may not be smaller than k.
    for label in ("Smallest side", "Smallest side", "Smallest side", "Tolerance k"):
        slide(page, label, "ArrowRight")
    expect(page).to_have_url(re.compile("k=2&min_side=4"))
    for text in ("Group 1: 10 members", "missing (1)", "wrong-signed, positive (1)"):
        expect(drawing(page)).to_contain_text(text)
    expect(tally(page)).to_contain_text(re.compile("^1 group"))

    slide(page, "Smallest side", "ArrowLeft")
    expect(tally(page)).to_contain_text(re.compile("^2 group"))
    rows(page).nth(1).locator("td").last.click()
    expect(drawing(page)).to_contain_text("Group 2: 6 members")
    expect(drawing(page)).to_have_attribute("aria-label", f"p, q, {HOSTILE_NAME}, x, y, z")
    click_node(page, HOSTILE_NAME)
    expect(page.locator(".st-key-explanation")).to_contain_text(f"{HOSTILE_NAME} is in group 2.")
    press(page, "Matrix")
    expect(drawing(page)).to_contain_text("Columns follow")
    assert HOSTILE_NAME in figure(page, "figure.shapes.map((shape) => shape.text)")
    report = export(page, "Every group", "HTML report")
    report.save_as(path := report.path().with_suffix(".html"))
    offline = visit(path.as_uri())
    expect(offline.get_by_text("2 groups. 2 families, covering 16 of 16 nodes")).to_be_visible()
    expect(drawing(offline).first).to_contain_text("The families in the network")
    offline.locator("tr", has_text=HOSTILE_NAME).first.locator("summary").click()
    expect(drawing(offline).first).to_contain_text("Family 2 in the network")
    offline.locator("tr", has_text=HOSTILE_NAME).last.press("Enter")
    expect(drawing(offline).last).to_contain_text("Group 2: 6 members")
    assert page.locator("img[src=x]").count() == offline.locator("img[src=x]").count() == 0


def test_a_bad_upload_names_its_line(visit):
    upload(page := visit(), ["a,b,1", "b,c,**maybe**", "c,d,-1"])
    expect(page.get_by_role("alert")).to_contain_text("Line 2 of camps.csv has '**maybe**'")


def test_an_uncertain_upload_with_known_groups(visit):
    upload(page := visit(), ["protein1 protein2 combined_score", "a b 900", "b c 900", "a c 800", "c d 700"])
    expect(page.get_by_role("alert")).to_contain_text("Line 2 of camps.csv has 900")
    expect(drawing(page)).to_contain_text("Your network: 4 nodes, 4 edges")
    page.get_by_role("button", name="Read as per-mille").click()
    press(page, "Groups")
    press(page, "Group")
    expect(drawing(page)).to_contain_text("link, wider if likelier (3)")
    edges = figure(page, "figure.scene.layers.map((layer) => [layer.width, layer.tips[0]])")
    assert min(edges)[1] == "probability 0.8"
    assert min(edges)[0] < max(edges)[0]
    slide(page, "Least probability tau", "Home")
    expect(page).to_have_url(re.compile(r"tau=0\.001"))
    details(page, "Known groups")
    upload(page, ["a b d"], "known.txt")
    expect(page.get_by_role("row", name="The one group").get_by_role("cell").nth(1)).to_have_text("0.333")
    expect(scorecard(page)).to_contain_text("Known group 1 has 3 members, and holds 2 of these 3.")
    slide(page, "Least probability tau", "End")
    expect(page.get_by_text("a chance of at least 99.9%")).to_be_visible()


def test_the_start_spans_the_network_and_does_not_wait_for_a_count(visit):
    likely = (f"a{one},a{other},0.999" for one, other in combinations(range(12), 2))
    endless = (f"b{one},b{other},0.98" for one, other in combinations(range(90), 2))
    upload(page := visit(), [*likely, *endless])
    expect(tally(page)).to_contain_text("in 2 families, covering 102 of 102 nodes.")


def test_edges_and_attributes(visit):
    upload(page := visit(), ["from,to", *(f"{a},{b}" for a, b in combinations("abcd", 2))])
    expect(drawing(page)).to_have_attribute("aria-label", "a, b, c, d")
    expect(page.get_by_role("alert")).to_have_count(0)
    places = [
        "a,Ayr,55.5,-4.6,port;golf",
        "b,Bute,55.8,-5.1,port",
        "c,Cumbrae,55.8,-4.9,port;golf",
        "d,Dover,51.1,1.3,x",
    ]
    upload(page, ["id,name,lat,lon,tags", *places, "e,Elsewhere,0,0,x"], "nodes.csv")
    # The starting r admits too few pairs, so the page moves it to where there is a group.
    expect(page).to_have_url(re.compile("model=kr-core"))
    expect(drawing(page)).to_have_attribute("aria-label", "Ayr, Bute, Cumbrae")
    expect(page.get_by_text("All share: port. Next commonest: golf (2 of 3).")).to_be_visible()
    expect(page.get_by_text("Attributes: nodes.csv, for 4 of 4 nodes")).to_be_visible()
    expect(page.locator(".similarity-histogram")).to_contain_text("% of pairs pass")
    assert "Ayr" in figure(page, "figure.shapes.map((shape) => shape.text)")
    assert figure(page, "figure.scene.outlines.length") > 2
    wait_for_chance(page)
    press(page, "Details")
    expect(page.get_by_text("Attribute rows without a node: 1.")).to_be_visible()
    settle(page)
    page.get_by_text("Give r as a share of pairs").click()
    expect(page).to_have_url(re.compile("r_per_mille=300"))


def test_an_empty_result_names_its_cause_and_a_way_out(visit):
    page = visit("/explore?graph=tiny-balanced-clique&min_side=4")
    expect(page.get_by_role("status").filter(has_text="No group")).to_contain_text("Vertex reduction")
    page.get_by_role("button", name="Try Smallest side = 2").click()
    expect(tally(page)).to_contain_text(re.compile("^2 group"))


def test_lists_search_and_why_not(visit):
    page = visit("/explore?graph=wordnet", theme="dark")
    expect(tally(page)).to_have_text("17 groups in 13 families, covering 122 of 19,437 nodes.")
    expect(page.get_by_text("Source, target")).to_have_count(0)
    expect(drawing(page)).to_contain_text("The families and their ties")
    press(page, "Groups")
    expect(rows(page)).to_have_count(17)
    assert len(set(rows(page).locator("td:nth-child(2)").all_inner_texts())) == 17
    page.get_by_role("button", name="Signed conductance").click()
    conductances = list(map(float, rows(page).locator("td:nth-child(4)").all_inner_texts()))
    assert conductances == sorted(conductances) != conductances[::-1]
    page.get_by_role("button", name="Filter").click()
    page.get_by_role("spinbutton", name="Signed conductance, mean of sides, at most").fill(
        str(limit := conductances[4] + 0.005)
    )
    page.keyboard.press("Enter")
    expect(rows(page)).to_have_count(sum(value < limit for value in conductances))
    page.get_by_role("spinbutton", name="Signed conductance, mean of sides, at most").fill("")
    page.keyboard.press("Enter")
    expect(rows(page)).to_have_count(17)
    page.keyboard.press("Escape")
    why = page.get_by_role("combobox", name="Find a node")
    why.fill("FRAGRANT")
    why.press("Enter")
    page.get_by_role("button", name="Only its groups").click()
    expect(tally(page)).to_contain_text("1 group with the chosen node")
    press(page, "Group")
    pick(page, "Around the members", "With neighbours")
    expect(drawing(page)).to_contain_text("with fewer links left out")
    click_node(page, "aromatic")
    expect(page.locator(".st-key-explanation")).to_contain_text(
        re.compile(r"aromatic is not in group 1\.On side A: 5 missing edges")
    )
    expect(drawing(page)).to_contain_text("in the explanation (5)")
    expect(page.locator(".st-key-explanation")).to_be_in_viewport(ratio=1)
    expect(why).to_have_value("aromatic (outside)")
    why.focus()
    expect(page.locator("datalist option[value='fragrant (member)']")).to_have_count(1)
    why.fill("fragrant (member)")
    expect(page.locator(".st-key-explanation")).to_contain_text("fragrant is in group 1.")
    why.fill("no such word")
    why.press("Enter")
    expect(page.get_by_text("No node is called 'no such word'.")).to_be_visible()
    why.fill("")
    expect(page.get_by_text("No node is called")).to_have_count(0)


def test_overlap_overview_and_parameter_map(visit):
    page = visit("/explore?graph=tiny-balanced-clique&list=Largest&view=Overlap")
    expect(drawing(page)).to_contain_text("Groups 1, 2: 6 nodes, 4 shared")
    details(page, "Overview")
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(2)
    pick(page, "Model", "Two sides, with a few flaws")
    details(page, "Parameter map")
    cells = page.locator(".st-key-parameter-map-0 .textpoint")
    expect(cells.first).to_have_text("5")
    cells.first.scroll_into_view_if_needed()
    settle(page)
    cells.first.click(force=True)
    expect(page).to_have_url(re.compile("k=1&min_side=1"))
    expect(tally(page)).to_contain_text(re.compile("^5 group"))


def test_a_link_is_the_first_visit_and_settings_survive(visit, tmp_path, capsys):
    with serve(folder=tmp_path) as fresh:
        page = visit(f"{fresh.address}/explore?graph=wordnet&model=balanced-plex&k=2&min_side=5&strict=True")
        expect(tally(page)).to_contain_text(re.compile("^1 group"))
        slide(page, "Smallest side", "ArrowLeft")
        expect(page).to_have_url(re.compile("min_side=4"))
        go_to(page, "Graph")
        expect(metric(page, "Nodes")).to_have_text("19,437")
        go_to(page, "Explore")
        details(page, "Code")
        exported = export(page, "Every group", "CSV, a row a group").path().read_text()
        for each in (page, visit(page.url)):
            expect(tally(each)).to_contain_text(re.compile(f"^{len(exported.splitlines()) - 1} groups"))
        command, call = page.get_by_test_id("stCode").all_inner_texts()
    main([*shlex.split(command)[1:], "--format", "csv"])
    exec(call, names := {})
    assert capsys.readouterr().out == exported
    assert names["result"].count == exported.count("\n") - 1 > 1


def test_bad_links_fall_back_with_a_notice(visit):
    for query, notice in (
        ("graph=file:../secret.csv", "not on offer"),
        ("graph=wordnet&min_side=-3&nodes=../secret.csv", "node file is not on offer.*min_side, '-3', is not valid"),
        ("graph=wordnet&model=<b>x</b>", "'<b>x</b>', does not exist"),
    ):
        page = visit(f"/?{query}")
        expect(page.get_by_role("alert")).to_contain_text(re.compile(notice))
        expect(headline(page)).to_contain_text("The largest")
    expect(drawing(visit("/?graph=file:listed.csv"))).to_have_attribute("aria-label", "a, b, c, d")


def test_an_endless_count_hides_nothing_and_is_its_owners_alone(visit):
    upload(owner := visit(), hopeless_graph().split())
    expect(tally(owner)).to_contain_text(re.compile("^At least .* covering 120 of 120 nodes."))
    expect(headline(owner)).to_contain_text("has 40 members")
    press(owner, "Groups")
    expect(owner.get_by_text("The 200 largest groups.")).to_be_visible()
    owner.get_by_role("button", name="Stop searching").click()
    expect(owner.get_by_role("alert")).to_contain_text("Partial result")
    before = tally(owner).inner_text()
    owner.get_by_role("button", name="Keep searching").click()
    owner.get_by_role("button", name="Stop searching").click()
    expect(tally(owner)).not_to_have_text(before)
    # A second visitor's page may take longer to load than the search's budget, so it comes last.
    owner.get_by_role("button", name="Keep searching").click()
    expect(owner.get_by_role("button", name="Stop searching")).to_be_visible()
    other = visit(owner.url)
    expect(other.get_by_role("alert")).to_contain_text("made for an uploaded file")
    expect(tally(other)).not_to_contain_text("of 120 nodes")
