"""The public functions for uncertain cliques. `options` are those of `cliquescope.find`."""

from typing import Any

from cliquescope.api import find
from cliquescope.models.uncertain_clique import MODEL
from cliquescope.models.uncertain_clique.reductions import CUTS, TAU_CORE, TOP_CORE
from cliquescope.reductions import Reduction, reduce
from cliquescope.results import Result


def uncertain_cliques(graph: Any, k: int, tau: float, **options: Any) -> Result:
    """Maximal cliques of more than k nodes whose edge probabilities multiply to at least tau.

    Li et al., ICDE 2019.
    """
    return find(MODEL, graph, k=k, tau=tau, **options)


def k_tau_core(graph: Any, k: int, tau: float, **options: Any) -> Reduction:
    """Keep the nodes that have at least k edges with a chance of at least tau."""
    return reduce(MODEL, graph, steps=[TAU_CORE], k=k, tau=tau, **options)


def top_k_tau_core(graph: Any, k: int, tau: float, **options: Any) -> Reduction:
    """Keep the nodes whose k likeliest edges multiply to at least tau."""
    return reduce(MODEL, graph, steps=[TOP_CORE], k=k, tau=tau, **options)


def cut_reduction(graph: Any, k: int, tau: float, **options: Any) -> Reduction:
    """The (Top-k,tau)-core, then remove cuts whose k likeliest edges multiply to less than tau."""
    return reduce(MODEL, graph, steps=[TOP_CORE, CUTS], k=k, tau=tau, **options)
