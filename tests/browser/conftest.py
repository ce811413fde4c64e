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
def spare_contexts():
    """Browser profiles that earlier tests have left. They hold Streamlit's scripts, which take seconds to load."""
    return []


@pytest.fixture
def visit(browser, address, spare_contexts):
    """Opens a path or a whole address as a new visitor, or in a new tab `beside` a page.

    An outside request or a traceback fails the test.
    """
    pages, contexts, faults = [], [], []

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")):
            faults.append(request.url)

    def new_context():
        if spare_contexts:
            contexts.append(spare_contexts.pop())
        else:
            contexts.append(browser.new_context(viewport=VIEWPORT))
            contexts[-1].add_init_script(WATCH_ACTIVITY)
        return contexts[-1]

    def open_page(path="/", beside=None, theme="light"):
        page = (beside.context if beside else new_context()).new_page()
        pages.append(page)
        page.emulate_media(color_scheme=theme)
        page.set_default_timeout(1000 * SECONDS)
        page.on("request", note)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(address + path if path.startswith("/") else path)
        return page

    yield open_page
    for page in pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
        page.evaluate("try { localStorage.clear() } catch {}")
        page.close()
    for context in reversed(contexts):
        context.clear_cookies()
        context.set_offline(False)
        spare_contexts.append(context)
    assert faults == []
