"""Quality figures for groups. The column functions take equal-sized groups, a row each, nodes ascending."""

from collections.abc import Iterable
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from cliquescope.adjacency import Adjacency, Subgraph
from cliquescope.formats import load_graph
from cliquescope.graph import Graph
from cliquescope.kernels.groups import count_triangles, inner_edges
from cliquescope.kernels.peeling import degeneracy_order
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import reorder, select
from cliquescope.models.description import Settings

Columns = dict[str, np.ndarray]
_signed_degrees: WeakKeyDictionary[Graph, tuple[np.ndarray, np.ndarray]] = WeakKeyDictionary()


class Balance(NamedTuple):
    """The share of balanced triangles; None where there is no triangle."""

    strong: float | None
    weak: float | None


def sum_by_group(inner: Adjacency, per_arc: np.ndarray, groups: int) -> np.ndarray:
    """Total a count over each group's arcs in the graph that `inner_edges` gives."""
    totals = np.concatenate([[0], np.cumsum(per_arc)])
    return np.diff(totals[inner.starts[:: inner.node_count // groups]])


def basic_columns(inner: Adjacency, members: np.ndarray) -> Columns:
    """Size and density."""
    groups, size = members.shape
    return {
        "size": np.full(groups, size),
        "density": np.diff(inner.starts[::size]) / max(size * (size - 1), 1),
    }


def _degrees_by_sign(graph: Graph) -> tuple[np.ndarray, np.ndarray]:
    if graph not in _signed_degrees:
        starts, _, values = graph.adjacency
        negative = np.diff(np.searchsorted(np.flatnonzero(values < 0), starts))
        _signed_degrees[graph] = np.diff(starts) - negative, negative
    return _signed_degrees[graph]


def _conductance(graph: Graph, members: np.ndarray, inner: Adjacency, chosen: np.ndarray) -> np.ndarray:
    inside = np.repeat(chosen.ravel(), np.diff(inner.starts)) & chosen.ravel()[inner.neighbours]
    total = np.zeros(len(members))
    for sign, degrees in zip((1, -1), _degrees_by_sign(graph), strict=True):
        volume = (degrees[members] * chosen).sum(axis=1)
        cut = volume - sum_by_group(inner, inside & (inner.values == sign), len(members))
        # The cut is 0 whenever the smaller volume is.
        total += sign * cut / np.maximum(np.minimum(volume, degrees.sum() - volume), 1)
    return total


def _balance(triangles: np.ndarray) -> Columns:
    total = triangles.sum(axis=1)
    with np.errstate(invalid="ignore"):
        strong, weak = (triangles[:, 1] + triangles[:, 3]) / total, (total - triangles[:, 2]) / total
    return {"strong_balance": strong, "weak_balance": weak}


def _signed_columns(graph: Graph, members: np.ndarray, inner: Adjacency) -> Columns:
    return {
        **basic_columns(inner, members),
        "negative_edges": sum_by_group(inner, inner.values < 0, len(members)) // 2,
        "signed_conductance": _conductance(graph, members, inner, np.ones(members.shape, bool)),
        **_balance(count_triangles(inner).reshape(*members.shape, 4).sum(axis=1)),
    }


def measure_signed(graph: Graph, codes: np.ndarray, settings: Settings) -> Columns:
    return _signed_columns(graph, codes >> 1, inner_edges(graph.adjacency, codes >> 1))


def measure_two_sided(graph: Graph, codes: np.ndarray, settings: Settings) -> Columns:
    members, right = codes >> 1, (codes & 1).astype(bool)
    groups, size = codes.shape
    inner = inner_edges(graph.adjacency, members)
    across = np.repeat(right.ravel(), np.diff(inner.starts)) != right.ravel()[inner.neighbours]
    return {
        **_signed_columns(graph, members, inner),
        "smaller_side": np.minimum(right.sum(axis=1), size - right.sum(axis=1)),
        "missing_edges": (size * (size - 1) - np.diff(inner.starts[::size])) // 2,
        "wrong_signed_edges": sum_by_group(inner, across != (inner.values < 0), groups) // 2,
        "side_a_conductance": _conductance(graph, members, inner, ~right),
        "side_b_conductance": _conductance(graph, members, inner, right),
    }


def signed_conductance(graph: Any, nodes: Iterable[object]) -> float:
    """cut+ / min(vol+(S), vol+(rest)) - cut- / min(vol-(S), vol-(rest)) for any node ids S. Lower is better."""
    loaded = load_graph(graph, kind="signed")
    members = np.unique(loaded.indices(nodes))[None]
    if not members.size:
        return 0.0
    return float(_conductance(loaded, members, inner_edges(loaded.adjacency, members), np.ones(members.shape, bool))[0])


def triangles_by_sign(part: Subgraph) -> np.ndarray:
    """How many triangles have 0, 1, 2 and 3 positive edges."""
    order, _ = degeneracy_order(part.adjacency, new_signal())
    return count_triangles(reorder(part, order, new_signal()).adjacency).sum(axis=0)


def balance_ratio(graph: Any, nodes: Iterable[object] | None = None) -> Balance:
    """The share of balanced triangles among any node ids, or in the whole graph."""
    loaded = load_graph(graph, kind="signed")
    part = loaded.whole() if nodes is None else select(loaded.whole(), np.unique(loaded.indices(nodes)), new_signal())
    shares = _balance(triangles_by_sign(part)[None]).values()
    return Balance(*(None if np.isnan(share[0]) else float(share[0]) for share in shares))
