"""The graph that every model searches."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from cliquescope.adjacency import Adjacency, Subgraph
from cliquescope.errors import InputError

Kind = Literal["signed", "uncertain", "plain"]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected simple graph. Nodes are indices into `ids`. Never write to its arrays."""

    ids: Sequence[str]
    adjacency: Adjacency
    kind: Kind
    notes: tuple[str, ...] = ()
    name: str = ""

    @property
    def node_count(self) -> int:
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        return self.adjacency.edge_count

    @cached_property
    def negative_edge_count(self) -> int:
        return int(np.count_nonzero(self.adjacency.values < 0)) // 2

    @cached_property
    def _index(self) -> dict[str, int]:
        return {node: index for index, node in enumerate(self.ids)}

    def indices(self, nodes: Iterable[object]) -> np.ndarray:
        """The indices of nodes given by id."""
        try:
            return np.array([self._index[str(node)] for node in nodes], np.int32)
        except KeyError as error:
            example = f", such as {self.ids[0]!r}" if self.ids else ""
            raise InputError(f"The graph has no node {error}. Give an id as it is in the file{example}.") from None

    def whole(self) -> Subgraph:
        return Subgraph(self.adjacency, np.arange(self.node_count, dtype=np.int32))

    def __repr__(self) -> str:
        return f"<Graph: {self.kind}, {self.node_count:,} nodes, {self.edge_count:,} edges>"


def graph_from_edges(edges: Iterable[tuple[object, object, float]], kind: Kind, nodes: Iterable[object] = ()) -> Graph:
    """A small graph from clean (source, target, value) triples. `load_graph` takes raw data."""
    from cliquescope.kernels.subgraphs import from_sorted_pairs

    index = {node: at for at, node in enumerate(dict.fromkeys(map(str, nodes)))}
    pairs = {}
    for source, target, value in edges:
        low, high = sorted(index.setdefault(str(end), len(index)) for end in (source, target))
        if low == high or (low, high) in pairs or not (0 < value <= 1 or (value == -1 and kind == "signed")):
            raise InputError(f"Edge {source}-{target} is a loop or a repeat, or has a bad value. Use load_graph.")
        pairs[low, high] = value
    ordered = sorted(pairs)
    lows, highs = (np.array([pair[end] for pair in ordered], np.int32) for end in (0, 1))
    values = np.array([pairs[pair] for pair in ordered], np.float64)
    if kind != "uncertain":
        values = np.sign(values).astype(np.int8)
    return Graph(list(index), from_sorted_pairs(len(index), lows, highs, values), kind)
