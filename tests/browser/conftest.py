import os
import shutil
import socket
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect, sync_playwright

# Long enough for a first visit that compiles.
expect.set_options(timeout=240_000)


@pytest.fixture(scope="session")
def chromium():
    names = (os.environ.get("CLIQUESCOPE_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("No Chromium: put one on PATH or name it in CLIQUESCOPE_CHROMIUM.")
    return path


@pytest.fixture(scope="session")
def address(chromium, tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "cliquescope", "--no-browser", "--port", str(port)]
    server = subprocess.Popen(command, cwd=tmp_path_factory.mktemp("elsewhere"))
    try:
        for _ in range(600):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


@pytest.fixture
def page(chromium, address):
    """The dashboard in a browser. The test fails if the page asks for anything from outside."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page, requests = browser.new_page(viewport={"width": 1366, "height": 768}), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        yield page
        browser.close()
    assert [url for url in requests if not url.startswith((address, "blob:", "data:"))] == []
