"""Joins the balanced k-plex's reductions, search and metrics."""

import numpy as np

from cliquescope.graph import Graph
from cliquescope.kernels.roots import Ordered
from cliquescope.kernels.signals import Signal
from cliquescope.kernels.subgraphs import select
from cliquescope.metrics import measure_two_sided
from cliquescope.models import balanced
from cliquescope.models.balanced_plex.search import Problem, advance
from cliquescope.models.description import Settings
from cliquescope.search.plans import as_ordered
from cliquescope.search.solver import Solver, Step

VERTEX_REDUCTION = Step("Vertex reduction", balanced.vertex_rule, balanced.reduce_vertices)
EDGE_REDUCTION = Step("Edge reduction", balanced.edge_rule, balanced.reduce_edges, evidence=balanced.balanced_triangles)


def _problem(graph: Graph, ordered: Ordered, origin: np.ndarray, settings: Settings, signal: Signal) -> Problem:
    unreduced = as_ordered(select(graph.whole(), origin, signal).adjacency) if settings["strict"] else ordered
    return Problem(ordered, unreduced, settings["k"], settings["min_side"], settings["strict"])


SOLVER = Solver(
    steps=(VERTEX_REDUCTION, EDGE_REDUCTION),
    problem=_problem,
    advance=advance,
    measure=measure_two_sided,
    example=lambda: (balanced.two_pairs(), {"k": 2, "min_side": 2}),
    diameter=2,
    adapt=balanced.need_negative_edges,
)
