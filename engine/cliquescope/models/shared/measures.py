"""Quality figures for groups. The column functions take equal-sized groups, a row each, nodes ascending."""

from weakref import WeakKeyDictionary

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.jit import kernel
from cliquescope.models.shared.pair_tables import signed_counts
from cliquescope.parameters import Settings

Columns = dict[str, np.ndarray]
_signed_degrees: WeakKeyDictionary[Graph, np.ndarray] = WeakKeyDictionary()


def basic_columns(edges: np.ndarray, size: int) -> Columns:
    """Size and density, from each group's number of edges."""
    return {"size": np.full(len(edges), size), "density": 2 * edges / max(size * (size - 1), 1)}


def _degrees_by_sign(graph: Graph) -> np.ndarray:
    """A row for each node: its positive and its negative edges."""
    if graph not in _signed_degrees:
        starts, _, values = graph.adjacency
        negative = np.diff(np.searchsorted(np.flatnonzero(values < 0), starts))
        _signed_degrees[graph] = np.column_stack([np.diff(starts) - negative, negative])
    return _signed_degrees[graph]


@kernel
def _add_volumes(degrees: np.ndarray, codes: np.ndarray, volumes: np.ndarray) -> None:
    for group in range(len(codes)):
        for code in codes[group]:
            for sign in range(2):
                volumes[group, sign, code & 1] += degrees[code >> 1, sign]


def volumes_of(graph: Graph, codes: np.ndarray) -> np.ndarray:
    """The sum of the members' degrees, by group, sign and side."""
    volumes = np.zeros((len(codes), 2, 2), np.int64)
    _add_volumes(_degrees_by_sign(graph), np.ascontiguousarray(codes, np.int32), volumes)
    return volumes


def conductance_of(graph: Graph, volumes: np.ndarray, inside: np.ndarray) -> np.ndarray:
    """From each set's volumes and the edges inside it, both by sign."""
    whole = 2 * np.array([graph.edge_count - graph.negative_edge_count, graph.negative_edge_count])
    # The cut is 0 whenever the smaller volume is.
    shares = (volumes - 2 * inside) / np.maximum(np.minimum(volumes, whole - volumes), 1)
    return shares[:, 0] - shares[:, 1]


def balance_columns(triangles: np.ndarray) -> Columns:
    total = triangles.sum(axis=1)
    with np.errstate(invalid="ignore"):
        strong, weak = (triangles[:, 1] + triangles[:, 3]) / total, (total - triangles[:, 2]) / total
    return {"strong_balance": strong, "weak_balance": weak}


def _signed_columns(graph: Graph, size: int, volumes: np.ndarray, edges: np.ndarray, triangles: np.ndarray) -> Columns:
    by_sign = edges.sum(axis=2)
    return {
        **basic_columns(by_sign.sum(axis=1), size),
        "negative_edges": by_sign[:, 1],
        "signed_conductance": conductance_of(graph, volumes.sum(axis=2), by_sign),
        **balance_columns(triangles),
    }


def measure_signed(graph: Graph, codes: np.ndarray, settings: Settings) -> Columns:
    return _signed_columns(graph, codes.shape[1], volumes_of(graph, codes), *signed_counts(graph.adjacency, codes))


def measure_two_sided(graph: Graph, codes: np.ndarray, settings: Settings) -> Columns:
    size, volumes = codes.shape[1], volumes_of(graph, codes)
    (edges, triangles), on_right = signed_counts(graph.adjacency, codes), (codes & 1).sum(axis=1)
    side_a, side_b = (conductance_of(graph, volumes[:, :, side], edges[:, :, 2 * side]) for side in (0, 1))
    return {
        **_signed_columns(graph, size, volumes, edges, triangles),
        "smaller_side": np.minimum(on_right, size - on_right),
        "missing_edges": size * (size - 1) // 2 - edges.sum(axis=(1, 2)),
        "wrong_signed_edges": edges[:, 0, 1] + edges[:, 1, 0] + edges[:, 1, 2],
        "side_a_conductance": side_a,
        "side_b_conductance": side_b,
        "mean_side_conductance": (side_a + side_b) / 2,
    }
