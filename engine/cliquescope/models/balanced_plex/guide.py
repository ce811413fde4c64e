"""Scales, definition and reasons for balanced k-plexes."""

from cliquescope.graph.graph import Graph
from cliquescope.models.shared.balanced_guide import explain, largest_side_by_degree
from cliquescope.models.spec.guide import Guide, Scale, whole_numbers
from cliquescope.parameters import Settings

_LARGEST_K = 5


def _scales(graph: Graph, settings: Settings) -> dict[str, Scale]:
    side = largest_side_by_degree(graph)
    return {
        "k": Scale(range(_LARGEST_K, 0, -1), 2, loosest_informative=2),
        "min_side": Scale(whole_numbers(1, side + _LARGEST_K - 1), max(min(side, 4), 3), loosest_informative=3),
    }


GUIDE = Guide(
    "Split some nodes into two sides of at least t each. Edges should be positive inside a side and negative "
    "across, but each member may have k - 1 that are missing or have the wrong sign. No other node could join.",
    r"|A|, |B| \ge t \ge k, \qquad d^+_{\text{own side}}(v) + d^-_{\text{other side}}(v) \ge |A| + |B| - k",
    _scales,
    explain,
    "the candidates cannot make both sides large enough with so few flaws.",
    step_cost=3,
)
