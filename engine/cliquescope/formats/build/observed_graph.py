"""The one way from observations to a graph. Reading, draws against chance and resamples all take it."""

from dataclasses import replace

import numpy as np

from cliquescope.formats.build.simple_graph import with_min_weight
from cliquescope.formats.options import Reading
from cliquescope.formats.table import edge_values
from cliquescope.graph.graph import Graph
from cliquescope.graph.observations import Observations, Weighing
from cliquescope.graph.pair_weights import NO_WEIGHT
from cliquescope.kernels.subgraphs import from_sorted_pairs
from cliquescope.wording import count_of, some_of

_NEARLY_ALL = 0.9
_DRIFTING = 0.8  # The correlation between each row and the next.
_TELLING_NODES, _TELLING_ROWS = 6, 10


def _notes_on(graph: Graph, observations: Observations, weighing: Weighing) -> list[str]:
    """What the rule left out, and what the table calls for."""
    notes, things = [], "vote" if observations.layout == "votes" else "row"
    compared, weights, too_few = observations.as_compared(), weighing.weights, np.triu(weighing.too_few_shared, 1)
    if observations.min_minority:
        left_out = len(observations.names) - len(compared.names)
        notes.append(f"Votes left out, with a losing side under {observations.min_minority:g}: {left_out:,}.")
    if too_few.any():
        least = count_of(weighing.least_shared, things)
        notes.append(f"Pairs that share fewer than {least} (--min-shared), and get no edge: {too_few.sum():,}.")
    has_edge = np.abs(weights) > NO_WEIGHT
    np.fill_diagonal(has_edge, False)
    if len(bare := np.flatnonzero(~has_edge.any(axis=1))):
        names = some_of([graph.names[node] for node in bare.tolist()], 8)
        notes.append(f"Left without edges, for too few {things}s or for not varying: {names}.")
    if observations.layout == "votes":
        is_one_sided = np.count_nonzero(has_edge & (weights > 0)) > _NEARLY_ALL * has_edge.sum()
        if is_one_sided and not observations.centre and len(weights) >= _TELLING_NODES:
            notes.append(
                "Nearly all ties are positive, as most voters mostly agree. To see what divides them, give --centre."
            )
    elif not observations.differences and len(compared.names) >= _TELLING_ROWS and compared.persistence() > _DRIFTING:
        notes.append(
            "Each row is much like the one before. Series that drift through time, as prices do, correlate by "
            "accident. If these are such, give --differences to compare their changes."
        )
    return notes


def _edge_values(graph: Graph, low: np.ndarray, high: np.ndarray, weights: np.ndarray, notes: list[str]) -> np.ndarray:
    reading: Reading = dict.fromkeys(("sign_threshold", "probability", "lambda_")) | dict(graph.reading)
    counted = np.ones(len(weights), bool)

    def locate(edge: int) -> str:
        return f"The edge {graph.ids[low[edge]]}-{graph.ids[high[edge]]}"

    if graph.kind == "uncertain":
        return edge_values.to_probabilities(weights, counted, locate, reading, notes)
    if reading["sign_threshold"] is not None:
        weights = edge_values.split_at_threshold(weights, counted, reading["sign_threshold"], notes)
    return np.sign(np.abs(weights) if graph.kind == "plain" else weights).astype(np.int8)


def with_observations(graph: Graph, observations: Observations, *, is_redrawn: bool = False) -> Graph:
    """The graph's nodes, with the edges that these observations give under its reading choices.

    A redrawn table gets no notes, and where its weights are probabilities, a negative one is no edge.
    """
    weighing, notes = observations.weigh(), list(graph.notes)
    strengths = weighing.weights if is_redrawn and graph.kind == "uncertain" else np.abs(weighing.weights)
    low, high = (ends.astype(np.int32) for ends in np.nonzero(np.triu(strengths > NO_WEIGHT, 1)))
    weights = weighing.weights[low, high]
    if not is_redrawn:
        notes += _notes_on(graph, observations, weighing)
    adjacency = from_sorted_pairs(graph.node_count, low, high, _edge_values(graph, low, high, weights, notes))
    whole = replace(graph, adjacency=adjacency, weights=np.abs(weights), notes=tuple(notes), observations=observations)
    return with_min_weight(whole, graph.reading["min_weight"]) if "min_weight" in graph.reading else whole
