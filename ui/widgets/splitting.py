"""The number of camps that the pages ask for."""

from cliquescope.analysis.camps.split import AUTO
from cliquescope.graph.graph import Graph
from ui.session.visitor import Visitor

CAMP_COUNTS: list[int | str] = [AUTO, 2, 3, 4, 5, 6]
_MOST_EDGES_TO_CHOOSE = 30_000


def wanted_camps(visitor: Visitor, graph: Graph) -> int | str:
    """Choosing the number splits the graph many times, so a large one starts with two."""
    if visitor.views.camps and visitor.views.camps in CAMP_COUNTS:
        return visitor.views.camps
    return AUTO if graph.edge_count <= _MOST_EDGES_TO_CHOOSE else 2
