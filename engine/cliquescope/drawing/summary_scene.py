"""A large graph in brief: a mark for each family, or for each of its sides, and the strongest ties among them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from cliquescope.drawing import styles
from cliquescope.drawing.layout import arrange
from cliquescope.drawing.network_scene import bounds_of
from cliquescope.drawing.scene import LEADING, NAMED, Scene, layer, legend_entry
from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import from_sorted_pairs

_TIES_EACH = 3
_LEAST_SIZE, _MOST_SIZE = 4, 14


class Part(NamedTuple):
    family: int
    side: int
    name: str
    nodes: np.ndarray
    colour: str


def _mean_ties(graph: Graph, parts: Sequence[Part]) -> np.ndarray:
    """For each two parts, the mean value over their pairs of nodes, with 0 for no edge."""
    sizes, (starts, neighbours, values) = np.array([len(part.nodes) for part in parts]), graph.adjacency
    nodes = np.concatenate([part.nodes for part in parts])
    cells = np.repeat(1 / sizes, sizes), nodes, np.append(0, sizes.cumsum())
    shares = sparse.csr_array(cells, (len(parts), graph.node_count))
    edges = sparse.csr_array((values, neighbours, starts), (graph.node_count, graph.node_count))
    ties = (shares @ edges @ shares.T).toarray().round(12)
    np.fill_diagonal(ties, 0)
    return ties


def _strongest(ties: np.ndarray, parts: Sequence[Part]) -> np.ndarray:
    """The pairs to draw: each part's strongest, and the two sides of each family."""
    families = np.array([part.family for part in parts])
    is_kept = families[:, None] == families
    np.put_along_axis(is_kept, np.argsort(-np.abs(ties), axis=1, kind="stable")[:, :_TIES_EACH], True, axis=1)
    return np.argwhere(np.triu((is_kept | is_kept.T) & (ties != 0), 1))


def summary_scene(graph: Graph, parts: Sequence[Part], title: str) -> Scene:
    """A node's id is its family's number."""
    ties = _mean_ties(graph, parts)
    pairs = _strongest(ties, parts)
    low, high = pairs.T.astype(np.int32)
    # Here foes stand close too, since they are the two sides of one finding.
    points = arrange(from_sorted_pairs(len(parts), low, high, np.ones(len(pairs), graph.adjacency.values.dtype)))
    values, largest = ties[low, high], max(len(part.nodes) for part in parts)
    kinds = {"link": ("linked", values > 0)}
    if graph.kind == "signed":
        kinds = {"positive": ("mostly friends", values > 0), "negative": ("mostly foes", values < 0)}
    looks = [
        {
            "shape": "square" if part.side else "dot",
            "color": part.colour,
            "size": max(_MOST_SIZE * (len(part.nodes) / largest) ** 0.5, _LEAST_SIZE),
        }
        for part in parts
    ]
    nodes = {
        "id": [part.family for part in parts],
        "name": [part.name for part in parts],
        "x": points[:, 0].round(4).tolist(),
        "y": points[:, 1].round(4).tolist(),
        "look": list(range(len(parts))),
        "naming": [NAMED] * len(parts),
        "weight": [len(part.nodes) for part in parts],
    }
    marks = ["a family's side A", "its side B"] if any(part.side for part in parts) else ["a family"]
    legend = [
        legend_entry(text, styles.SHAPE_SAMPLE | {"shape": shape})
        for text, shape in zip(marks, ("dot", "square"), strict=False)
    ]
    drawn = [(kind, text, chosen) for kind, (text, chosen) in kinds.items() if chosen.any()]
    return {
        "type": "wide",
        "title": title,
        "nodes": nodes,
        "looks": looks,
        "layers": [layer(styles.EDGES[kind], pairs[chosen], 0.6, kind=kind) for kind, _, chosen in drawn],
        "bounds": bounds_of(points),
        "legend": legend + [legend_entry(text, styles.EDGES[kind]) for kind, text, _ in drawn],
        "leftOut": f"Larger marks have more members. Lines show up to {_TIES_EACH} strongest ties of each.",
    }


def with_family_lit(scene: Scene, number: int) -> Scene:
    is_lit = [family == number for family in scene["nodes"]["id"]]
    looks = [look | {"outlined": lit} for look, lit in zip(scene["looks"], is_lit, strict=True)]
    return scene | {"looks": looks, "nodes": scene["nodes"] | {"naming": [LEADING if lit else NAMED for lit in is_lit]}}
