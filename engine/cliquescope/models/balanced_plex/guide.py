"""Slider ranges for a graph."""

from cliquescope.graph import Graph
from cliquescope.models.balanced import largest_side_by_degree

_LARGEST_K = 5


def ranges(graph: Graph) -> dict[str, tuple[int, int, int]]:
    """Each parameter's lowest, highest and starting value."""
    side = largest_side_by_degree(graph)
    return {"k": (1, _LARGEST_K, 2), "min_side": (1, side + _LARGEST_K - 1, max(min(side, 4), 2))}
