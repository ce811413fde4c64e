import json
import random
from collections import Counter
from itertools import combinations

import numpy as np
import pandas as pd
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
    drawn = null_model(CAMPS, "signed", null).draw(np.random.default_rng(0))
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
    drawn = null_model(graph, "plain", "shuffle").draw(np.random.default_rng(0))
    assert profiles(drawn) != profiles(graph)
    assert Counter(profiles(drawn)) == Counter(profiles(graph))


@pytest.mark.parametrize("null", ["degree", "shuffle"])
def test_graphs_from_the_null_model_are_seldom_called_remarkable(null):
    draw, trials = null_model(CAMPS, "signed", null).draw, 100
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
    assert test.sentence().startswith("The largest group has")


def test_the_command_line(capsys):
    command = ["find", "uncertain-clique", "sample:les-miserables-uncertain", "--k=3", "--tau=0.3", "--chance=9"]
    assert main([*command, "--families", "--format=json"]) == 0
    chance = json.loads(capsys.readouterr().out)["chance"]
    count = cliquescope.uncertain_cliques(command[2], 3, 0.3).count
    assert (chance["null"], chance["draws"], chance["count"]["observed"]) == ("shuffle", 9, count)
    assert main([*command, "--null=degree"]) == main([*command[:-1], "--seed=1"]) == 2


def as_table(rows, layout):
    names = [f"n{at}" for at in range(len(rows))]
    return (
        pd.DataFrame(np.sign(rows).astype(int), names).add_prefix("rc")
        if layout == "votes"
        else pd.DataFrame(rows.T, columns=names)
    )


def shares(rng):
    parts = rng.gamma(2, size=(12, 40)) * rng.lognormal(size=(12, 1))
    return parts / parts.sum(axis=0)


NOISE = {
    "trade votes": (
        "votes",
        lambda rng: (rng.normal(size=(20, 40)) + rng.normal(size=(20, 1))) * (rng.random((20, 40)) > 0.2),
    ),
    "among the rows": (
        "variables",
        lambda rng: np.where(rng.random((20, 20)) < 0.1, np.nan, rng.normal(size=(20, 20))),
    ),
    "steps": ("variables", lambda rng: rng.normal(size=(20, 300)).cumsum(axis=1)),
    "shifts": (
        "variables",
        lambda rng: np.array([np.convolve(row, [1] * 3, "valid") for row in rng.normal(size=(20, 60))]),
    ),
    "rescales": ("variables", shares),
}


@pytest.mark.parametrize("draw", NOISE)
def test_a_table_of_noise_is_redrawn_in_its_own_way_and_seldom_called_remarkable(draw):
    layout, make = NOISE[draw]
    called = 0
    for seed in range(20):
        graph = cliquescope.load_graph(
            as_table(make(np.random.default_rng(seed)), layout), layout=layout, min_weight=0.15
        )
        test = cliquescope.chance("balanced-clique", graph, min_side=1, draws=19, seed=seed, threads=1)
        assert (test.null, test.balance_ratio, draw in test.keeps) == ("table", None, True)
        called += test.largest.p <= 0.05
    assert called <= 4  # A fair test passes more only three times in a thousand.


def test_trades_keep_tallies_yeas_and_absences():
    cast = np.random.default_rng(0).choice([1, -1, 0], (15, 30)).astype(np.int8)
    drawn = null_model(cliquescope.load_graph(as_table(cast, "votes"), layout="votes"), "signed", "table").draw(
        np.random.default_rng(1)
    )
    values = drawn.observations.values
    assert ((values == 0) == (cast == 0)).all()
    assert [values.sum(axis).tolist() for axis in (0, 1)] == [cast.sum(axis).tolist() for axis in (0, 1)]
    assert (values != cast).mean() > 0.2


def test_the_sentence_leads_with_the_size_and_its_verdict_is_earned():
    def sentence(graph, draws, **options):
        return cliquescope.chance("balanced-clique", graph, min_side=3, draws=draws, **options).sentence()

    assert sentence("sample:senate", 19, min_weight=0.2).startswith("The largest group has 94 members")
    assert sentence("sample:senate", 19).endswith("(p = 0.05). That is unlikely to be luck.")
    assert sentence("sample:senate", 9).endswith("Too few draws were searched to tell whether that is luck.")
    noise = [
        (a, b, sign)
        for (a, b), sign in zip(combinations(range(40), 2), np.random.default_rng(3).choice([1, -1], 780), strict=True)
    ]
    assert sentence(noise, 39).endswith("That could well be luck.")


def test_a_null_that_flatters_says_so():
    def caveat(graph, **options):
        return cliquescope.chance("balanced-clique", graph, min_side=1, draws=1, **options).caveat

    assert caveat("sample:senate") == caveat("sample:monks") == ""
    assert "made from a table" in caveat("sample:senate", null="degree")
    assert "most of the foes" in caveat("sample:monks", null="shuffle")
    assert "correlations" in caveat(as_table(np.random.default_rng(0).normal(size=(8, 20)), "variables").corr())
    with pytest.raises(cliquescope.InputError, match="has a table to redraw"):
        caveat("sample:monks", null="table")
