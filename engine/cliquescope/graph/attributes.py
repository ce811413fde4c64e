"""What is known about nodes: a place, or weighted keywords."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Coordinates(NamedTuple):
    points: np.ndarray  # float64, a row a node; NaN where a node has none
    names: tuple[str, ...]
    geographic: bool  # The two columns are latitude and longitude, in that order.
    are_places: bool = True  # Else they are any numeric columns, which only a (k,r)-core takes for a point.


class Keywords(NamedTuple):
    """Node u's keywords are `keys[starts[u] : starts[u + 1]]`, ascending indices into `vocabulary`."""

    starts: np.ndarray  # int64
    keys: np.ndarray  # int32
    weights: np.ndarray  # float64
    vocabulary: Sequence[str]

    def frequencies(self, nodes: np.ndarray) -> dict[str, int]:
        """How many of these nodes have each keyword, commonest first."""
        keys = np.concatenate([self.keys[self.starts[node] : self.starts[node + 1]] for node in nodes])
        keys, counts = np.unique(keys, return_counts=True)
        return {self.vocabulary[keys[at]]: int(counts[at]) for at in np.argsort(-counts, kind="stable")}


def gather_keywords(
    node_count: int, nodes: np.ndarray, keys: np.ndarray, weights: np.ndarray, vocabulary: Sequence[str]
) -> Keywords:
    """Keywords from (node, key, weight) rows. Repeats add up, and a weight of 0 is no keyword."""
    width, kept = max(len(vocabulary), 1), weights != 0
    cells, place = np.unique(nodes[kept].astype(np.int64) * width + keys[kept], return_inverse=True)
    starts = np.searchsorted(cells, np.arange(node_count + 1) * width)
    return Keywords(
        starts, (cells % width).astype(np.int32), np.bincount(place, weights[kept]).astype(float), vocabulary
    )
