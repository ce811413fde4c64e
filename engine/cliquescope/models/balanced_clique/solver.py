"""Joins the balanced clique's reductions, search and metrics."""

from cliquescope.metrics import measure_two_sided
from cliquescope.models import balanced
from cliquescope.models.balanced_clique.search import Problem, advance
from cliquescope.search.solver import Solver, Step

VERTEX_REDUCTION = Step("Vertex reduction", balanced.vertex_rule, balanced.reduce_vertices)
EDGE_REDUCTION = Step(
    "Edge reduction",
    balanced.edge_rule,
    balanced.reduce_edges,
    before_search=False,
    evidence=balanced.balanced_triangles,
)

SOLVER = Solver(
    steps=(VERTEX_REDUCTION, EDGE_REDUCTION),
    problem=lambda graph, ordered, origin, settings, signal: Problem(ordered, settings["min_side"]),
    advance=advance,
    measure=measure_two_sided,
    example=lambda: (balanced.two_pairs(), {"min_side": 2}),
    diameter=1,
    adapt=balanced.need_negative_edges,
)
