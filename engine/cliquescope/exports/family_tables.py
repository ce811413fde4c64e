"""Families as CSV: a row a family, a row a member, or a row a node."""

from collections.abc import Sequence
from typing import Any, TextIO

import numpy as np

from cliquescope.exports.cells import csv_line, data_cell, text_cell
from cliquescope.exports.record import Export

_EVIDENCE = ("name", "traits", "p", "stability", "known")
_NODE_EVIDENCE = ("family_name", "family_p", "stability", "known")


def _cell(value: Any) -> Any:
    return text_cell(value) if isinstance(value, str) else data_cell(value)


def write_csv(export: Export, out: TextIO) -> None:
    about, (metrics, appended) = export.provenance, export.csv_metrics()
    opposed = ["side_a", "side_b", "allies", "rivals"] if export.result.model.two_sided else []
    labels = ["labels"] if export.result.graph.labels else []
    first = ["family", "leader", "core", "fringe", "attached"]
    out.write(csv_line([*first, *opposed, *metrics, *about, *labels, *appended, *_EVIDENCE]))
    for record in export.records():
        cells = [record["family"], record["leader"]["members"], record["core"], record["fringe"], record["attached"]]
        cells += [*record["sides"], record["allies"], record["rivals"]] if opposed else []
        cells += [*(record["metrics"][name] for name in metrics), *about.values(), *(record[name] for name in labels)]
        cells += [*(record["metrics"][name] for name in appended), *map(record.get, _EVIDENCE)]
        out.write(csv_line(map(_cell, cells)))


def write_members(export: Export, out: TextIO) -> None:
    graph, about = export.result.graph, export.provenance
    ending = list(map(data_cell, about.values()))
    out.write(csv_line(["family", "size", "member", "label", "side", "role", *about, *_NODE_EVIDENCE]))
    for family in export.families or ():
        for node, data in family.node_attributes().items():
            names = text_cell(graph.ids[node]), text_cell(graph.names[node])
            evidence = text_cell(family.name), family.p, data.get("stability"), data.get("known")
            out.write(
                csv_line([family.number, len(family), *names, data.get("side"), data["role"], *ending, *evidence])
            )


def _more_of_nodes(export: Export, taken: list[str]) -> dict[str, Sequence[Any]]:
    """Each node's camp, if the graph was split, and then its own columns."""
    split, more = export.camps, dict[str, Sequence[Any]]()
    if split:
        more["camp"], more["margin"] = (split.camp_of + 1).tolist(), split.node_margins.tolist()
        more["loose"] = np.isin(np.arange(len(split.camp_of)), split.loose_nodes).tolist()
    for heading, cells in export.result.graph.columns.items():
        while heading in taken or heading in more:
            heading = f"own_{heading}"
        more[heading] = cells
    return more


def write_nodes(export: Export, out: TextIO) -> None:
    """Every node of the graph once, as Cytoscape and Gephi import attributes."""
    graph, about, attributes = export.result.graph, export.provenance, export.node_attributes()
    columns, ending = ["family", "role", "side", "largest_group", "families"], list(map(data_cell, about.values()))
    headings = ["id", "label", *columns, *about, *_NODE_EVIDENCE]
    more = _more_of_nodes(export, headings)
    out.write(csv_line([*headings, *map(text_cell, more)]))
    for node, (name, label) in enumerate(zip(graph.ids, graph.names, strict=True)):
        data = attributes.get(node, {"largest_group": 0})
        evidence = map(_cell, [*map(data.get, _NODE_EVIDENCE), *(cells[node] for cells in more.values())])
        out.write(csv_line([text_cell(name), text_cell(label), *map(data.get, columns), *ending, *evidence]))
