"""Part of a graph as a networkx graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import edge_list, select

if TYPE_CHECKING:
    import networkx as nx

# Not "weight": Gephi drops an edge whose weight is negative.
_VALUE_NAMES = {"signed": "sign", "uncertain": "probability"}


def _own_attributes(graph: Graph, node: int) -> dict[str, Any]:
    data: dict[str, Any] = {}
    if (places := graph.coordinates) and places.are_places and np.isfinite(places.points[node]).all():
        numbered = [f"coordinate_{at + 1}" for at in range(len(places.names))]
        axes = ["latitude", "longitude"] if places.geographic else numbered
        data |= dict(zip(axes, places.points[node].tolist(), strict=True))
    if graph.keywords:
        data["keywords"] = list(graph.keywords.frequencies(np.array([node])))
    return data


def as_networkx(
    graph: Graph, attributes: Mapping[int, Mapping[str, Any]], key: Callable[[int], Hashable] | None = None
) -> nx.Graph:
    """The nodes that have `attributes`, with the edges among them. `key` names a node; by default, its original."""
    import networkx as nx  # It takes longer to import than a small search takes.

    part, network = select(graph.whole(), np.array(sorted(attributes), np.int32), new_signal()), nx.Graph()
    keys = list(map(key or graph.original, part.origin.tolist()))
    for name, node in zip(keys, part.origin.tolist(), strict=True):
        network.add_node(name, label=graph.names[node], **attributes[node], **_own_attributes(graph, node))
    value_name = _VALUE_NAMES.get(graph.kind)
    for one, other, value in zip(*(array.tolist() for array in edge_list(part.adjacency)), strict=True):
        network.add_edge(keys[one], keys[other], **({value_name: value} if value_name else {}))
    return network
