"""Slider ranges for a graph."""

from cliquescope.graph import Graph
from cliquescope.models.balanced import largest_side_by_degree


def ranges(graph: Graph) -> dict[str, tuple[int, int, int]]:
    """Each parameter's lowest, highest and starting value."""
    side = largest_side_by_degree(graph)
    return {"min_side": (1, max(side, 2), 3 if side > 4 else max(side - 1, 1))}
