"""Work outlasts a reload, a dropped connection and a restart, and stays its owner's."""

import re
from pathlib import Path

from benchmarks.browser import serve
from benchmarks.classroom import hopeless_graph
from browser.actions import camps, download, drawing, headline, pick, press, settle, slide, upload
from browser.expecting import expect

TWO_PAIRS_OF_CAMPS = camps("abcd", "efgh") + camps("pqr", "xyz")


def test_uploads_outlast_a_reload_and_a_restart_until_they_are_forgotten(visit):
    with serve() as first:
        page = visit(first.address)
        upload(page, camps("klm", "uvw"), name="first.csv")
        expect(headline(page)).to_contain_text("of 6 nodes")
        upload(page, TWO_PAIRS_OF_CAMPS)
        expect(headline(page)).to_contain_text("2 groups")
        pick(page, "When rows repeat a pair", "Positive wins")
        press(page, "Group")
        for key in ("Home", "ArrowRight", "ArrowRight", "ArrowRight"):
            slide(page, "Smallest side", key)
        expect(page).to_have_url(re.compile("min_side=4.*view=Group"))
        page.reload()
        expect(drawing(page)).to_have_attribute("aria-label", "a, b, c, d, e, f, g, h")
        (cookie,) = (each["value"] for each in page.context.cookies() if each["name"] == "cliquescope")
        assert cookie not in page.url
        stranger = visit(page.url)
        expect(stranger.get_by_role("alert")).to_contain_text("not kept for this browser")
        stranger.goto("about:blank")
    with serve(port=int(first.address.rpartition(":")[2])):
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        slide(page, "Smallest side", "ArrowLeft")
        expect(headline(page)).to_contain_text("2 groups")
        expect(page.get_by_role("combobox", name="When rows repeat a pair")).to_have_value("Positive wins")
        pick(page, "Graph", "Yours, earlier: first.csv")
        expect(headline(page)).to_contain_text("of 6 nodes")
        settle(page)
        address = page.url
        page.get_by_role("button", name="Forget my files").click()
        expect(headline(page)).to_contain_text("of 102 nodes")
        page.goto(address)
        expect(page.get_by_role("alert")).to_contain_text("not kept for this browser")


def test_a_dropped_connection_pauses_a_search(visit):
    page = visit("about:blank")
    page.add_init_script(
        "WebSocket = class extends WebSocket { constructor(...all) { super(...all); self.line = this; } }"
    )
    with serve() as server:
        page.goto(server.address)
        upload(page, hopeless_graph().split())
        progress = page.locator(".st-key-progress")

        def counted():
            expect(progress).to_contain_text("Counting")
            return int(re.search(r"Counting: ([\d,]+)", progress.inner_text())[1].replace(",", ""))

        expect(progress).to_contain_text(re.compile(r"Counting.*\. ([3-9]|\d\d) s so far"))
        before = counted()
        page.context.set_offline(True)
        page.evaluate("line.close()")
        page.wait_for_timeout(1500)
        page.context.set_offline(False)
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        expect(progress).not_to_contain_text(f"{counted():,}")
        assert counted() > before


def test_a_workspace_opens_in_another_browser(visit):
    teacher, student = visit("/?graph=file:listed.csv&model=balanced-plex&k=2&min_side=2&view=Matrix"), visit()
    expect(drawing(teacher)).to_contain_text("Columns follow")
    saved = download(teacher, "Save workspace").path().read_bytes()
    fixture = (Path(__file__).parents[1] / "ui" / "version-1.cliquescope").read_bytes()
    for content, sentence in ((saved, "of 4 nodes"), (fixture, "of 14 nodes")):
        settle(student)
        file = {"name": "class.cliquescope", "mimeType": "application/zip", "buffer": content}
        student.locator(".st-key-upload-graph input").set_input_files(file)
        expect(headline(student)).to_contain_text(sentence)
        expect(drawing(student)).to_contain_text("Columns follow")
        expect(student).to_have_url(re.compile("model=balanced-plex&k=2"))


def test_the_hosts_settings_and_memory_budget_hold(visit, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('[server]\nmaxUploadSize = 7\nbaseUrlPath = "class"\n')
    with serve(folder=tmp_path, CLIQUESCOPE_MEMORY_MB="50") as server:
        page = visit(f"{server.address}/class/")
        expect(page.locator(".st-key-upload-graph")).to_contain_text("7MB")
        upload(page, ["a,b,1"] * 1_000_000)
        expect(page.get_by_role("alert")).to_contain_text("no room for that in its budget of 50 MB")
        upload(page, TWO_PAIRS_OF_CAMPS)
        expect(headline(page)).to_contain_text("2 groups")
