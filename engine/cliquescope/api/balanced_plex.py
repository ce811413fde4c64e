"""The public functions for balanced k-plexes."""

from typing import Unpack

from cliquescope.api.find import find
from cliquescope.api.keywords import (
    ReductionKeywords,
    SearchKeywords,
    Source,
)
from cliquescope.api.reduce import Reduction, reduce
from cliquescope.models.balanced_plex import MODEL
from cliquescope.models.balanced_plex.solver import VERTEX_REDUCTION
from cliquescope.results.groups import Result


def balanced_plexes(
    graph: Source, k: int, min_side: int, *, strict: bool = False, **options: Unpack[SearchKeywords]
) -> Result:
    """Find the maximal pairs of opposed sides in which each member has only a few flawed edges.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        Each member may have k - 1 flaws: missing or wrong-signed edges.
    min_side
        The fewest members that a side may have; at least k.
    strict
        Allow missing edges, but no wrong-signed edge.
    **options
        The keywords of `find` and of `load_graph`.

    Returns
    -------
    Result
        The groups, largest first.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> cliquescope.balanced_plexes("sample:wordnet", k=2, min_side=4, count=True).count
    83

    References
    ----------
    Yao, Zhang and Chang. Maximal Structural Balanced k-plex Enumeration in Signed Graphs.
    """
    return find(MODEL, graph, k=k, min_side=min_side, strict=strict, **options)


def balanced_plex_vertex_reduction(
    graph: Source, k: int, min_side: int, *, strict: bool = False, **options: Unpack[ReductionKeywords]
) -> Reduction:
    """Keep the nodes with enough friends and foes for a balanced k-plex (Lemma 4).

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        Each member may have k - 1 flaws: missing or wrong-signed edges.
    min_side
        The fewest members that a side may have; at least k.
    strict
        As for `balanced_plexes`. It does not change what is kept.
    **options
        `time_limit`, and the keywords of `load_graph`.

    Returns
    -------
    Reduction
        The nodes and edges left at each stage.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.
    TimeoutError
        Past `time_limit` seconds.

    Examples
    --------
    >>> cliquescope.balanced_plex_vertex_reduction("sample:wordnet", 2, 4).stages[-1].nodes
    2380

    References
    ----------
    Yao, Zhang and Chang. Maximal Structural Balanced k-plex Enumeration in Signed Graphs.
    """
    return reduce(MODEL, graph, steps=[VERTEX_REDUCTION], k=k, min_side=min_side, strict=strict, **options)


def balanced_plex_edge_reduction(
    graph: Source, k: int, min_side: int, *, strict: bool = False, **options: Unpack[ReductionKeywords]
) -> Reduction:
    """Reduce vertices, and then edges (Lemma 5) and vertices in turn until nothing changes.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        Each member may have k - 1 flaws: missing or wrong-signed edges.
    min_side
        The fewest members that a side may have; at least k.
    strict
        As for `balanced_plexes`. It does not change what is kept.
    **options
        `time_limit`, and the keywords of `load_graph`.

    Returns
    -------
    Reduction
        The nodes and edges left at each stage.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.
    TimeoutError
        Past `time_limit` seconds.

    Examples
    --------
    >>> cliquescope.balanced_plex_edge_reduction("sample:wordnet", 2, 4).stages[-1].nodes
    800

    References
    ----------
    Yao, Zhang and Chang. Maximal Structural Balanced k-plex Enumeration in Signed Graphs.
    """
    return reduce(MODEL, graph, k=k, min_side=min_side, strict=strict, **options)
