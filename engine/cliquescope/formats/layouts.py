"""Guesses a text table's separator, and where it starts below comments, titles and counts."""

import csv
import re
from collections import Counter
from collections.abc import Sequence

from cliquescope.errors import InputError
from cliquescope.formats.cells import is_value, names_both_ends, number

COMMENT_MARKS = ("#", "%", "//")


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


def guess_separator(lines: Sequence[str], of_nodes: bool) -> str:
    """In a table of nodes, the first separator follows the id, and others may stand between keywords."""
    lines = [line for line in lines if line.strip()]
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)] or lines
    words = [line.split() for line in lines[-50:]]
    decimal_commas = all(
        len(row) > 1 and all("," not in word or (at and number(word) is not None) for at, word in enumerate(row))
        for row in words[1:] or words
    )

    def merit(separator: str) -> tuple[float, bool]:
        rows = [split_line(line.strip(" ") if separator != "\t" else line, separator) for line in lines]
        width = usual_width(rows)
        fitting = [row for row in rows if len(row) == width > 1]
        if sum(len(row) > 1 for row in rows[-50:]) * 2 < len(rows[-50:]) and len(rows[-1]) < 3:
            return 0, False
        return round(len(fitting) / len(rows), 1), width > 2 and is_value(fitting[-1][2])

    for mark in "\t;,| " if lines and not of_nodes else "":
        rows = [split_line(line, mark) for line in lines]
        if names_both_ends(rows[0]) and len(rows[0]) == usual_width(rows):
            return mark
    candidates = [mark for mark in "\t;,|" if lines and merit(mark)[0] and not (mark == "," and decimal_commas)]
    if of_nodes and "\t" in candidates:
        return "\t"
    if of_nodes and candidates:
        return max(candidates, key=lambda mark: (merit(mark)[0], -(lines[-1] + mark).index(mark)))
    best = max(candidates, key=merit, default=" ")
    mixed_blanks = (
        best == "\t"
        and usual_width([split_line(line, "\t") for line in lines]) == 2
        and merit(" ") >= (merit(best)[0], True)
    )
    only_in_names = bool(lines) and merit(best)[0] < 0.9 and merit(" ") == (1, True)
    return " " if mixed_blanks or only_in_names else best


def uses_hashtags(rows: Sequence[Sequence[str]]) -> bool:
    """Whether ids start with #, which then marks no comment."""
    return any(len(row) > 1 and re.fullmatch(r"#\w\S*", row[1]) and " " not in row[0] and row[0] != "#" for row in rows)


def is_comment(row: Sequence[str], width: int) -> bool:
    """For a row below the first, where an id may start with a comment mark."""
    if not row[0].startswith(COMMENT_MARKS):
        return False
    return len(row) != width or (
        row[0].split()[0].strip("#%/") == "" and not (width > 2 and is_value(row[2]) and row[0].strip("#%/"))
    )


def count_titles(rows: Sequence[Sequence[str]], width: int) -> int:
    """How many leading rows are blank or titles: a single cell, or anything narrow above a recognised header."""
    for at, row in enumerate(rows[:20]):
        if names_both_ends(list(row)) and len(row) >= width - 1:
            if not any(len(above) == width > 2 and is_value(above[2]) for above in rows[:at]):
                return at
            break
    for at, row in enumerate(rows):
        filled = sum(map(bool, row))
        wordy = len(row) != width and at + 1 < len(rows) and not any(map(is_value, row[1:])) and len(row) > width
        above_blank = (
            at < 3
            and at + 1 < len(rows)
            and not any(rows[at + 1])
            and filled != width
            and not any(map(is_value, row[1:3]))
        )
        if filled > 1 and not wordy and not above_blank:
            return at
    return 0


def holds_counts(row: Sequence[str], width: int, rows_below: int, sample: Sequence[Sequence[str]], name: str) -> bool:
    """Whether a first row gives the numbers of nodes and edges, which is ambiguous if it is as wide as an edge."""
    cells = [cell for cell in row if cell]
    if not (2 <= len(cells) <= 3 and all(re.fullmatch("[0-9]{1,15}", cell) for cell in cells) and rows_below):
        return False
    nodes, edges = int(cells[0]), int(cells[-1])
    if len(cells) < width:
        return rows_below in (edges, 2 * edges, nodes) or edges == 2 * rows_below
    if edges != rows_below or len(cells) == 3:
        return edges == rows_below > 1 and cells[0] == cells[1]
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
