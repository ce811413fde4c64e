import numpy as np
import pytest

import cliquescope
from cliquescope.kernels.subgraphs import from_sorted_pairs

CLIQUES = [
    ("balanced-clique", "signed", {"min_side": 1}),
    ("signed-clique", "signed", {"alpha": 1, "k": 1}),
    ("uncertain-clique", "uncertain", {"k": 1, "tau": 0.5}),
]


def graph_of(nodes, low, high, model, kind):
    """Edges are certain or positive, except between odd and even nodes for the two-sided model."""
    values = np.where((low + high) % 2 * (model == "balanced-clique"), -1, 1).astype(
        float if kind == "uncertain" else np.int8
    )
    adjacency = from_sorted_pairs(nodes, low.astype(np.int32), high.astype(np.int32), values)
    return cliquescope.Graph(list(map(str, range(nodes))), adjacency, kind)


@pytest.mark.parametrize(("model", "kind", "settings"), CLIQUES)
def test_a_star_with_a_million_leaves(model, kind, settings):
    graph = graph_of(10**6 + 1, np.zeros(10**6, int), np.arange(1, 10**6 + 1), model, kind)
    assert cliquescope.find(model, graph, count=True, **settings).sizes == {
        2: 10**6 // (1 + (model == "balanced-clique"))
    }


@pytest.mark.parametrize(("model", "kind", "settings"), CLIQUES)
def test_a_complete_graph_of_2000_nodes(model, kind, settings):
    assert cliquescope.find(model, graph_of(2000, *np.triu_indices(2000, 1), model, kind), **settings).sizes == {
        2000: 1
    }


def test_a_k_plex_of_a_star_with_a_million_leaves():
    graph = graph_of(10**6 + 1, np.zeros(10**6, int), np.arange(1, 10**6 + 1), "balanced-clique", "signed")
    assert cliquescope.balanced_plexes(graph, 1, 1, count=True).sizes == {2: 10**6 // 2}


def test_two_camps_of_1000_are_two_cliques_of_friends():
    graph = graph_of(2000, *np.triu_indices(2000, 1), "balanced-clique", "signed")
    assert cliquescope.tclique_baseline(graph).sizes == {1000: 2}


def test_a_two_sided_model_says_that_there_is_no_negative_edge():
    result = cliquescope.balanced_plexes(graph_of(5, *np.triu_indices(5, 1), "", "signed"), 2, 2)
    assert (result.count, result.complete) == (0, True)
    assert "no negative edge" in result.notes[0]


def test_reductions_take_a_time_limit():
    graph = graph_of(2000, *np.triu_indices(2000, 1), "", "uncertain")
    with pytest.raises(TimeoutError):
        cliquescope.cut_reduction(graph, 1000, 0.5, time_limit=1e-6)
