import random
from collections import Counter
from itertools import combinations

import pytest

import cliquescope
from naive.balanced import balanced_plexes
from questions import as_sets, build, check_all_questions, members_of, random_signed


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("seed", range(80))
def test_every_question_matches_the_oracle(seed, strict):
    rng = random.Random(seed)
    nodes, edges = random_signed(rng, rng.randint(5, 11), rng.uniform(0.55, 1), rng.uniform(0, 0.25))
    k = rng.randint(1, 3)
    settings = {"k": k, "min_side": k + rng.randint(0, 1), "strict": strict}
    expected = balanced_plexes(nodes, edges, **settings)
    check_all_questions("balanced-plex", build(nodes, edges, "signed"), settings, expected, rng)


@pytest.mark.parametrize("seed", range(3))
def test_roots_with_many_copies_two_hops_away(seed):
    rng = random.Random(seed)
    nodes, edges = random_signed(rng, 30, 0.4, 0.3)
    expected = balanced_plexes(nodes, edges, 2, 2)
    check_all_questions("balanced-plex", build(nodes, edges, "signed"), {"k": 2, "min_side": 2}, expected, rng)


@pytest.mark.parametrize("seed", range(5))
def test_with_k_1_it_finds_the_balanced_cliques_around_hubs(seed):
    rng = random.Random(seed)
    pairs = (pair for pair in combinations(range(300), 2) if rng.random() < (0.8 if pair[0] < 4 else 0.02))
    graph = build([], {frozenset(map(str, pair)): rng.choice([-1, 1]) for pair in pairs}, "signed")
    cliques = as_sets(cliquescope.balanced_cliques(graph, 1))
    assert Counter(as_sets(cliquescope.balanced_plexes(graph, 1, 1))) == Counter(cliques)
    assert max(len(members_of(group)) for group in cliques) > 3


@pytest.mark.parametrize("count", [70, 140, 300])
def test_wide_neighbourhoods(count):
    nodes = [str(node) for node in range(count)]
    edges = {frozenset((a, b)): 1 if int(a) % 2 == int(b) % 2 else -1 for a, b in combinations(nodes, 2)}
    del edges[frozenset(("0", "1"))], edges[frozenset(("0", "2"))]
    graph = build(nodes, edges, "signed")

    def left_out(result):
        return sorted(sorted(set(nodes) - members_of(group)) for group in as_sets(result))

    assert left_out(cliquescope.balanced_plexes(graph, 2, 5)) == [["0"], ["1"], ["2"]]
    assert left_out(cliquescope.balanced_cliques(graph, 5)) == [["0"], ["1", "2"]]


def test_reductions_report_each_stage():
    square = [("a", "b", 1), ("c", "d", 1), *((x, y, -1) for x in "ab" for y in "cd")]
    twin = [(x.upper(), y.upper(), sign) for x, y, sign in square]
    edges = {frozenset((x, y)): sign for x, y, sign in [*square, *twin, ("a", "A", 1), ("a", "leaf", 1)]}
    graph = build([], edges, "signed")
    for reduction in (
        cliquescope.balanced_plex_edge_reduction(graph, 1, 2),
        cliquescope.balanced_clique_edge_reduction(graph, 2),
    ):
        assert [(stage.nodes, stage.edges) for stage in reduction.stages] == [(9, 14), (8, 13), (8, 12)]
    assert "leaf" not in cliquescope.balanced_plex_vertex_reduction(graph, 1, 2).nodes()
    assert cliquescope.balanced_clique_vertex_reduction(graph, 3).nodes() == []


def test_sides_smaller_than_k_are_refused():
    with pytest.raises(cliquescope.InputError, match="Raise min_side or lower k"):
        cliquescope.balanced_plexes(build([], {frozenset("ab"): -1}, "signed"), 3, 2)
