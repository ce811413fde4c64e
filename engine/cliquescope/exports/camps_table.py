"""Camps as CSV, with a row for each node."""

from typing import TextIO

from cliquescope.exports.cells import csv_line, text_cell
from cliquescope.results.camps import Camps


def write_camps(split: Camps, out: TextIO) -> None:
    graph, loose, p = split.graph, set(split.loose_nodes.tolist()), split.chance.p if split.chance else None
    out.write(csv_line(["id", "label", "camp", "frustrated_edges", "proven", "camp_name", "margin", "loose", "p"]))
    for node, (camp, margin) in enumerate(zip(split.camp_of.tolist(), split.node_margins.tolist(), strict=True)):
        names = text_cell(graph.ids[node]), text_cell(graph.names[node])
        about = split.frustrated_edges, split.proven, text_cell(split.names[camp])
        out.write(csv_line([*names, camp + 1, *about, margin, node in loose, p]))
