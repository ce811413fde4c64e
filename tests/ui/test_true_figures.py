"""Every number in a caption, a scorecard and a report, against plain computations on the graph."""

import json
import math
import random
import re
from itertools import combinations

import pytest

import cliquescope
from cliquescope.drawing.group_scenes import overlap_scene
from cliquescope.results.captions import caption_of
from questions import build, random_signed
from ui.explore.listing import columns_for, list_families
from ui.explore.scorecard import scorecard


def numbers_in(text):
    return [float(found.replace(",", "")) for found in re.findall(r"(?<![\w(])[+-]?\d[\d,]*(?:\.\d+)?", text)]


def shows(text, expected, within=0.5):
    """Percentages and large figures are rounded to whole numbers."""
    return numbers_in(text) == pytest.approx(expected, abs=within + 1e-9)


def conductance(edges, members):
    def term(sign):
        inside = [len(pair & members) for pair, own in edges.items() if own == sign]
        volume = min(sum(inside), 2 * len(inside) - sum(inside))
        return inside.count(1) / volume if volume else 0

    return term(1) - term(-1)


def balance(edges, triples):
    signs = ([edges.get(frozenset(pair), 0) for pair in combinations(triple, 2)] for triple in triples)
    friends = [own.count(1) for own in signs if all(own)]
    return (
        len(friends),
        100 * sum(count % 2 for count in friends) / len(friends),
        100 * sum(count != 2 for count in friends) / len(friends),
    )


def report_of(found, tmp_path):
    found.save(path := tmp_path / "report.html")
    page = path.read_text("utf-8")
    rows = re.search(r'id="families".*?>(.*?)</tbody>', page, re.S)[1].splitlines()
    return (
        page,
        [re.findall("<td>(.*?)</td>", row) for row in rows],
        json.loads(re.search("const data = (.*);", page)[1]),
    )


@pytest.mark.parametrize("seed", range(8))
def test_two_sided_families(seed, tmp_path):
    nodes, edges = random_signed(random.Random(seed), 22, 0.7, 0.12)
    found = cliquescope.families("balanced-clique", build(nodes, edges, "signed"), min_side=2)
    page, rows, data = report_of(found, tmp_path)
    assert f"covering {len({node for group in found.cover for node in group})} of 22 nodes" in page
    entries = sorted(list_families(found))
    for family, entry, row, lit in zip(found, entries, rows, data["lit"], strict=True):
        sides, pairs = list(map(set, family.sides)), list(map(frozenset, combinations(family.members, 2)))
        missing = sum(pair not in edges for pair in pairs)
        wrong = sum((edges[pair] > 0) == (len(pair & sides[0]) == 1) for pair in pairs if pair in edges)
        caption, start = caption_of(family), [family.number, *map(len, sides)]
        assert lit["caption"].startswith(caption)
        if len(family) == len(family.leader):
            assert (missing, wrong) == (0, 0)
            assert shows(caption, [*start, 2], 0)
        else:
            assert shows(caption, [*start, missing, wrong, len(family.leader)], 0)
        by_side, (_, strong, weak) = (
            [conductance(edges, side) for side in sides],
            balance(edges, combinations(family.members, 3)),
        )
        first, second = scorecard(family)
        assert shows(first.value, by_side, 0.005)
        assert shows(second.value, [strong, weak])
        touching = balance(edges, (triple for triple in combinations(nodes, 3) if {*triple} & {*family.members}))
        whole = balance(edges, combinations(nodes, 3))[1]
        assert shows(second.reading, [whole] if wrong else [100, *touching[:2], whole])
        assert entry.values[columns_for(entries)[1].name] == pytest.approx(sum(by_side) / 2)
        assert shows(" ".join(row[2:6]), [len(family), len(family.core), *by_side], 0.005)
        assert shows(" ".join(row[6:8]), [strong, weak])


@pytest.mark.parametrize("seed", range(4))
def test_a_family_of_places_gives_its_own_width_and_not_the_rule(seed):
    rng = random.Random(seed)
    places = {f"n{at}": (rng.uniform(0, 10), rng.uniform(0, 10)) for at in range(30)}
    edges = [pair for pair in combinations(places, 2) if rng.random() < 0.6]
    found = cliquescope.families("kr-core", edges, nodes=places, k=2, r=5, similarity="euclidean")
    wide = [family for family in found if len(family) > len(family.leader)]
    assert wide
    for family in wide:
        pairs = list(combinations(family.members, 2))
        linked = 100 * sum(pair in edges or pair[::-1] in edges for pair in pairs) / len(pairs)
        width = max(math.dist(places[one], places[other]) for one, other in pairs)
        assert shows(caption_of(family), [family.number, len(family), linked, width, len(family.leader)])
        assert f"{width:.3g} apart" in caption_of(family)
        assert "at most 5 apart" in caption_of(family.leader)


@pytest.mark.parametrize("seed", range(4))
def test_uncertain_and_one_sided_families(seed):
    rng = random.Random(seed)
    nodes, signs = random_signed(rng, 20, 0.7, 0.15, camps=1)
    chances = {pair: rng.uniform(0.5, 1) for pair in signs}
    for edges, found in (
        (signs, cliquescope.families("signed-clique", build(nodes, signs, "signed"), alpha=2, k=1)),
        (chances, cliquescope.families("uncertain-clique", build(nodes, chances, "uncertain"), k=2, tau=0.2)),
    ):
        family = max(found, key=lambda each: len(each) - len(each.leader))
        values = [edges.get(frozenset(pair), 0) for pair in combinations(family.members, 2)]
        linked = 100 * sum(map(bool, values)) / len(values)
        own = values.count(-1) if edges is signs else 100 * min(filter(None, values))
        assert shows(caption_of(family), [family.number, len(family), linked, own, len(family.leader)])


def test_a_baselines_report_states_its_own_rule(tmp_path):
    for baseline, rule in (
        (cliquescope.core_baseline, "at least 2 friends"),
        (cliquescope.signed_core_baseline, "foes at least 1"),
    ):
        page, *_ = report_of(baseline("sample:les-miserables", 2, 1), tmp_path)
        assert rule in page
        assert "linked to everyone" not in page


def test_overlap_numbers_each_node_by_its_own_families():
    found = cliquescope.families("kr-core", "sample:us-airports", k=6, r=800)
    nodes = overlap_scene({family.number: family for family in found})["nodes"]
    holders = [[family.number for family in found if node in family.nodes] for node in nodes["id"]]
    assert [numbers_in(suffix.replace("(", " ")) for suffix in nodes["suffix"]] == holders
