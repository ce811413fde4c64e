"""The groups' members and the edges among them, for Gephi and Cytoscape."""

import json
import re
from typing import Any, TextIO

import networkx as nx
import numpy as np

from cliquescope.exports import Export
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import arc_sources, select

MOST_LISTED = 100
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def _xml_text(text: str) -> str:
    """XML cannot hold control characters, even escaped."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", lambda found: repr(found[0])[1:-1], text)


def _network(export: Export) -> Any:
    """`group` and `side` are those of a node's first, and so largest, group. `groups` lists its first hundred."""
    result, graph = export.result, export.result.graph
    holders: dict[int, list[str]] = {}
    counts, first, sides = np.zeros(graph.node_count, int), dict[int, int](), dict[int, str]()
    for number, group in enumerate(result, 1):
        counts[group.nodes] += 1
        for code in group.codes[counts[group.nodes] <= MOST_LISTED].tolist():
            side = "AB"[code & 1] * result.model.two_sided
            first.setdefault(code >> 1, number)
            sides.setdefault(code >> 1, side)
            holders.setdefault(code >> 1, []).append(f"{number}{side}")
    network, part = nx.Graph(), select(graph.whole(), np.flatnonzero(counts), new_signal())
    ids = [_xml_text(graph.ids[node]) for node in part.origin]
    for name, node in zip(ids, part.origin.tolist(), strict=True):
        data: dict[str, Any] = {
            "group": first[node],
            "groups": " ".join(holders[node]),
            "group_count": int(counts[node]),
        }
        if result.model.two_sided:
            data["side"] = sides[node]
        if (places := graph.coordinates) and np.isfinite(places.points[node]).all():
            axes = (
                ("latitude", "longitude")
                if places.geographic
                else [f"coordinate_{at + 1}" for at in range(len(places.names))]
            )
            data |= dict(zip(axes, places.points[node].tolist(), strict=True))
        if graph.keywords:
            data["keywords"] = json.dumps(list(graph.keywords.frequencies(np.array([node]))))
        network.add_node(name, label=_xml_text(graph.names[node]), **data)
    # Not "weight": Gephi drops an edge whose weight is negative.
    value_name = {"signed": "sign", "uncertain": "probability"}.get(graph.kind)
    arcs = (array.tolist() for array in (arc_sources(part.adjacency), *part.adjacency[1:]))
    for one, other, value in zip(*arcs, strict=True):
        if one < other:
            network.add_edge(ids[one], ids[other], **({value_name: value} if value_name else {}))
    return network


def write_graphml(export: Export, out: TextIO) -> None:
    network = _network(export)
    network.graph.update(export.provenance, parameters=json.dumps(export.provenance["parameters"]))
    out.write(_DECLARATION + "\n".join(nx.generate_graphml(network)) + "\n")


def write_gexf(export: Export, out: TextIO) -> None:
    text = "\n".join(nx.generate_gexf(_network(export)))
    description = f"<description>{json.dumps(export.provenance)}</description>"  # It holds no user's text.
    out.write(_DECLARATION + text.replace("</meta>", f"  {description}\n  </meta>", 1) + "\n")
