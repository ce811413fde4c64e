"""The public functions for balanced cliques."""

from typing import Unpack

from cliquescope.api.find import find
from cliquescope.api.keywords import (
    ReadingKeywords,
    ReductionKeywords,
    SearchKeywords,
    Source,
)
from cliquescope.api.load import load_graph
from cliquescope.api.reduce import Reduction, reduce
from cliquescope.models.balanced_clique import MODEL
from cliquescope.models.balanced_clique.solver import VERTEX_REDUCTION
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.runner import Search


def balanced_cliques(graph: Source, min_side: int, **options: Unpack[SearchKeywords]) -> Result:
    """Find the maximal cliques with two sides: friends inside each side, and foes across.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    min_side
        The fewest members that a side may have.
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
    >>> edges = [(0, 1, 1), (2, 3, 1), (0, 2, -1), (0, 3, -1), (1, 2, -1), (1, 3, -1)]
    >>> cliquescope.balanced_cliques(edges, min_side=2)[0].sides
    (['0', '1'], ['2', '3'])

    References
    ----------
    Chen, Yuan, Lin, Qin and Zhang. Balanced Clique Computation in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering 35(11), 11079-11092, 2023.
    """
    return find(MODEL, graph, min_side=min_side, **options)


def balanced_clique_vertex_reduction(graph: Source, min_side: int, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Keep the nodes with at least `min_side - 1` friends and `min_side` foes.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    min_side
        The fewest members that a side may have.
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
    >>> cliquescope.balanced_clique_vertex_reduction("sample:wordnet", 4).stages[-1].nodes
    423

    References
    ----------
    Chen, Yuan, Lin, Qin and Zhang. Balanced Clique Computation in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering 35(11), 11079-11092, 2023.
    """
    return reduce(MODEL, graph, steps=[VERTEX_REDUCTION], min_side=min_side, **options)


def balanced_clique_edge_reduction(graph: Source, min_side: int, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Apply the vertex reduction, and then keep the edges with enough common friends and foes.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    min_side
        The fewest members that a side may have.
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
    >>> cliquescope.balanced_clique_edge_reduction("sample:wordnet", 4).stages[-1].nodes
    122

    References
    ----------
    Chen, Yuan, Lin, Qin and Zhang. Balanced Clique Computation in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering 35(11), 11079-11092, 2023.
    """
    return reduce(MODEL, graph, min_side=min_side, **options)


def polarization_factor(
    graph: Source, *, time_limit: float | None = None, threads: int | None = None, **reading: Unpack[ReadingKeywords]
) -> int:
    """Find the largest `min_side` that still has a balanced clique.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    time_limit, threads
        As for `find`.
    **reading
        The keywords of `load_graph`.

    Returns
    -------
    int
        That `min_side`, or 0 if there is no balanced clique.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.
    TimeoutError
        Past `time_limit` seconds.

    Examples
    --------
    >>> cliquescope.polarization_factor("sample:wordnet")
    5

    References
    ----------
    Chen, Yuan, Lin, Qin and Zhang. Balanced Clique Computation in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering 35(11), 11079-11092, 2023.
    """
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
