"""Joins the signed clique's reductions, search and metrics."""

import numpy as np

from cliquescope.graph import Graph
from cliquescope.kernels.roots import Ordered
from cliquescope.kernels.signals import Signal
from cliquescope.metrics import measure_signed
from cliquescope.models.balanced import two_pairs
from cliquescope.models.description import Settings
from cliquescope.models.signed_clique import least_friends
from cliquescope.models.signed_clique.layout import Problem
from cliquescope.models.signed_clique.reductions import MC_CORE, POSITIVE_CORE
from cliquescope.models.signed_clique.search import advance
from cliquescope.search.plans import edges_of_sign
from cliquescope.search.solver import Solver


def _problem(graph: Graph, ordered: Ordered, origin: np.ndarray, settings: Settings, signal: Signal) -> Problem:
    if settings["k"] == 0:  # A foe is then as good as a stranger.
        ordered = edges_of_sign(ordered, 1, signal)
    return Problem(ordered, least_friends(settings), settings["k"])


SOLVER = Solver(
    steps=(POSITIVE_CORE, MC_CORE),
    problem=_problem,
    advance=advance,
    measure=measure_signed,
    example=lambda: (two_pairs(), {"alpha": 1, "k": 1}),
    diameter=1,
)
