"""The clean-up before every layout: empty and ruled rows, rows and columns of sums, and the marks in numbers."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.options import OPTIONS_BY_LAYOUT, Reading, split_list
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import (
    SAMPLE_ROWS,
    Document,
    Table,
    factorise,
    index_array,
    text_column,
    to_numpy,
)
from cliquescope.wording import quoted

_RULES = ["```", *(mark * length for mark in "-=" for length in range(1, 81))]
_SUM_LABEL = re.compile(
    "(grand|row|column|col|sub)?(totals?|sums?|all|mean|average|avg|summe|gesamt|insgesamt|totaal|totale|somme|suma)"
)
_TOTAL_WORDS = {"total", "totals", "subtotal", "sum"}
_THOUSANDS_POINTS = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+")
_SAMPLED_COLUMNS = 40
_MOST_SCANNED_ROWS = 100_000
_LEAST_SUMMED = 2


def _rows_of_rules(table: Table) -> tuple[np.ndarray, np.ndarray]:
    """The rows that are empty, and those that only draw a line."""
    rows, rules = np.arange(len(table)), text_column(["", *_RULES]).chunk(0)
    for at, column in enumerate(table.columns):
        cells = column.take(index_array(rows)) if at else column
        rows = rows[to_numpy(pc.is_in(cells, rules).cast("uint8").chunks, np.uint8) > 0]
        if not len(rows):
            return rows, rows
    lengths = map(pc.binary_length, table.with_rows(rows).columns)
    is_empty = np.sum([to_numpy(each.cast("int64").chunks, np.int64) for each in lengths], axis=0) == 0
    return rows[is_empty], rows[~is_empty]


def _is_bare_square(table: Table) -> bool:
    """In a matrix with no names down its side, a row of blanks or dashes is a node's."""
    spare = len(table) - len(table.columns)
    return spare == 0 or (spare == 1 and not table.header and bool(table.head(1)[0][0]))


def _without_rows(table: Table, rows: Sequence[int] | np.ndarray) -> Table:
    return table.with_rows(np.delete(np.arange(len(table)), rows)) if len(rows) else table


def _without_rules(table: Table, notes: list[str], *, may_be_matrix: bool) -> Table:
    empty, ruled = _rows_of_rules(table)
    if may_be_matrix and _is_bare_square(table):
        empty, ruled = empty[:0], ruled[[table.columns[0][row].as_py() == "```" for row in ruled.tolist()]]
    if len(ruled):
        notes.append(f"Rows skipped as ruled lines: {len(ruled):,}.")
    return _without_rows(table, np.concatenate([empty, ruled]))


def _evident_marks(cells: set[str]) -> set[str]:
    """The decimal marks of those numbers that leave no doubt."""
    clear = (
        cell for cell in cells if not (_THOUSANDS_POINTS.fullmatch(cell) or cell_text.AMBIGUOUS_COMMA.fullmatch(cell))
    )
    numbers = (cell for cell in clear if cell_text.number(cell) is not None)
    return {"comma" if cell.count(",") == 1 and cell.rfind(".") < cell.find(",") else "point" for cell in numbers}


def _ask_about_points(numeric: list[list[str]], name: str) -> None:
    """If 940 and 2.112 stand in one column, and nothing says what the point is."""
    for column in numeric:
        pointed = next(filter(_THOUSANDS_POINTS.fullmatch, column), None)
        if pointed and any(re.fullmatch(r"\d{3}", cell) for cell in column):
            readings = [Alternative("Thousands", {"decimal": "comma"}), Alternative("Decimals", {"decimal": "point"})]
            raise InputError(
                f"{name} has {pointed!r}, whose point could mark two things.", "decimal", readings=readings
            )


def _decimal_mark(table: Table, name: str, *, may_ask: bool) -> str | None:
    """What 1.200 or 1,200 means, if the table has such a number and its other numbers tell."""
    numeric = [column for column in table.sample(_SAMPLED_COLUMNS) if cell_text.mostly_values(column[:20])]
    marked = {cell for column in numeric for cell in column if "," in cell or "." in cell}
    has_commas = any(map(cell_text.AMBIGUOUS_COMMA.fullmatch, marked))
    if not has_commas and not any(map(_THOUSANDS_POINTS.fullmatch, marked)):
        return None
    marks = _evident_marks(marked)
    if marks == {"comma"} or (marks == {"point"} and has_commas):
        return marks.pop()
    if may_ask and not marks:
        _ask_about_points(numeric, name)
    return None


def _numbers(column: pa.ChunkedArray, decimal: str | None) -> np.ndarray:
    """NaN for any cell that is no number."""
    codes, texts = factorise(column)
    numbers = np.array([cell_text.number(text, decimal) for text in texts], float)[codes]
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _sums_up(totals: np.ndarray, parts: np.ndarray, *, is_labelled: bool, is_observations: bool) -> bool:
    """Whether each total is the sum of its column of `parts`.

    A label vouches for rounding. Among observations, where it cannot be a node, it also vouches for means and slips.
    """
    stated, counts = ~np.isnan(totals), np.count_nonzero(~np.isnan(parts), axis=0)
    totals, sums, counts = totals[stated], np.nansum(parts[:, stated], axis=0), counts[stated]
    if not totals.any() or counts.max() < _LEAST_SUMMED:
        return False
    if not is_labelled:
        return int(np.count_nonzero(totals)) > _LEAST_SUMMED and np.allclose(totals, sums, rtol=1e-6)
    rounding = 0.005 * len(parts) if (totals % 1).any() else 0
    if not is_observations:
        return np.allclose(totals, sums, atol=rounding)
    fits = (np.isclose(totals, each, 0.005, rounding) for each in (sums, sums / np.maximum(counts, 1)))
    return any(each.mean() >= 0.75 for each in fits)


def _is_sum_label(cell: str, *, loosely: bool) -> bool:
    is_phrase = loosely and bool(_TOTAL_WORDS & {*cell_text.heading_words(cell)})
    return is_phrase or bool(_SUM_LABEL.fullmatch(cell_text.heading(cell)))


def _labelled_rows(table: Table, *, is_observations: bool) -> list[int]:
    """Subtotals may stand anywhere among observations. Elsewhere a firm may be called Total, so only the end counts."""
    if not is_observations or len(table) > _MOST_SCANNED_ROWS:
        last = [column[-1].as_py().strip() for column in table.columns[:2]]
        is_edge = len(last) > 1 and last[1] not in ("", last[0]) and cell_text.number(last[1]) is None
        # In a matrix with no names down its side, only the last column's heading tells.
        is_square = abs(len(table) - len(table.columns)) < 2 and cell_text.number(last[0]) is not None
        label = (table.header or table.head(1)[0])[-1] if is_square else last[0]
        return [len(table) - 1] if _is_sum_label(label, loosely=False) and not is_edge else []
    rows: set[int] = set()
    for codes, texts in map(factorise, table.columns[:2]):
        rows.update(np.flatnonzero(np.array([_is_sum_label(text, loosely=True) for text in texts])[codes]).tolist())
    return sorted(rows)


def _rows_of_sums(table: Table, decimal: str | None, *, is_observations: bool) -> list[int]:
    labelled = _labelled_rows(table, is_observations=is_observations)
    is_scanned = is_observations and len(table) <= _MOST_SCANNED_ROWS
    suspects = sorted({*labelled, len(table) - 1} if is_scanned else labelled)
    if not suspects:
        return []
    cells = np.column_stack([_numbers(column, decimal) for column in table.columns[:_SAMPLED_COLUMNS]])
    found = []
    for earlier, row in zip([-1, *suspects], suspects, strict=False):
        others = np.delete(np.arange(len(table)), [*labelled, row])
        # The first row may yet turn out to be a header of numbers.
        blocks = others, others[1:], others[(earlier < others) & (others < row)]
        if any(
            _sums_up(cells[row], cells[block], is_labelled=row in labelled, is_observations=is_observations)
            for block in blocks
        ):
            found.append(row)
    return found


def _columns_of_sums(table: Table, decimal: str | None, *, is_observations: bool) -> list[int]:
    """Those that add up a run of the columns beside them."""
    header, last = list(table.header or table.head(1)[0]), len(table.columns) - 1
    labelled = [at for at, name in enumerate(header) if _is_sum_label(name, loosely=is_observations)]
    suspects = sorted({*labelled, last}) if is_observations else [at for at in labelled if at == last > 2]
    if not suspects:
        return []
    rows = slice(0 if table.header else 1, SAMPLE_ROWS // 10)
    cells = np.array([_numbers(column[rows], decimal) for column in table.columns])
    found = []
    for earlier, at in zip([-1, *suspects], suspects, strict=False):
        others = np.delete(np.arange(last + 1), [*labelled, at])
        runs = [others[start:] for start in range(4)] + [
            others[(earlier < others) & (others < at)],
            others[others > at],
        ]
        if any(
            _sums_up(cells[at], cells[run], is_labelled=at in labelled, is_observations=is_observations)
            for run in runs
            if len(run)
        ):
            found.append(at)
    return found


def _without_sums(table: Table, decimal: str | None, reading: Reading, notes: list[str]) -> Table:
    """Except among observations, a column of sums goes only with a row of them: alone, it may be the weight."""
    is_observations = reading["layout"] in OPTIONS_BY_LAYOUT
    rows = _rows_of_sums(table, decimal, is_observations=is_observations)
    if not rows and not is_observations:
        return table
    rest, header = _without_rows(table, rows), list(table.header or table.head(1)[0])
    kept = {*split_list(reading["data_columns"]), reading["value_column"]}
    columns = [at for at in _columns_of_sums(rest, decimal, is_observations=is_observations) if header[at] not in kept]
    if not (is_observations or columns) and header[-1] == table.columns[0][-1].as_py().strip():
        return table  # It is a node of a matrix.
    if rows:
        notes.append(f"Rows of sums or means left out: {len(rows):,}. The first is {table.locate(rows[0])}.")
    if columns:
        notes.append(f"Columns of sums or means left out: {quoted(header[at] for at in columns)}.")
    return replace(rest.without_columns(columns), former_names=None)


def cleaned(document: Document, reading: Reading) -> Document:
    """A graph format has none of this. `choices` gets the decimal mark, if the whole table settles it."""
    table, notes, choices = document.edges, list(document.notes), dict(document.choices)
    if document.ends_fixed or not len(table):
        return document
    table = _without_rules(table, notes, may_be_matrix=reading["layout"] not in OPTIONS_BY_LAYOUT)
    name, may_ask = document.name or "The table", reading["layout"] == "variables" and bool(document.name)
    decimal = reading["decimal"] or (_decimal_mark(table, name, may_ask=may_ask) if "separator" in choices else None)
    if decimal and not reading["decimal"]:
        choices["decimal"] = decimal
        notes.append(f"The decimal mark is a {decimal} throughout, so the other mark sets thousands apart.")
    if len(table) > _LEAST_SUMMED:
        table = _without_sums(table, decimal, reading, notes)
    return replace(document, edges=table, notes=notes, choices=choices)
