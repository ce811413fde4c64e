"""The server's memory: that it returns once tabs have closed, and what refusing a file that is too large costs.

python -m benchmarks.memory GRAPH_FILE [--tabs N]
"""

import argparse
import asyncio
import gzip
from pathlib import Path

import psutil

from benchmarks.browser import Server, serve
from benchmarks.classroom import watch_memory
from benchmarks.light_visitor import LightVisitor
from cliquescope.formats.table.unpacking import MOST_UNPACKED_BYTES, File, read_file

_KEPT_SECONDS = 10  # For a closed tab, in place of Streamlit's two minutes.
_SETTLING_SECONDS = 12
_MEGABYTE_OF_EDGES = b"a,b,1\n" * (2**20 // 6 + 1)


async def measure(server: Server, graph: File, tabs: int) -> None:
    process = psutil.Process(server.pid)

    async def open_and_close(count: int) -> tuple[int, int]:
        clients = [LightVisitor(graph, min_side=6) for _ in range(count)]
        for client in clients:
            await client.arrive(server, "The largest group has|No group")
        while_open = process.memory_info().rss
        await asyncio.gather(*(client.leave() for client in clients))
        await asyncio.sleep(_KEPT_SECONDS + _SETTLING_SECONDS)
        return while_open >> 20, process.memory_info().rss >> 20

    (_, before), (while_open, after) = await open_and_close(1), await open_and_close(tabs)
    print(f"{before} MB before, {while_open} MB with {tabs} tabs, {after} MB once closed: {after / before:.2f} times")
    for megabytes in ((MOST_UNPACKED_BYTES >> 20) + 1, 1500):
        client = LightVisitor(File(gzip.compress(_MEGABYTE_OF_EDGES) * megabytes, "large.csv.gz"))
        peak = [start := process.memory_info().rss]
        watching = asyncio.create_task(watch_memory(process, peak))
        await client.arrive(server, "unpacks to over|no room")
        watching.cancel()
        await client.leave()
        print(f"Refusing a file that unpacks to {megabytes:,} MB added {peak[0] - start >> 20} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", type=Path, help="a signed graph")
    parser.add_argument("--tabs", type=int, default=15, choices=range(1, 41), metavar="1..40")
    options = parser.parse_args()
    with serve(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL=str(_KEPT_SECONDS), CLIQUESCOPE_MEMORY_MB="3000") as server:
        asyncio.run(asyncio.wait_for(measure(server, read_file(options.graph), options.tabs), 600))


if __name__ == "__main__":
    main()
