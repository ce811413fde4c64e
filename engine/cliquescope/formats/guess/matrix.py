"""Adjacency matrices, turned into a row for each edge."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.options import Reading
from cliquescope.formats.table.cell_text import (
    YES_AND_NO,
    heading,
    is_blank,
    is_numbering,
    is_value,
    names_both_ends,
    number,
    tidy,
)
from cliquescope.formats.table.edge_values import blank_labels, sign_labels
from cliquescope.formats.table.table import Document, Table, factorise, text_column

_MOST_SPARE_ROWS = 50
_MOST_EDGE_COLUMNS = 6


def _trimmed(table: Table) -> Table:
    """Without blank rows and columns, if it is about square."""
    if len(table) > len(table.columns) + _MOST_SPARE_ROWS:
        return table
    filled = np.array([np.array(list(map(bool, texts)), bool)[codes] for codes, texts in map(factorise, table.columns)])
    rows = np.flatnonzero(filled.any(axis=0))
    kept = [at for at in range(len(filled)) if filled[at].any() or (table.header and table.header[at])]
    if len(rows) == len(table) and len(kept) == len(filled):
        return table
    header = table.header and [table.header[at] for at in kept]
    return Table([table.columns[at] for at in kept], table.locate, header).with_rows(rows)


def _mangled(name: str) -> str:
    """What is left of a name after R or MATLAB has made it a heading."""
    return re.sub(r"^x(?=\d)", "", heading(name))


def _is_numbered(names: Sequence[str]) -> bool:
    """Whether they are 1, 2, 3, or V1, V2, V3, or (1), (2), (3), perhaps from 0."""
    found = [re.fullmatch(r"(?i)[\[(]?,?(v|x|var|col|column|id|node)?[ ._]?(\d+)[.,]?[\])]?", name) for name in names]
    return all(found) and is_numbering([each[2] for each in found if each])


def _looks_like_a_matrix(square: np.ndarray) -> bool:
    """Whether it is symmetric, one triangle, or has the same value all down its diagonal."""
    is_triangle = not np.triu(square, 1).any() or not np.tril(square, -1).any()
    return is_triangle or np.array_equal(square, square.T) or len({*square.diagonal()}) == 1


def _numbers(rows: Sequence[Sequence[str]]) -> np.ndarray | None:
    """The top left square of these cells, with 0 for blanks; or None if one is a word."""
    cells = [row[: len(rows)] for row in rows]
    if not all(
        is_value(_bare(cell)) or is_blank(cell) or (at == row)
        for row, line in enumerate(cells)
        for at, cell in enumerate(line)
    ):
        return None
    return np.nan_to_num(np.array([[number(_bare(cell)) or 0 for cell in line] for line in cells]))


def _bare(cell: str) -> str:
    """Without the stars by which a journal marks significance."""
    return cell.rstrip("*\u2020 ") or cell


def _names_are_cells(corner: str, names: Sequence[str], table: Table) -> bool:
    """Whether numbers that run alike across and down are only the first row and column of a symmetric matrix."""
    values = [number(name) for name in (corner, *names)]
    if len({*names}) < len(names) and all(is_value(name) or is_blank(name) or name == "-" for name in names):
        return True
    if values[0] is None and None not in values[1:]:  # The corner may be a diagonal that was left blank or marked.
        numbers, body = np.array(values[1:], float), _numbers([row[1:] for row in table.head()])
        reach = 1 if body is None else max(2 * np.abs(body).max(), 1)
        return bool((numbers % 1).any() and np.abs(numbers).max() <= reach)
    if None in values or any(value % 1 or value < 0 for value in values if value):
        return None not in values
    body = _numbers([row[1:] for row in table.head()])
    reaches_names = body is not None and 2 * body.max() >= max(filter(None, values), default=0)
    return reaches_names and body is not None and {*body.diagonal()} == {values[0]}


def _labelled(table: Table, trusted: bool = False) -> Table | None:
    """The table with its header, if its rows and columns name the same nodes. Both then get the better names.

    Names on one hand and mere numbers on the other must have a matrix between them, unless it is `trusted` to be one.
    """
    if len(table) + bool(table.header) != len(table.columns) or len(table.columns) < 3:
        return None
    table = table if table.header else table.with_first_row_as_header()
    corner, *across = (name.strip() for name in table.header or ())
    down = [cell.strip() for cell in table.columns[0].to_pylist()]
    if len(spellings := {name.lower(): name for name in down}) == len(down):
        across = [spellings.get(name.lower(), name) for name in across]
    if sorted(down) == sorted(across):
        # A few numbered edges can repeat their first row down their first column by chance.
        by_chance = len(down) < 4 and bool(corner) and is_value(across[-1])
        return None if by_chance or _names_are_cells(corner, down, table) else replace(table, header=[corner, *across])
    if len(spellings := {_mangled(name): name for name in down}) == len(down) and {*map(_mangled, across)} == {
        *spellings
    }:
        return replace(table, header=[corner, *(spellings[_mangled(name)] for name in across)])
    square = _numbers([row[1:] for row in table.head()])
    if (
        number(corner) is not None
        or square is None
        or not (trusted or (len(down) > 2 and _looks_like_a_matrix(square)))
    ):
        return None
    if _is_numbered(across) and len({*down}) == len(down):
        if _is_numbered([name.partition(" ")[0] for name in down]) and all(" " in name for name in down):
            down = [name.partition(" ")[2].strip() for name in down]
        return replace(table.with_column(0, text_column(down)), header=[corner, *down])
    return table.with_column(0, text_column(across)) if _is_numbered(down) else None


def _nearly_labelled(table: Table, head: list[list[str]]) -> bool:
    """Whether most names of the header, or of one of the first rows, run down one column, beside numbers."""
    numeric = [not cell or is_value(cell) for row in head[-5:] for cell in row]
    if len(table.columns) < 4 or 2 * sum(numeric) <= len(numeric) or not any(map(is_value, chain(*head[1:]))):
        return False
    columns = list(zip(*(head if table.header else head[1:]), strict=True))
    for top in [table.header] if table.header else head[:2]:
        names = {name for name in top[: len(head)] if name and not is_value(name)}
        if any(len(names & {*column}) >= max(0.6 * len(names), 3) for column in columns):
            return True
    return False


def _bare_square(table: Table, head: list[list[str]]) -> np.ndarray | None:
    """The top left of the cells, if they are a square of numbers, with or without a header."""
    width = len(table.columns)
    if not table.header and len(table) == width + 1 and (not any(map(is_value, head[0])) or is_numbering(head[0])):
        head = head[1:]
    elif len(table) != width:
        return None
    return (
        _numbers(head)
        if width >= 3 and all(is_value(line[at]) or is_blank(line[at]) for at, line in enumerate(head))
        else None
    )


def is_matrix(table: Table, name: str) -> bool:
    table = _trimmed(table)
    if _labelled(table):
        return True
    if _nearly_labelled(table, head := table.head()):
        raise InputError(
            f"{name} looks like a matrix, but its first row and first column do not hold the same names. "
            "Make them agree, or give --layout edges.",
            "layout",
        )
    headings = list(table.header or head[0])
    if (square := _bare_square(table, head)) is None or (names_both_ends(headings) and not _is_numbered(headings)):
        return False
    if len(square) > _MOST_EDGE_COLUMNS or (len(square) > 3 and _looks_like_a_matrix(square)):
        return True
    if not square.diagonal().any():
        readings = [
            Alternative("An adjacency matrix", {"layout": "matrix"}),
            Alternative("A row for each edge", {"layout": "edges"}),
        ]
        raise InputError(
            f"{name} is a square of numbers, which could be a matrix or edges.", "layout", readings=readings
        )
    return False


def matrix_as_edges(document: Document, reading: Reading) -> Document:
    """A blank, a 0, a dash among numbers or a mark on the diagonal is no edge. Unnamed nodes count from 1."""
    table = _trimmed(document.edges)
    if labelled := _labelled(table, trusted=True):
        table, cells = labelled, labelled.columns[1:]
        down, across = [cell.strip() for cell in table.columns[0].to_pylist()], list(table.header or ())[1:]
    else:
        table = table.with_first_row_as_header() if not table.header and len(table) == len(table.columns) + 1 else table
        if len(table) != len(table.columns):
            raise InputError(
                f"{document.name or 'The table'} is no square matrix with the same names down and across.", "layout"
            )
        cells, down = table.columns, list(table.header or map(str, range(1, len(table) + 1)))
        across = down
    if len(set(down)) < len(down):
        raise InputError(f"Two rows of the matrix have the name {max(down, key=down.count)!r}. Rename one.")
    if "" in down:
        unnamed = "(unnamed)_" if "(unnamed)" in down else "(unnamed)"
        document.notes.append(f"{table.locate(down.index(''))} has no name, and is called {unnamed}.")
        down, across = ([name.strip() or unnamed for name in names] for names in (down, across))
    edges, missing = [], 0
    columns = [(codes, list(map(_bare, texts))) for codes, texts in map(factorise, cells)]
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
