import os
from itertools import combinations

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.browser import VIEWPORT, find_chromium, launch, serve
from browser.actions import WATCH_ACTIVITY, camps
from browser.expecting import SECONDS
from cliquescope.models import all_models
from cliquescope.search.compiling import warm_up


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("No Chromium: put one on PATH or name it in CLIQUESCOPE_CHROMIUM.")
    models = list(all_models().values())
    # Workers start from different ends, so that neither waits for the other's kernels.
    for model in models[:: -1 if os.environ.get("PYTEST_XDIST_WORKER") == "gw1" else 1]:
        warm_up(model, climbing=True)
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def address(browser, tmp_path_factory):
    data = tmp_path_factory.mktemp("data")
    (data / "listed.csv").write_text("a,b,1\nc,d,1\na,c,-1\na,d,-1\nb,c,-1\nb,d,-1\n")
    # Files with the catalogue's names stand in for its graphs.
    (data / "tribes.csv").write_text("\n".join(camps("ab", "cde")))
    (data / "soc-sign-bitcoinotc.csv").write_text("\n".join(camps("abcd", "vwxyz")))
    (data / "krogan2006_core.txt").write_text("".join(f"p{a} p{b} 0.99\n" for a, b in combinations(range(11), 2)))
    (data / "CYC2008.txt").write_text(" ".join(f"p{protein}" for protein in range(10)))
    (data.parent / "secret.csv").write_text("hidden,away,-1\n")
    with serve("--data-dir", str(data), folder=tmp_path_factory.mktemp("elsewhere")) as server:
        yield server.address


@pytest.fixture(scope="session")
def spare_pages():
    """Tabs that earlier tests have left, each in its own profile. They have Streamlit's scripts compiled."""
    return []


@pytest.fixture
def visit(browser, address, spare_pages):
    """Opens a path or a whole address as a new visitor, or in a new tab `beside` a page.

    An outside request or a traceback fails the test.
    """
    first_tabs, other_tabs, faults = [], [], []

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")):
            faults.append(request.url)

    def note_error(error):
        faults.append(str(error))

    def new_visitor():
        if spare_pages:
            return spare_pages.pop()
        context = browser.new_context(viewport=VIEWPORT)
        context.add_init_script(WATCH_ACTIVITY)
        return context.new_page()

    def open_page(path="/", beside=None, theme="light"):
        page = beside.context.new_page() if beside else new_visitor()
        (other_tabs if beside else first_tabs).append(page)
        page.emulate_media(color_scheme=theme)
        page.set_default_timeout(1000 * SECONDS)
        page.on("request", note)
        page.on("pageerror", note_error)
        page.goto(address + path if path.startswith("/") else path)
        return page

    yield open_page
    for page in first_tabs + other_tabs:
        faults += page.get_by_test_id("stException").all_inner_texts()
    for page in other_tabs:
        page.close()
    for page in reversed(first_tabs):
        page.remove_listener("request", note)
        page.remove_listener("pageerror", note_error)
        page.evaluate("try { localStorage.clear(); sessionStorage.clear() } catch {}")
        page.goto("about:blank")
        page.set_viewport_size(VIEWPORT)
        page.context.clear_cookies()
        page.context.set_offline(False)
        spare_pages.append(page)
    assert faults == []
