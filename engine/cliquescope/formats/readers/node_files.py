"""Opens a source of node attributes as a table."""

import json
from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.guess.node_columns import is_known_heading
from cliquescope.formats.options import Reading, check_reading
from cliquescope.formats.readers.delimited import read_delimited
from cliquescope.formats.readers.detect import looks_like_json, open_binary
from cliquescope.formats.readers.frames import frame_table, from_arrow, is_arrow
from cliquescope.formats.readers.node_link_json import parse_json
from cliquescope.formats.table.table import Document, Table, as_text, factorise
from cliquescope.formats.table.unpacking import is_file_like


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _from_mapping(data: Any, name: str) -> Table:
    """From id to keywords, to a point, to keywords with weights, or to a record; or a list of records."""
    if isinstance(data, list) and all(isinstance(record, dict) for record in data):
        return Table.from_records(data, lambda row: f"Record {row + 1} of {name}", [])
    if not isinstance(data, Mapping):
        raise InputError(f"{name} must map each node id to a list of keywords or to a record.")
    data = {str(node) if isinstance(node, tuple) else node: entry for node, entry in data.items()}  # As in a graph.
    nodes, entries = list(data), list(data.values())

    def locate(row: int) -> str:
        return f"Node {nodes[row]} of {name}"

    if all(isinstance(entry, Mapping) for entry in entries):
        weighted = all(
            _is_number(value) and not is_known_heading(str(key)) for entry in entries for key, value in entry.items()
        )
        if not weighted:
            return Table.from_records([{**entry, "id": node} for node, entry in data.items()], locate, ["id"])
        rows = [
            (as_text(node), as_text(key), as_text(value))
            for node, entry in data.items()
            for key, value in entry.items()
        ]
        return Table.from_rows(rows, lambda row: f"Node {rows[row][0]} of {name}", ["id", "keyword", "weight"])
    lists = [
        list(entry) if isinstance(entry, list | tuple | set | np.ndarray) else [] if entry is None else [entry]
        for entry in entries
    ]
    items = [item for entry in lists for item in entry]
    equally_long = len({len(entry) for entry in lists if entry}) == 1
    if equally_long and all(map(_is_number, items)) and any(isinstance(item, float | np.floating) for item in items):
        points = [list(map(as_text, [node, *entry])) for node, entry in zip(nodes, lists, strict=True)]
        return Table.from_rows(points, locate, ["id", *[""] * max(map(len, lists))])
    cells = [(as_text(node), json.dumps(list(map(as_text, entry)))) for node, entry in zip(nodes, lists, strict=True)]
    return Table.from_rows(cells, locate, ["id", "keywords"])


def open_nodes(source: Any, reading: Reading, notes: list[str]) -> Table:
    """The edge file's layout options do not apply here, except for its encoding."""
    if isinstance(source, Mapping):
        return _from_mapping(source, "the attributes")
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        numbered = type(source.index).__name__ == "RangeIndex"
        table = frame_table(source.reset_index(allow_duplicates=True), source.index)
        if not numbered:
            return table
        # Row numbers are the ids only if no column is.
        return Table([*table.columns[1:], table.columns[0]], table.locate, [*map(str, source.columns), "index"])
    if is_arrow(source):
        return from_arrow(source, "", reading, notes).edges
    if not is_file_like(source):
        raise InputError(f"Cannot read nodes from a {type(source).__name__}. Give a path, DataFrame or dictionary.")
    defaults = check_reading({"encoding": reading["encoding"], "header": "no"})
    opened = open_binary(source, defaults, notes)
    if isinstance(opened, Document):
        return opened.edges
    if looks_like_json(opened):
        return _from_mapping(parse_json(opened), opened.name)
    return read_delimited(opened, defaults, notes, of_nodes=True).edges


def with_archived_nodes(document: Document, reading: Reading) -> Document:
    """The document with the nodes of its archive's node file, if a column of that lists the edges' ends."""
    if document.node_file is None or document.nodes is not None:
        return document
    name, ends = document.node_file.name, {row[at] for row in document.edges.head() for at in document.ends} - {""}
    try:
        table = open_nodes(document.node_file, reading, [])
    except InputError as error:
        return replace(document, notes=[*document.notes, f"The node file was left out. {error}"])
    key = next((at for at, column in enumerate(table.columns[:10]) if ends <= {*factorise(column)[1]}), None)
    if key is None:
        return replace(document, notes=[*document.notes, f"{name} does not list the edges' ends, so it was left out."])
    if not table.header and any(map(is_known_heading, first := table.head(1)[0])) and first[key] not in ends:
        table = table.with_first_row_as_header()
    order = [key, *(at for at in range(len(table.columns)) if at != key)]
    nodes = Table(
        [table.columns[at] for at in order], table.locate, table.header and [table.header[at] for at in order]
    )
    return replace(document, nodes=nodes, notes=[*document.notes, f"Read the nodes from {name}."])
