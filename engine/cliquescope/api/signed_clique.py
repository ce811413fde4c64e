"""The public functions for signed cliques."""

from typing import Unpack

from cliquescope.api.find import find
from cliquescope.api.keywords import (
    ReductionKeywords,
    SearchKeywords,
    Source,
)
from cliquescope.api.reduce import Reduction, reduce
from cliquescope.models.signed_clique import MODEL
from cliquescope.models.signed_clique.reductions import POSITIVE_CORE
from cliquescope.results.groups import Result


def signed_cliques(graph: Source, alpha: float, k: int, **options: Unpack[SearchKeywords]) -> Result:
    """Find the maximal cliques whose members each have many friends and few foes in the group.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    alpha
        Each member needs at least ceil(alpha * k) friends in the group. At least 1.
    k
        Each member has at most this many foes in the group.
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
    >>> cliquescope.signed_cliques("sample:tiny-signed-clique", alpha=2, k=1)[0].members
    ['A', 'B', 'C', 'D', 'E']

    References
    ----------
    Li, Dai, Qin, Wang, Xiao, Yu and Qiao. Signed Clique Search in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering, 2019. doi:10.1109/TKDE.2019.2904569
    """
    return find(MODEL, graph, alpha=alpha, k=k, **options)


def positive_core(graph: Source, alpha: float, k: int, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Keep the nodes with at least ceil(alpha * k) friends, and at least one.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    alpha
        Each member needs at least ceil(alpha * k) friends in the group. At least 1.
    k
        Each member has at most this many foes in the group.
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
    >>> cliquescope.positive_core("sample:wordnet", 4, 2).stages[-1].nodes
    1270

    References
    ----------
    Li, Dai, Qin, Wang, Xiao, Yu and Qiao. Signed Clique Search in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering, 2019. doi:10.1109/TKDE.2019.2904569
    """
    return reduce(MODEL, graph, steps=[POSITIVE_CORE], alpha=alpha, k=k, **options)


def mc_core(graph: Source, alpha: float, k: int, **options: Unpack[ReductionKeywords]) -> Reduction:
    """Take the positive core, and then keep the nodes whose friends hold a (ceil(alpha * k) - 1)-core.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    alpha
        Each member needs at least ceil(alpha * k) friends in the group. At least 1.
    k
        Each member has at most this many foes in the group.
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
    >>> cliquescope.mc_core("sample:wordnet", 4, 2).stages[-1].nodes
    1246

    References
    ----------
    Li, Dai, Qin, Wang, Xiao, Yu and Qiao. Signed Clique Search in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering, 2019. doi:10.1109/TKDE.2019.2904569
    """
    return reduce(MODEL, graph, alpha=alpha, k=k, **options)
