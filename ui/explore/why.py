"""The reasons why a node is in the selected family or group, or is not."""

from collections import Counter
from pathlib import Path
from typing import Any

import streamlit as st

from cliquescope.analysis.explain import explain
from cliquescope.analysis.listing import Entry
from cliquescope.analysis.selection import find_node
from cliquescope.drawing.group_scenes import nearest_outsiders
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.results.families import Family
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
