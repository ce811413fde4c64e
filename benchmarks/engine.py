"""Ratios within the engine: threads, maximum and top 30 against counting, and the clique edge reduction.

python -m benchmarks.engine DATA_FOLDER
"""

import argparse
import contextlib
import time
from pathlib import Path
from typing import Any

from benchmarks.cases import CASES, Case
from cliquescope.api import find
from cliquescope.formats import load_graph
from cliquescope.graph import Graph
from cliquescope.models import get_model
from cliquescope.reductions import reduce

_LONG_SECONDS = 1


def _seconds(case: Case, graph: Graph, **question: Any) -> float:
    return find(case.model, graph, **question, **case.settings).seconds


def report(case: Case) -> None:
    graph = load_graph(case.file, kind=get_model(case.model).kind, **case.reading)
    counting = _seconds(case, graph, count=True, threads=1)
    line = f"{case.model} {case.file} {case.settings}: counting {counting:.3f} s"
    if case.peer == "bce":
        reduce(case.model, graph, min_side=graph.node_count)  # Loads the kernel.
        started = time.perf_counter()
        reduce(case.model, graph, **case.settings)
        print(f"{line}; the paper's reductions alone {time.perf_counter() - started:.3f} s", flush=True)
    elif counting > _LONG_SECONDS:
        questions: dict[str, dict[str, Any]] = {
            "two threads": {"count": True, "threads": 2},
            "maximum": {"maximum": True, "threads": 1},
            "top 30": {"top": 30, "threads": 1},
        }
        ratios = (f"{name} {counting / _seconds(case, graph, **question):.1f}x" for name, question in questions.items())
        print(f"{line}; {', '.join(ratios)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds signed/")
    with contextlib.chdir(parser.parse_args().data):
        for case in CASES:
            if case.peer not in ("msbc", "igraph"):
                report(case)


if __name__ == "__main__":
    main()
