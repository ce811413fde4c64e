"""The simpler models that the signed-clique paper compares against (Li et al., TKDE 2019, section 6.2)."""

import time
from dataclasses import replace
from typing import Any

import numpy as np

from cliquescope.api import find
from cliquescope.formats import load_graph
from cliquescope.groups import Block
from cliquescope.kernels.peeling import degree_core
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import component_leaders, with_values
from cliquescope.models.description import Model
from cliquescope.models.signed_clique import MODEL, least_friends
from cliquescope.results import Result
from cliquescope.search.collector import Question

CORE, SIGNED_CORE = (
    replace(MODEL, name=name, formal_name=formal_name, folder="signed_clique")
    for name, formal_name in (("core", "Core"), ("signed-core", "SignedCore"))
)
# A signed clique that allows no foe is a clique of the positive edges.
TCLIQUE_SETTINGS: dict[str, Any] = {"alpha": 1, "k": 0}


def _components(model: Model, graph: Any, alpha: float, k: int, reading: dict[str, Any]) -> Result:
    settings, loaded = MODEL.check({"alpha": alpha, "k": k}), load_graph(graph, "signed", **reading)
    started, part = time.perf_counter(), loaded.whole()
    if model is CORE:
        part = with_values(part, np.maximum(part.adjacency.values, 0))
    friends = max(least_friends(settings), model is CORE)
    foes = 0 if model is CORE else settings["k"]
    part = degree_core(part, loaded.known_cores, new_signal(), positive=friends, negative=foes)
    leaders = component_leaders(part.adjacency)
    nodes = np.argsort(leaders, kind="stable").astype(np.int32)
    sizes = np.bincount(leaders)[leaders[nodes]]
    blocks = [Block(2 * nodes[sizes == size].reshape(-1, size)) for size in np.unique(sizes)[::-1]]
    histogram, seconds = {block.size: block.count for block in blocks[::-1]}, time.perf_counter() - started
    return Result(
        model, loaded, settings, Question(), histogram, None, seconds, (), (), blocks=blocks, origin=part.origin
    )


def core_baseline(graph: Any, alpha: float, k: int, **reading: Any) -> Result:
    """The components of the ceil(alpha * k)-core of the positive edges, largest first."""
    return _components(CORE, graph, alpha, k, reading)


def signed_core_baseline(graph: Any, alpha: float, k: int, **reading: Any) -> Result:
    """The components of the largest subgraph whose nodes have ceil(alpha * k) friends and k foes, largest first."""
    return _components(SIGNED_CORE, graph, alpha, k, reading)


def tclique_baseline(graph: Any, **options: Any) -> Result:
    """The maximal cliques of the positive edges. `options` are those of `cliquescope.find`."""
    return find(MODEL, graph, **TCLIQUE_SETTINGS, **options)
