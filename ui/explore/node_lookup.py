"""Finds the node that a visitor's words mean."""

from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models.spec.guide import name_some


def find_node(graph: Graph, text: str) -> int:
    """The node with this id or name, or the only one whose name holds this text."""
    if (node := graph.index(text)) is not None:
        return node
    wanted = text.casefold()
    partly = [node for node, name in enumerate(graph.names) if wanted in name.casefold()]
    matches = [node for node in partly if graph.names[node].casefold() == wanted] or partly
    if len(matches) == 1:
        return matches[0]
    if not matches:
        raise InputError(f"No node is called {text!r}.")
    ids = f" Their ids start {', '.join(graph.ids[node] for node in matches[:4])}." if graph.labels else ""
    raise InputError(f"{len(matches):,} nodes match {text!r}: {name_some(graph, matches)}.{ids}")
