"""Building, cutting and renumbering adjacency arrays."""

import numpy as np

from cliquescope.adjacency import Adjacency, Subgraph, empty_adjacency
from cliquescope.kernels.jit import helper, kernel
from cliquescope.kernels.signals import Signal, interrupted, raise_if_stopped


@helper
def first_arc_from(graph: Adjacency, node: int, least: int) -> int:
    """The position of the node's first neighbour that is at least `least`."""
    low, high = graph.starts[node], graph.starts[node + 1]
    while low < high:
        middle = (low + high) >> 1
        if graph.neighbours[middle] < least:
            low = middle + 1
        else:
            high = middle
    return low


@helper
def find_arc(graph: Adjacency, node: int, other: int) -> int:
    """The position of `other` among the node's neighbours, or -1."""
    arc = first_arc_from(graph, node, other)
    return arc if arc < graph.starts[node + 1] and graph.neighbours[arc] == other else -1


@kernel
def _fill_pairs(low: np.ndarray, high: np.ndarray, values: np.ndarray, ends: np.ndarray, out: Adjacency) -> None:
    for pair in range(len(low)):
        for node, other in ((low[pair], high[pair]), (high[pair], low[pair])):
            out.neighbours[ends[node]] = other
            out.values[ends[node]] = values[pair]
            ends[node] += 1


def from_sorted_pairs(nodes: int, low: np.ndarray, high: np.ndarray, values: np.ndarray) -> Adjacency:
    """The adjacency of distinct int32 pairs with low < high, sorted by low and then high."""
    out = empty_adjacency(nodes, 2 * len(low), values.dtype)
    np.cumsum(np.bincount(low, minlength=nodes) + np.bincount(high, minlength=nodes), out=out.starts[1:])
    _fill_pairs(low, high, values, out.starts[:-1].copy(), out)
    return out


@kernel
def _fill_selected(graph: Adjacency, nodes: np.ndarray, place: np.ndarray, out: Adjacency, signal: Signal) -> None:
    for new in range(len(nodes)):
        if interrupted(signal, new, 2 * len(nodes)):
            return
        degree = 0
        for arc in range(graph.starts[nodes[new]], graph.starts[nodes[new] + 1]):
            degree += (place[graph.neighbours[arc]] >= 0) & (graph.values[arc] != 0)
        out.starts[new + 1] = out.starts[max(new, 0)] + degree
    # Writing each arc into its far end's row, last node first, leaves every row sorted.
    for new in range(len(nodes)):
        out.starts[new] = out.starts[new + 1]
    for new in range(len(nodes) - 1, -1, -1):
        if interrupted(signal, 2 * len(nodes) - new, 2 * len(nodes)):
            return
        for arc in range(graph.starts[nodes[new]], graph.starts[nodes[new] + 1]):
            other = place[graph.neighbours[arc]]
            if other >= 0 and graph.values[arc] != 0:
                out.starts[other] -= 1
                out.neighbours[out.starts[other]] = new
                out.values[out.starts[other]] = graph.values[arc]


def select(part: Subgraph, nodes: np.ndarray, signal: Signal) -> Subgraph:
    """The subgraph on `nodes`, numbered in that order. Edges whose value is 0 (at both ends) are dropped."""
    graph = part.adjacency
    nodes = np.ascontiguousarray(nodes, np.int32)
    place = np.full(graph.node_count, -1, np.int32)
    place[nodes] = np.arange(len(nodes), dtype=np.int32)
    most_arcs = int((graph.starts[nodes + 1] - graph.starts[nodes]).sum())
    out = empty_adjacency(len(nodes), most_arcs, graph.values.dtype)
    _fill_selected(graph, nodes, place, out, signal)
    raise_if_stopped(signal)
    arcs = out.starts[-1]
    return Subgraph(Adjacency(out.starts, out.neighbours[:arcs], out.values[:arcs]), part.origin[nodes])


def with_values(part: Subgraph, values: np.ndarray) -> Subgraph:
    return Subgraph(part.adjacency._replace(values=values), part.origin)


def arc_sources(graph: Adjacency) -> np.ndarray:
    """For each arc, the node that it leaves."""
    return np.repeat(np.arange(graph.node_count, dtype=np.int32), np.diff(graph.starts))


@kernel
def _spread_leaders(graph: Adjacency, leaders: np.ndarray, queue: np.ndarray) -> None:
    head = tail = 0
    for leader in range(len(leaders)):
        if leaders[leader] < 0:
            leaders[leader] = queue[tail] = leader
            tail += 1
        while head < tail:
            for arc in range(graph.starts[queue[head]], graph.starts[queue[head] + 1]):
                other = graph.neighbours[arc]
                if leaders[other] < 0:
                    leaders[other], queue[tail] = leader, other
                    tail += 1
            head += 1


def component_leaders(graph: Adjacency) -> np.ndarray:
    """For each node, the least node of its connected component."""
    leaders = np.full(graph.node_count, -1, np.int32)
    _spread_leaders(graph, leaders, np.empty_like(leaders))
    return leaders


def within_hops(graph: Adjacency, node: int, hops: int) -> np.ndarray:
    """A mask of the nodes at most `hops` edges from `node`."""
    reached = np.zeros(graph.node_count, bool)
    reached[node] = True
    for _ in range(hops):
        reached[graph.neighbours[np.repeat(reached, np.diff(graph.starts))]] = True
    return reached
