"""The public functions for balanced k-plexes. `options` are those of `cliquescope.find`."""

from typing import Any

from cliquescope.api import find
from cliquescope.models.balanced_plex import MODEL
from cliquescope.models.balanced_plex.solver import VERTEX_REDUCTION
from cliquescope.reductions import Reduction, reduce
from cliquescope.results import Result


def balanced_plexes(graph: Any, k: int, min_side: int, *, strict: bool = False, **options: Any) -> Result:
    """Maximal pairs of sides, each of at least `min_side`, whose members have at most k - 1 flawed edges each.

    A flaw is a missing or a wrong-signed edge; `strict` allows missing edges only. Yao, Zhang and Chang.
    """
    return find(MODEL, graph, k=k, min_side=min_side, strict=strict, **options)


def balanced_plex_vertex_reduction(graph: Any, k: int, min_side: int, **options: Any) -> Reduction:
    """Keep the nodes with enough friends and foes (Lemma 4)."""
    return reduce(MODEL, graph, steps=[VERTEX_REDUCTION], k=k, min_side=min_side, **options)


def balanced_plex_edge_reduction(graph: Any, k: int, min_side: int, **options: Any) -> Reduction:
    """The vertex reduction, then edges (Lemma 5) and vertices in turn to a fixed point."""
    return reduce(MODEL, graph, k=k, min_side=min_side, **options)
