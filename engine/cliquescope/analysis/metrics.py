"""Signed conductance and the balance ratio of any nodes."""

from collections.abc import Iterable
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from cliquescope.api.keywords import Source
from cliquescope.api.load import load_graph
from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Subgraph
from cliquescope.kernels.peeling import degeneracy_order
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import reorder, select
from cliquescope.kernels.triangles import count_triangles, inner_edges
from cliquescope.models.shared.measures import balance_columns, conductance_of, volumes_of

_triangles: WeakKeyDictionary[Graph, np.ndarray] = WeakKeyDictionary()


class Balance(NamedTuple):
    """The share of balanced triangles; None where there is no triangle."""

    strong: float | None
    weak: float | None


def signed_conductance(graph: Source, nodes: Iterable[object]) -> float:
    """Measure how far a set of nodes keeps its friendships inside and its hostility outside.

    It is cut+ / min(vol+(S), vol+(rest)) - cut- / min(vol-(S), vol-(rest)). A term with a zero denominator is 0.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    nodes
        Any nodes, such as a group.

    Returns
    -------
    float
        From -1 to 1. Lower is better.

    Raises
    ------
    InputError
        If the graph cannot be read, or lacks one of the nodes.

    Examples
    --------
    >>> cliquescope.signed_conductance([("a", "b", 1), ("c", "d", 1), ("a", "c", -1)], ["a", "b"])
    -1.0

    References
    ----------
    Li, Dai, Qin, Wang, Xiao, Yu and Qiao. Signed Clique Search in Signed Networks: Concepts and Algorithms.
    IEEE Transactions on Knowledge and Data Engineering, 2019. doi:10.1109/TKDE.2019.2904569
    """
    loaded = load_graph(graph, kind="signed")
    members = np.unique(loaded.indices(nodes))[None]
    if not members.size:
        return 0.0
    inside = np.bincount(inner_edges(loaded.adjacency, members).values < 0, minlength=2) // 2
    return float(conductance_of(loaded, volumes_of(loaded, 2 * members).sum(axis=2), inside)[0])


def triangles_by_sign(part: Subgraph) -> np.ndarray:
    """How many triangles have 0, 1, 2 and 3 positive edges."""
    order, _ = degeneracy_order(part.adjacency, new_signal())
    return count_triangles(reorder(part, order, new_signal()).adjacency).sum(axis=0)


def whole_triangles(graph: Graph) -> np.ndarray:
    """`triangles_by_sign` of the whole graph, counted once."""
    if graph not in _triangles:
        _triangles[graph] = triangles_by_sign(graph.whole())
    return _triangles[graph]


def balance_of(triangles: np.ndarray) -> Balance:
    shares = balance_columns(triangles[None]).values()
    return Balance(*(None if np.isnan(share[0]) else float(share[0]) for share in shares))


def balance_ratio(graph: Source, nodes: Iterable[object] | None = None) -> Balance:
    """Measure the share of triangles that are balanced.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    nodes
        The nodes whose triangles count. By default, the whole graph.

    Returns
    -------
    Balance
        `strong` counts triangles with one or three positive edges, and `weak` any without exactly two.

    Raises
    ------
    InputError
        If the graph cannot be read, or lacks one of the nodes.

    Examples
    --------
    >>> cliquescope.balance_ratio([("a", "b", -1), ("b", "c", -1), ("a", "c", -1)])
    Balance(strong=0.0, weak=1.0)
    """
    loaded = load_graph(graph, kind="signed")
    if nodes is None:
        return balance_of(whole_triangles(loaded))
    return balance_of(triangles_by_sign(select(loaded.whole(), np.unique(loaded.indices(nodes)), new_signal())))
