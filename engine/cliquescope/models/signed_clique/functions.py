"""The public functions for signed cliques. `options` are those of `cliquescope.find`."""

from typing import Any

from cliquescope.api import find
from cliquescope.models.signed_clique import MODEL
from cliquescope.models.signed_clique.reductions import POSITIVE_CORE
from cliquescope.reductions import Reduction, reduce
from cliquescope.results import Result


def signed_cliques(graph: Any, alpha: float, k: int, **options: Any) -> Result:
    """Maximal cliques whose members each have at most k foes and at least ceil(alpha * k) friends.

    Li et al., TKDE 2019.
    """
    return find(MODEL, graph, alpha=alpha, k=k, **options)


def positive_core(graph: Any, alpha: float, k: int, **options: Any) -> Reduction:
    """Keep the nodes with at least ceil(alpha * k) friends, and at least one."""
    return reduce(MODEL, graph, steps=[POSITIVE_CORE], alpha=alpha, k=k, **options)


def mc_core(graph: Any, alpha: float, k: int, **options: Any) -> Reduction:
    """The positive core, then keep the nodes whose friends hold a (ceil(alpha * k) - 1)-core."""
    return reduce(MODEL, graph, alpha=alpha, k=k, **options)
