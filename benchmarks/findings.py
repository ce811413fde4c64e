"""Families against counting, writing against searching, and the time that chance, camps and a layout take.

python -m benchmarks.findings DATA_FOLDER
"""

import argparse
import contextlib
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.cases import BITCOIN, CASES, EPINIONS, LONG_CASES, WRITTEN_CASES
from cliquescope.analysis.camps.split import camps
from cliquescope.analysis.chance.significance import chance
from cliquescope.analysis.families import families
from cliquescope.api.find import find
from cliquescope.api.load import load_graph
from cliquescope.drawing.layout import arrange


def seconds(work: Callable[[], Any], repeats: int = 3) -> float:
    """The least of some runs."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def time_families() -> None:
    print("| Model | Graph | Settings | Families, s | Times faster than counting |\n|---|---|---|--:|--:|")
    for case in (*LONG_CASES, *(case for case in CASES if case.peer in ("bce", "krcore"))):
        question = {"threads": 1, **case.settings}
        if "Epinions" in case.cells and case.model == "balanced-plex":  # Counting takes half a minute.
            continue
        ours = seconds(partial(families, case.model, graph := case.load(), **question))
        counting = seconds(partial(find, case.model, graph, count=True, **question), 1 if case in LONG_CASES else 3)
        print(f"| {case.model} | {case.cells} | {ours:.3f} | {counting / ours:.1f} |", flush=True)


def time_writing(folder: Path) -> None:
    print("\n| Graph | Settings | Search, s | CSV | JSON Lines | Parquet | DataFrame |\n|---|---|--:|--:|--:|--:|--:|")
    for case in WRITTEN_CASES:
        search = partial(find, case.model, case.load(), threads=1, **case.settings)
        searching, result = seconds(search), search()
        writers: list[Any] = [partial(result.save, folder / f"groups.{end}") for end in ("csv", "jsonl", "parquet")]
        ratios = (f"{seconds(write) / searching:.1f}" for write in (*writers, result.to_dataframe))
        print(f"| {case.cells} | {searching:.3f} | {' | '.join(ratios)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    with contextlib.chdir(parser.parse_args().data), tempfile.TemporaryDirectory() as folder:
        time_families()
        time_writing(Path(folder))
        bitcoin, epinions = load_graph(BITCOIN), load_graph(EPINIONS)
        print(
            f"\n200 draws on Bitcoin OTC: {seconds(partial(chance, 'balanced-clique', bitcoin, min_side=3), 2):.1f} s"
        )
        print(f"Two camps of Epinions: {seconds(partial(camps, epinions), 1):.1f} s")
        print(f"The layout of Epinions: {seconds(partial(arrange, epinions.adjacency), 2):.1f} s")


if __name__ == "__main__":
    main()
