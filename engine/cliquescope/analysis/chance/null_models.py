"""Random graphs that keep a graph's edges, and redraw what a model adds to them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cliquescope.errors import InputError
from cliquescope.graph.attributes import Keywords
from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Adjacency
from cliquescope.kernels.subgraphs import arc_sources, arcs_from, edge_list

Draw = Callable[[np.random.Generator], Graph]
# By the kind of graph that a model needs; the default comes first.
NULLS = {
    "signed": {
        "degree": "A draw keeps the edges and redraws their signs, so that each node expects as many foes as it has.",
        "shuffle": "A draw keeps the edges and the number of negative ones, and shuffles the signs among the edges.",
    },
    "uncertain": {"shuffle": "A draw keeps the edges, and shuffles the probabilities among them."},
    "plain": {"shuffle": "A draw keeps the edges, and shuffles the attributes among the nodes."},
}
_MOST_FITTING_STEPS = 500
_FITTING_TOLERANCE = 0.005  # In negative edges of one node.


def choose_null(kind: str, null: str | None) -> str:
    if null not in (None, *NULLS[kind]):
        raise InputError(f"The null model for this model must be {' or '.join(NULLS[kind])}, not {null!r}.")
    return null or next(iter(NULLS[kind]))


def edge_numbers(graph: Adjacency) -> np.ndarray:
    """For each arc, its edge's position in `edge_list`."""
    forward = arc_sources(graph) < graph.neighbours
    numbers = np.empty(len(forward), np.int64)
    numbers[forward] = np.arange(graph.edge_count)
    # The backward arcs stand in order of their higher and then their lower end.
    numbers[~forward] = np.argsort(graph.neighbours[forward], kind="stable")
    return numbers


def negative_chances(graph: Adjacency) -> np.ndarray:
    """Each edge's chance x_u x_v / (1 + x_u x_v) of being negative, with x fitted to each node's number of foes."""
    low, high, signs = edge_list(graph)
    chances, free = (signs < 0).astype(float), np.arange(len(signs))

    def by_node(values: np.ndarray) -> np.ndarray:
        return np.bincount(low, values, graph.node_count) + np.bincount(high, values, graph.node_count)

    # A node with edges of one sign only has x = 0 or infinity, so those edges keep their signs.
    while True:
        foes, degrees = by_node(chances[free]), by_node(np.ones(len(free)))
        is_mixed = (foes > 0) & (foes < degrees)
        if (stays := is_mixed[low] & is_mixed[high]).all():
            break
        low, high, free = low[stays], high[stays], free[stays]
    logs = np.zeros(graph.node_count)
    for _ in range(_MOST_FITTING_STEPS):
        chances[free] = fitted = 1 / (1 + np.exp(-logs[low] - logs[high]))
        lacking = foes - by_node(fitted)
        if np.abs(lacking).max(initial=0) < _FITTING_TOLERANCE:
            break
        # Half a Newton step for each node, since both ends of an edge move at once.
        logs += np.clip(lacking / (2 * by_node(fitted * (1 - fitted)) + 1e-9), -1, 1)
    return chances


def _with_shuffled_attributes(graph: Graph, rng: np.random.Generator) -> Graph:
    donors, places, words = rng.permutation(graph.node_count), graph.coordinates, graph.keywords
    if words:
        cells = arcs_from(Adjacency(words.starts, words.keys, words.weights), donors)
        starts = np.append(0, np.cumsum(np.diff(words.starts)[donors]))
        words = Keywords(starts, words.keys[cells], words.weights[cells], words.vocabulary)
    return replace(graph, coordinates=places and places._replace(points=places.points[donors]), keywords=words)


def null_model(graph: Graph, kind: str, null: str) -> Draw:
    """A function that draws one graph. `kind` is that of the model that will search it."""
    if kind == "plain":
        return lambda rng: _with_shuffled_attributes(graph, rng)
    numbers, values = edge_numbers(graph.adjacency), edge_list(graph.adjacency)[2]

    def with_values(by_edge: np.ndarray) -> Graph:
        return replace(graph, adjacency=graph.adjacency._replace(values=by_edge[numbers]))

    if null == "shuffle":
        return lambda rng: with_values(rng.permutation(values))
    chances = negative_chances(graph.adjacency)
    return lambda rng: with_values(np.where(rng.random(len(chances)) < chances, np.int8(-1), np.int8(1)))
