"""Scales, definition and reasons for balanced cliques."""

from cliquescope.graph.graph import Graph
from cliquescope.models.shared.balanced_guide import explain, largest_side_by_degree
from cliquescope.models.spec.guide import Guide, Scale, whole_numbers
from cliquescope.parameters import Settings


def _scales(graph: Graph, settings: Settings) -> dict[str, Scale]:
    side = largest_side_by_degree(graph)
    return {"min_side": Scale(whole_numbers(1, max(side, 2) + 1), 3 if side > 3 else 2, loosest_informative=2)}


GUIDE = Guide(
    "Split some nodes into two sides of at least t each. Every two nodes on one side are friends, and every two "
    "on opposite sides are foes. No other node could join either side.",
    r"|A|, |B| \ge t, \qquad s(u,v) = \begin{cases} + & u, v \text{ on one side} \\ - & \text{otherwise} \end{cases}",
    _scales,
    explain,
    "the candidates cannot make both sides large enough.",
)
