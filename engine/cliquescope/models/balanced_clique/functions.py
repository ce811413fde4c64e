"""The public functions for balanced cliques. `options` are those of `cliquescope.find`."""

from typing import Any

from cliquescope.api import find
from cliquescope.formats import load_graph
from cliquescope.models.balanced_clique import MODEL
from cliquescope.models.balanced_clique.solver import VERTEX_REDUCTION
from cliquescope.reductions import Reduction, reduce
from cliquescope.results import Result
from cliquescope.search.collector import Question
from cliquescope.search.runner import Search


def balanced_cliques(graph: Any, min_side: int, **options: Any) -> Result:
    """Maximal cliques with two sides of at least `min_side`: friends inside each side, foes across.

    Chen et al., TKDE 2022.
    """
    return find(MODEL, graph, min_side=min_side, **options)


def balanced_clique_vertex_reduction(graph: Any, min_side: int, **options: Any) -> Reduction:
    """Keep the nodes with at least `min_side - 1` friends and `min_side` foes."""
    return reduce(MODEL, graph, steps=[VERTEX_REDUCTION], min_side=min_side, **options)


def balanced_clique_edge_reduction(graph: Any, min_side: int, **options: Any) -> Reduction:
    """The vertex reduction, then keep the edges with enough common friends and foes."""
    return reduce(MODEL, graph, min_side=min_side, **options)


def polarization_factor(
    graph: Any, *, time_limit: float | None = None, threads: int | None = None, **reading: Any
) -> int:
    """The largest `min_side` that has a balanced clique, or 0. Raises TimeoutError past `time_limit` seconds."""
    loaded = load_graph(graph, kind="signed", **reading)
    factor, spent = 0, 0.0
    while True:
        search = Search(MODEL, loaded, {"min_side": factor + 1}, Question(limit=1), threads=threads)
        result = search.run(None if time_limit is None else max(time_limit - spent, 1e-9))
        spent += result.seconds
        if result.complete and not result.count:
            return factor
        if not result.count:
            raise TimeoutError(f"The polarization factor is at least {factor}; the time limit ended the search.")
        factor = min(map(len, result[0].sides or ()))
