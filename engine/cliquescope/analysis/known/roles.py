"""What a file is to a graph that is already there: its nodes' attributes, their annotations, or known groups."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from cliquescope.analysis.known.files import (
    Matched,
    Rows,
    match_rows,
    node_column_of,
    read_known_groups,
    table_rows,
    text_splits,
)
from cliquescope.errors import InputError
from cliquescope.formats.guess.id_matching import match_ids
from cliquescope.formats.guess.node_columns import choose_node_columns, with_header
from cliquescope.formats.options import Reading, check_reading
from cliquescope.formats.readers.detect import open_binary
from cliquescope.formats.readers.node_files import open_nodes
from cliquescope.formats.table.cell_text import heading, number
from cliquescope.formats.table.table import Document
from cliquescope.formats.table.unpacking import File
from cliquescope.graph.graph import Graph

Role = Literal["nodes", "known", "annotations"]
_HEAD_BYTES, _HEAD_ROWS = 400_000, 10_000
_NETWORK_SUFFIXES = ".sif", ".net", ".paj", ".gml", ".graphml", ".gexf", ".mtx", ".dl"
_LIKE_AN_END = 0.8  # Both ends of a list of edges are nodes about equally often.
_MANY_SETS_A_NODE = 1.5  # Terms overlap, and known groups mostly do not.


def _heads(file: File) -> tuple[list[Rows], str]:
    """The ways to split the file's start into rows, and its suffix once it is unpacked."""
    options = check_reading({"header": "no"})
    opened = open_binary(file, options, [])
    if isinstance(opened, Document):
        return [table_rows(opened.edges, _HEAD_ROWS)], ""
    if opened.suffix in _NETWORK_SUFFIXES:
        raise InputError("This is a network's own format.")
    if opened.content.lstrip()[:1] in (b"{", b"["):
        return [table_rows(open_nodes(opened, options, []), _HEAD_ROWS)], ".json"
    head = opened.content
    if len(head) > _HEAD_BYTES:
        head = head[: head.rfind(b"\n", 0, _HEAD_BYTES) + 1]
    return text_splits(opened._replace(content=head)), opened.suffix


def _is_mostly_nodes(cells: Sequence[str], ids: dict[str, str], graph: Graph) -> bool:
    """Or else they hold most of the graph's nodes, as a table of a larger population does."""
    distinct = {*cells} - {""}
    found = len(distinct & ids.keys())
    return found > 1 and 3 * found >= min(len(distinct), graph.node_count)


def _has_two_ends(rows: Rows, key: int, ids: dict[str, str]) -> bool:
    """Whether another column holds nodes too. Where each node has one row, numbers are nodes only by chance."""
    columns = [{*cells} - {""} for cells in zip(*rows[1:], strict=True)]
    shares = [len(cells & ids.keys()) / max(len(cells), 1) for cells in columns]
    others = [
        cells
        for at, cells in enumerate(columns)
        if at != key and len(cells) > 1 and shares[at] >= _LIKE_AN_END * shares[key]
    ]
    if len(columns[key]) == len(rows) - 1 and (len(columns) > 3 or rows[0][key] not in ids):
        others = [cells for cells in others if not all(map(str.isdecimal, cells))]
    return bool(others)


def _node_key(rows: Rows, matched: Matched) -> int | None:
    """The column that a table is about."""
    is_table = len({*map(len, rows)}) == 1 and len(rows[0]) > 1
    if is_table and heading(rows[0][0]) == "id" and _is_all_nodes(rows, matched.ids):
        return 0
    key = node_column_of(rows, matched)
    return None if key is None or _has_two_ends(rows, key, matched.ids) else key


def _is_all_nodes(rows: Rows, ids: dict[str, str]) -> bool:
    """Whether the first column names a node on each row. Edges may have ids too, but those are mostly numbers."""
    return all(row[0] in ids and not row[0].isdecimal() for row in rows[1:])


def _role_of_table(rows: Rows, key: int, graph: Graph) -> Role:
    """A node with many rows has terms. Those are the attributes of a plain graph that has no others."""
    repeats = len(rows) > _MANY_SETS_A_NODE * len({row[key] for row in rows})
    needs_attributes = (graph.kind == "plain" or graph.is_bare) and not (graph.coordinates or graph.keywords)
    return "annotations" if repeats and len(rows[0]) <= 3 and not needs_attributes else "nodes"


def _could_be_edges(rows: Rows, ids: dict[str, str], is_named: bool) -> bool:
    """Short rows may be pairs, and rows of one length may end in a value."""
    widths = {len(row) for row in rows[1:] or rows}
    if len(widths) > 1:
        return max(widths) <= 3 and not is_named
    return max(widths) < 3 or any(number(row[-1]) is not None or row[-1] not in ids for row in rows[1:])


def _role_of_sets(rows: Rows, ids: dict[str, str], is_gmt: bool) -> Role | None:
    members = [cell for row in rows for cell in row if cell in ids]
    is_named = is_gmt or not any(row[0] in ids for row in rows if row)
    if is_named and (is_gmt or len(members) > _MANY_SETS_A_NODE * len({*members})):
        return "annotations"
    return None if _could_be_edges(rows, ids, is_named) else "known"


def role_beside(file: File, graph: Graph) -> Role | None:
    """None if the file does not speak of this graph's nodes, or if it holds edges of its own."""
    try:
        splits, suffix = _heads(file)
    except InputError:
        return None
    rows, matched = max(((rows, match_rows(rows, graph)) for rows in splits), key=lambda each: len(each[1].ids))
    if not matched.ids:
        return None
    key = None if suffix == ".gmt" else _node_key(rows, matched)
    if key is not None:
        is_ours = _is_mostly_nodes([row[key] for row in rows], matched.ids, graph)
        return None if not is_ours else "nodes" if suffix == ".json" else _role_of_table(rows, key, graph)
    members = [cell for row in rows for cell in row[2 * (suffix == ".gmt") :]]
    return _role_of_sets(rows, matched.ids, suffix == ".gmt") if _is_mostly_nodes(members, matched.ids, graph) else None


def count_joined(file: File, graph: Graph, role: str, given: Reading) -> int:
    """How many of the graph's nodes the file speaks of, when it is used in this role."""
    if role != "nodes":
        sets = read_known_groups(file, graph, as_annotations=role == "annotations")
        return len({graph.index(node) for members in sets.groups for node in members} - {None})
    reading = check_reading(given)
    table = with_header(open_nodes(file, reading, []), graph, reading)
    ids = table.columns[choose_node_columns(table, graph, reading, False).id].unique().drop_null().to_pylist()
    return int(np.count_nonzero(np.unique(match_ids(ids, graph, [])) >= 0))
