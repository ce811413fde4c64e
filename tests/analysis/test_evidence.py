"""Each family's p, stability, traits and known matches."""

import csv
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import cliquescope
from cliquescope.analysis.stability import StabilityTest
from cliquescope.cli import main


def bloc_among_noise(seed):
    rng = np.random.default_rng(seed)
    rows = rng.normal(size=(40, 50))
    rows[:, :10] = np.outer(rng.normal(size=40), [1, -1] * 5) * 0.8 + rows[:, :10] * 0.6
    return cliquescope.load_graph(pd.DataFrame(rows).add_prefix("n"), layout="variables", min_weight=0.2)


def test_a_planted_family_stands_out_and_its_true_members_are_firm():
    true, false = [], []
    for seed in range(4):
        first, *others = cliquescope.families(
            "balanced-clique", bloc_among_noise(seed), min_side=2, chance=39, stability=30
        )
        assert first.p <= 0.05
        assert all(family.p > 0.05 for family in others if sum(int(node[1:]) < 10 for node in family.leader) < 3)
        for node, share in first.stability.items():
            (true if int(node[1:]) < 10 else false).append(share >= 0.8)
    assert np.mean(true) > 0.9
    assert np.mean(false) < 0.2


@pytest.mark.parametrize("sample", ["senate", "monks"])
def test_stability_is_the_same_on_any_threads_and_in_turns(sample):
    found = cliquescope.families("balanced-clique", f"sample:{sample}", min_side=2)
    one, test = cliquescope.stability(found, 12, seed=2, threads=1), StabilityTest(found, 12, 2, threads=3)
    test.run(turn=1e-4)
    assert "PARTIAL" in test.result().sentence()
    while not test.finished:
        test.run(turn=1e-4)
    assert test.result() == one != cliquescope.stability(found, 12, seed=3)
    assert [list(shares) for shares in one.shares] == [family.members for family in found]


def planted():
    graph, groups = cliquescope.planted_graph("uncertain-clique", groups=4, size=10, seed=1)
    return cliquescope.families("uncertain-clique", graph, k=5, tau=0.3), groups


def test_traits_are_scipys_tails_corrected_together():
    found, groups = planted()
    rng, ids = np.random.default_rng(0), found.graph.ids
    terms = {f"term {at}": [*group[: 10 - 2 * at], *rng.choice(ids, 5)] for at, group in enumerate(groups)}
    terms |= {f"noise {at}": list(rng.choice(ids, 30)) for at in range(6)}
    annotated = {node for nodes in terms.values() for node in nodes}
    cases = [({*family.core} & annotated, term, {*nodes}) for family in found for term, nodes in terms.items()]
    tails = [
        stats.hypergeom.sf(len(core & nodes) - 1, len(annotated), len(nodes), len(core)) for core, _, nodes in cases
    ]
    expected = {
        (term, len(core & nodes), len(core)): q
        for (core, term, nodes), q in zip(cases, stats.false_discovery_control(tails), strict=True)
        if q <= 0.05 and 2 * len(core & nodes) >= len(core)
    }
    assert len(expected) >= 3
    assert {trait[:3]: trait.q for own in cliquescope.traits(found, terms) for trait in own} == pytest.approx(expected)
    assert not any(cliquescope.traits(found, {name: nodes for name, nodes in terms.items() if "noise" in name}))


def test_names_differ_where_traits_do_not():
    found, groups = planted()
    rest = [node for node in found.graph.ids if not any(node in group for group in groups)]
    terms = {"shared": [*groups[0], *groups[1], *groups[2]], "own": [*groups[1], *rest[:25]], "other": rest}
    names = cliquescope.families(found.cover, annotations=terms).names
    assert len({*names}) == 4
    assert sum(name.startswith("shared, 10 of 10") for name in names) == 3
    assert "shared, 10 of 10" in names


def test_the_evidence_is_in_every_export(tmp_path, capsys):
    (terms := tmp_path / "terms.csv").write_text(
        "node,term\n"
        + "\n".join(
            f"{node},=A1" if "(D)" in node else f"{node},other" for node in cliquescope.load_graph("sample:senate").ids
        )
    )
    command = [
        "find",
        "balanced-clique",
        "sample:senate",
        "--min-side=10",
        "--families",
        "--chance=19",
        "--stability=5",
    ]

    def written(form):
        assert (
            main(
                [*command, "--known=party", f"--annotations={terms}", f"--format={form}", f"--output={tmp_path / form}"]
            )
            == 0
        )
        return tmp_path / form

    (family,) = json.loads(written("json").read_text())["families"]
    assert family["p"] == 0.05
    assert family["stability"].keys() == {*family["core"], *family["fringe"]}
    assert {trait["term"] for trait in family["traits"]} >= {"=A1", "other", "Democrat", "Republican"}
    for match, side in zip(family["known"], family["sides"], strict=True):
        party = {node for node in cliquescope.load_graph("sample:senate").ids if f"({match['name'][0]})" in node}
        core = {*side} & {*family["core"]}
        assert [{*match[part]} for part in ("known", "new", "missing")] == [core & party, core - party, party - core]
    for form, key in (("members", "member"), ("nodes", "id")):
        rows = [row for row in csv.DictReader(written(form).open()) if row["family"]]
        assert {row[key]: float(row["stability"]) for row in rows} == family["stability"]
        assert {(row["family_name"].lstrip("'"), row["family_p"]) for row in rows} == {(family["name"], "0.05")}
    assert json.loads(next(csv.DictReader(written("csv").open()))["traits"]) == family["traits"]
    assert dict(pd.read_parquet(written("parquet")).stability[0]) == family["stability"]
    assert dict(nx.read_graphml(written("graphml")).nodes(data="stability")) == family["stability"]
    for form in ("table", "html"):
        assert family["name"] in written(form).read_text()
