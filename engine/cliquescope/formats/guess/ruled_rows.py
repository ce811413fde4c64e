"""Rows that only draw a line: dashes under a header or between blocks, and the fence that closes pasted code."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from cliquescope.formats.table.table import Document, Table, index_array, text_column, to_numpy

_RULES = ["```", *(mark * length for mark in "-=" for length in range(1, 81))]


def _ruled_rows(table: Table) -> np.ndarray:
    rows, rules = np.arange(len(table)), text_column(["", *_RULES]).chunk(0)
    for at, column in enumerate(table.columns):
        cells = column.take(index_array(rows)) if at else column
        rows = rows[to_numpy(pc.is_in(cells, rules).cast("uint8").chunks, np.uint8) > 0]
        if not len(rows):
            return rows
    lengths = map(pc.binary_length, table.with_rows(rows).columns)
    return rows[sum(to_numpy(each.cast("int64").chunks, np.int64) for each in lengths) > 0]


def _is_bare_square(table: Table) -> bool:
    """In a matrix with no names down its side, a row of dashes is a node's."""
    spare = len(table) - len(table.columns)
    return spare == 0 or (spare == 1 and not table.header and bool(table.head(1)[0][0]))


def without_ruled_rows(document: Document) -> Document:
    table = document.edges
    if document.ends_fixed or not len(table) or not len(ruled := _ruled_rows(table)):
        return document
    if _is_bare_square(table):
        ruled = ruled[[table.columns[0][row].as_py() == "```" for row in ruled.tolist()]]
        if not len(ruled):
            return document
    edges = table.with_rows(np.delete(np.arange(len(table)), ruled))
    return replace(document, edges=edges, notes=[*document.notes, f"Rows skipped as ruled lines: {len(ruled):,}."])
