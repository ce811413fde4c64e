"""Uncertain cliques and their cores, from the definitions."""

import math
from itertools import combinations, product

from naive import maximal_sets, peel, subsets


def meets(probability, tau):
    return probability >= tau * (1 - 1e-9)


def clique_probability(edges, group):
    return math.prod(edges.get(frozenset(pair), 0) for pair in combinations(group, 2))


def uncertain_cliques(nodes, edges, k, tau):
    return maximal_sets([g for g in subsets(nodes) if len(g) > k and meets(clique_probability(edges, g), tau)])


def k_tau_core(nodes, edges, k, tau):
    def likely(chances):
        worlds = (world for world in product((0, 1), repeat=len(chances)) if sum(world) >= k)
        total = sum(math.prod(p if on else 1 - p for p, on in zip(chances, world, strict=True)) for world in worlds)
        return meets(total, tau)

    return peel(nodes, edges, likely)


def top_k_tau_core(nodes, edges, k, tau):
    return peel(nodes, edges, lambda chances: len(chances) >= k and meets(math.prod(sorted(chances)[-k:]), tau))
