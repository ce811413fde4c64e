"""Random graphs: a redrawn table's, or those that keep a graph's edges and redraw what a model adds to them."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cliquescope.analysis.chance.table_nulls import table_null
from cliquescope.errors import InputError
from cliquescope.formats.build.observed_graph import with_observations
from cliquescope.formats.table.cell_text import CORRELATION_HEADINGS, heading
from cliquescope.graph.attributes import Keywords
from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Adjacency
from cliquescope.kernels.subgraphs import arc_sources, arcs_from, edge_list

TABLE = "table"
# By the kind of graph that a model needs; the default comes first.
_EDGE_NULLS = {
    "signed": {
        "degree": "A draw keeps the edges and redraws their signs, so that each node expects as many foes as it has.",
        "shuffle": "A draw keeps the edges and the number of negative ones, and shuffles the signs among the edges.",
    },
    "uncertain": {"shuffle": "A draw keeps the edges, and shuffles the probabilities among them."},
    "plain": {"shuffle": "A draw keeps the edges, and shuffles the attributes among the nodes."},
}
_SHUFFLE_CAVEATS = {
    "signed": "This test flatters a graph in which a few nodes have most of the foes.",
    "uncertain": "This test flatters a graph in which some nodes simply have surer edges than others.",
}
_MOST_FITTING_STEPS = 500
_FITTING_TOLERANCE = 0.005  # In negative edges of one node.


class NullModel(NamedTuple):
    name: str
    draw: Callable[[np.random.Generator], Graph]
    keeps: str  # What it keeps and redraws, in words.
    caveat: str = ""  # Where it is known to flatter.


def nulls_for(graph: Graph, kind: str) -> list[str]:
    """The default comes first. `kind` is that of the model that will search the graph."""
    return [TABLE, *_EDGE_NULLS[kind]] if graph.observations else list(_EDGE_NULLS[kind])


def choose_null(graph: Graph, kind: str, null: str | None) -> str:
    names = nulls_for(graph, kind)
    if null not in (None, *names):
        why = " Only a graph that was read from votes or variables has a table to redraw." if null == TABLE else ""
        raise InputError(f"The null model for this graph and model must be {' or '.join(names)}, not {null!r}.{why}")
    return null or names[0]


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


def _edge_draw(graph: Graph, kind: str, null: str) -> Callable[[np.random.Generator], Graph]:
    if kind == "plain":
        return lambda rng: _with_shuffled_attributes(graph, rng)
    numbers, values = edge_numbers(graph.adjacency), edge_list(graph.adjacency)[2]

    def with_values(by_edge: np.ndarray) -> Graph:
        return replace(graph, adjacency=graph.adjacency._replace(values=by_edge[numbers]))

    if null == "shuffle":
        return lambda rng: with_values(rng.permutation(values))
    chances = negative_chances(graph.adjacency)
    return lambda rng: with_values(np.where(rng.random(len(chances)) < chances, np.int8(-1), np.int8(1)))


def _looks_like_correlations(graph: Graph) -> bool:
    weights = graph.weights
    if weights is None or not len(weights) or weights.max() > 1 or not (weights % 1).any():
        return False
    is_headed = heading(str(graph.reading.get("value_column"))) in CORRELATION_HEADINGS
    is_dense = 4 * graph.edge_count > graph.node_count * (graph.node_count - 1)
    return is_headed or is_dense or graph.reading.get("layout") == "matrix" or bool(graph.reading.get("min_weight"))


def _caveat(graph: Graph, kind: str, null: str) -> str:
    if graph.observations and kind != "plain":
        return "This test flatters a graph that was made from a table, even of pure noise: redraw the table instead."
    if kind == "signed" and _looks_like_correlations(graph):
        return "If these weights are correlations or agreements, this test flatters them: give their table instead."
    return _SHUFFLE_CAVEATS.get(kind, "") if null == "shuffle" else ""


def null_model(graph: Graph, kind: str, null: str) -> NullModel:
    if null != TABLE:
        return NullModel(null, _edge_draw(graph, kind, null), _EDGE_NULLS[kind][null], _caveat(graph, kind, null))
    assert graph.observations
    compared = graph.observations.as_compared()
    redraw, keeps, caveat = table_null(compared)

    def draw(rng: np.random.Generator) -> Graph:
        return with_observations(graph, replace(compared, values=redraw(compared.values, rng)), is_redrawn=True)

    return NullModel(TABLE, draw, keeps, caveat)
