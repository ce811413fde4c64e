"""Dropping signed edges that lie in too few balanced triangles."""

import numpy as np

from cliquescope.adjacency import Adjacency, Subgraph
from cliquescope.kernels.jit import kernel
from cliquescope.kernels.signals import Signal, interrupted, raise_if_stopped
from cliquescope.kernels.subgraphs import find_arc, with_values


@kernel
def _drop_unsupported(
    graph: Adjacency,
    min_side: int,
    misses: int,
    signs: np.ndarray,
    touched: np.ndarray,
    sweep: int,
    signal: Signal,
) -> int:
    starts, neighbours, values = graph
    dropped = 0
    for node in range(len(signs)):
        degree = starts[node + 1] - starts[node]
        for arc in range(starts[node], starts[node + 1]):
            signs[neighbours[arc]] = values[arc]
        for arc in range(starts[node], starts[node + 1]):
            other, sign = neighbours[arc], values[arc]
            # Each edge is checked from its end of higher degree, by scanning the shorter row.
            shorter = (starts[other + 1] - starts[other], other) < (degree, node)
            if sign == 0 or not shorter or max(touched[node], touched[other]) < sweep - 1:
                continue
            if interrupted(signal, node, len(signs)):
                return dropped
            lack_near, lack_far = min_side - 1 - (sign > 0), min_side - (sign < 0)
            onward = starts[other]
            while max(lack_near, 0) + max(lack_far, 0) > 2 * misses and onward < starts[other + 1]:
                third = signs[neighbours[onward]]
                balanced = third * sign == values[onward]
                lack_near -= balanced & (third > 0)
                lack_far -= balanced & (third < 0)
                onward += 1
            if max(lack_near, 0) + max(lack_far, 0) > 2 * misses:
                values[arc] = values[find_arc(graph, other, node)] = signs[other] = 0
                touched[node] = touched[other] = sweep
                dropped += 1
        for arc in range(starts[node], starts[node + 1]):
            signs[neighbours[arc]] = 0
    return dropped


def supported_edges(part: Subgraph, min_side: int, misses: int, signal: Signal) -> Subgraph:
    """Zero, to a fixed point, each edge whose ends lack the common neighbours that two sides would give them.

    Each end may miss `misses` members, so the shortfall on both sides together is at most twice that.
    """
    part = with_values(part, part.adjacency.values.copy())
    count = part.adjacency.node_count
    signs, touched = np.zeros(count, np.int8), np.zeros(count, np.int32)
    sweep = 1
    while _drop_unsupported(part.adjacency, min_side, misses, signs, touched, sweep, signal):
        sweep += 1
    raise_if_stopped(signal)
    return part
