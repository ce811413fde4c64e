"""Adjacency matrices, turned into a row for each edge."""

from dataclasses import replace

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.cells import is_value, number
from cliquescope.formats.tables import Document, Table, factorise, text_column


def _labelled(table: Table) -> Table | None:
    """The table with its header, if its rows and columns have the same names."""
    if len(table) + bool(table.header) != len(table.columns) or len(table.columns) < 3:
        return None
    table = table if table.header else table.with_first_row_as_header()
    assert table.header
    down = [cell.strip() for cell in table.columns[0].to_pylist()]
    across = [name.strip() for name in table.header[1:]]
    # A few numbered edges can repeat their first row down their first column by chance.
    by_chance = len(down) < 4 and bool(table.header[0].strip()) and is_value(across[-1])
    return table if sorted(down) == sorted(across) and not by_chance else None


def is_matrix(table: Table, name: str) -> bool:
    if _labelled(table):
        return True
    head, width = table.head(), len(table.columns)
    if (
        not table.header
        and head
        and width > 3
        and not head[0][0]
        and len(table) == width
        and not any(map(is_value, head[0]))
    ):
        raise InputError(
            f"{name} looks like a matrix, but its rows and columns have different names. Make them agree, or give "
            "--layout edges.",
            "layout",
        )
    if not table.header and len(table) == width + 1 > 3 and not any(map(is_value, head[0])):
        head = head[1:]
    elif len(table) != width or width < 3:
        return False
    if (
        all(is_value(cell) for row in head for cell in row)
        and (
            all(number(row[at]) == 0 for at, row in enumerate(head))
            or (width > 3 and all(row[: len(head)] == [other[at] for other in head] for at, row in enumerate(head)))
        )
        and any(
            number(row[0]) == number(row[1]) or number(row[1]) != abs(number(row[1]) or 0) or width > 3 for row in head
        )
    ):
        raise InputError(
            f"{name} is a square of numbers, which could be a matrix or edges. Give --layout matrix or --layout edges.",
            "layout",
            "matrix",
        )
    return False


def matrix_as_edges(document: Document) -> Document:
    """A blank cell or a 0 is no edge. With no names, nodes are numbered from 1."""
    table = document.edges
    if labelled := _labelled(table):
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
        unnamed = "(unnamed)" + "_" * ("(unnamed)" in down)
        document.notes.append(f"{table.locate(down.index(''))} has no name, and is called {unnamed}.")
        down, across = ([name.strip() or unnamed for name in names] for names in (down, across))
    edges = []
    for target, column in zip(across, cells, strict=True):
        codes, texts = factorise(column)
        present = np.array([text != "" and number(text) != 0 for text in texts])
        edges += [(row, target, texts[codes[row]]) for row in np.flatnonzero(present[codes]).tolist()]
    edges.sort(key=lambda edge: edge[0])
    rows = [(down[row], target, value) for row, target, value in edges]
    listed = Table.from_rows(
        rows, lambda at: f"{table.locate(edges[at][0])}, column {edges[at][1]!r},", ["source", "target", "weight"]
    )
    return replace(document, edges=listed, nodes=Table([text_column(down)], table.locate, ["id"]), ends_fixed=True)
