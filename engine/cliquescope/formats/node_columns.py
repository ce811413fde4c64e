"""Guesses a node table's header and what its columns hold."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cliquescope.errors import InputError
from cliquescope.formats.cells import BLANK_WORDS, WEIGHT_HEADINGS, heading, number, tidy
from cliquescope.formats.options import NODE_COLUMNS, Reading, split_list
from cliquescope.formats.tables import Table, factorise
from cliquescope.graph import Graph

ID_HEADINGS = ("id", "node", "nodeid", "userid", "user", "vertex", "key")
_LABELS = ("label", "name", "title", "displayname", "fullname")
_KEYWORDS = re.compile("keywords?|tags?|interests?|genres?|topics?|categor(y|ies)|terms?|features?|skills?|attributes?")
LATITUDE, LONGITUDE = (
    re.compile("(geo|node)?lat(itude)?(deg|degrees)?"),
    re.compile("(geo|node)?(lon|lng|long|longitude)(deg|degrees)?"),
)


class NodeColumns(NamedTuple):
    id: int
    label: int | None
    coordinates: list[int]
    keywords: int | None
    weight: int | None
    long_form: bool  # A row for each node and keyword.


def is_known_heading(cell: str) -> bool:
    name = heading(cell)
    return name in (*ID_HEADINGS, *_LABELS, "x", "y") or any(
        p.fullmatch(name) for p in (_KEYWORDS, LATITUDE, LONGITUDE)
    )


def _is_numeric(column: Sequence[str]) -> bool:
    filled = [cell for cell in column if tidy(cell) not in BLANK_WORDS]
    return 2 * sum(number(cell) is not None for cell in filled) > len(filled)


def with_header(table: Table, graph: Graph, reading: Reading) -> Table:
    if table.header or not len(table):
        return table
    first, *rest = table.head()
    named = [name for option in NODE_COLUMNS for name in split_list(reading[option.name]) if not name.isdecimal()]
    over_numbers = any(
        cell and number(cell) is None and tidy(cell) not in BLANK_WORDS and _is_numeric(column)
        for cell, *column in zip(first, *rest, strict=True)
    )
    known = sum(map(is_known_heading, first))
    is_header = (
        known > 1 or any(name in first for name in named) or (graph.index(first[0]) is None and (known or over_numbers))
    )
    return table.with_first_row_as_header() if is_header else table


def _id_column(table: Table, graph: Graph, names: list[str]) -> int:
    """The column called id, or else the first, unless another names far more of the graph's nodes."""

    def matches(at: int) -> int:
        return sum(graph.index(text) is not None for text in factorise(table.columns[at])[1])

    usual = next(
        (names.index(name) for name in ID_HEADINGS if name in names),
        int(bool(table.header) and names[0] in ("", "unnamed0") and len(names) > 2 and names[1] != ""),
    )
    found = matches(usual)
    if 2 * found >= min(graph.node_count, len(table)) and found:
        return usual
    others = (
        at for at, name in enumerate(names[:30]) if not LATITUDE.fullmatch(name) and not LONGITUDE.fullmatch(name)
    )
    best = max(others, key=matches, default=usual)
    return best if matches(best) > 2 * found and (not found or names[usual] not in ID_HEADINGS) else usual


def choose_node_columns(table: Table, graph: Graph, reading: Reading, embedded: bool) -> NodeColumns:
    """`embedded` tables come with a graph file, and their first column is the id."""
    names = [heading(name) for name in table.header or [""] * len(table.columns)]
    sample = list(zip(*table.head(), strict=True))
    key, label, keywords = (
        None if reading[name] is None else table.find(reading[name], name)
        for name in ("id_column", "label_column", "keywords")
    )
    coordinates = [table.find(name, "coordinates") for name in split_list(reading["coordinates"])]
    if embedded or key is None:
        key = 0 if embedded else _id_column(table, graph, names)
    free = [
        at
        for at in range(len(names))
        if at not in (key, label, keywords, *coordinates) and any(factorise(table.columns[at][:20_000])[1])
    ]
    free = [
        at
        for at in free
        if names[at] != "index" and not (at == 0 and table.header and names[0] in ("", "unnamed0", *ID_HEADINGS))
    ]

    def take(wanted: Sequence[int]) -> int | None:
        return free.pop(free.index(wanted[0])) if wanted else None

    if label is None:
        label = take([at for name in _LABELS for at in free if names[at] == name])
    places = [[at for at in free if pattern.fullmatch(names[at])] for pattern in (LATITUDE, LONGITUDE)]
    if not coordinates and all(places):
        coordinates = [places[0][0], places[1][0]]
        free = [at for at in free if at not in coordinates]
    if keywords is None:
        keywords = take([at for at in free if _KEYWORDS.fullmatch(names[at])])
    weights = [at for at in free if names[at] in WEIGHT_HEADINGS and _is_numeric(sample[at])]
    rows = table.head(20_000)
    repeats = len({tuple(row) for row in rows if row[key]}) > len({row[key] for row in rows if row[key]})
    if not embedded and not coordinates and (repeats or (keywords is not None and weights)):
        keywords = take(free) if keywords is None else keywords
        fractional = keywords is not None and any((number(cell) or 0) % 1 for cell in sample[keywords])
        if not (fractional and reading["keywords"] is None):
            weight = take(weights or [at for at in free if len(free) == 1 and _is_numeric(sample[at])])
            return NodeColumns(key, label, [], keywords, weight, True)
        raise InputError(
            "The node file has several rows of numbers for one node. Keep one place a node, or name a column with "
            "--keywords.",
            "keywords",
        )
    texts = [
        at
        for at in free
        if not _is_numeric(sample[at]) or (keywords is None and any(" " in cell for cell in sample[at]))
    ]
    if not coordinates and reading["keywords"] is None:
        styling = {"size", "r", "g", "b", "color", "colour"} if embedded else set()
        coordinates = [at for at in free if at not in texts and names[at] not in styling]
    if keywords is None:
        listing = [at for at in texts if any(re.search(r"[;|]|^\[", cell) for cell in sample[at])]
        keywords = next(iter(listing or ([] if coordinates else texts[-1:])), None)
    if label is None and not table.header:
        label = next((at for at in texts if at != keywords), None)
    return NodeColumns(key, label, coordinates, keywords, None, False)
