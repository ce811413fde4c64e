"""Guesses a node table's header and what its columns hold."""

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.guess.id_matching import match_ids
from cliquescope.formats.options import NODE_COLUMNS, Reading, split_list
from cliquescope.formats.table.cell_text import BLANK_WORDS, WEIGHT_HEADINGS, heading, is_blank, number, tidy
from cliquescope.formats.table.table import Table, as_text, factorise
from cliquescope.graph.graph import MOST_CODED_CLASSES, Graph

ID_HEADINGS = ("id", "node", "nodeid", "userid", "user", "vertex", "key")
_LABELS = ("label", "name", "title", "displayname", "fullname", "bioname")
_KEYWORDS = re.compile("keywords?|tags?|interests?|genres?|topics?|categor(y|ies)|terms?|features?|skills?|attributes?")
LATITUDE = re.compile("(geo|node)?lat(itude)?(deg|degrees)?")
LONGITUDE = re.compile("(geo|node)?(lon|lng|long|longitude)(deg|degrees)?")
_POSITION = re.compile(r"pos\d")
_INDEX_HEADINGS = ("", "unnamed0")
STYLING = ("size", "r", "g", "b", "color", "colour")
_MOST_CLASSES = 60
_SCANNED_ROWS = 20_000


class NodeColumns(NamedTuple):
    id: int
    label: int | None
    coordinates: list[int]
    keywords: int | None
    weight: int | None = None
    long_form: bool = False  # A row for each node and keyword.
    are_places: bool = True  # As `Coordinates` has it.


def is_known_heading(cell: str) -> bool:
    name = heading(cell)
    patterns = _KEYWORDS, LATITUDE, LONGITUDE
    return name in (*ID_HEADINGS, *_LABELS, "x", "y", "index") or any(pattern.fullmatch(name) for pattern in patterns)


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
        return int(np.count_nonzero(match_ids(factorise(table.columns[at])[1], graph, []) >= 0))

    after_index = bool(table.header) and len(names) > 2 and names[0] in _INDEX_HEADINGS and names[1] != ""
    usual = next((names.index(name) for name in ID_HEADINGS if name in names), int(after_index))
    found = matches(usual)
    if 2 * found >= min(graph.node_count, len(table)) and found:
        return usual
    others = (
        at for at, name in enumerate(names[:30]) if not LATITUDE.fullmatch(name) and not LONGITUDE.fullmatch(name)
    )
    best = max(others, key=matches, default=usual)
    return best if matches(best) > 2 * found and (not found or names[usual] not in ID_HEADINGS) else usual


def _informative(table: Table, names: list[str], taken: Sequence[int | None]) -> list[int]:
    """The other columns that are neither empty nor row numbers."""
    numbered = bool(table.header) and names[0] in (*_INDEX_HEADINGS, *ID_HEADINGS)
    others = (at for at in range(numbered, len(names)) if at not in taken and names[at] != "index")
    return [at for at in others if any(factorise(table.columns[at][:_SCANNED_ROWS])[1])]


def _has_several_rows_a_node(table: Table, key: int) -> bool:
    rows = {tuple(row) for row in table.head(_SCANNED_ROWS) if row[key]}
    return len(rows) > len({row[key] for row in rows})


class _Choosing:
    """The columns of a node table that have no part yet."""

    def __init__(self, table: Table, free: list[int]) -> None:
        self.free, self.names, self.has_header = free, table.headings, bool(table.header)
        self.sample = list(zip(*table.head(), strict=True))
        self.numeric = {at for at in free if _is_numeric(self.sample[at])}

    def headed(self, test: Callable[[str], object]) -> list[int]:
        return [at for at in self.free if test(self.names[at])]

    def take(self, wanted: Sequence[int]) -> int | None:
        """The first wanted column, which is then no longer free."""
        return self.free.pop(self.free.index(wanted[0])) if wanted else None

    def take_label(self) -> int | None:
        return self.take([at for name in _LABELS for at in self.headed(name.__eq__)])

    def take_places(self) -> list[int]:
        north, east = self.headed(LATITUDE.fullmatch), self.headed(LONGITUDE.fullmatch)
        places = [north[0], east[0]] if north and east else self.headed(_POSITION.fullmatch)
        self.free = [at for at in self.free if at not in places]
        return places

    def weights(self) -> list[int]:
        return [at for at in self.headed(WEIGHT_HEADINGS.__contains__) if at in self.numeric]

    def texts(self, has_keywords: bool) -> list[int]:
        """Several numbers in one cell may be keywords."""
        spaced = {at for at in self.free if not has_keywords and any(" " in cell for cell in self.sample[at])}
        return [at for at in self.free if at not in self.numeric or at in spaced]


def _as_long_form(chosen: NodeColumns, choosing: _Choosing, reading: Reading) -> NodeColumns:
    keywords = choosing.take(choosing.free) if chosen.keywords is None else chosen.keywords
    if (
        keywords is not None
        and not reading["keywords"]
        and any((number(cell) or 0) % 1 for cell in choosing.sample[keywords])
    ):
        raise InputError(
            "The node file has several rows of numbers for one node. Keep one place a node, or name a column with "
            "--keywords.",
            "keywords",
        )
    weights = choosing.weights() or [at for at in choosing.free if len(choosing.free) == 1 and at in choosing.numeric]
    return chosen._replace(keywords=keywords, weight=next(iter(weights), None), long_form=True)


def _with_any_numbers(
    chosen: NodeColumns, choosing: _Choosing, texts: list[int], graph: Graph, embedded: bool
) -> NodeColumns:
    """A (k,r)-core takes any numbers for a point. They are places only under headings such as x and y, or none."""
    numbers = [at for at in choosing.free if at not in texts and not (embedded and choosing.names[at] in STYLING)]
    are_places = graph.kind == "plain" or all(choosing.names[at] in ("", "x", "y", "z") for at in numbers)
    return chosen._replace(coordinates=numbers, are_places=are_places)


def _as_wide_form(chosen: NodeColumns, choosing: _Choosing, texts: list[int]) -> NodeColumns:
    if chosen.keywords is None:
        lists = [at for at in texts if any(re.search(r"[;|]|^\[", cell) for cell in choosing.sample[at])]
        chosen = chosen._replace(keywords=next(iter(lists or ([] if chosen.coordinates else texts[-1:])), None))
    if chosen.label is None and not choosing.has_header:
        chosen = chosen._replace(label=next((at for at in texts if at != chosen.keywords), None))
    return chosen


def _is_long_form(table: Table, chosen: NodeColumns, choosing: _Choosing, graph: Graph) -> bool:
    """A list of members with a row for each term of office is not, though its nodes repeat."""
    if chosen.coordinates:
        return False
    if chosen.keywords is not None and choosing.weights():
        return True
    is_roster = graph.kind != "plain" and chosen.keywords is None and len(choosing.free) > 2
    return not is_roster and _has_several_rows_a_node(table, chosen.id)


def _given_columns(table: Table, graph: Graph, reading: Reading, embedded: bool) -> NodeColumns:
    key, label, keywords = (table.find_chosen(reading, name) for name in ("id_column", "label_column", "keywords"))
    if embedded or key is None:
        key = 0 if embedded else _id_column(table, graph, table.headings)
    return NodeColumns(key, label, table.find_listed(reading, "coordinates"), keywords)


def choose_node_columns(table: Table, graph: Graph, reading: Reading, embedded: bool) -> NodeColumns:
    """The user's choices come first, then headings, and then what the cells hold.

    `embedded` tables come with a graph file, and their first column is the id.
    """
    key, label, coordinates, keywords, *_ = _given_columns(table, graph, reading, embedded)
    free = _informative(table, table.headings, (key, label, keywords, *coordinates))
    if embedded and table.header:  # A tool's own fields start with an underscore.
        free = [at for at in free if not table.header[at].startswith("_")]
    choosing = _Choosing(table, free)
    chosen = NodeColumns(
        key,
        choosing.take_label() if label is None else label,
        coordinates or choosing.take_places(),
        choosing.take(choosing.headed(_KEYWORDS.fullmatch)) if keywords is None else keywords,
    )
    if not embedded and _is_long_form(table, chosen, choosing, graph):
        return _as_long_form(chosen, choosing, reading)
    texts = choosing.texts(chosen.keywords is not None)
    if not chosen.coordinates and reading["keywords"] is None:
        chosen = _with_any_numbers(chosen, choosing, texts, graph, embedded)
    return _as_wide_form(chosen, choosing, texts)


def _as_scale(texts: set[str]) -> dict[str, str] | None:
    """Each text as a plain number, unless some are words or they are few enough to be codes."""
    numbers = {text: number(text) for text in texts if not is_blank(text)}
    known = [value for value in numbers.values() if value is not None and math.isfinite(value)]
    is_scale = len(known) > MOST_CODED_CLASSES or any(value % 1 for value in known)
    return (
        {text: as_text(value) for text, value in numbers.items()}
        if is_scale and 1 < len(known) == len(numbers)
        else None
    )


def node_column(cells: list[str]) -> list[str] | None:
    """The cells, if they sort the nodes into a few classes or are numbers, which are then written plainly."""
    texts = {*cells} - {""}
    if plain := _as_scale(texts):
        return [plain.get(cell, "") for cell in cells]
    is_classes = 2 <= len(texts) <= min(_MOST_CLASSES, max(len(cells) // 2, 2))
    return cells if is_classes and not any(text.startswith("[") for text in texts) else None
