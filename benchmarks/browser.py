"""A dashboard on loopback, and a visitor in Chromium. The browser tests use them too."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Each window would load the address bar's pop-ups, at two seconds of processor time. This replaces Playwright's list.
_LEAN = (
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,HttpsUpgrades,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)
VIEWPORT: Any = {"width": 1366, "height": 768}
# Does the action, and gives the seconds until a new drawing is painted, or a whole answer has come with the same one.
_TIMED = """async (action, most) => {
  const shown = () => document.querySelector(".group-drawing")?.dataset.shown;
  const old = shown(), address = location.search, started = performance.now();
  action();
  const isAnswered = () => location.search !== address && !document.querySelector(".st-key-progress");
  const changed = () => (shown() ?? old) !== old || isAnswered();
  while (!changed() && performance.now() - started < 1000 * most) await new Promise((go) => setTimeout(go, 10));
  await new Promise(requestAnimationFrame);
  return (performance.now() - started) / 1000;
}"""
# Presses an arrow key on the slider with this label.
TIMED_MOVE = f"""([label, key, most]) => ({_TIMED})(() => {{
  const slider = document.querySelector(`[aria-label^="${{label}}"]:is(input, [role=slider])`);
  slider.focus();
  for (const type of ["keydown", "keyup"]) slider.dispatchEvent(new KeyboardEvent(type, {{ key, bubbles: true }}));
}}, most)"""
# Clicks the first row that is not selected.
TIMED_SELECTION = f"([most]) => ({_TIMED})(() => document.querySelector('tr[aria-selected=false]').click(), most)"


class Server(NamedTuple):
    address: str
    pid: int


def find_chromium() -> str | None:
    names = (os.environ.get("CLIQUESCOPE_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Any) -> Any:
    return playwright.chromium.launch(executable_path=find_chromium(), args=[*_QUIET, _LEAN])


@contextlib.contextmanager
def serve(
    *flags: str,
    folder: Path | None = None,
    command: tuple[str, ...] = (sys.executable, "-m", "cliquescope"),
    port: int = 0,
    **environment: str,
) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen(
        [*command, "--no-browser", "--port", str(port), *flags],
        cwd=folder,
        env={**os.environ, **environment},
        stdout=subprocess.DEVNULL,
    )
    try:
        while server.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield Server(f"http://127.0.0.1:{port}", server.pid)
    finally:
        server.kill()
        server.wait()
