"""Choosing among a result's kept groups, which are often near-copies of each other."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np
from scipy import sparse

from cliquescope.results.groups import Result
from cliquescope.results.storage import Block


def as_matrix(sets: Sequence[Sequence[int] | np.ndarray], width: int) -> Any:
    """A sparse matrix with a row for each set."""
    starts, nodes = np.cumsum([0, *map(len, sets)]), np.concatenate([np.empty(0, int), *sets]).astype(np.int64)
    return sparse.csr_array((np.ones(len(nodes), np.int32), nodes, starts), (len(sets), width))


def membership(result: Result, width: int | None = None) -> Any:
    """A sparse matrix with a row for each kept group and a column for each node."""
    tables = list(result.tables())
    nodes = np.concatenate([np.empty(0, np.int32), *(table.ravel() >> 1 for table in tables)])
    sizes = np.repeat([table.shape[1] for table in tables], [len(table) for table in tables] or 0)
    starts = np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64)
    return sparse.csr_array(
        (np.ones(len(nodes), np.int32), nodes, starts), (len(sizes), width or result.graph.node_count)
    )


def subset(result: Result, positions: Sequence[int]) -> Result:
    """The same result, keeping only the groups at these positions, in this order."""
    tables = [block.load() for block in result.blocks]
    ends = np.cumsum([len(table) for table in tables])
    rows = (
        tables[block][at - ends[block]]
        for at, block in zip(positions, np.searchsorted(ends, positions, "right"), strict=True)
    )
    return replace(result, blocks=[Block(np.array(list(run))) for _, run in groupby(rows, len)])


def distinct_groups(result: Result, most: int = 30, overlap: float = 0.5) -> list[int]:
    """Pick kept groups that cover many nodes with little overlap. Each adds the most nodes that are new.

    Parameters
    ----------
    result
        What a search returned.
    most
        The most groups to pick.
    overlap
        The largest share of a group that earlier picks may hold.

    Returns
    -------
    list of int
        Positions in the result.

    Examples
    --------
    >>> cliquescope.distinct_groups(cliquescope.balanced_cliques("sample:wordnet", 4), most=3)
    [0, 1, 2]
    """
    groups, chosen = membership(result), list[int]()
    sizes, uncovered = np.diff(groups.indptr), np.ones(groups.shape[1], np.int32)
    while len(chosen) < min(most, len(sizes)):
        gains = groups @ uncovered
        gains[gains < (1 - overlap) * sizes] = 0
        if not gains[best := int(gains.argmax())]:
            break
        chosen.append(best)
        uncovered[groups.indices[groups.indptr[best] : groups.indptr[best + 1]]] = 0
    return chosen


def frequent_members(result: Result, most: int = 20) -> list[tuple[int, int]]:
    """The nodes that are in most kept groups, each with its number of groups."""
    counts = np.bincount(membership(result).indices)
    return [(int(node), int(counts[node])) for node in np.argsort(-counts, kind="stable")[:most] if counts[node]]
