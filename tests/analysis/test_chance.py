import json
import random
from collections import Counter

import numpy as np
import pytest

import cliquescope
from cliquescope.analysis.chance.null_models import negative_chances, null_model
from cliquescope.analysis.chance.significance import ChanceTest
from cliquescope.analysis.subject import subject_of
from cliquescope.cli import main
from cliquescope.kernels.subgraphs import edge_list
from questions import build, edges_of, random_signed, triples

CAMPS = build(*random_signed(random.Random(2), 24, 0.5, 0.1), "signed")


def test_the_degree_model_gives_each_node_its_own_number_of_foes():
    graph = cliquescope.planted_graph("balanced-clique", nodes=400, edges=1200).graph
    low, high, signs = edge_list(graph.adjacency)
    excess = negative_chances(graph.adjacency) - (signs < 0)
    assert np.abs(np.bincount(low, excess, 400) + np.bincount(high, excess, 400)).max() < 0.01


@pytest.mark.parametrize("null", ["degree", "shuffle"])
def test_a_draw_keeps_the_edges_and_is_undirected(null):
    drawn = null_model(CAMPS, "signed", null)(np.random.default_rng(0))
    low, high, signs = edge_list(drawn.adjacency)
    assert edges_of(drawn) == {
        "-".join(sorted((CAMPS.ids[a], CAMPS.ids[b]))): s for a, b, s in zip(low, high, signs, strict=True)
    }
    assert edges_of(drawn).keys() == edges_of(CAMPS).keys()
    assert edges_of(drawn) != edges_of(CAMPS)
    assert null == "degree" or drawn.negative_edge_count == CAMPS.negative_edge_count


def test_attributes_are_shuffled_whole():
    def profiles(graph):
        return [frozenset(graph.keywords.frequencies([node])) for node in range(graph.node_count)]

    graph = cliquescope.load_graph("sample:southern-women")
    drawn = null_model(graph, "plain", "shuffle")(np.random.default_rng(0))
    assert profiles(drawn) != profiles(graph)
    assert Counter(profiles(drawn)) == Counter(profiles(graph))


@pytest.mark.parametrize("null", ["degree", "shuffle"])
def test_graphs_from_the_null_model_are_seldom_called_remarkable(null):
    draw, trials = null_model(CAMPS, "signed", null), 100
    tests = [
        cliquescope.chance(
            "balanced-clique", draw(np.random.default_rng(seed)), min_side=1, draws=19, null=null, seed=seed, threads=1
        )
        for seed in range(1000, 1000 + trials)
    ]
    for name in ("count", "largest", "balance_ratio"):
        # A fair test rejects 5 in 100, and over 10 only one time in a hundred.
        assert sum(getattr(test, name).p <= 0.05 for test in tests) <= 10


def test_real_camps_are_remarkable_on_any_threads_and_in_turns():
    one = cliquescope.chance("balanced-clique", CAMPS, min_side=2, draws=39, seed=3, threads=1)
    assert (one.balance_ratio.p, one.largest.observed, one.complete) == (
        1 / 40,
        len(cliquescope.balanced_cliques(CAMPS, 2)[0]),
        True,
    )
    assert one.balance_ratio.observed == cliquescope.balance_ratio(CAMPS).strong
    test = ChanceTest(subject_of("balanced-clique", CAMPS, {"min_side": 2}), 39, seed=3, threads=3)
    while not test.finished:
        test.run(turn=1e-4)
    assert test.result().record() == one.record()


def test_an_unfinished_draw_never_counts_as_a_small_one():
    graph = triples(40)
    friends = cliquescope.Graph(graph.ids, graph.adjacency._replace(values=np.abs(graph.adjacency.values)), "signed")
    test = cliquescope.chance("signed-clique", friends, alpha=1, k=0, draws=5, time_limit=0.4)
    assert (test.complete, test.count.p, test.count.unfinished.all()) == (False, 1, True)
    assert "PARTIAL" in str(test)
    assert test.sentence().startswith("At least")


def test_the_command_line(capsys):
    command = ["find", "uncertain-clique", "sample:les-miserables-uncertain", "--k=3", "--tau=0.3", "--chance=9"]
    assert main([*command, "--families", "--format=json"]) == 0
    chance = json.loads(capsys.readouterr().out)["chance"]
    count = cliquescope.uncertain_cliques(command[2], 3, 0.3).count
    assert (chance["null"], chance["draws"], chance["count"]["observed"]) == ("shuffle", 9, count)
    assert main([*command, "--null=degree"]) == main([*command[:-1], "--seed=1"]) == 2
