"""A seeded layout in which friends attract, foes repel and probabilities pull by strength.

Each step moves a node along one random edge and away from a few random nodes, so a step costs the same in a graph
of any size.
"""

import math
from weakref import WeakKeyDictionary

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Adjacency
from cliquescope.kernels.jit import helper, kernel
from cliquescope.kernels.subgraphs import arcs_of, edge_list, from_sorted_pairs

_STEPS = 7_000_000
_LEAST_PASSES, _MOST_PASSES = 24, 500
_REPELLED = 3
_FOE_DISTANCE = 6.0
_GRAVITY = 0.004
_SMOOTHING_PASSES = 30
_MOST_SPREAD_NODES = 25_000
_STRONGEST = 30
_wholes: WeakKeyDictionary[Graph, Graph] = WeakKeyDictionary()
_layouts: WeakKeyDictionary[Graph, np.ndarray] = WeakKeyDictionary()


@helper
def _random_below(state: np.ndarray, limit: int) -> int:
    """Knuth's linear congruential generator, whose high bits are scaled to the limit."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int((state[0] >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32))


@kernel
def _average_neighbours(graph: Adjacency, points: np.ndarray, out: np.ndarray) -> None:
    """Half a step to the mean of the neighbours' places, with a foe's place mirrored."""
    for node in range(len(points)):
        x = y = weight = 0.0
        for arc in arcs_of(graph, node):
            other, value = np.uint32(graph.neighbours[arc]), graph.values[arc]
            x, y, weight = x + value * points[other, 0], y + value * points[other, 1], weight + abs(value)
        out[node, 0] = (points[node, 0] + x / max(weight, 1e-9)) / 2
        out[node, 1] = (points[node, 1] + y / max(weight, 1e-9)) / 2


@kernel
def _relax(graph: Adjacency, points: np.ndarray, turns: np.ndarray, rate: float, state: np.ndarray) -> None:
    """Give each node of `turns` one step."""
    for node in turns:
        x, y = points[node, 0] * (1 - rate * _GRAVITY), points[node, 1] * (1 - rate * _GRAVITY)
        degree = graph.starts[node + 1] - graph.starts[node]
        if degree:
            arc = graph.starts[node] + _random_below(state, degree)
            other, value = graph.neighbours[arc], graph.values[arc]
            across, down = points[other, 0] - x, points[other, 1] - y
            square = across * across + down * down + 1e-6
            # A far friend still pulls, or it would never come back. A foe is pushed to a distance and no further.
            pull = value * (0.9 / (1 + square) + 0.03) if value > 0 else 0.1 * (1 - _FOE_DISTANCE / math.sqrt(square))
            pull = rate * max(min(pull, 0.5), -2 / math.sqrt(square))
            x, y = x + pull * across, y + pull * down
            points[other, 0] -= pull * across / 2
            points[other, 1] -= pull * down / 2
        for _ in range(_REPELLED):
            other = _random_below(state, len(points))
            across, down = x - points[other, 0], y - points[other, 1]
            square = across * across + down * down
            push = rate * (other != node) / ((0.1 + square) * (1 + 0.3 * square))
            x, y = x + push * across, y + push * down
        points[node, 0], points[node, 1] = x, y


def _start(graph: Adjacency, rng: np.random.Generator) -> np.ndarray:
    """Smoothed noise, which already sets opposed camps apart."""
    points, spare = rng.normal(size=(2, graph.node_count, 2))
    for _ in range(_SMOOTHING_PASSES):
        _average_neighbours(graph, points, spare)
        points, spare = spare, points
    points /= np.quantile(np.abs(points), 0.8, axis=0) + 1e-300
    return 5 * np.tanh(points) + rng.normal(scale=0.3, size=points.shape)


def _tidied(points: np.ndarray) -> np.ndarray:
    """Centred, with the long axis across, stragglers drawn in, and scaled to lie within -1 and 1."""
    points = points - points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    radii = np.hypot(*points.T) + 1e-9
    usual = np.quantile(radii, 0.9)
    drawn_in = usual * (1 + 0.3 * np.tanh((radii / usual - 1) / 0.3))
    points *= np.where(radii > usual, drawn_in / radii, 1)[:, None]
    return points / (np.abs(points).max() + 1e-9)


def _spread(points: np.ndarray) -> np.ndarray:
    """Push apart the nodes that would hide each other."""
    from scipy.spatial import KDTree

    count = len(points)
    room = min(0.75 / count**0.5, 0.2)
    for _ in range(min(max(120_000 // count, 6), 60)):
        distances, nearest = KDTree(points).query(points, range(2, min(count, 6) + 1))
        away = points[:, None] - points[nearest]
        points = points + (away * (np.maximum(room - distances, 0) / (distances + 1e-12))[..., None]).sum(axis=1) / 3
    return points / np.abs(points).max()


def arrange(graph: Adjacency) -> np.ndarray:
    """A place for each node, within -1 and 1. The same graph always gets the same places."""
    if graph.node_count < 2:
        return np.zeros((graph.node_count, 2))
    rng, state = np.random.default_rng(0), np.ones(1, np.uint64)
    points = _start(graph, rng)
    visits = np.sqrt(np.diff(graph.starts)).astype(int).clip(1)
    turns = np.concatenate([np.flatnonzero(visits > turn) for turn in range(visits.max())])
    passes = min(max(_STEPS // len(turns), _LEAST_PASSES), _MOST_PASSES)
    for rate in np.linspace(1, 0.01, passes):
        _relax(graph, points, turns, rate, state)
    points = _tidied(points)
    return _spread(points) if graph.node_count <= _MOST_SPREAD_NODES else points


def _telling_edges(graph: Graph) -> Adjacency:
    """All edges, or of a dense graph with weights each node's strongest of either sign: the weak blur its structure."""
    count, weights = graph.node_count, graph.weights
    if weights is None or graph.edge_count <= 2 * _STRONGEST * count or weights.min() == weights.max():
        return graph.adjacency
    low, high, values = edge_list(graph.adjacency)
    numbered = from_sorted_pairs(count, low, high, np.arange(len(low), dtype=float))
    is_kept = np.zeros(len(low), bool)
    for edges in np.split(numbered.values.astype(int), numbered.starts[1:-1]):
        # The signs keep their shares, so that foes push as much as they do in the whole graph.
        for alike in (edges[values[edges] > 0], edges[values[edges] < 0]):
            wanted = math.ceil(_STRONGEST * len(alike) / max(len(edges), 1))
            is_kept[alike[np.argsort(-weights[alike])[:wanted]]] = True
    return from_sorted_pairs(count, low[is_kept], high[is_kept], values[is_kept])


def share_layout(thinned: Graph, whole: Graph) -> Graph:
    """Give back `thinned`, a graph with the nodes of `whole` and fewer edges, which will now take its places."""
    _wholes[thinned] = whole
    return thinned


def is_laid_out(graph: Graph) -> bool:
    return _wholes.get(graph, graph) in _layouts


def layout_of(graph: Graph) -> np.ndarray:
    """The whole graph's places, computed once."""
    graph = _wholes.get(graph, graph)
    if graph not in _layouts:
        _layouts[graph] = arrange(_telling_edges(graph))
    return _layouts[graph]
