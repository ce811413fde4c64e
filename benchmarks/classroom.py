"""Forty visitors share one server on loopback. Three use Chromium, and one of those runs a hopeless search throughout.

python -m benchmarks.classroom [--visitors N] [--moves N]

Each other visitor uploads a graph of their own, and checks after every move that the count is right. The rest
are light websocket clients, so that the waits are the server's and not those of browsers on the same cores.
"""

import argparse
import asyncio
import random
import re
import sys
from itertools import combinations
from typing import Any

import numpy as np
import psutil
from playwright.async_api import async_playwright, expect

from benchmarks.browser import TIMED_MOVE, VIEWPORT, Server, launch, serve
from benchmarks.light_visitor import LightVisitor
from cliquescope.formats.table.unpacking import File
from cliquescope.models import all_models
from cliquescope.search.compiling import warm_up

THINKING_SECONDS = (3, 9)
_MOST_WAIT_SECONDS = 60
_BROWSERS = 2


def own_graph(visitor: int, moves: int) -> str:
    """Two camps of each size from 1 up, named after the visitor, so that each slider step changes the count."""
    pairs = ((side, a, b) for side in range(1, moves + 5) for a, b in combinations(range(2 * side), 2))
    return "".join(
        f"v{visitor}-{side}-{a},v{visitor}-{side}-{b},{1 if a % 2 == b % 2 else -1}\n" for side, a, b in pairs
    )


def hopeless_graph() -> str:
    """3 ** 40 balanced cliques."""
    pairs = ((a, b) for a, b in combinations(range(120), 2) if a // 3 != b // 3)
    return "".join(f"{a},{b},{1 if a // 3 % 2 == b // 3 % 2 else -1}\n" for a, b in pairs)


async def arrive(browser: Any, server: Server, name: str, graph: str) -> Any:
    page = await browser.new_page(viewport=VIEWPORT)
    await page.goto(server.address)
    await page.locator(".group-drawing").wait_for(timeout=120_000)
    await page.locator(".st-key-upload input").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": graph.encode()}
    )
    await expect(page.locator(".tally")).not_to_contain_text("of 102 nodes")
    return page


async def move_sliders(page: Any, visitor: int, moves: int) -> list[float]:
    rng, waits = random.Random(visitor), []
    for move in range(moves):
        await asyncio.sleep(rng.uniform(*THINKING_SECONDS))
        waits.append(await page.evaluate(TIMED_MOVE, ["Smallest side", "ArrowRight", _MOST_WAIT_SECONDS]))
        await expect(page.locator(".tally")).to_contain_text(re.compile(f"^{moves + 1 - move} group"))
        await expect(page.locator(".findings")).to_contain_text(f"v{visitor}-")
    return waits


async def move_lightly(client: LightVisitor, visitor: int, moves: int) -> list[float]:
    rng, waits = random.Random(visitor), []
    for move in range(moves):
        await asyncio.sleep(rng.uniform(*THINKING_SECONDS))
        waits.append(await client.slide("Smallest side", str(move + 4), f">{moves + 1 - move} groups? in"))
    return waits


async def keep_searching(page: Any) -> None:
    while True:
        await page.get_by_role("button", name="Keep searching").click(timeout=0)
        await asyncio.sleep(5)


async def watch_memory(process: Any, peak: list[int]) -> None:
    while True:
        peak[0] = max(peak[0], process.memory_info().rss)
        await asyncio.sleep(0.2)


async def hold_class(server: Server, visitors: int, moves: int) -> None:
    process, peak = psutil.Process(server.pid), [0]
    async with async_playwright() as playwright:
        browser, memory = await launch(playwright), asyncio.create_task(watch_memory(process, peak))
        pages = [
            await arrive(browser, server, f"v{visitor}.csv", own_graph(visitor, moves)) for visitor in range(_BROWSERS)
        ]
        light = {
            at: LightVisitor(File(own_graph(at, moves).encode(), f"v{at}.csv"), min_side=3)
            for at in range(_BROWSERS, visitors - 1)
        }
        for client in light.values():
            await client.arrive(server, "groups in")
        hopeless = await arrive(browser, server, "hopeless.csv", hopeless_graph())
        nagging = asyncio.create_task(keep_searching(hopeless))
        moving = [move_sliders(page, at, moves) for at, page in enumerate(pages)]
        waits = np.array(
            await asyncio.gather(*moving, *(move_lightly(client, at, moves) for at, client in light.items()))
        )
        await expect(hopeless.get_by_role("button", name="Stop searching")).to_be_visible()
        busy = await asyncio.to_thread(process.cpu_percent, 2)
        nagging.cancel()
        await hopeless.close()
        await asyncio.sleep(1)
        idle = await asyncio.to_thread(process.cpu_percent, 2)
        memory.cancel()
        await asyncio.gather(*(client.leave() for client in light.values()))
    print(
        f"{visitors} visitors, {waits.size} moves: median wait {np.median(waits):.2f} s, 95th percentile "
        f"{np.percentile(waits, 95):.2f} s; in the browsers, median {np.median(waits[:_BROWSERS]):.2f} s"
    )
    print(
        f"Server: peak memory {peak[0] / 2**20:.0f} MB; {busy:.0f}% of a core with the hopeless tab open, "
        f"{idle:.0f}% once closed"
    )
    if waits.max() >= _MOST_WAIT_SECONDS:
        sys.exit("A move was never drawn.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=40, choices=range(3, 61), metavar="3..60")
    parser.add_argument("--moves", type=int, default=6, choices=range(1, 21), metavar="1..20")
    options = parser.parse_args()
    for model in all_models().values():
        warm_up(model, climbing=True)
    expect.set_options(timeout=1000 * _MOST_WAIT_SECONDS)
    with serve() as server:
        asyncio.run(asyncio.wait_for(hold_class(server, options.visitors, options.moves), 900))


if __name__ == "__main__":
    main()
