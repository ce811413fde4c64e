"""Splits a whole signed graph into camps."""

import time
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np

from cliquescope.analysis.camps.frustration import anneal, count_frustrated, solve_two_camps
from cliquescope.api.keywords import ReadingKeywords, Source
from cliquescope.api.load import load_graph
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models.shared.balanced_reductions import two_pairs
from cliquescope.parameters import Parameter, positive
from cliquescope.wording import count_of, show_share

BUDGET_SECONDS = 10
MOST_CAMPS = 50
_NUMBER = Parameter("camps", "Camps", "", int, 2, MOST_CAMPS, default=2)
_PROVED_EDGES_A_SECOND = 300  # A proof is tried for at most this many edges for each second of the budget.
_ANNEALED_NODES = 400_000  # Small graphs get more rounds, up to this many nodes in all.
_LEAST_ROUNDS, _MOST_ROUNDS = 3, 48


@dataclass(frozen=True, eq=False, repr=False)
class Camps:
    """A split of all of a graph's nodes. An edge is frustrated if it is negative inside a camp or positive across."""

    graph: Graph
    camp_of: np.ndarray  # Each node's camp, from 0. The largest camp comes first.
    frustrated_edges: int
    proven: bool  # Whether it is proved that no split frustrates fewer.

    @property
    def nodes_by_camp(self) -> list[np.ndarray]:
        return [np.flatnonzero(self.camp_of == camp) for camp in range(self.camp_of.max(initial=-1) + 1)]

    @property
    def camps(self) -> list[list[str]]:
        """The ids in each camp."""
        return [[self.graph.ids[node] for node in nodes.tolist()] for nodes in self.nodes_by_camp]

    @property
    def originals(self) -> list[list[Hashable]]:
        """The caller's own node objects in each camp."""
        return [list(map(self.graph.original, nodes.tolist())) for nodes in self.nodes_by_camp]

    @property
    def frustrated_share(self) -> float:
        return self.frustrated_edges / max(self.graph.edge_count, 1)

    def sentence(self) -> str:
        sizes = " and ".join(", ".join(f"{len(nodes):,}" for nodes in self.nodes_by_camp).rsplit(", ", 1))
        proof = "It is proved that no split does better." if self.proven else "UNPROVED: a better split may exist."
        return (
            f"{count_of(len(self.nodes_by_camp), 'camp')} of {sizes or 0} nodes. {self.frustrated_edges:,} of "
            f"{count_of(self.graph.edge_count, 'edge')} ({show_share(self.frustrated_share)}) are frustrated: "
            f"negative inside a camp, or positive across. {proof}"
        )

    def record(self) -> dict[str, Any]:
        """The split as plain data, as JSON holds it."""
        return {
            "camps": self.camps,
            "frustrated_edges": self.frustrated_edges,
            "frustrated_share": self.frustrated_share,
            "proven": self.proven,
            "fingerprint": self.graph.fingerprint,
            "notes": list(self.graph.notes),
        }

    def __repr__(self) -> str:
        return f"<Camps: {self.sentence()}>"


def _largest_first(camps: np.ndarray) -> np.ndarray:
    _, firsts, numbers, sizes = np.unique(camps, return_index=True, return_inverse=True, return_counts=True)
    return np.argsort(np.lexsort((firsts, -sizes)))[numbers]


def camps(
    graph: Source, camps: int = 2, *, time_limit: float | None = None, **reading: Unpack[ReadingKeywords]
) -> Camps:
    """Split a whole signed graph into camps, with as few frustrated edges as can be found.

    Annealing finds a split. For two camps, integer programming then tries to prove or improve it, if the graph has
    at most 300 edges for each second of the time limit.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    camps
        The most camps to use, from 2 to 50.
    time_limit
        The most seconds to take. By default, 10.
    **reading
        The keywords of `load_graph`.

    Returns
    -------
    Camps
        `camps`, `frustrated_edges`, and `proven`, which is true only with a proof.

    Raises
    ------
    InputError
        If the graph cannot be read as signed, or a keyword or its value is not valid.

    Examples
    --------
    >>> split = cliquescope.camps([("a", "b", 1), ("b", "c", 1), ("a", "c", -1), ("c", "d", -1)])
    >>> split.frustrated_edges, split.proven
    (1, True)
    """
    count, seconds = _NUMBER.check(camps), positive("time_limit", time_limit, float) or BUDGET_SECONDS
    loaded = load_graph(graph, "signed", **reading)
    if loaded.kind != "signed":
        raise InputError(f"Camps need signed edges, and this graph was read as {loaded.kind}. Read it as signed.")
    adjacency, best, least = loaded.adjacency, np.zeros(loaded.node_count, np.int32), 0
    if loaded.negative_edge_count:
        rounds = min(max(_ANNEALED_NODES // loaded.node_count, _LEAST_ROUNDS), _MOST_ROUNDS)
        list(anneal(two_pairs().adjacency, 2, 1))  # Compiling is not on the clock.
        deadline = time.perf_counter() + seconds
        for best in anneal(adjacency, count, rounds):  # noqa: B007 - the last is the best
            if time.perf_counter() > deadline:
                break
        left = deadline - time.perf_counter()
        worth_trying = count == 2 and left > 0 and loaded.edge_count <= _PROVED_EDGES_A_SECOND * seconds
        if worth_trying and (frustrated := count_frustrated(adjacency, best)):
            solved, least = solve_two_camps(adjacency, left)
            if solved is not None and count_frustrated(adjacency, solved) < frustrated:
                best = solved
    frustrated = count_frustrated(adjacency, best)
    return Camps(loaded, _largest_first(best), frustrated, frustrated <= least)
