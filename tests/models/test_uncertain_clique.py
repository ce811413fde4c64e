import random
from itertools import combinations

import pytest

import cliquescope
from naive import uncertain_clique as naive
from questions import as_sets, build, check_all_questions, members_of


def random_case(seed, most_nodes):
    rng = random.Random(seed)
    nodes, density = [f"n{index}" for index in range(rng.randint(4, most_nodes))], rng.uniform(0.5, 1.1)
    chances = rng.choice([[1], [1, 1, 0.5], [0.99, 0.9, 0.8], [rng.uniform(0.2, 1) ** 0.3 for _ in range(30)]])
    edges = {frozenset(pair): rng.choice(chances) for pair in combinations(nodes, 2) if rng.random() < density}
    return rng, nodes, edges, rng.randint(1, 4), rng.choice([1e-6, 0.01, 0.125, 0.3, 0.5, 0.729, 1])


@pytest.mark.parametrize("seed", range(300))
def test_every_question_matches_the_oracle(seed):
    rng, nodes, edges, k, tau = random_case(seed, 11)
    expected = naive.uncertain_cliques(nodes, edges, k, tau)
    check_all_questions("uncertain-clique", build(nodes, edges, "uncertain"), {"k": k, "tau": tau}, expected, rng)


@pytest.mark.parametrize("seed", range(80))
def test_reductions_match_their_definitions_and_keep_every_group(seed):
    _, nodes, edges, k, tau = random_case(seed, 8)
    graph = build(nodes, edges, "uncertain")
    assert set(cliquescope.k_tau_core(graph, k, tau).nodes()) == naive.k_tau_core(nodes, edges, k, tau)
    assert set(cliquescope.top_k_tau_core(graph, k, tau).nodes()) == naive.top_k_tau_core(nodes, edges, k, tau)
    left = cliquescope.cut_reduction(graph, k, tau).stages[-1].left
    reduced = cliquescope.Graph([nodes[node] for node in left.origin], left.adjacency, "uncertain")
    assert set(as_sets(cliquescope.uncertain_cliques(reduced, k, tau))) == naive.uncertain_cliques(nodes, edges, k, tau)


def test_a_weak_cut_goes_though_the_cores_keep_it():
    edges = {frozenset(pair): 1 for side in ("abcd", "wxyz") for pair in combinations(side, 2)}
    edges |= {frozenset(pair): 0.7 for pair in ("aw", "bx", "cy")}
    stages = cliquescope.cut_reduction(build("abcdwxyz", edges, "uncertain"), 3, 0.5).stages
    assert [stage.edges for stage in stages] == [15, 15, 12]


def test_the_threshold_is_inclusive_and_k_is_exclusive():
    triangle = build([], {frozenset(pair): 0.99 for pair in combinations("abc", 2)}, "uncertain")
    cases = (2, 0.970299), (2, 0.9702991), (3, 0.1)
    assert [cliquescope.uncertain_cliques(triangle, k, tau).count for k, tau in cases] == [1, 0, 0]


def test_wide_neighbourhoods():
    edges = {frozenset(map(str, pair)): 0.6 if pair in ((0, 1), (0, 2)) else 1 for pair in combinations(range(140), 2)}
    assert cliquescope.uncertain_cliques(build([], edges, "uncertain"), 5, 0.5).sizes == {139: 3}


def test_metrics():
    _, nodes, edges, _, _ = random_case(5, 11)
    result = cliquescope.uncertain_cliques(build(nodes, edges, "uncertain"), 1, 0.3)
    assert result.count > 3
    for group, row in zip(map(members_of, as_sets(result)), result.to_dataframe().itertuples(), strict=True):
        assert row.clique_probability == pytest.approx(naive.clique_probability(edges, group))
        assert row.weakest_edge == min(value for pair, value in edges.items() if pair <= group)
