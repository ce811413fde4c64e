"""The terms that name families and camps, with a notice if the visitor's annotations cannot be used."""

from cliquescope.analysis.traits import Terms, terms_for
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from ui.session import current_graph
from ui.session.visitor import Visitor
from ui.widgets.safe_text import notice


def terms_or_notice(visitor: Visitor, graph: Graph) -> list[Terms]:
    try:
        return current_graph.terms(visitor, graph)
    except InputError as error:
        notice("warning", str(error))
        return terms_for(graph, None)
