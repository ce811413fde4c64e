"""Graphs from votes and from variables, against plain computations."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import cliquescope
from cliquescope import InputError, load_graph
from cliquescope.formats.observed.grid import MOST_NODES
from cliquescope.formats.table.unpacking import File
from questions import weights_of


def roll_calls(seed):
    cast = np.random.default_rng(seed).choice([1, -1, 0], (12, 15), p=[0.5, 0.4, 0.1])
    table = pd.DataFrame(cast).add_prefix("bill ").replace({1: "Yea", -1: "Nay", 0: "Not Voting"})
    table.insert(0, "party", ["Red", "Blue"] * 6)
    table.insert(0, "member", list("abcdefghijkl"))
    return cast, table


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("is_long", [False, True])
def test_votes_weigh_agreement_among_shared_votes(seed, is_long):
    cast, table = roll_calls(seed)
    expected = {
        frozenset((table.member[one], table.member[other])): agreed.sum() / np.count_nonzero(agreed)
        for one, other in combinations(range(12), 2)
        if (agreed := cast[one] * cast[other]).sum()
    }
    table = table.melt(["member", "party"], var_name="bill", value_name="vote") if is_long else table
    graph = load_graph(File(table.to_csv(index=False).encode(), "votes.csv"), layout="votes", min_weight=0.2)
    assert weights_of(graph) == pytest.approx({pair: each for pair, each in expected.items() if abs(each) >= 0.2})
    assert list(graph.columns["party"]) == ["Red", "Blue"] * 6


@pytest.mark.parametrize("method", ["pearson", "spearman"])
@pytest.mark.parametrize("blanks", [0, 0.1])
def test_variables_weigh_correlation_over_shared_rows(method, blanks):
    rng = np.random.default_rng(3)
    table = pd.DataFrame(rng.normal(size=(40, 8)).round(1), columns=list("abcdefgh")).mask(rng.random((40, 8)) < blanks)
    expected = {frozenset(pair): table.corr(method).loc[pair] for pair in combinations(table, 2)}
    assert weights_of(load_graph(table, layout="variables", correlation=method)) == pytest.approx(expected)


def test_a_table_that_holds_no_edges_offers_its_layout():
    measurements = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 6))).add_prefix("gene ")
    for table, layout in ((roll_calls(0)[1], "votes"), (measurements, "variables")):
        with pytest.raises(InputError, match=f"--layout {layout}") as raised:
            load_graph(File(table.to_csv(index=False).encode(), "table.csv"))
        assert raised.value.readings[0].options == {"layout": layout}


def test_too_many_variables_are_refused():
    with pytest.raises(InputError, match="the limit is 5,000"):
        load_graph(File((b"0.5," * (MOST_NODES + 5) + b"1\n") * 3, "wide.csv"), layout="variables")


def test_a_float32_probability_meets_the_same_tau():
    table = pd.DataFrame({"source": ["a"], "target": ["b"], "probability": np.float32([0.7])})
    assert cliquescope.uncertain_cliques(table, k=1, tau=0.7).count == 1


@pytest.mark.parametrize(
    ("points", "settings"),
    [
        ({"x": [1, 0], "y": [0, 1]}, {"similarity": "cosine", "r": 0}),
        ({"x": [1, -1], "y": [1, -1]}, {"similarity": "cosine", "r_per_mille": 1000}),
        ({"x": [1e-200, 2e-200], "y": [1e-200, 2e-200]}, {"similarity": "cosine", "r": 0.99}),
        ({"latitude": [10, 10], "longitude": [180, -180]}, {"similarity": "haversine", "r": 0}),
        ({"latitude": [90, 90], "longitude": [0, 77]}, {"similarity": "haversine", "r": 0}),
    ],
)
def test_points_on_the_threshold_are_similar(points, settings):
    graph = load_graph([("a", "b")], "plain", nodes=pd.DataFrame({"id": ["a", "b"], **points}))
    result = cliquescope.kr_cores(graph, k=1, **settings)
    assert result.count == 1
    assert cliquescope.find("kr-core", graph, k=1, similarity=settings["similarity"], r=result.settings["r"]).count == 1
