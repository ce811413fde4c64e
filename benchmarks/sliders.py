"""The time from a slider's key press, or a click on a row, to the new drawing in Chromium, with a warm compile cache.

python -m benchmarks.sliders DATA_FOLDER
"""

import argparse
from itertools import chain
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.browser import TIMED_MOVE, TIMED_SELECTION, VIEWPORT, launch, serve
from cliquescope.models import all_models
from cliquescope.search.compiling import warm_up

_MOST_SECONDS = 10
_VISITS = 3
_REST_MILLISECONDS = 1500
# A link, the slider to lower, and how often. Each move reaches a setting that has not been searched before.
JOURNEYS = [
    ("graph=senate&min_side=21", "Smallest side", 4),
    ("graph=senate&min_side=10", "Weakest edge kept", 4),
    ("graph=wordnet&min_side=5", "Smallest side", 3),
    ("graph=wordnet&model=balanced-plex&k=2&min_side=5", "Smallest side", 2),
    ("graph=les-miserables-uncertain&k=3&tau=0.5", "Least probability", 4),
    ("graph=us-airports&k=7&r=800", "Least neighbours", 4),
    ("graph=southern-women&k=3&r=0.5", "Threshold r", 4),
    ("graph=bitcoin-otc&model=balanced-clique&min_side=5", "Smallest side", 4),
    ("graph=bitcoin-otc&model=balanced-plex&k=3&min_side=6", "Smallest side", 2),
    ("graph=epinions&model=balanced-clique&min_side=6", "Smallest side", 4),
]


def _timed(page: Any, script: str, *arguments: Any) -> float:
    page.wait_for_timeout(_REST_MILLISECONDS)
    return page.evaluate(script, [*arguments, _MOST_SECONDS])


def _visit(browser: Any, address: str, label: str, count: int) -> tuple[list[float], list[float]]:
    """The waits after each move, and after selecting another row if there is one."""
    page = browser.new_page(viewport=VIEWPORT)
    page.goto(address)
    page.locator(".group-drawing").wait_for(timeout=60_000)
    page.wait_for_timeout(_REST_MILLISECONDS)
    moves = [_timed(page, TIMED_MOVE, label, "ArrowLeft") for _ in range(count)]
    selections = [_timed(page, TIMED_SELECTION)] if page.locator(".findings tbody tr").count() > 1 else []
    page.close()
    return moves, selections


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", help="a folder that holds Bitcoin OTC and Epinions")
    data = parser.parse_args().data
    for model in all_models().values():
        warm_up(model, climbing=True)
    print("| Link | Slider | Median move, s | Slowest, s | Median selection, s |\n|---|---|--:|--:|--:|")
    with serve("--data-dir", data) as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for link, label, count in JOURNEYS:
            visits = [_visit(browser, f"{server.address}/explore?{link}", label, count) for _ in range(_VISITS)]
            moves, selections = (list(chain(*waits)) for waits in zip(*visits, strict=True))
            cells = link.replace("&", ", ").replace("=", " "), label, f"{median(moves):.2f}", f"{max(moves):.2f}"
            print("|", " | ".join([*cells, f"{median(selections):.2f}" if selections else "one row"]), "|", flush=True)


if __name__ == "__main__":
    main()
