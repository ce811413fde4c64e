"""Recognises an adjacency matrix, and the names of its rows and columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.table.cell_text import (
    heading,
    is_blank,
    is_numbering,
    is_value,
    names_both_ends,
    number,
)
from cliquescope.formats.table.table import Table, factorise, text_column

_MOST_SPARE_ROWS = 50
_MOST_EDGE_COLUMNS = 6


def trimmed(table: Table) -> Table:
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


def looks_like_a_matrix(square: np.ndarray) -> bool:
    """Whether it is symmetric, one triangle, or has the same value all down its diagonal."""
    is_triangle = not np.triu(square, 1).any() or not np.tril(square, -1).any()
    return is_triangle or np.array_equal(square, square.T) or len({*square.diagonal()}) == 1


def square_of_numbers(rows: Sequence[Sequence[str]]) -> np.ndarray | None:
    """The top left square of these cells, with 0 for blanks; or None if one is a word."""
    cells = [row[: len(rows)] for row in rows]
    if not all(
        is_value(without_stars(cell)) or is_blank(cell) or (at == row)
        for row, line in enumerate(cells)
        for at, cell in enumerate(line)
    ):
        return None
    return np.nan_to_num(np.array([[number(without_stars(cell)) or 0 for cell in line] for line in cells]))


def without_stars(cell: str) -> str:
    """Without the stars by which a journal marks significance."""
    return cell.rstrip("*\u2020 ") or cell


def _names_are_cells(corner: str, names: Sequence[str], table: Table) -> bool:
    """Whether what runs alike across and down is only the first row and column of a symmetric matrix.

    Names differ from each other, and numbered nodes are whole numbers that stand out from the cells.
    """
    if len({*names}) < len(names):
        return all(is_value(name) or is_blank(name) or name == "-" for name in names)
    values, body = [number(name) for name in names], square_of_numbers([row[1:] for row in table.head()])
    if None in values:
        return False
    numbers, corner_value = np.array(values, float), number(corner)
    reach = 0 if body is None else 2 * np.abs(body).max()
    if corner_value is None:  # It may be a diagonal that was left blank or marked.
        return bool((numbers % 1).any() and np.abs(numbers).max() <= max(reach, 1))
    numbers = np.append(numbers, corner_value)
    is_like_the_body = body is not None and numbers.max() <= reach and {*body.diagonal()} == {corner_value}
    return bool((numbers % 1).any() or (numbers < 0).any() or is_like_the_body)


def with_names(table: Table, trusted: bool = False) -> Table | None:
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
    square = square_of_numbers([row[1:] for row in table.head()])
    if number(corner) is not None or square is None or not (trusted or (len(down) > 2 and looks_like_a_matrix(square))):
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
        square_of_numbers(head)
        if width >= 3 and all(is_value(line[at]) or is_blank(line[at]) for at, line in enumerate(head))
        else None
    )


def is_matrix(table: Table, name: str) -> bool:
    table = trimmed(table)
    if with_names(table):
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
    if len(square) > _MOST_EDGE_COLUMNS or (len(square) > 3 and looks_like_a_matrix(square)):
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
