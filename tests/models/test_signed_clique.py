import math
import random
from itertools import combinations

import pytest

import cliquescope
from naive.signed_clique import mc_core, signed_cliques
from questions import build, check_all_questions, random_signed


def complete(count, foes):
    pairs = combinations(range(count), 2)
    return build([], {frozenset(map(str, pair)): -1 if pair in foes else 1 for pair in pairs}, "signed")


@pytest.mark.parametrize("seed", range(300))
def test_every_question_matches_the_oracle(seed):
    rng = random.Random(seed)
    nodes, edges = random_signed(rng, rng.randint(5, 11), rng.uniform(0.75, 1.1), rng.uniform(0.1, 0.5), camps=1)
    alpha, k = rng.choice([1, 1, 1.5, 2]), rng.randint(0, 3)
    expected = signed_cliques(nodes, edges, math.ceil(alpha * k), k)
    check_all_questions("signed-clique", build(nodes, edges, "signed"), {"alpha": alpha, "k": k}, expected, rng)


@pytest.mark.parametrize(
    ("count", "foes", "answer"), [(4, {(0, 3), (1, 3)}, "012"), (5, {(0, 1), (0, 3), (1, 4), (2, 3)}, "01234")]
)
def test_cases_that_defeat_one_node_maximality_tests(count, foes, answer):
    assert [sorted(group) for group in cliquescope.signed_cliques(complete(count, foes), 1, 2)] == [list(answer)]


@pytest.mark.parametrize("count", [70, 140])
def test_wide_neighbourhoods(count):
    result = cliquescope.signed_cliques(complete(count, {(0, 1), (0, 2)}), 2, 1)
    assert sorted(set(range(count)).difference(map(int, group)).pop() for group in result) == [0, 1, 2]
    assert result.sizes == {count - 1: 3}


def test_the_ceiling_is_exact():
    assert cliquescope.signed_cliques(complete(56, set()), 1.1, 50).sizes == {56: 1}


def test_the_mc_core_drops_what_the_positive_core_keeps():
    graph = build([], {frozenset(pair): 1 for pair in ["ab", "bc", "ca", "cx", "xy", "yz", "zc", "zq"]}, "signed")
    assert sorted(cliquescope.positive_core(graph, 2, 1).nodes()) == list("abcxyz")
    assert [(stage.nodes, stage.edges) for stage in cliquescope.mc_core(graph, 2, 1).stages] == [(7, 8), (6, 7), (3, 3)]


@pytest.mark.parametrize("seed", range(8))
def test_the_mc_core_matches_its_definition_among_hubs(seed):
    rng, nodes = random.Random(seed), list(map(str, range(200)))
    pairs = (pair for pair in combinations(nodes, 2) if rng.random() < 8 / (int(pair[0]) + 1) / (1 + int(pair[1]) / 99))
    edges = {frozenset(pair): rng.choice([1, 1, 1, -1]) for pair in pairs}
    expected = mc_core(nodes, edges, friends := 6 + seed % 4)
    assert 0 < len(expected) < len(nodes)
    assert set(cliquescope.mc_core(build(nodes, edges, "signed"), friends, 1).nodes()) == expected
