"""The public functions for uncertain cliques."""

from typing import Unpack

from cliquescope.api.find import find
from cliquescope.api.keywords import (
    ReductionKeywords,
    SearchKeywords,
    Source,
)
from cliquescope.api.reduce import Reduction, reduce
from cliquescope.models.uncertain_clique import MODEL
from cliquescope.models.uncertain_clique.reductions import CUTS, TAU_CORE, TOP_CORE
from cliquescope.results.groups import Result


def uncertain_cliques(graph: Source, k: int, tau: float, **options: Unpack[SearchKeywords]) -> Result:
    """Find the maximal cliques whose edges all exist together with a chance of at least tau.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        A group has more than this many members.
    tau
        The least product of a group's edge probabilities.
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
    >>> edges = [("a", "b", 0.9), ("b", "c", 0.9), ("a", "c", 0.9), ("c", "d", 0.2)]
    >>> cliquescope.uncertain_cliques(edges, k=2, tau=0.5)[0].members
    ['a', 'b', 'c']

    References
    ----------
    Li, Dai, Wang, Ming, Qin and Yu. Improved Algorithms for Maximal Clique Search in Uncertain Networks.
    IEEE International Conference on Data Engineering, 2019.
    """
    return find(MODEL, graph, k=k, tau=tau, **options)


def k_tau_core(graph: Source, k: int, tau: float, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Keep the nodes that have at least k edges with a chance of at least tau.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        A group has more than this many members.
    tau
        The least product of a group's edge probabilities.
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
    >>> cliquescope.k_tau_core("sample:les-miserables-uncertain", 4, 0.3).stages[-1].nodes
    39

    References
    ----------
    Li, Dai, Wang, Ming, Qin and Yu. Improved Algorithms for Maximal Clique Search in Uncertain Networks.
    IEEE International Conference on Data Engineering, 2019.
    """
    return reduce(MODEL, graph, steps=[TAU_CORE], k=k, tau=tau, **options)


def top_k_tau_core(graph: Source, k: int, tau: float, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Keep the nodes whose k likeliest edges multiply to at least tau.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        A group has more than this many members.
    tau
        The least product of a group's edge probabilities.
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
    >>> cliquescope.top_k_tau_core("sample:les-miserables-uncertain", 4, 0.3).stages[-1].nodes
    24

    References
    ----------
    Li, Dai, Wang, Ming, Qin and Yu. Improved Algorithms for Maximal Clique Search in Uncertain Networks.
    IEEE International Conference on Data Engineering, 2019.
    """
    return reduce(MODEL, graph, steps=[TOP_CORE], k=k, tau=tau, **options)


def cut_reduction(graph: Source, k: int, tau: float, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Take the (Top-k,tau)-core, and then remove cuts whose k likeliest edges multiply to less than tau.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        A group has more than this many members.
    tau
        The least product of a group's edge probabilities.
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
    >>> cliquescope.cut_reduction("sample:les-miserables-uncertain", 4, 0.3).stages[-1].nodes
    24

    References
    ----------
    Li, Dai, Wang, Ming, Qin and Yu. Improved Algorithms for Maximal Clique Search in Uncertain Networks.
    IEEE International Conference on Data Engineering, 2019.
    """
    return reduce(MODEL, graph, steps=[TOP_CORE, CUTS], k=k, tau=tau, **options)
