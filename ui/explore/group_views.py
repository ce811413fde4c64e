"""The views of the selected family or group."""

from typing import Any

import numpy as np
import streamlit as st

from cliquescope.drawing.geography import has_map
from cliquescope.drawing.group_scenes import group_scene, overlap_scene
from cliquescope.drawing.matrix_scene import group_matrix
from cliquescope.drawing.network_scene import map_scene, network_scene
from cliquescope.drawing.scene import Scene
from cliquescope.graph.graph import Graph
from cliquescope.results.captions import caption_of, caption_of_all
from cliquescope.results.families import Family
from ui.explore.choosing import FAMILIES
from ui.explore.listing import Entry
from ui.explore.search_state import Findings
from ui.explore.why import ask_why, chosen_node, explanation
from ui.session.visitor import Visitor
from ui.widgets.colours import choose_ground
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice

NETWORK, OVERLAP = "Network", "Overlap"
_FIELD_PIXELS, _ROW_PIXELS, _LETTERS_A_ROW = 56, 23, 70


def view_names(graph: Graph) -> list[str]:
    return [NETWORK, "Group", "Neighbours", OVERLAP, "Matrix", *(["Map"] if has_map(graph) else [])]


def _family_number(findings: Findings, entry: Entry) -> int:
    """The family whose colour the entry has: itself, or the home of most of its members."""
    if isinstance(entry.members, Family):
        return entry.number
    return max(int(np.bincount(findings.families.homes[entry.members.nodes]).argmax()), 1)


def _scene(
    visitor: Visitor, view: str, findings: Findings, selected: list[Entry], node: int | None, marked: list[int]
) -> Scene:
    entry, families = selected[0], findings.families
    if view == "Matrix":
        return group_matrix(entry.members, entry.title)
    if view == OVERLAP:
        noun = "Families" if isinstance(entry.members, Family) else "Groups"
        return overlap_scene({each.number: each.members for each in selected}, node, noun)
    if view not in (NETWORK, "Map"):
        return group_scene(entry.members, entry.title, node, marked, neighbours=view == "Neighbours")
    ground, number = choose_ground(visitor, families.graph, families, view == "Map"), _family_number(findings, entry)
    if view == "Map":
        return map_scene(ground, entry.title, entry.members, number, node)
    return network_scene(ground, f"{entry.title} in the network", entry.members, number, node)


def show_view(visitor: Visitor, view: str, findings: Findings, selected: list[Entry], toolbar: Any) -> None:
    """The drawing, and below it the reasons. The drawing's own controls go in the `toolbar`."""
    graph = findings.families.graph
    node, trouble = chosen_node(visitor, graph)
    lines, marked = ([], []) if node is None else explanation(selected[0], node)

    def pick(node: int) -> None:
        visitor.chosen, home = graph.ids[node], int(findings.families.homes[node])
        if view in (NETWORK, "Map") and home and node not in selected[0].members.nodes:
            visitor.views["list"], visitor.selected, visitor.opened = FAMILIES, [home], None

    with toolbar:
        scene = _scene(visitor, view, findings, selected, node, marked)
    scene["caption"] = caption_of(selected[0].members)
    if view == OVERLAP and isinstance(selected[0].members, Family):
        scene["caption"] = caption_of_all(findings.families)
    rows = sum(len(line) // _LETTERS_A_ROW + 1 for line in lines or filter(None, [trouble]))
    scene["reserve"] = _FIELD_PIXELS + (_ROW_PIXELS * (rows + 1) if rows else 0)
    draw(scene, "network", on_pick=pick)
    ask_why(visitor, selected[0], node)
    if lines:
        with st.container(key="explanation"):
            notice("info", *lines, bold_first=True)
    elif trouble:
        footnote(trouble)
