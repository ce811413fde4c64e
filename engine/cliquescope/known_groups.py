"""Judges found groups against groups that are known to be real."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from cliquescope.errors import InputError
from cliquescope.formats.files import is_file_like, read_file, to_utf8, unpack
from cliquescope.formats.layouts import split_line
from cliquescope.graph import Graph
from cliquescope.results import Result
from cliquescope.selection import membership

MOST_PAIRS = 200_000_000


@dataclass(frozen=True)
class Agreement:
    """Shares are of distinct pairs of nodes, and None where there is no pair. Arrays have a cell a found group."""

    pair_precision: float | None  # Found pairs that lie together in some known group.
    pair_recall: float | None  # Known pairs that lie together in some found group.
    best_match: np.ndarray  # The known group, from 1, that shares most members; 0 if none shares any.
    node_precision: np.ndarray  # The share of the members that are in it.
    absent_nodes: int  # Known nodes that the graph lacks. Their pairs count against recall.


def read_known_groups(source: Any, graph: Graph) -> list[list[str]]:
    """One group a line. The separator is the one that yields most of the graph's nodes."""
    if not is_file_like(source):
        groups = [list(map(str, group)) for group in source]
    else:
        lines = to_utf8(unpack(read_file(source), None, []), None, []).content.decode().split("\n")
        lines = [line for line in lines if line.strip() and not line.startswith("# ")]
        readings = ([list(filter(None, split_line(line, mark))) for line in lines] for mark in "\t,; ")
        groups = max(readings, key=lambda rows: sum(graph.index(cell) is not None for row in rows for cell in row))
    if not any(graph.index(node) is not None for group in groups for node in group):
        example = f", such as {graph.ids[0]!r}" if graph.ids else ""
        raise InputError(f"No known group holds a node of the graph. Give one group a line, with its ids{example}.")
    return groups


def _pairs(groups: Any) -> Any:
    """The pairs of nodes that share a group, as an upper triangle."""
    sizes = np.diff(groups.indptr).astype(float)
    if sizes.max(initial=0) ** 2 > MOST_PAIRS:
        raise InputError(f"A group of {sizes.max():,.0f} nodes has too many pairs to compare. Use smaller groups.")
    flags = groups.astype(bool)
    return sparse.triu(flags.T @ flags, 1, "csr")


def compare_with_known(result: Result, known: Any, most: int | None = None) -> Agreement:
    """Compare a result's kept groups, or the first `most`, with a file of known groups or with lists of ids."""
    graph, absent = result.graph, dict[str, int]()
    if result.count and not len(result):
        raise InputError("A count keeps no groups to compare. Leave out count.")

    def index(node: str) -> int:
        found = graph.index(node)
        return absent.setdefault(node, graph.node_count + len(absent)) if found is None else found

    rows = [sorted(set(map(index, group))) for group in read_known_groups(known, graph)]
    sizes, width = np.array(list(map(len, rows))), graph.node_count + len(absent)
    cells = np.ones(sizes.sum(), np.int32), [node for row in rows for node in row], np.cumsum([0, *sizes])
    truth, found = sparse.csr_array(cells, (len(rows), width)), membership(result, width)[:most]
    found_pairs, known_pairs = _pairs(found), _pairs(truth)
    shared = int(found_pairs.multiply(known_pairs).count_nonzero())
    best, precision = np.zeros(found.shape[0], int), np.zeros(found.shape[0])
    overlaps = (found @ truth.T).tocoo()
    order = np.lexsort((overlaps.col, sizes[overlaps.col], -overlaps.data, overlaps.row))
    groups, firsts = np.unique(overlaps.row[order], return_index=True)
    best[groups] = overlaps.col[order[firsts]] + 1
    precision[groups] = overlaps.data[order[firsts]] / np.diff(found.indptr)[groups]
    pair_precision, pair_recall = (shared / pairs.nnz if pairs.nnz else None for pairs in (found_pairs, known_pairs))
    return Agreement(pair_precision, pair_recall, best, precision, len(absent))
