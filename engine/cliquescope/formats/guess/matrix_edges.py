"""Adjacency matrices, turned into a row for each edge."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats.guess.matrix import looks_like_a_matrix, square_of_numbers, trimmed, with_names, without_stars
from cliquescope.formats.options import Reading
from cliquescope.formats.table.cell_text import (
    YES_AND_NO,
    is_numbering,
    is_value,
    number,
    tidy,
)
from cliquescope.formats.table.edge_values import blank_labels, sign_labels
from cliquescope.formats.table.table import Document, Table, factorise, text_column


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


def _node_names(table: Table, labelled: bool, notes: list[str]) -> tuple[list[str], list[str]]:
    """Down the side, and across the top. Unnamed nodes count from 1."""
    if labelled:
        down, across = [cell.strip() for cell in table.columns[0].to_pylist()], list(table.header or ())[1:]
    else:
        down = across = list(table.header or map(str, range(1, len(table) + 1)))
    if len(set(down)) < len(down):
        raise InputError(f"Two rows of the matrix have the name {max(down, key=down.count)!r}. Rename one.")
    if "" in down:
        unnamed = "(unnamed)_" if "(unnamed)" in down else "(unnamed)"
        notes.append(f"{table.locate(down.index(''))} has no name, and is called {unnamed}.")
        down, across = ([name.strip() or unnamed for name in names] for names in (down, across))
    return down, across


def _blanks(distinct: set[str], reading: Reading) -> tuple[str, ...]:
    dash_is_sign = "+" in distinct or any("-" in labels for labels in sign_labels(reading))
    return ("", "-") if not dash_is_sign and any(map(number, distinct)) else ("",)


def _filled_cells(
    cells: Sequence[pa.ChunkedArray], down: list[str], across: list[str], reading: Reading, notes: list[str]
) -> list[tuple[int, str, str]]:
    """The row, the target and the text of each cell that is an edge, row by row."""
    columns = [(codes, list(map(without_stars, texts))) for codes, texts in map(factorise, cells)]
    blanks, ignored = _blanks({text for _, texts in columns for text in texts}, reading), blank_labels(reading)
    edges, missing = [], 0
    for target, (codes, texts) in zip(across, columns, strict=True):
        is_missing = np.array([bool(text) and tidy(text) in ignored for text in texts])
        missing += int(np.count_nonzero(is_missing[codes]))
        present = ~is_missing & [
            tidy(text) not in blanks and YES_AND_NO.get(tidy(text), number(text)) != 0 for text in texts
        ]
        filled = ((row, texts[codes[row]]) for row in np.flatnonzero(present[codes]).tolist())
        edges += [(row, target, text) for row, text in filled if down[row] != target or is_value(text)]
    if missing:
        notes.append(f"Cells marked as missing, which are no edges: {missing:,}.")
    return sorted(edges, key=lambda edge: edge[0])


def matrix_as_edges(document: Document, reading: Reading) -> Document:
    """A blank, a 0, a dash among numbers or a mark on the diagonal is no edge."""
    table, labelled = _named_cells(document)
    down, across = _node_names(table, labelled, document.notes)
    edges = _filled_cells(table.columns[1:] if labelled else table.columns, down, across, reading, document.notes)
    rows = [(down[row], target, "1" if tidy(value) in YES_AND_NO else value) for row, target, value in edges]
    listed = Table.from_rows(
        rows, lambda at: f"{table.locate(edges[at][0])}, column {edges[at][1]!r},", ["source", "target", "weight"]
    )
    nodes, given = Table([text_column(down)], table.locate, ["id"]), document.originals
    originals = (lambda ends: given([0])) if given and labelled else None
    return replace(document, edges=listed, nodes=nodes, ends_fixed=True, originals=originals)
