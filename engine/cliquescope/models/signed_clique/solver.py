"""Joins the signed clique's reductions, search and metrics."""

from cliquescope.metrics import measure_signed
from cliquescope.models.balanced import two_pairs
from cliquescope.models.signed_clique import least_friends
from cliquescope.models.signed_clique.layout import Problem
from cliquescope.models.signed_clique.reductions import MC_CORE, POSITIVE_CORE
from cliquescope.models.signed_clique.search import advance
from cliquescope.search.solver import Solver

SOLVER = Solver(
    steps=(POSITIVE_CORE, MC_CORE),
    problem=lambda graph, ordered, origin, settings, signal: Problem(ordered, least_friends(settings), settings["k"]),
    advance=advance,
    measure=measure_signed,
    example=lambda: (two_pairs(), {"alpha": 1, "k": 1}),
    diameter=1,
)
