"""The reasons why a node is in the selected family or group, or is not."""

from collections import Counter
from pathlib import Path
from typing import Any

import streamlit as st

from cliquescope.analysis.explaining.membership import explain
from cliquescope.drawing.group_scenes import nearest_outsiders
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from ui.explore.listing import Entry
from ui.explore.node_lookup import find_node
from ui.session.visitor import Visitor
from ui.widgets.components import mount

_MOST_OFFERED = 150


def chosen_node(visitor: Visitor, graph: Graph) -> tuple[int | None, str]:
    """The node that is to be explained, or else why there is none."""
    if (text := visitor.chosen) is None:
        return None, ""
    try:
        return visitor.remember("chosen", (graph, text), lambda: find_node(graph, text)), ""
    except InputError as error:
        return None, str(error)


def explanation(entry: Entry, node: int) -> tuple[list[str], list[int]]:
    """The verdict with its reasons, and the members whose edges to the node they are about."""
    graph = entry.members.graph
    why = explain(entry.members, graph.ids[node])
    verdict = f"{why.node} is {'in' if why.member else 'not in'} {entry.title.lower()}."
    return [verdict, *why.facts], graph.indices(why.about).tolist()


def ask_why(visitor: Visitor, entry: Entry, node: int | None) -> None:
    members, graph = entry.members, entry.members.graph
    inside = set(members.nodes.tolist())
    offered = [*members.nodes[:_MOST_OFFERED].tolist(), *nearest_outsiders(members)[:_MOST_OFFERED].tolist()]
    offered = list(dict.fromkeys(offered if node is None else [*offered, node]))
    namesakes = Counter(graph.names[each] for each in offered)

    def label(each: int) -> str:
        name, role = graph.names[each], "member" if each in inside else "outside"
        return f"{name} ({role})" if namesakes[name] == 1 else f"{name} ({role}, id {graph.ids[each]})"

    ids = {label(each): graph.ids[each] for each in offered}

    def choose(action: dict[str, Any]) -> None:
        if isinstance(text := action.get("text"), str):
            visitor.chosen = ids.get(text, text.strip()) or None

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        data = {"offered": list(ids), "chosen": (visitor.chosen or "") if node is None else label(node)}
        mount(Path(__file__).with_name("why_field.js"), "why-field", data, choose)
        if node is not None and visitor.containing != graph.ids[node]:
            st.button("Only its groups", on_click=visitor.set_containing, args=(graph.ids[node],))
