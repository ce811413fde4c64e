"""Work outlasts a reload, a dropped connection and a restart, and stays its owner's."""

import contextlib
import re
import socket
import socketserver
import threading
from pathlib import Path

import pytest

from benchmarks.browser import serve
from benchmarks.classroom import hopeless_graph
from browser.actions import (
    camps,
    details,
    download,
    drawing,
    figure,
    go_to,
    pick,
    press,
    settle,
    share,
    slide,
    tally,
    upload,
)
from browser.expecting import expect
from cliquescope.paths import cache_folder

TWO_PAIRS_OF_CAMPS = camps("abcd", "efgh") + camps("pqr", "xyz")


def test_uploads_outlast_a_reload_and_a_restart_until_they_are_forgotten(visit):
    with serve() as first:
        page = visit(first.address)
        upload(page, camps("klm", "uvw"), name="first.csv")
        expect(tally(page)).to_contain_text("of 6 nodes")
        upload(page, TWO_PAIRS_OF_CAMPS)
        expect(tally(page)).to_contain_text("2 groups")
        go_to(page, "Graph")
        pick(page, "When rows repeat a pair", "Positive wins")
        go_to(page, "Explore")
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
        expect(tally(page)).to_contain_text("2 groups")
        details(page, "Code")
        expect(page.get_by_text("--merge=positive")).to_be_visible()
        pick(page, "Graph", "Yours, earlier: first.csv")
        expect(tally(page)).to_contain_text("of 6 nodes")
        settle(page)
        address = page.url
        page.get_by_role("button", name="Forget my files").click()
        expect(tally(page)).to_contain_text("of 102 nodes")
        page.goto(address)
        expect(page.get_by_role("alert")).to_contain_text("not kept for this browser")


def test_a_dropped_connection_pauses_a_search(visit):
    page = visit("about:blank")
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
        page.evaluate("activity.line.close()")
        page.wait_for_timeout(1500)
        page.context.set_offline(False)
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        expect(progress).not_to_contain_text(f"{counted():,}")
        assert counted() > before


def test_a_workspace_opens_in_another_browser(visit):
    teacher, student = visit("/?graph=file:listed.csv&model=balanced-plex&k=2&min_side=2&view=Matrix"), visit()
    expect(drawing(teacher)).to_contain_text("Columns follow")
    share(teacher)
    saved = download(teacher, "Save workspace").path().read_bytes()
    fixture = (Path(__file__).parents[1] / "workspaces" / "version-1.cliquescope").read_bytes()
    for content, sentence in ((saved, "of 4 nodes"), (fixture, "of 14 nodes")):
        settle(student)
        file = {"name": "class.cliquescope", "mimeType": "application/zip", "buffer": content}
        student.locator(".st-key-upload input").set_input_files(file)
        expect(tally(student)).to_contain_text(sentence)
        expect(drawing(student)).to_contain_text("Columns follow")
        expect(student).to_have_url(re.compile("model=balanced-plex&k=2"))


def test_the_hosts_settings_and_memory_budget_hold(visit, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('[server]\nmaxUploadSize = 7\nbaseUrlPath = "class"\n')
    with serve(folder=tmp_path, CLIQUESCOPE_MEMORY_MB="50") as server:
        page = visit(f"{server.address}/class/")
        expect(page.locator(".st-key-upload")).to_contain_text("7MB")
        upload(page, ["a,b,1"] * 1_000_000)
        expect(page.get_by_role("alert")).to_contain_text("no room for that in its budget of 50 MB")
        upload(page, TWO_PAIRS_OF_CAMPS)
        expect(tally(page)).to_contain_text("2 groups")


def kept_files(cache):
    return sorted(path.read_bytes() for path in cache.glob("visitors/*/*") if path.suffix != ".json")


@pytest.fixture
def own_cache(tmp_path):
    """A cache with no visitor's files, in which nothing is left to compile."""
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / "kernels").symlink_to(cache_folder() / "kernels")
    return tmp_path / "cache"


def test_tabs_share_one_key_and_never_change_each_others_work(visit):
    first = visit("about:blank")
    second = visit("/", beside=first)
    first.goto(second.url, wait_until="commit")
    upload(first, TWO_PAIRS_OF_CAMPS)
    upload(first, ["a b c d"], "known.txt")
    expect(first.get_by_text("Known groups: known.txt")).to_be_visible()
    go_to(first, "Graph")
    upload(first, ["id,name", *(f"{node},Old {node}" for node in "abcdefghpqrxyz")], "old.csv")
    expect(first.get_by_text("Attributes: old.csv")).to_be_visible()
    upload(second, camps("klm", "uvw"), name="other.csv")
    expect(tally(second)).to_contain_text("of 6 nodes")

    second.goto(first.url)
    second.get_by_role("button", name="Correct this").click()
    pick(second, "What file 2 holds", "Not used")
    expect(second.get_by_text("Not used: known.txt")).to_be_visible()
    second.keyboard.press("Escape")
    upload(second, ["id,name", *(f"{node},New {node}" for node in "abcdefghpqrxyz")], "new.csv")
    expect(second.get_by_text("Attributes: new.csv")).to_be_visible()
    settle(second)
    for page, nodes, name, known in ((first, "old.csv", "Old a", 1), (second, "new.csv", "New a", 0)):
        page.reload()
        expect(page.get_by_text(f"Attributes: {nodes}")).to_be_visible()
        expect(drawing(page)).to_have_count(2)
        assert name in figure(page, "figure.scene.nodes.name")
        expect(page.get_by_text("Known groups: known.txt")).to_have_count(known)


def test_forgetting_reaches_the_other_tabs_and_the_cookie_keeps_to_its_prefix(visit, own_cache, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('[server]\nbaseUrlPath = "class"\n')
    with serve(folder=tmp_path, CLIQUESCOPE_CACHE=str(own_cache)) as server:
        first = visit(f"{server.address}/class/explore")
        upload(first, TWO_PAIRS_OF_CAMPS)
        expect(first.get_by_text("The server keeps your last 5 uploads")).to_be_visible()
        assert [each["path"] for each in first.context.cookies() if each["name"] == "cliquescope"] == ["/class"]
        settle(first)
        second = visit(first.url, beside=first)
        expect(tally(second)).to_contain_text("of 14 nodes")
        assert kept_files(own_cache) == ["\n".join(TWO_PAIRS_OF_CAMPS).encode()]
        first.get_by_role("button", name="Forget my files").click()
        expect(tally(first)).to_contain_text("of 102 nodes")
        slide(second, "Smallest side", "ArrowLeft")
        expect(second.get_by_role("alert")).to_contain_text("forgotten in another tab")
        settle(second)
        assert list(own_cache.glob("visitors/*")) == []


@contextlib.contextmanager
def proxy_without_cookies(address):
    """Passes on all but the dashboard's own cookie."""
    target = ("127.0.0.1", int(address.rpartition(":")[2]))

    def pump(source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                sink.sendall(re.sub(rb"cliquescope=(?=[0-9a-f]{64}(;|\r\n))", b"overwritten=", data))
            sink.shutdown(socket.SHUT_WR)

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection(target) as server:
                threading.Thread(target=pump, args=(server, self.request), daemon=True).start()
                pump(self.request, server)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as proxy:
        proxy.daemon_threads = True
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{proxy.server_address[1]}"
        proxy.shutdown()


def test_nothing_is_kept_or_promised_behind_a_proxy_that_drops_the_cookie(visit, own_cache):
    with serve(CLIQUESCOPE_CACHE=str(own_cache)) as server, proxy_without_cookies(server.address) as address:
        page = visit(address)
        upload(page, TWO_PAIRS_OF_CAMPS)
        expect(tally(page)).to_contain_text("of 14 nodes")
        expect(page.get_by_text("will not outlast a reload. This browser's cookie")).to_be_visible()
        expect(page.get_by_text("The server keeps")).to_have_count(0)
        assert list(own_cache.glob("visitors/*")) == []
