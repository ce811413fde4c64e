"""Small graphs to start from."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from cliquescope.formats import load_graph
from cliquescope.graph import Graph, graph_from_edges


@dataclass(frozen=True)
class Sample:
    title: str
    story: str
    load: Callable[[], Graph]


def _les_miserables() -> Graph:
    return load_graph(nx.les_miserables_graph(), sign_threshold="mean")


def _two_parties() -> Graph:
    rng = random.Random(1)
    names = [f"{party} {number}" for party in ("North", "South") for number in range(1, 13)]
    edges = [
        (a, b, (1 if a[0] == b[0] else -1) * (-1 if rng.random() < 0.08 else 1))
        for a, b in combinations(names, 2)
        if rng.random() < 0.75
    ]
    return graph_from_edges(edges, "signed", names)


SAMPLES = (
    Sample("Two parties (synthetic)", "Two generated parties, with some ties missing and some flipped.", _two_parties),
    Sample(
        "Les Miserables",
        "Characters who meet often are positive, and seldom negative. Data: Knuth 1993, from networkx (BSD).",
        _les_miserables,
    ),
)
