"""Guesses a text table's separator, and which rows are comments, titles or counts."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile

from cliquescope.errors import InputError
from cliquescope.formats.table.cell_text import is_value, names_both_ends, number

COMMENT_MARKS = ("#", "%", "//")
_MARKS = "\t;,|"  # Separators other than blanks, the likeliest first.


def split_line(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]
    except csv.Error:
        return line.split(separator)


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    """The commonest number of cells. Ties go to a width with room for a value, and then to the earliest."""
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width] * (width > 1), min(width, 3)), default=0)


def _merit(lines: Sequence[str], separator: str) -> tuple[float, bool]:
    """The share of lines that it splits into equally many cells, and whether the third is then a value."""
    rows = [split_line(line if separator == "\t" else line.strip(" "), separator) for line in lines]
    width, last_rows = usual_width(rows), rows[-50:]
    fitting = [row for row in rows if len(row) == width > 1]
    if 2 * sum(len(row) > 1 for row in last_rows) < len(last_rows) and len(rows[-1]) < 3:
        return 0, False
    return round(len(fitting) / len(rows), 1), width > 2 and is_value(fitting[-1][2])


def _has_only_decimal_commas(line: str) -> bool:
    first, *others = line.split()
    return bool(others) and "," not in first and all("," not in word or number(word) is not None for word in others)


def _separator_of_header(lines: Sequence[str]) -> str | None:
    for mark in _MARKS + " ":
        rows = [split_line(line, mark) for line in lines]
        if names_both_ends(rows[0]) and len(rows[0]) == usual_width(rows):
            return mark
    return None


def _of_nodes(candidates: list[str], merits: dict[str, tuple[float, bool]], last_line: str) -> str:
    """The first separator follows the id, and others may stand between keywords."""
    if "\t" in candidates:
        return "\t"
    return max(candidates, key=lambda mark: (merits[mark][0], -(last_line + mark).index(mark)))


def _of_edges(candidates: list[str], merits: dict[str, tuple[float, bool]], lines: Sequence[str]) -> str:
    tab_width = usual_width([split_line(line, "\t") for line in lines])
    if merits["\t"][0] == 1 and (
        tab_width > 2 or lines[-1].startswith("(")
    ):  # No one puts tabs inside cells, as they do commas.
        return "\t"
    best = max(candidates, key=merits.__getitem__)
    mixed_blanks = best == "\t" and tab_width == 2 and merits[" "] >= (merits[best][0], True)
    only_in_names = merits[best][0] < 0.9 and merits[" "] == (1, True)
    return " " if mixed_blanks or only_in_names else best


def _by_merit(lines: Sequence[str], of_nodes: bool) -> str:
    merits = {mark: _merit(lines, mark) for mark in _MARKS + " "}
    marks = _MARKS.replace(",", "") if all(map(_has_only_decimal_commas, lines[-50:][1:] or lines)) else _MARKS
    if candidates := [mark for mark in marks if merits[mark][0]]:
        return _of_nodes(candidates, merits, lines[-1]) if of_nodes else _of_edges(candidates, merits, lines)
    # Ragged lines have no usual width, but may all have the same mark.
    common = (mark for mark in marks if 2 * sum(mark in line for line in lines) > len(lines))
    return " " if merits[" "][0] else next(common, " ")


def guess_separator(lines: Sequence[str], of_nodes: bool) -> str:
    if not (lines := [line for line in lines if line.strip()]):
        return " "
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)] or lines
    return (None if of_nodes else _separator_of_header(lines)) or _by_merit(lines, of_nodes)


def uses_hashtags(rows: Sequence[Sequence[str]]) -> bool:
    """Whether ids start with #, which then marks no comment: as a target, or as a source below the first edge."""
    if any(len(row) > 1 and re.fullmatch(r"#\w\S*", row[1]) and " " not in row[0] and row[0] != "#" for row in rows):
        return True
    edges = list(dropwhile(lambda row: not row or row[0].startswith(COMMENT_MARKS), rows))
    tagged = [row for row in edges if len(row) == len(edges[0]) and re.fullmatch(r"#[^\W\d]\S*", row[0])]
    return len(tagged) > 1


def is_comment(row: Sequence[str], width: int) -> bool:
    """For a row below the first, where an id may start with a comment mark."""
    if not row[0].startswith(COMMENT_MARKS):
        return False
    starts_with_bare_mark = not row[0].split()[0].strip("#%/")
    is_edge = len(row) == width > 2 and is_value(row[2]) and bool(row[0].strip("#%/"))
    return len(row) != width or (starts_with_bare_mark and not is_edge)


def count_titles(rows: Sequence[Sequence[str]], width: int) -> int:
    """How many leading rows are blank or titles: a single cell, or anything narrow above a recognised header."""
    headers = (at for at, row in enumerate(rows[:20]) if names_both_ends(list(row)) and len(row) >= width - 1)
    header = next(headers, None)
    if header is not None and not any(len(row) == width > 2 and is_value(row[2]) for row in rows[:header]):
        return header
    for at, row in enumerate(rows):
        filled, has_next = sum(map(bool, row)), at + 1 < len(rows)
        is_sentence = has_next and len(row) > width and not any(map(is_value, row[1:]))
        above_blank = has_next and at < 3 and not any(rows[at + 1])
        is_caption = above_blank and filled != width and not any(map(is_value, row[1:3]))
        if filled > 1 and not is_sentence and not is_caption:
            return at
    return 0


def holds_counts(row: Sequence[str], width: int, rows_below: int, sample: Sequence[Sequence[str]], name: str) -> bool:
    """Whether a first row gives the numbers of nodes and edges, which is ambiguous if it is as wide as an edge."""
    cells = [cell for cell in row if cell]
    if not (2 <= len(cells) <= 3 and all(re.fullmatch("[0-9]{1,15}", cell) for cell in cells) and rows_below):
        return False
    nodes, edges = int(cells[0]), int(cells[-1])
    if len(cells) < width:  # Some programs count each edge twice, and some list it twice.
        return rows_below in (edges, 2 * edges, nodes) or edges == 2 * rows_below
    if edges != rows_below or len(cells) == 3:
        return edges == rows_below > 1 and cells[0] == cells[1]  # A square matrix's rows, columns and entries.
    ids = {cell for below in sample for cell in below[:2]}
    if nodes < len(ids) or any(cell.isdecimal() and float(cell) > nodes for cell in ids):
        return False
    if not any(cell.isdecimal() for cell in ids) or edges > nodes + 1:
        return True
    raise InputError(
        f"The first row of {name}, {' '.join(cells)}, could be an edge or the counts of nodes and edges. "
        "Give --header yes to skip it, or --header no to keep it.",
        "header",
    )
