"""Joins the balanced clique's reductions, search and metrics."""

import numpy as np

from cliquescope.graph import Graph
from cliquescope.kernels.roots import Ordered
from cliquescope.kernels.signals import Signal
from cliquescope.metrics import measure_two_sided
from cliquescope.models import balanced
from cliquescope.models.balanced_clique.search import Problem, advance
from cliquescope.models.description import Settings
from cliquescope.search.plans import edges_of_sign
from cliquescope.search.solver import Solver, Step

VERTEX_REDUCTION = Step("Vertex reduction", balanced.vertex_rule, balanced.reduce_vertices)
EDGE_REDUCTION = Step(
    "Edge reduction",
    balanced.edge_rule,
    balanced.reduce_edges,
    before_search=False,
    evidence=balanced.balanced_triangles,
)


def _problem(graph: Graph, ordered: Ordered, origin: np.ndarray, settings: Settings, signal: Signal) -> Problem:
    return Problem(ordered, edges_of_sign(ordered, -1, signal), settings["min_side"])


SOLVER = Solver(
    steps=(VERTEX_REDUCTION, EDGE_REDUCTION),
    problem=_problem,
    advance=advance,
    measure=measure_two_sided,
    example=lambda: (balanced.two_pairs(), {"min_side": 2}),
    diameter=1,
    adapt=balanced.need_negative_edges,
)
