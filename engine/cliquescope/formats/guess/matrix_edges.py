"""Adjacency matrices, turned into a row for each edge."""

from dataclasses import replace

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.guess.matrix import looks_like_a_matrix, square_of_numbers, trimmed, with_names, without_stars
from cliquescope.formats.options import Reading
from cliquescope.formats.table.cell_text import (
    YES_AND_NO,
    heading,
    is_numbering,
    is_value,
    number,
    tidy,
)
from cliquescope.formats.table.edge_values import blank_labels, sign_labels
from cliquescope.formats.table.table import Document, Table, factorise, text_column

_TOTALS = ("total", "totals", "grandtotal", "sum", "all")


def _without_totals(table: Table, notes: list[str]) -> Table:
    """Without a last row and column that are called Total and hold the sums. A firm of that name is a node."""
    *header, last = table.header or [""]
    has_names = len(table.columns) > len(table)
    if heading(last) not in _TOTALS or (has_names and table.columns[0][-1].as_py().strip() != last):
        return table
    values = table.columns[-len(table) :]
    cells = np.nan_to_num([[number(cell) or 0 for cell in column.to_pylist()] for column in values])
    rounding = 0.005 * len(cells) if (cells % 1).any() else 0
    if not all(np.allclose(each[:-1, :-1].sum(axis=0), each[-1, :-1], atol=rounding) for each in (cells, cells.T)):
        return table
    notes.append(f"The last row and column, {last!r}, hold sums and were left out.")
    return replace(table, columns=table.columns[:-1], header=header).with_rows(np.arange(len(table) - 1))


def _starts_with_row_numbers(table: Table) -> bool:
    """For a square with no names down its side, which is then a column short."""
    if len(table) < 3 or not is_numbering([cell.strip() for cell in table.columns[0].to_pylist()]):
        return False
    square = square_of_numbers(table.head())
    return not (table.header or ["-"])[0] or square is None or not looks_like_a_matrix(square)


def _names_may_be_values(table: Table) -> bool:
    """Numbers in no order, around a blank diagonal, fit a matrix with no names just as well."""
    corner, *names = table.header or ()
    if corner or not all(map(str.isdecimal, names)) or names == sorted(names, key=int):
        return False
    return not any(column[at].as_py().strip() for at, column in enumerate(table.columns[1:]))


def _named_cells(document: Document) -> tuple[Table, bool]:
    """The matrix with its header if it has one, and whether its first column holds names."""
    table, name = trimmed(document.edges), document.name or "The table"
    if labelled := with_names(table, trusted=True):
        if _names_may_be_values(labelled):
            document.notes.append(
                "The first row and column were read as names. If they are values, write 0 in the top left cell."
            )
        return labelled, True
    if not table.header and len(table) == len(table.columns) + 1:
        table = table.with_first_row_as_header()
    if len(table) != len(table.columns):
        raise InputError(f"{name} is no square matrix with the same names down and across.", "layout")
    if _starts_with_row_numbers(table):
        raise InputError(
            f"{name} has {len(table):,} numbered rows but {len(table) - 1:,} columns of values. A matrix is square.",
            "layout",
        )
    return table, False


def matrix_as_edges(document: Document, reading: Reading) -> Document:
    """A blank, a 0, a dash among numbers or a mark on the diagonal is no edge. Unnamed nodes count from 1."""
    table, labelled = _named_cells(document)
    table = _without_totals(table, document.notes)
    if labelled:
        cells = table.columns[1:]
        down, across = [cell.strip() for cell in table.columns[0].to_pylist()], list(table.header or ())[1:]
    else:
        cells, down = table.columns, list(table.header or map(str, range(1, len(table) + 1)))
        across = down
    if len(set(down)) < len(down):
        raise InputError(f"Two rows of the matrix have the name {max(down, key=down.count)!r}. Rename one.")
    if "" in down:
        unnamed = "(unnamed)_" if "(unnamed)" in down else "(unnamed)"
        document.notes.append(f"{table.locate(down.index(''))} has no name, and is called {unnamed}.")
        down, across = ([name.strip() or unnamed for name in names] for names in (down, across))
    edges, missing = [], 0
    columns = [(codes, list(map(without_stars, texts))) for codes, texts in map(factorise, cells)]
    distinct = {text for _, texts in columns for text in texts}
    dash_is_sign = "+" in distinct or any("-" in labels for labels in sign_labels(reading))
    blanks = ("", "-") if not dash_is_sign and any(map(number, distinct)) else ("",)
    ignored = blank_labels(reading)
    for target, (codes, texts) in zip(across, columns, strict=True):
        is_missing = np.array([bool(text) and tidy(text) in ignored for text in texts])
        missing += int(np.count_nonzero(is_missing[codes]))
        present = ~is_missing & [
            tidy(text) not in blanks and YES_AND_NO.get(tidy(text), number(text)) != 0 for text in texts
        ]
        filled = ((row, texts[codes[row]]) for row in np.flatnonzero(present[codes]).tolist())
        edges += [(row, target, text) for row, text in filled if down[row] != target or is_value(text)]
    if missing:
        document.notes.append(f"Cells marked as missing, which are no edges: {missing:,}.")
    edges.sort(key=lambda edge: edge[0])
    rows = [(down[row], target, "1" if tidy(value) in YES_AND_NO else value) for row, target, value in edges]
    listed = Table.from_rows(
        rows, lambda at: f"{table.locate(edges[at][0])}, column {edges[at][1]!r},", ["source", "target", "weight"]
    )
    nodes, given = Table([text_column(down)], table.locate, ["id"]), document.originals
    originals = (lambda ends: given([0])) if given and labelled else None
    return replace(document, edges=listed, nodes=nodes, ends_fixed=True, originals=originals)
