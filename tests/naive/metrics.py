"""Signed metrics, counted edge by edge."""

from itertools import combinations


def signed_conductance(edges, group):
    total = 0
    for sign in (1, -1):
        ends_inside = [len(pair & group) for pair, value in edges.items() if value == sign]
        volume = min(sum(ends_inside), 2 * len(ends_inside) - sum(ends_inside))
        total += sign * ends_inside.count(1) / volume if volume else 0
    return total


def balance_ratio(edges, group):
    triangles = [[edges.get(frozenset(pair)) for pair in combinations(trio, 2)] for trio in combinations(group, 3)]
    positives = [signs.count(1) for signs in triangles if None not in signs]
    if not positives:
        return None, None
    return sum(count in (1, 3) for count in positives) / len(positives), 1 - positives.count(2) / len(positives)
