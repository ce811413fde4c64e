"""Guesses an edge table's header and which columns hold the ends and the value."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cliquescope.errors import InputError
from cliquescope.formats import cells
from cliquescope.formats.cells import heading, is_value, number, tidy
from cliquescope.formats.matrices import is_matrix, matrix_as_edges
from cliquescope.formats.options import EDGE_COLUMNS, Reading
from cliquescope.formats.tables import Document, Table

_SUSPICIOUS_RUN = 20


class EdgeColumns(NamedTuple):
    source: int
    target: int
    value: int | None


def mostly_values(column: Sequence[str]) -> bool:
    filled = [cell for cell in column if tidy(cell) not in cells.BLANK_WORDS]
    return 2 * sum(map(is_value, filled)) > len(filled)


def _has_header(rows: list[list[str]], reading: Reading) -> bool:
    first, below = rows[0], list(zip(*rows[1:], strict=True))
    if any(reading[option.name] in first and not reading[option.name].isdecimal() for option in EDGE_COLUMNS):
        return True
    names = list(map(heading, first))
    if {"source", "target"} <= {*names}:
        return True
    if any(number(cell) is not None for cell in first[2:]):
        return False
    if any(
        name in cells.VALUE_HEADINGS and not (below and cell in below[at])
        for at, (name, cell) in enumerate(zip(names, first, strict=True))
        if at >= 2
    ):
        return True
    ids = {cell for column in below[:2] for cell in column}
    if ids & {*first[:2]} or any(number(cell) is not None for cell in first) or any(map(is_value, first[2:])):
        return False
    if cells.names_both_ends(first):  # But node1 and node2 are an edge if node3 follows.
        stem = re.sub(r"(?i)(\d+|[_ ]?[ab])$", "", first[0])
        return stem == first[0] or not any(cell.startswith(stem) for cell in ids)
    return any(
        cell and mostly_values(column) and tidy(cell) not in cells.BLANK_WORDS
        for cell, column in zip(first, below, strict=False)
    ) or (bool(below) and not first[0] and _is_numbering(below[0]))


def arrange(document: Document, reading: Reading) -> Document:
    """The document with its header set apart, and with a matrix turned into edges."""
    table, name = document.edges, document.name or "The table"
    if document.ends_fixed:
        return document
    if not len(table) and not table.header:
        raise InputError(f"{name} has no rows. Each row needs a source and a target.")
    if len(table.columns) < 2:
        raise InputError(
            f"{name} has one column. Each row needs a source and a target; check the separator.", "separator"
        )
    if reading["layout"] == "matrix" or (reading["layout"] is None and is_matrix(table, name)):
        return matrix_as_edges(replace(document, choices={**document.choices, "layout": "matrix"}))
    if table.header is None and (
        reading["header"] == "yes" or (reading["header"] is None and _has_header(table.head(), reading))
    ):
        table = table.with_first_row_as_header()
    if not len(table) and document.name:
        raise InputError(f"{name} has a header but no rows. Each row needs a source and a target.")
    return replace(
        document,
        edges=table,
        choices={**document.choices, "layout": "edges", "header": "yes" if table.header else "no"},
    )


def _is_numbering(column: Sequence[str]) -> bool:
    return any(list(column) == list(map(str, range(base, base + len(column)))) for base in (0, 1))


def _fits(column: Sequence[str], kind: str | None) -> bool:
    """Whether a column has the marks of signs, or of probabilities."""
    values = [cells.SIGN_WORDS.get(tidy(cell)) or number(cell) or 0 for cell in column]
    signs, chances = any(value < 0 for value in values), all(0 <= value <= 1 for value in values) and any(values)
    return mostly_values(column) and {"signed": signs, "uncertain": chances}.get(kind or "", signs or chances)


def _starts_with_index(table: Table, sample: list[Sequence[str]]) -> bool:
    if len(sample) < 3:
        return False
    if table.header and re.fullmatch("|unnamed0|index|row|rownames?|edge(id)?", heading(table.header[0])):
        return True
    if not _is_numbering(sample[0]):
        return False
    if table.header and heading(table.header[0]) in ("id", "no", "nr", "n") and len(sample) > 3:
        return True
    if not any(map(is_value, sample[1])) and not any(map(is_value, sample[2])):
        return True
    if (
        len(sample) < 4
        or len(sample[0]) < 3
        or _fits(sample[2], None)
        or (table.header and heading(table.header[2]) in cells.VALUE_HEADINGS)
    ):
        return False
    if not all(map(is_value, sample[2])) and all(map(is_value, sample[3])):
        return True
    if len(sample[0]) > 4 and _fits(sample[3], None):
        return True
    if len(sample[0]) >= _SUSPICIOUS_RUN:
        raise InputError(
            "The first column counts up, so it could hold row numbers or sources. Give --source-column and "
            "--target-column.",
            "source_column",
        )
    return False


def _guess_value(free: list[int], names: list[str], sample: list[Sequence[str]], kind: str | None) -> int | None:
    order = [*cells.SIGN_HEADINGS, *cells.WEIGHT_HEADINGS, *cells.PROBABILITY_HEADINGS]
    if kind == "uncertain":
        order = [*cells.PROBABILITY_HEADINGS, *cells.WEIGHT_HEADINGS]
    elif kind is None:
        order = [*cells.SIGN_HEADINGS, *cells.PROBABILITY_HEADINGS, *cells.WEIGHT_HEADINGS]
    named = [at for name in order for at in free if names[at] == name]
    worded = [
        at for at in free if mostly_values(sample[at]) and any(tidy(cell) in cells.SIGN_WORDS for cell in sample[at])
    ]
    filled = [at for at in free if any(sample[at]) and names[at] not in ("id", "key")]
    numeric = [at for at in filled if mostly_values(sample[at])]
    if not any(names) and numeric:
        return numeric[0]
    if kind != "uncertain" and worded and not any(_fits(sample[at], "signed") for at in named):
        return worded[0]
    fitting = [at for at in numeric if _fits(sample[at], kind)]
    labelled = [at for name in cells.LABEL_HEADINGS for at in filled if names[at] == name]
    fallback = [*fitting, *numeric, *labelled, *filled] if kind != "plain" else []
    return next(iter(named + fallback), None)


def choose_columns(document: Document, reading: Reading, kind: str | None) -> EdgeColumns:
    table = document.edges
    width, names = len(table.columns), [heading(name) for name in table.header or [""] * len(table.columns)]
    sample: list[Sequence[str]] = list(zip(*table.head(), strict=True)) or [()] * width
    source, target, value = (
        None if reading[option.name] is None else table.find(reading[option.name], option.name)
        for option in EDGE_COLUMNS
    )
    ends: list[int | None] = [0, 1] if document.ends_fixed else [source, target]
    for side, (exact, pattern) in enumerate((("source", cells.SOURCE), ("target", cells.TARGET))):
        matching = [at for at in range(width) if pattern.fullmatch(names[at]) and at not in (*ends, value)]
        matching.sort(key=lambda at: (names[at] != exact, names[at] not in ("from", "to")))
        if (
            ends[side] is None
            and matching
            and (cells.names_both_ends(list(table.header or ())) or names[matching[0]] in (exact, "from", "to"))
        ):
            ends[side] = matching[0]
    free = [at for at in range(width) if at not in (*ends, value)]
    if 0 in free and 0 < ends.count(None) < len(free) and len(table) and _starts_with_index(table, sample):
        free.remove(0)
    if 0 in free and None not in ends and _is_numbering(sample[0]) and len(sample[0]) > 2:
        free.remove(0)
    for side in (0, 1):
        if ends[side] is None and free:
            spare = len(free) > ends.count(None)
            ends[side] = next((at for at in free if not (spare and names[at] in cells.VALUE_HEADINGS)), free[0])
            free.remove(ends[side])  # type: ignore[arg-type]
    source, target = ends
    if source is None or target is None or len({source, target, value}) < 3:
        raise InputError("The source, target and value must be different columns.", "source_column")
    return EdgeColumns(source, target, _guess_value(free, names, sample, kind) if value is None else value)
