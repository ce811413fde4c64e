import random
from itertools import combinations

import pytest

from questions import build, random_signed


def _triples(count):
    """Two camps of triples whose three nodes are strangers: 3 ** count balanced cliques, under three roots."""
    edges = {
        frozenset((str(a), str(b))): 1 if a // 3 % 2 == b // 3 % 2 else -1
        for a, b in combinations(range(3 * count), 2)
        if a // 3 != b // 3
    }
    return build([], edges, "signed")


@pytest.fixture(scope="session")
def triples():
    return _triples


@pytest.fixture(scope="session")
def camps():
    return build(*random_signed(random.Random(1), 64, 0.62, 0.1), "signed")
