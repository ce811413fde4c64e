"""The largest group of dense graphs, against full lists; and what a stopped search says."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import cliquescope
from cliquescope import Question, Search
from cliquescope.kernels.signals import new_signal
from cliquescope.models import get_model
from cliquescope.search import runner, seeds
from cliquescope.search.climb import Climb
from cliquescope.search.plans import make_plan
from cliquescope.search.task_queue import run_on_threads
from questions import as_sets, build, check_climb, members_of, random_signed, triples


def dense_case(seed):
    """A model, a graph whose members have few conflicts, and settings whose sides often matter."""
    rng = random.Random(seed)
    kind = seed % 6
    if kind < 3:
        count, k = [(rng.randint(20, 36), 1), (rng.randint(14, 20), 2), (rng.randint(12, 16), rng.randint(3, 4))][kind]
        right = rng.choice([count // 2, rng.randint(k, 7)])
        noise = rng.uniform(1, 5) * k / count
        edges = {
            frozenset((f"n{a}", f"n{b}")): (1 if (a < right) == (b < right) else -1) * (-1 if draw < noise / 2 else 1)
            for a, b in combinations(range(count), 2)
            if not noise / 2 <= (draw := rng.random()) < noise
        }
        settings = {"min_side": k + rng.randint(0, 3)} | ({"k": k, "strict": seed % 5 == 0} if kind else {})
        return "balanced-plex" if kind else "balanced-clique", build([], edges, "signed"), settings
    if kind == 3:
        graph = build(*random_signed(rng, 22, 0.93, 0.12, camps=1), "signed")
        return "signed-clique", graph, {"alpha": rng.choice([1, 2.5]), "k": rng.randint(0, 3)}
    pairs = [frozenset(map(str, pair)) for pair in combinations(range(24 if kind == 4 else 40), 2)]
    if kind == 4:
        edges = {pair: rng.choices([1, 0.9999, 0.9, 0.5], [20, 20, 1, 2])[0] for pair in pairs if rng.random() < 0.99}
        return "uncertain-clique", build([], edges, "uncertain"), {"k": 3, "tau": rng.choice([0.1, 0.3, 0.6])}
    places = pd.DataFrame(
        {"id": list(map(str, range(40))), **{axis: [rng.random() for _ in range(40)] for axis in "xy"}}
    )
    graph = cliquescope.load_graph([sorted(pair) for pair in pairs if rng.random() < 0.2], "plain", nodes=places)
    return "kr-core", graph, {"k": rng.randint(1, 4), "r": rng.uniform(0.4, 0.9)}


@pytest.mark.parametrize("seed", range(180))
def test_the_largest_is_in_the_full_list_and_the_same_on_any_threads(seed, monkeypatch):
    model, graph, settings = dense_case(seed)
    everything = as_sets(cliquescope.find(model, graph, **settings))
    check_climb(model, graph, settings, everything)
    monkeypatch.setattr(seeds.Seeds, "_grow", lambda self, start, patience: 0)  # So the rounds do all the work.
    monkeypatch.setattr("cliquescope.search.worker.SLICE_SECONDS", 1e-9)
    monkeypatch.setattr("cliquescope.search.worker._LEAST_FUEL", 17)
    alone, shared = (as_sets(cliquescope.find(model, graph, **settings, maximum=True, threads=n)) for n in (1, 4))
    assert alone == shared
    assert [len(members_of(group)) for group in alone] == [len(members_of(group)) for group in everything[:1]]
    assert {*alone} <= {*everything}


@pytest.mark.parametrize("question", [Question(), Question(top=5), Question(cover=True), Question(count=True, top=3)])
@pytest.mark.parametrize("seed", range(12))
def test_looking_ahead_gives_true_groups_and_bounds_and_changes_no_result(seed, question, monkeypatch):
    model, graph, settings = dense_case(seed)
    everything, expected = (Search(model, graph, settings, each).run() for each in (Question(), question))
    monkeypatch.setattr(runner, "_EARLY_LOOK_SECONDS", 0)
    monkeypatch.setattr(runner, "_LATE_LOOK_SECONDS", 0)
    search, groups = Search(model, graph, settings, question, threads=1), {*as_sets(everything)}
    while not (result := search.run(turn=1e-9)).complete:
        assert len({*as_sets(result)} & groups) == len(result)
        assert not Counter(result.sizes) - Counter(everything.sizes)
        assert result.upper_bound >= everything.upper_bound
    assert (as_sets(result), result.sizes) == (as_sets(expected), expected.sizes)


def test_an_endless_count_shows_the_largest_group_and_its_gap():
    graph = triples(40)
    result = Search("balanced-clique", graph, {"min_side": 1}, Question(count=True)).run(time_limit=0.05)
    assert (result.complete, max(result.sizes)) == (False, 40)
    assert result.upper_bound >= 40
    assert result.gap() in result.caption()


@pytest.mark.parametrize("sure", [1, 0.9999])
def test_a_nearly_certain_complex_with_a_few_weak_edges(sure):
    edges = [(a, b, 0.5 if b == a + 1 < 16 and b % 2 else sure) for a, b in combinations(range(60), 2)]
    assert cliquescope.uncertain_cliques(edges, k=3, tau=0.3, count=True).sizes == {53: 8 * 2**7}


@pytest.mark.parametrize("seed", range(60))
def test_a_climb_with_a_required_node_proves_the_largest_that_holds_it(seed):
    name, graph, settings = dense_case(seed)
    solver, signal, node = get_model(name).solver, new_signal(), seed % graph.node_count
    holding = cliquescope.find(name, graph, **settings, containing=graph.ids[node], count=True)
    plan = make_plan(solver, graph, holding.settings, np.array([node], np.int32), signal, lambda name: None)

    def run(board, problem, is_own):
        run_on_threads(board, solver.kernel(is_own=is_own), problem, signal)

    climb = Climb(solver, graph, holding.settings, plan, signal)
    climb.climb(run, signal)
    assert climb.bound == climb.seeds.largest == holding.upper_bound
