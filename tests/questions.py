"""Holds any model's answers to all five questions against an oracle's groups."""

from collections import Counter
from itertools import combinations

import numpy as np

import cliquescope
from cliquescope.graph.graph import graph_from_edges
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import edge_list
from cliquescope.models import get_model
from cliquescope.search.climb import Climb
from cliquescope.search.plans import make_plan
from cliquescope.search.task_queue import run_on_threads

SQUARE = [(0, 1, 1), (2, 3, 1), (0, 2, -1), (0, 3, -1), (1, 2, -1), (1, 3, -1)]


def as_sets(result):
    return [frozenset(map(frozenset, group.sides or [group.members])) for group in result]


def members_of(group):
    return frozenset().union(*group)


def build(nodes, edges, kind):
    return graph_from_edges([(*sorted(pair), value) for pair, value in edges.items()], kind, nodes)


def edges_of(graph):
    """Each edge's value, under its ends' ids in alphabetical order."""
    starts, neighbours, values = graph.adjacency
    return {
        "-".join(sorted((graph.ids[node], graph.ids[neighbours[arc]]))): values[arc]
        for node in range(graph.node_count)
        for arc in range(starts[node], starts[node + 1])
    }


def weights_of(graph):
    ones, others, signs = edge_list(graph.adjacency)
    pairs = (frozenset((graph.ids[one], graph.ids[other])) for one, other in zip(ones, others, strict=True))
    return dict(zip(pairs, signs * graph.weights, strict=True))


def random_signed(rng, count, density, noise, camps=2):
    """Node ids and edges of camps that are friendly inside and hostile across, with some signs flipped."""
    camp = {f"n{index}": rng.randrange(camps) for index in range(count)}
    edges = {
        frozenset((a, b)): (1 if camp[a] == camp[b] else -1) * (-1 if rng.random() < noise else 1)
        for a, b in combinations(camp, 2)
        if rng.random() < density
    }
    return list(camp), edges


def triples(count):
    """Two camps of triples whose three nodes are strangers: 3 ** count balanced cliques, under three roots."""
    edges = {
        frozenset((str(a), str(b))): 1 if a // 3 % 2 == b // 3 % 2 else -1
        for a, b in combinations(range(3 * count), 2)
        if a // 3 != b // 3
    }
    return build([], edges, "signed")


def check_families(model, graph, settings, everything):
    """Each node's group in the cover is its first in the full list, and the families meet their definition."""
    found = cliquescope.families(model, graph, **settings)
    firsts = {node: group for group in reversed(everything) for node in members_of(group)}
    assert as_sets(found.cover) == [group for group in everything if group in firsts.values()]
    assert found.covered == len(firsts)
    assert firsts.keys() <= {node for family in found for node in family.core + family.fringe}
    for family, earlier in ((later, earlier) for earlier, later in combinations(found, 2)):
        assert 2 * len({*family.leader} & {*earlier.leader}) < len(family.leader) <= len(earlier.leader)


def check_climb(model, graph, settings, everything):
    """Seeds are maximal groups, and a round finds a group exactly if there is one as large as it wants."""
    solver, signal = get_model(model).solver, new_signal()
    settings, _ = solver.adapt(graph, get_model(model).check(settings))
    plan = make_plan(solver, graph, settings, np.empty(0, np.int32), signal, lambda name: None)
    climb, most = Climb(solver, graph, settings, plan, signal), max(map(len, map(members_of, everything)), default=0)
    for wanted in sorted({max(most - 2, 2), max(most, 2), max(most + 1, 2)}):
        board, problem, is_own, nodes = climb.new_round(wanted, signal)[0]
        run_on_threads(board, solver.kernel(is_own=is_own), problem, signal)
        assert board.collector.found == (wanted <= most)
        for block in board.collector.blocks():
            climb.seeds.polish(2 * nodes[block.load()[0] >> 1] + (block.load()[0] & 1))
    for codes in climb.seeds.groups:
        sides = ({graph.ids[plan.origin[code >> 1]] for code in codes if code & 1 == side} for side in (0, 1))
        assert frozenset(map(frozenset, filter(None, sides))) in everything
    assert climb.seeds.largest == most <= climb.bound


def check_all_questions(model, graph, settings, expected, rng):
    def ask(**question):
        result = cliquescope.find(model, graph, **settings, **question)
        assert result.complete
        return result

    everything = as_sets(ask(threads=1))
    assert Counter(everything) == Counter(expected)
    sizes = [len(members_of(group)) for group in everything]
    assert sizes == sorted(sizes, reverse=True)
    assert graph.core_numbers is graph.known_cores  # The later questions reuse this ordering.
    counted = ask(count=True)
    assert (counted.count, counted.sizes, len(counted)) == (len(expected), Counter(sizes), 0)
    assert as_sets(ask(top=1)) == everything[:1]
    largest = ask(maximum=True)
    assert list(largest.sizes) == sizes[:1]
    assert {*as_sets(largest)} <= {*everything}
    assert largest.upper_bound == counted.upper_bound == max(sizes, default=0)
    check_climb(model, graph, settings, everything)
    assert as_sets(ask(top=3)) == everything[:3]
    check_families(model, graph, settings, everything)
    pool = sorted(members_of(rng.choice(everything))) if everything and rng.random() < 0.7 else list(graph.ids)
    required = rng.sample(pool, rng.randint(1, min(3, len(pool))))
    holding = as_sets(ask(containing=required))
    assert Counter(holding) == Counter(group for group in expected if members_of(group) >= set(required))
    assert as_sets(ask(containing=required, top=2)) == holding[:2]
