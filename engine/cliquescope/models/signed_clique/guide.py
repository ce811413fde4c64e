"""Slider ranges for a graph."""

from cliquescope.graph import Graph
from cliquescope.kernels.peeling import degeneracy_order
from cliquescope.kernels.signals import new_signal


def ranges(graph: Graph) -> dict[str, tuple[float, float, float]]:
    """Each parameter's lowest, highest and starting value. No member has more friends than the degeneracy."""
    most = max(int(degeneracy_order(graph.adjacency, new_signal())[1].max(initial=0)), 4)
    return {"alpha": (1, min(most, 20), min(max(most // 4, 2), 10)), "k": (0, min(most, 20), 1)}
