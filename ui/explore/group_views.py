"""The views of the selected family or group, and the reasons why a node is in it or not."""

from typing import Any

import numpy as np
import streamlit as st

from cliquescope.analysis.explain import explain
from cliquescope.analysis.listing import Entry
from cliquescope.analysis.selection import find_node
from cliquescope.drawing.geography import has_map
from cliquescope.drawing.group_scenes import group_scene, nearest_outsiders, overlap_scene
from cliquescope.drawing.matrix_scene import group_matrix
from cliquescope.drawing.network_scene import map_scene, network_scene
from cliquescope.drawing.scene import Scene
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.results.families import Family
from ui.explore.choosing import FAMILIES
from ui.explore.search_state import Findings
from ui.session.visitor import Visitor, synced
from ui.widgets.colours import choose_ground
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice

NETWORK, OVERLAP = "Network", "Overlap"
_MOST_OFFERED = 150
_FIELD_PIXELS, _ROW_PIXELS, _LETTERS_A_ROW = 56, 23, 70


def view_names(graph: Graph) -> list[str]:
    return [NETWORK, "Group", "Neighbours", OVERLAP, "Matrix", *(["Map"] if has_map(graph) else [])]


def _chosen_node(visitor: Visitor, graph: Graph) -> tuple[int | None, str]:
    """The node that is to be explained, or else why there is none."""
    if (text := visitor.chosen) is None:
        return None, ""
    try:
        return visitor.remember("chosen", (graph, text), lambda: find_node(graph, text)), ""
    except InputError as error:
        return None, str(error)


def _explanation(entry: Entry, node: int) -> tuple[list[str], list[int]]:
    """The verdict with its reasons, and the members whose edges to the node they are about."""
    members, graph = entry.members, entry.members.graph
    name, title = graph.names[node], entry.title.lower()
    if not isinstance(members, Family):
        why = explain(members, graph.ids[node])
        return [f"{name} is {'in' if why.member else 'not in'} {title}.", *why.facts], graph.indices(why.about).tolist()
    why, role = explain(members.leader, graph.ids[node]), members.roles().get(node)
    verdict = f"{name} is in the {role} of {title}" if role else f"{name} is not in {title}"
    if node in members.makeup.attached:
        verdict += " for its ties, though none of its groups holds it"
    elif role:
        verdict += ", and in its leading group" if why.member else ", but not in its leading group"
    facts = [*why.facts] if role else [f"Against its leading group: {why.facts[0]}", *why.facts[1:]]
    return [f"{verdict}.", *facts], graph.indices(why.about).tolist()


def _ask_why(visitor: Visitor, entry: Entry, node: int | None) -> None:
    members, graph = entry.members, entry.members.graph
    inside = set(members.nodes.tolist())
    offered = [*members.nodes[:_MOST_OFFERED].tolist(), *nearest_outsiders(members)[:_MOST_OFFERED].tolist()]
    offered += [] if node is None else [node]
    labels = {graph.ids[each]: f"{graph.names[each]} ({'member' if each in inside else 'outside'})" for each in offered}

    def choose(text: str | None) -> None:
        visitor.chosen = next((each for each, label in labels.items() if text in (each, label)), text)

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        synced(
            st.selectbox,
            "Why, or why not",
            f"why/{node in inside}",  # The browser keeps the label that it shows, and the label says this.
            None if node is None else graph.ids[node],
            choose,
            options=list(labels),
            format_func=lambda each: labels.get(each, each),
            index=None,
            accept_new_options=True,
            placeholder="Why, or why not? Click a node, or type its name",
            label_visibility="collapsed",
        )
        if node is not None and visitor.containing != graph.ids[node]:
            st.button("Only its groups", on_click=visitor.set_containing, args=(graph.ids[node],))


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
    graph, cover = findings.families.graph, findings.cover
    node, trouble = _chosen_node(visitor, graph)
    lines, marked = ([], []) if node is None else _explanation(selected[0], node)

    def pick(node: int) -> None:
        visitor.chosen, home = graph.ids[node], int(findings.families.homes[node])
        if view in (NETWORK, "Map") and home and node not in selected[0].members.nodes:
            visitor.views["list"], visitor.selected, visitor.opened = FAMILIES, [home], None

    with toolbar:
        scene = _scene(visitor, view, findings, selected, node, marked)
    state = "" if cover.complete else " The search is PARTIAL."
    scene["caption"] = f"{cover.model.formal_name}: {cover.model.sentence(cover.settings)}{state}"
    rows = sum(len(line) // _LETTERS_A_ROW + 1 for line in lines or filter(None, [trouble]))
    scene["reserve"] = _FIELD_PIXELS + (_ROW_PIXELS * (rows + 1) if rows else 0)
    draw(scene, "network", on_pick=pick)
    _ask_why(visitor, selected[0], node)
    if lines:
        with st.container(key="explanation"):
            notice("info", *lines, bold_first=True)
    elif trouble:
        footnote(trouble)
