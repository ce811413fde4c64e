"""Dropping signed edges that lie in too few balanced triangles."""

import itertools
from typing import NamedTuple

import numpy as np

from cliquescope.kernels.adjacency import Adjacency, Subgraph
from cliquescope.kernels.intrinsics import carve
from cliquescope.kernels.jit import helper, kernel
from cliquescope.kernels.signals import Signal, interrupted, raise_if_stopped
from cliquescope.kernels.subgraphs import arcs_of, find_arc, with_values


class _BySign(NamedTuple):
    """The neighbours left when a sweep began. Each row has its foes at the start and its friends at the end."""

    neighbours: np.ndarray
    foe_counts: np.ndarray
    friend_counts: np.ndarray


@kernel
def _sort_by_sign(graph: Adjacency, out: _BySign) -> None:
    for node in range(len(out.foe_counts)):
        first, last = graph.starts[node], graph.starts[node + 1] - 1
        low, high = first, last
        for arc in arcs_of(graph, node):
            out.neighbours[np.uint64(low)] = out.neighbours[np.uint64(high)] = graph.neighbours[arc]
            low += graph.values[arc] < 0
            high -= graph.values[arc] > 0
        out.foe_counts[node], out.friend_counts[node] = low - first, last - high


@helper
def _lacking(nodes: np.ndarray, signs: np.ndarray, sign: int, need: int, enough: int) -> int:
    """How many of `need` common neighbours with this sign are not among these nodes. Stops once only `enough` lack."""
    for node in nodes:
        if need <= enough:
            break
        need -= signs[np.uint32(node)] == sign
    return max(need, 0)


@kernel
def _drop_unsupported(
    graph: Adjacency,
    by_sign: _BySign,
    min_side: int,
    misses: int,
    least_common: int,
    signs: np.ndarray,
    touched: np.ndarray,
    sweep: int,
    signal: Signal,
) -> int:
    starts, neighbours, values = graph
    dropped = 0
    for node in range(len(signs)):
        degree = starts[node + 1] - starts[node]
        for arc in arcs_of(graph, node):
            signs[np.uint32(neighbours[arc])] = values[arc]
        for arc in arcs_of(graph, node):
            other, sign = neighbours[arc], values[arc]
            # Each edge is checked from its end of higher degree, by scanning the shorter row.
            shorter = (starts[other + 1] - starts[other], other) < (degree, node)
            if sign == 0 or not shorter or max(touched[node], touched[other]) < sweep - 1:
                continue
            if interrupted(signal, node, len(signs)):
                return dropped
            # The far end's foes come first: they are few, and their lack alone dooms most edges.
            foes = carve(by_sign.neighbours, starts[other], by_sign.foe_counts[other])
            spare = 2 * misses - _lacking(foes, signs, -sign, min_side - (sign < 0), 0)
            friend_count = by_sign.friend_counts[other]
            friends = carve(by_sign.neighbours, starts[other + 1] - friend_count, friend_count)
            is_weak = spare < 0 or _lacking(friends, signs, sign, min_side - 1 - (sign > 0), spare) > spare
            if is_weak or _lacking(friends, signs, sign, _lacking(foes, signs, -sign, least_common, 0), 0):
                values[arc] = values[find_arc(graph, other, node)] = signs[other] = 0
                touched[node] = touched[other] = sweep
                dropped += 1
        for arc in arcs_of(graph, node):
            signs[np.uint32(neighbours[arc])] = 0
    return dropped


def supported_edges(part: Subgraph, min_side: int, misses: int, signal: Signal, least_common: int = 0) -> Subgraph:
    """Zero, to a fixed point, each edge whose ends lack the common neighbours that two sides would give them.

    Each end may miss `misses` members, so the shortfall on both sides together is at most twice that.
    Both sides together must also give `least_common`.
    """
    part = with_values(part, part.adjacency.values.copy())
    count = part.adjacency.node_count
    signs, touched = np.zeros(count, np.int8), np.zeros(count, np.int32)
    by_sign = _BySign(np.empty_like(part.adjacency.neighbours), *np.empty((2, count), np.int64))
    for sweep in itertools.count(1):
        _sort_by_sign(part.adjacency, by_sign)
        if not _drop_unsupported(
            part.adjacency, by_sign, min_side, misses, least_common, signs, touched, sweep, signal
        ):
            break
    raise_if_stopped(signal)
    return part
