import csv
import io
import json
import pickle
import random
from itertools import combinations

import networkx as nx
import pytest

import cliquescope
from cliquescope.cli import main
from questions import SQUARE, triples


def clique(nodes, value):
    return [(a, b, value) for a, b in combinations(nodes, 2)]


def camps(left, right):
    return [(a, b, 1 if (a in left) == (b in left) else -1) for a, b in combinations([*left, *right], 2)]


def test_near_copies_form_one_family_with_a_core_and_a_fringe():
    hub = [("hub", node, 0.5) for node in "abcd"] + [("hub", f"leaf{at}", 0.9) for at in range(20)]
    edges = clique("abcde", 0.95) + clique("xyz", 0.9) + hub + [("near", "x", 0.4), ("near", "y", 0.4)]
    found = cliquescope.families("uncertain-clique", edges, k=2, tau=0.2)
    first, second = found
    assert (first.leader.members, first.core, first.fringe) == ([*"abcde"], [*"abcde"], ["hub"])
    assert (second.core, second.attached, found.covered) == ([*"xyz", "near"], ["near"], 9)
    assert first.metrics["mean_tie"] == pytest.approx(0.95)
    assert first.metrics["inside_share"] == pytest.approx(19 / 21)
    assert (first.metrics["size"], first.metrics["clique_probability"]) == (6, 0)
    assert pickle.loads(pickle.dumps(found))[1].record() == second.record()


def test_sides_are_aligned_with_the_leaders():
    edges = [("n", "a", -1), ("n", "b", -1), ("n", "x", 1), ("n", "y", 1), *camps("abc", "xyz")]
    (family,) = cliquescope.families("balanced-clique", edges, min_side=2)
    assert family.sides == ([*"abc"], ["n", *"xyz"])


def test_allies_and_rivals_name_the_sides():
    between = [(a, b, 1) for a in "ab" for b in "pq"] + [("x", "p", -1), ("y", "q", -1), ("c", "r", -1)]
    first, second = cliquescope.families(
        "balanced-clique", camps("abc", "xyz") + camps("pq", "rs") + between, min_side=2
    )
    assert (first.allies, first.rivals) == ([("A", 2, "A", 4, 0)], [("B", 2, "A", 0, 2)])
    assert second.rivals == [("A", 1, "B", 0, 2)]


@pytest.mark.parametrize("model", ["balanced-plex", "signed-clique", "uncertain-clique", "kr-core"])
def test_the_cover_is_the_same_on_any_threads_and_in_turns(model, monkeypatch):
    monkeypatch.setattr("cliquescope.search.worker.SLICE_SECONDS", 1e-5)
    graph = cliquescope.planted_graph(model, groups=3, size=18, nodes=70, edges=900, missing=0.15, noise=0.1).graph
    settings = {"balanced-plex": {"k": 2, "min_side": 2}, "signed-clique": {"alpha": 1, "k": 2}}
    settings |= {"uncertain-clique": {"k": 2, "tau": 0.01}, "kr-core": {"k": 2, "r": 3}}
    one = cliquescope.families(model, graph, threads=1, **settings[model])
    search = cliquescope.Search(model, graph, settings[model], cliquescope.Question(cover=True), threads=4)
    while not search.finished:
        search.run(turn=1e-4)
    assert [group.codes.tolist() for group in search.result()] == [group.codes.tolist() for group in one.cover]
    assert len(one.cover) > 10


def test_endless_groups_have_families_at_once():
    found = cliquescope.families("balanced-clique", triples(40), min_side=1, time_limit=60)
    assert (found.complete, found.covered) == (True, 120)


def test_a_stopped_search_is_marked():
    rng = random.Random(0)
    edges = [(a, b, rng.uniform(0.97, 1)) for a, b in combinations(range(250), 2) if rng.random() < 0.9]
    found = cliquescope.families("uncertain-clique", edges, k=2, tau=1e-9, time_limit=0.3)
    assert (found.stopped, "PARTIAL" in found.caption(), found.to_dataframe().attrs["complete"]) == (
        "time limit",
        True,
        False,
    )


def test_a_result_can_stand_for_its_question():
    result = cliquescope.kr_cores("sample:us-airports", 6, r_per_mille=150, top=1)
    assert set(result[0].members) <= set(cliquescope.families(result)[0].members)
    assert len(cliquescope.families("balanced-clique", SQUARE, min_side=3)) == 0


def test_every_format_writes_families(tmp_path, capsys):
    (tmp_path / "g.csv").write_text(
        "".join(f"{a},{b},{sign}\n" for a, b, sign in [*camps(["=a", "b"], "xy"), ("y", "z", 1)])
    )

    def written(form):
        assert (
            main(["find", "balanced-clique", str(tmp_path / "g.csv"), "--min-side=2", "--families", "--format", form])
            == 0
        )
        return capsys.readouterr().out

    assert written("table").startswith("1 family, covering 4 of 5 nodes")
    assert (
        json.loads(written("json"))["families"][0]["sides"]
        == json.loads(written("jsonl"))["sides"]
        == [["=a", "b"], ["x", "y"]]
    )
    assert json.loads(next(csv.DictReader(io.StringIO(written("csv"))))["core"]) == ["=a", "b", "x", "y"]
    assert [row["side"] for row in csv.DictReader(io.StringIO(written("members")))] == list("AABB")
    rows = [row[:7] for row in csv.reader(io.StringIO(written("nodes")))]
    assert (rows[1], rows[5]) == (["'=a", "'=a", "1", "core", "A", "4", "1"], ["z", "z", "", "", "", "0", ""])
    for form, read in (("graphml", nx.read_graphml), ("gexf", nx.read_gexf)):
        assert (
            read(io.BytesIO(written(form).encode())).nodes["x"].items()
            >= {"family": 1, "role": "core", "side": "B"}.items()
        )
    assert "1 family" in written("html")


def test_leaders_that_settle_on_one_core_are_one_family():
    across = [(a, b, 0.8) for a in "abcd" for b in "wxyz"]
    edges = clique("abcd", 0.99) + clique("wxyz", 0.99) + across + clique("pqrs", 0.99)
    found = cliquescope.families("uncertain-clique", edges, k=3, tau=0.9)
    assert sorted((sorted(family.core), len(family.groups), family.attached) for family in found) == [
        ([*"abcdwxyz"], 2, []),
        ([*"pqrs"], 1, []),
    ]
    assert [family.number for family in found] == [1, 2]


def test_a_family_is_explained_by_its_leader():
    family = cliquescope.families("kr-core", "sample:us-airports", k=4, r=800)[0]
    outsider = next(node for node in family.graph.ids if node not in family.members)
    follower = next(node for node in family.members if node not in family.leader.members)
    whys = [cliquescope.explain(family, node) for node in (family.leader.members[0], follower, outsider)]
    assert [why.member for why in whys] == [True, True, False]
    assert "is in family 1. It is in the core, and in the leading group." in str(whys[0])
    assert "but not in the leading group" in str(whys[1])
    assert "is not in family 1. Against its leading group" in str(whys[2])
