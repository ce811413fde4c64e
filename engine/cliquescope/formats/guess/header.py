"""Decides whether a table is a matrix or a list of edges, and whether its first row is a header."""

import re
from collections import Counter
from dataclasses import replace

from cliquescope.errors import InputError
from cliquescope.formats.guess.databases import recognised
from cliquescope.formats.guess.matrix import is_matrix
from cliquescope.formats.guess.matrix_edges import matrix_as_edges
from cliquescope.formats.guess.nominations import is_signed_heading, nomination_columns, nominations_as_edges
from cliquescope.formats.options import EDGE_COLUMNS, Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.cell_text import heading, is_numbering, is_value, mostly_values, number, tidy
from cliquescope.formats.table.table import Document


def _heads_many_columns(first: list[str], below: list[tuple[str, ...]]) -> bool:
    """Whether the row is a series of headings such as friend1 and friend2, or heads a wide table of few values."""
    if len({*first}) < len(first) or len(first) < 3:
        return False
    if not below:
        return any(map(is_signed_heading, first[2:])) or not (first[0] or any(map(is_value, first)))
    cells = {cell for column in below for cell in column}
    stems = Counter(
        re.sub(r"\d+$", "", cell) for cell in first if re.fullmatch(r".*[^\d.]\d+", cell) and cell not in cells
    )
    is_series = any(count > 1 and not any(cell.startswith(stem) for cell in cells) for stem, count in stems.items())
    is_wide = (
        len(first) > 10
        and len(below[0]) > 3
        and 2 * sum(cell not in cells for cell in first) > len(first) > 2 * len({*below[-1], *below[-2]})
    )
    return is_series or is_wide


def _has_header(rows: list[list[str]], reading: Reading) -> bool:
    """Weighs the evidence from the strongest to the weakest."""
    first, below = rows[0], list(zip(*rows[1:], strict=True))
    chosen = (reading[option.name] for option in EDGE_COLUMNS)
    if any(name in first and not name.isdecimal() for name in chosen) or {"source", "target"} <= {*map(heading, first)}:
        return True
    if _heads_many_columns(first, below):
        return True
    if any(number(cell) is not None for cell in first[2:]):
        return False
    value_headings = [at for at in range(2, len(first)) if heading(first[at]) in cell_text.VALUE_HEADINGS]
    if any(not below or first[at] not in below[at] for at in value_headings):
        return True
    ids = {cell for column in below[:2] for cell in column}
    if ids & {*first[:2]} or any(number(cell) is not None for cell in first):
        return False
    ends = tuple(map(heading, first[:2]))
    if ends in cell_text.ROLE_PAIRS or (ends in (("u", "v"), ("i", "j")) and min(map(len, ids), default=0) > 1):
        return True
    if any(map(is_value, first[2:])):  # A word such as "trust" may head a column of numbers.
        worded = any(cell_text.sign_of(cell) for column in below[2:] for cell in column)
        if worded or not below or not cell_text.names_both_ends(first):
            return False
    if cell_text.names_both_ends(first):  # But node1 and node2 are an edge if node3 follows.
        stem = re.sub(r"(?i)(\d+|[_ ]?[ab])$", "", first[0])
        return stem == first[0] or not any(cell.startswith(stem) for cell in ids)
    words_over_values = any(
        tidy(cell) not in cell_text.BLANK_WORDS and mostly_values(column)
        for cell, column in zip(first, below, strict=False)
    )
    return words_over_values or (bool(below) and not first[0] and is_numbering(below[0]))


def arrange(document: Document, reading: Reading) -> Document:
    """The document with its header set apart, and with a matrix turned into edges."""
    table, name = document.edges, document.name or "The table"
    if document.ends_fixed:
        return document
    if not len(table) and not table.header:
        raise InputError(f"{name} has no rows. Each row needs a source and a target.")
    if len(table.columns) < 2:
        message = f"{name} has one column, and each row needs a source and a target. If it has more, give --separator."
        raise InputError(message, "separator")
    if "matrix" in (reading["layout"], document.choices.get("layout")) or (
        reading["layout"] is None and is_matrix(table, name)
    ):
        return matrix_as_edges(replace(document, choices={**document.choices, "layout": "matrix"}), reading)
    if table.header is None and reading["header"] != "no" and (reading["header"] or _has_header(table.head(), reading)):
        table = table.with_first_row_as_header()
    if not len(table) and document.name:
        raise InputError(f"{name} has a header but no rows. Each row needs a source and a target.")
    choices = {**document.choices, "layout": "edges", "header": "yes" if table.header else "no"}
    document = replace(document, edges=table, choices=choices)
    is_open = reading["layout"] is None and not any(reading[option.name] for option in EDGE_COLUMNS)
    may_be_lists = reading["layout"] == "adjacency" or (
        is_open and not cell_text.names_both_ends(list(table.header or ()))
    )
    if may_be_lists and (found := nomination_columns(table, trusted=not is_open)):
        return nominations_as_edges(document, *found, reading)
    return recognised(document, reading)
