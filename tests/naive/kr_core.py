"""(k,r)-cores, by trying every set of nodes. A node's attributes are a point, or a dictionary of weights."""

import math
from itertools import combinations

from naive import components, maximal_sets, subsets


def haversine(one, other):
    (north, east), (south, west) = (map(math.radians, point) for point in (one, other))
    h = math.sin((north - south) / 2) ** 2 + math.cos(north) * math.cos(south) * math.sin((east - west) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(h))


def weighted_jaccard(one, other):
    pairs = [(one.get(key, 0), other.get(key, 0)) for key in {*one, *other}]
    return sum(map(min, pairs)) / sum(map(max, pairs))


def cosine(one, other):
    dot = sum(weight * other.get(key, 0) for key, weight in one.items())
    return dot / math.hypot(*one.values()) / math.hypot(*other.values())


MEASURES = {
    "jaccard": lambda one, other: len(one.keys() & other.keys()) / len(one.keys() | other.keys()),
    "weighted-jaccard": weighted_jaccard,
    "cosine": cosine,
    "euclidean": math.dist,
    "haversine": haversine,
}


def kr_cores(nodes, edges, attributes, k, r, similarity):
    def similar(one, other):
        value = MEASURES[similarity](attributes[one], attributes[other])
        return value <= r * (1 + 1e-9) if similarity in ("euclidean", "haversine") else value >= r * (1 - 1e-9)

    alike = {frozenset(pair) for pair in combinations(attributes, 2) if similar(*pair)}

    def valid(group):
        return (
            all(frozenset(pair) in alike for pair in combinations(group, 2))
            and all(sum(frozenset((node, other)) in edges for other in group) >= k for node in group)
            and len(components(group, edges)) == 1
        )

    return maximal_sets(list(filter(valid, subsets(nodes))))
