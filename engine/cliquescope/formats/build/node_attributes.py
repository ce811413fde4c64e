"""Gives a graph the names, coordinates and keywords in a node table."""

import json
import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats.guess.id_matching import match_ids
from cliquescope.formats.guess.node_columns import (
    LATITUDE,
    LONGITUDE,
    STYLING,
    NodeColumns,
    choose_node_columns,
    node_column,
    with_header,
)
from cliquescope.formats.options import Reading, join_list
from cliquescope.formats.table.cell_text import mostly_values
from cliquescope.formats.table.edge_values import read_numbers
from cliquescope.formats.table.table import SAMPLE_ROWS, Table, as_text, factorise
from cliquescope.graph.attributes import Coordinates, Keywords, gather_keywords
from cliquescope.graph.graph import Graph

_MOST_SCANNED_COLUMNS = 40
_SPLITS = {";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}


def _split_cells(texts: list[str], notes: list[str]) -> list[list[str]]:
    plain = [text for text in texts if not (text.startswith("[") and text.endswith("]"))]
    mark = next((mark for mark in _SPLITS if any(mark in text for text in plain)), None)
    if mark:
        notes.append(f"Keywords are split at {_SPLITS[mark]}.")

    def split(text: str) -> list[str]:
        if not (text.startswith("[") and text.endswith("]")):
            return text.split(mark) if mark else [text]
        try:
            return list(map(as_text, json.loads(text)))
        except (ValueError, RecursionError):  # Python's and Gephi's lists are not JSON.
            return [word.strip(" '\"") for word in re.findall(r"""\s*('[^']*'|"[^"]*"|[^,]+)""", text[1:-1])]

    return [list(dict.fromkeys(filter(None, map(str.strip, split(text))))) for text in texts]


def _read_keywords(
    table: Table, columns: NodeColumns, owners: np.ndarray, graph: Graph, reading: Reading, notes: list[str]
) -> Keywords:
    assert columns.keywords is not None
    codes, texts = factorise(table.columns[columns.keywords])
    if not columns.long_form:
        cells, vocabulary = _split_cells(texts, notes), dict[str, int]()
        owned = dict(zip(owners.tolist(), codes.tolist(), strict=True))
        pairs = [
            (node, vocabulary.setdefault(word, len(vocabulary)))
            for node, code in owned.items()
            if node >= 0
            for word in cells[code]
        ]
        nodes, keys = np.array(pairs, np.int64).reshape(-1, 2).T
        return gather_keywords(graph.node_count, nodes, keys, np.ones(len(keys)), list(vocabulary))
    weights = np.ones(len(table))
    if columns.weight is not None:
        weights = read_numbers(table.columns[columns.weight], table.locate, reading["decimal"])
        if (weights < 0).any():
            raise InputError(
                f"{table.locate(int(np.argmax(weights < 0)))} has a negative weight. Keyword weights are 0 or more."
            )
    whole = np.array(list(map(bool, texts)))[codes] & ~np.isnan(weights)
    if skipped := np.count_nonzero(~whole & (owners >= 0)):
        notes.append(f"Attribute rows skipped for a blank keyword or weight: {skipped:,}.")
    kept = whole & (owners >= 0)
    return gather_keywords(graph.node_count, owners[kept], codes[kept], weights[kept], texts)


def _read_axis(table: Table, at: int, decimal: str | None) -> np.ndarray:
    if not decimal and any("," in row[at] and "." not in row[at] for row in table.head()):
        decimal = "comma"  # A coordinate has no thousands.
    return read_numbers(table.columns[at], table.locate, decimal, option="coordinates")


def _read_coordinates(
    table: Table, chosen: list[int], owners: np.ndarray, graph: Graph, reading: Reading
) -> Coordinates:
    names = list(map(table.headings.__getitem__, chosen))
    if len(chosen) == 2 and LONGITUDE.fullmatch(names[0]) and LATITUDE.fullmatch(names[1]):
        chosen, names = chosen[::-1], names[::-1]
    rows = np.column_stack([_read_axis(table, at, reading["decimal"]) for at in chosen])
    if (huge := (np.abs(rows) > 1e150).any(axis=1)).any():
        raise InputError(f"{table.locate(int(np.argmax(huge)))} has a coordinate too large to measure distances with.")
    points = np.full((graph.node_count, len(chosen)), np.nan)
    known = (owners >= 0) & ~np.isnan(rows).any(axis=1)
    points[owners[known]] = rows[known]
    if len(chosen) != 2:
        return Coordinates(points, tuple(table.names[at] for at in chosen), False)
    outside = known & (np.abs(rows) > (90, 360)).any(axis=1)
    named = bool(LATITUDE.fullmatch(names[0]) and LONGITUDE.fullmatch(names[1]))
    if named and outside.any():
        row = int(np.argmax(outside))
        raise InputError(
            f"{table.locate(row)} has latitude {rows[row, 0]:g} and longitude {rows[row, 1]:g}, which is not on "
            "Earth. Are they swapped?"
        )
    geographic = named or (not outside.any() and (not any(names) or reading["coordinates"] is not None))
    return Coordinates(points, tuple(table.names[at] for at in chosen), geographic)


def _refuse_conflicts(table: Table, columns: NodeColumns, owners: np.ndarray) -> None:
    rows = np.flatnonzero(owners >= 0)
    last = np.zeros(owners.max() + 1, int)
    last[owners[rows]] = rows
    if (last[owners[rows]] == rows).all():
        return
    for at in (column for column in (*columns.coordinates, columns.keywords) if column is not None):
        codes, _ = factorise(table.columns[at])
        if len(differing := rows[codes[rows] != codes[last[owners[rows]]]]):
            again = table.locate(int(last[owners[differing[0]]]))
            raise InputError(
                f"{table.locate(int(differing[0]))} and {again} give one node different attributes. Keep one."
            )


def _with_labels(graph: Graph, column: pa.ChunkedArray, owners: np.ndarray) -> Graph:
    labels, (codes, names) = list(graph.names), factorise(column)
    for node, code in zip(owners.tolist(), codes.tolist(), strict=True):
        if node >= 0 and names[code]:
            labels[node] = names[code]
    return replace(graph, labels=None if labels == list(graph.ids) else labels)


def _with_columns(graph: Graph, table: Table, columns: NodeColumns, owners: np.ndarray) -> Graph:
    """With the table's classes and numbers. Of several rows for one node, the last counts."""
    kept, taken = (
        dict(graph.columns),
        [
            columns.id,
            columns.label,
            *(columns.coordinates if columns.are_places and len(columns.coordinates) < 3 else ()),
        ],
    )
    for at, name in enumerate(table.names[:_MOST_SCANNED_COLUMNS]):
        first = factorise(table.columns[at][:SAMPLE_ROWS])[1]
        if at in taken or name.lower() in STYLING or (len(first) > SAMPLE_ROWS // 2 and not mostly_values(first)):
            continue
        codes, texts = factorise(table.columns[at])
        by_node = np.full(graph.node_count, len(texts))
        by_node[owners[owners >= 0]] = codes[owners >= 0]
        if cells := node_column(np.array([*texts, ""], object)[by_node].tolist()):
            kept[name] = cells
    return replace(graph, columns=kept)


def _notes_on(
    table: Table, columns: NodeColumns, coordinates: Coordinates | None, keywords: Keywords | None
) -> list[str]:
    notes, holders = [], []
    if coordinates:
        holders.append(~np.isnan(coordinates.points[:, 0]))
        meaning = "Latitude and longitude" if coordinates.geographic else "Coordinates"
        notes.append(f"{meaning} are the columns {', '.join(map(repr, coordinates.names[:8]))}.")
    if keywords and columns.keywords is not None:
        holders.append(np.diff(keywords.starts) > 0)
        weighted = "" if columns.weight is None else f", weighted by {table.names[columns.weight]!r}"
        notes.append(f"Keywords are the column {table.names[columns.keywords]!r}{weighted}.")
    if holders and (bare := np.count_nonzero(~np.any(holders, axis=0))):
        notes.append(f"Nodes without attributes: {bare:,}.")
    return notes


def _read_attributes(
    table: Table, columns: NodeColumns, owners: np.ndarray, graph: Graph, reading: Reading, notes: list[str]
) -> tuple[Coordinates | None, Keywords | None]:
    if not columns.long_form:
        _refuse_conflicts(table, columns, owners)
    coordinates = keywords = None
    if columns.coordinates:
        coordinates = _read_coordinates(table, columns.coordinates, owners, graph, reading)
        coordinates = coordinates._replace(are_places=columns.are_places)
    if columns.keywords is not None:
        keywords = _read_keywords(table, columns, owners, graph, reading, notes)
    return coordinates, keywords


def _with_attributes(
    graph: Graph, table: Table, columns: NodeColumns, owners: np.ndarray, reading: Reading, *, embedded: bool
) -> Graph:
    """Coordinates and keywords that nobody has asked for are left out if they cannot be read."""
    notes: list[str] = []
    try:
        coordinates, keywords = _read_attributes(table, columns, owners, graph, reading, notes)
    except InputError as error:
        if reading["coordinates"] or reading["keywords"] or (not embedded and columns.are_places):
            raise
        told = [f"Node attributes were left out. {error}"] if columns.are_places else []
        return replace(graph, notes=(*graph.notes, *told))
    places = coordinates if columns.are_places else None
    chosen = {"id_column": columns.id, "label_column": columns.label, "keywords": columns.keywords}
    choices = {option: table.names[at] for option, at in chosen.items() if at is not None}
    if places:
        choices["coordinates"] = join_list(places.names)
    return replace(
        graph,
        coordinates=places or graph.coordinates or coordinates,
        keywords=keywords or graph.keywords,
        notes=(*graph.notes, *notes, *_notes_on(table, columns, places, keywords)),
        reading={**graph.reading, **choices},
    )


def add_attributes(graph: Graph, table: Table, reading: Reading, notes: list[str], *, embedded: bool) -> Graph:
    """A graph file's own table is `embedded`. It yields names always, and attributes as far as they can be read."""
    table = with_header(table, graph, reading)
    if not len(table) or len(table.columns) < 2:
        if embedded:
            return graph
        raise InputError("The node file has no attributes. Each row needs a node id, and coordinates or keywords.")
    columns = choose_node_columns(table, graph, reading, embedded)
    codes, texts = factorise(table.columns[columns.id])
    owners = match_ids(texts, graph, notes)[codes]
    if (owners < 0).all():
        if embedded:
            return graph
        raise InputError(
            f"No id in the node file is a node of the graph: it has {texts[0]!r}, and the graph "
            f"{next(iter(graph.ids), 'nothing')!r}. Check the files, or give --id-column.",
            "id_column",
        )
    if columns.label is not None:
        graph = _with_labels(graph, table.columns[columns.label], owners)
    if not columns.long_form and table.header:
        graph = _with_columns(graph, table, columns, owners)
    graph = _with_attributes(
        replace(graph, notes=(*graph.notes, *notes)), table, columns, owners, reading, embedded=embedded
    )
    strays = np.count_nonzero((owners < 0) & np.array(list(map(bool, texts)))[codes])
    return replace(graph, notes=(*graph.notes, f"Attribute rows without a node: {strays:,}.")) if strays else graph
