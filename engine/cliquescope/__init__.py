"""Find tight-knit groups in signed, uncertain and attributed networks."""

import importlib
from typing import Any

# Imported on first use, so that `cliquescope --help` does not wait for numba.
_HOMES = {
    "Graph": "graph",
    "Group": "results",
    "InputError": "errors",
    "Question": "search.collector",
    "Result": "results",
    "Search": "search.runner",
    "balance_ratio": "metrics",
    "balanced_clique_edge_reduction": "models.balanced_clique.functions",
    "balanced_clique_vertex_reduction": "models.balanced_clique.functions",
    "balanced_cliques": "models.balanced_clique.functions",
    "balanced_plex_edge_reduction": "models.balanced_plex.functions",
    "balanced_plex_vertex_reduction": "models.balanced_plex.functions",
    "balanced_plexes": "models.balanced_plex.functions",
    "compare_with_known": "known_groups",
    "core_baseline": "baselines",
    "cut_reduction": "models.uncertain_clique.functions",
    "distinct_groups": "selection",
    "find": "api",
    "k_tau_core": "models.uncertain_clique.functions",
    "kr_cores": "models.kr_core.functions",
    "load_graph": "formats",
    "mc_core": "models.signed_clique.functions",
    "planted_graph": "synthetic",
    "polarization_factor": "models.balanced_clique.functions",
    "positive_core": "models.signed_clique.functions",
    "reduce": "reductions",
    "signed_cliques": "models.signed_clique.functions",
    "signed_conductance": "metrics",
    "signed_core_baseline": "baselines",
    "tclique_baseline": "baselines",
    "top_k_tau_core": "models.uncertain_clique.functions",
    "uncertain_cliques": "models.uncertain_clique.functions",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
