import csv
import io
import random
from itertools import product

import numpy as np
import pandas as pd
import pytest

import cliquescope
from cliquescope.cli import main
from questions import build, random_signed


def frustrated(edges, camp):
    return sum((len({camp[node] for node in pair}) == 1) != (sign > 0) for pair, sign in edges.items())


@pytest.mark.parametrize("seed", range(12))
def test_the_split_is_the_best_of_all(seed):
    rng, count = random.Random(seed), 2 + seed % 2
    nodes, edges = random_signed(rng, 13 - 2 * count, rng.uniform(0.2, 0.9), rng.uniform(0, 0.4), camps=count)
    split = cliquescope.camps(build(nodes, edges, "signed"), count)
    least = min(
        frustrated(edges, dict(zip(nodes, camps, strict=True))) for camps in product(range(count), repeat=len(nodes))
    )
    assert (
        frustrated(edges, {node: at for at, camp in enumerate(split.camps) for node in camp})
        == split.frustrated_edges
        == least
    )
    assert split.proven
    assert list(map(len, split.camps)) == sorted(map(len, split.camps), reverse=True)


def test_a_long_balanced_chain_is_split_perfectly():
    split = cliquescope.camps([(node, node + 1, -1 if node % 7 else 1) for node in range(5000)])
    assert (split.frustrated_edges, split.proven) == (0, True)


def test_without_time_for_a_proof_the_split_is_marked():
    split = cliquescope.camps(build(*random_signed(random.Random(0), 80, 0.5, 0.4), "signed"), time_limit=0.2)
    assert not split.proven
    assert "UNPROVED" in split.sentence()


def test_the_command_line(capsys, tmp_path):
    (tmp_path / "g.csv").write_text("=a,b,1\nb,c,-1\n")
    assert main(["camps", str(tmp_path / "g.csv"), "--format=csv"]) == 0
    assert [(row["id"], row["camp"]) for row in csv.DictReader(io.StringIO(capsys.readouterr().out))] == [
        ("'=a", "1"),
        ("b", "1"),
        ("c", "2"),
    ]
    assert main(["camps", str(tmp_path / "g.csv"), "--camps=1"]) == 2


@pytest.mark.parametrize("count", [2, 3, 5])
def test_the_number_of_planted_camps_is_found_on_any_threads_and_passes_the_test(count):
    graph = build(*random_signed(random.Random(count), 60, 0.5, 0.05, camps=count), "signed")
    one, two = (cliquescope.camps(graph, "auto", chance=19, threads=threads) for threads in (1, 2))
    assert (len(one.camps), one.chance.p, one.complete) == (count, 0.05, True)
    assert one.record() == two.record()


def test_the_camps_of_noise_are_seldom_called_remarkable():
    called = 0
    for seed in range(10):
        votes = pd.DataFrame(np.random.default_rng(seed).choice([1, -1], (20, 30), p=[0.6, 0.4])).add_prefix("rc")
        edges = build(*random_signed(random.Random(seed), 20, 0.5, 0.5), "signed")
        for graph in (cliquescope.load_graph(votes, layout="votes", min_weight=0.1), edges):
            called += cliquescope.camps(graph, chance=19, seed=seed, time_limit=None).chance.p <= 0.05
    assert called <= 4


def test_a_table_whose_draws_have_no_edges_still_shows_its_camps():
    split = cliquescope.camps("sample:senate", chance=19)
    assert (split.chance.null, split.chance.frustrated_share.mean, split.chance.p) == ("table", 0, 0.05)
    assert split.names == ["Republican, 56 of 57", "Democrat, 45 of 45"]


def test_margins_follow_their_definition_and_a_node_with_no_edge_is_loose():
    rng = random.Random(4)
    nodes, signs = random_signed(rng, 14, 0.7, 0.1, camps=3)
    ties = {pair: sign * rng.uniform(0.2, 1) for pair, sign in signs.items()}
    split = cliquescope.camps([*((*sorted(pair), tie) for pair, tie in ties.items()), ("alone", "alone", 1)], 3)
    for own in split.camps:
        for node in own:
            means = [
                np.mean([ties.get(frozenset((node, other)), 0) for other in camp if other != node] or 0)
                for camp in split.camps
            ]
            assert split.margins[node] == pytest.approx(means.pop(split.camps.index(own)) - max(means))
        bar = np.quantile([split.margins[node] for node in own], 0.75) / 3
        assert {*own} & {*split.loose} == {node for node in own if split.margins[node] < bar or node not in nodes}
    assert "alone" in split.loose
    assert split.proven
