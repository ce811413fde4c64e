"""Exhaustive solvers written from the definitions. They import nothing from the engine.

A graph is a dictionary from a frozenset of two nodes to the edge's value. A group is a frozenset of its
sides, each a frozenset of node ids; a one-sided group has one side.
"""

from itertools import combinations


def subsets(nodes):
    return (frozenset(chosen) for size in range(2, len(nodes) + 1) for chosen in combinations(nodes, size))


def maximal_sets(valid):
    """One-sided groups for the sets that no other valid set contains."""
    kept = []
    for group in sorted(valid, key=len, reverse=True):
        if not any(group < larger for larger in kept):
            kept.append(group)
    return {frozenset([group]) for group in kept}


def peel(nodes, edges, stays):
    """The largest set in which the values of each node's edges pass `stays`."""
    kept = set(nodes)
    while gone := {n for n in kept if not stays([v for pair, v in edges.items() if n in pair and pair <= kept])}:
        kept -= gone
    return kept


def components(nodes, edges):
    parts = [frozenset([node]) for node in nodes]
    for pair in edges:
        if pair <= set(nodes):
            parts = [part for part in parts if not part & pair] + [frozenset().union(*(p for p in parts if p & pair))]
    return set(parts)
