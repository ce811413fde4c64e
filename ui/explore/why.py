"""The reasons why a node is in the selected family or group, or is not."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cliquescope.analysis.explaining.membership import explain
from cliquescope.drawing.group_scenes import nearest_outsiders
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.graph.members import Members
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


def find_field(visitor: Visitor, members: Members, node: int | None, on_found: Callable[[int], object]) -> None:
    """The one field that finds nodes. It suggests the members and their nearest neighbours."""
    graph, inside = members.graph, set(members.nodes.tolist())
    offered = [*members.nodes[:_MOST_OFFERED].tolist(), *nearest_outsiders(members)[:_MOST_OFFERED].tolist()]
    offered = list(dict.fromkeys(offered if node is None else [*offered, node]))
    namesakes = Counter(graph.names[each] for each in offered)

    def label(each: int) -> str:
        name, role = graph.names[each], "member" if each in inside else "outside"
        return f"{name} ({role})" if namesakes[name] == 1 else f"{name} ({role}, id {graph.ids[each]})"

    ids = {label(each): graph.ids[each] for each in offered}

    def choose(action: dict[str, Any]) -> None:
        if isinstance(text := action.get("text"), str):
            visitor.chosen, visitor.sought = ids.get(text, text.strip()) or None, "" if text in ids else text.strip()
            found, _ = chosen_node(visitor, graph)
            if found is not None and text not in ids:
                on_found(found)

    data = {"offered": list(ids), "chosen": visitor.sought or ((visitor.chosen or "") if node is None else label(node))}
    mount(Path(__file__).with_name("why_field.js"), "why-field", data, choose)
