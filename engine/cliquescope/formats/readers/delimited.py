"""Text tables. pyarrow reads a regular one; any other goes row by row, so that a fault gets its line number."""

import csv
import io
import re
from dataclasses import replace
from functools import partial

import pyarrow as pa
from pyarrow import csv as arrow_csv

from cliquescope.errors import InputError
from cliquescope.formats.guess import first_row
from cliquescope.formats.guess.odd_spaces import with_plain_spaces
from cliquescope.formats.guess.separator import is_comment, split_line
from cliquescope.formats.options import SEPARATORS, Reading
from cliquescope.formats.readers.ragged import read_ragged
from cliquescope.formats.table.cell_text import is_value
from cliquescope.formats.table.table import Document, Table, rewritten
from cliquescope.formats.table.unpacking import File
from cliquescope.threads import on_threads

# Comments and padded quotes, which pyarrow would misread. The first byte of each pair is quicker to rule out.
_IRREGULAR = ((b"#", b"\n#"), (b"%", b"\n%"), (b"/", b"\n//"), (b'"', b' "'))
_BIPARTITE = re.compile(rb"% *bip\b")  # KONECT's first line.


def _single_spaced(body: bytes) -> bytes:
    body = body.replace(b"\t", b" ")
    while b"  " in body:
        body = body.replace(b"  ", b" ")
    return body.replace(b" \n", b"\n").replace(b"\n ", b"\n").strip(b" ")


def _read_regular(content: bytes, start: int, separator: str, width: int) -> list[pa.ChunkedArray] | None:
    """None unless every line is one row of `width` cells."""
    if any(content.find(mark, start) >= 0 and content.find(pair, start) >= 0 for mark, pair in _IRREGULAR):
        return None
    if separator == " ":
        content, start = _single_spaced(content[start:]), 0
    end = len(content)
    while end > start and content[end - 1] == ord("\n"):
        end -= 1
    names = list(map(str, range(width)))
    read = partial(
        arrow_csv.read_csv,
        pa.BufferReader(pa.py_buffer(content)[start:end]),
        arrow_csv.ReadOptions(column_names=names, block_size=1 << 24),
        arrow_csv.ParseOptions(delimiter=separator),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    try:
        # On the main thread, pyarrow takes over Ctrl-C and SIGTERM while it reads, and now and then loses one.
        with on_threads("read", 1, read) as (reader,):
            table = reader.result()
    except pa.ArrowInvalid:
        return None
    closed = content.find(b'"', start) < 0 or content.count(b'"', start) % 2 == 0
    return table.columns if closed and table.num_rows == content.count(b"\n", start, end) + 1 else None


def _read_by_row(body: str, separator: str, width: int, above: int, name: str, notes: list[str]) -> Table:
    lines = list(io.StringIO(body, newline="\n"))
    if separator == " ":
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows: list[list[str]] = []
    numbers: list[int] = []
    comments = at = 0
    try:
        for row in reader:
            if reader.line_num > at + 1 or (row and "\n" in row[-1]):  # An open quote would swallow the rows below.
                list(csv.reader(lines[at : reader.line_num], delimiter=separator, skipinitialspace=True, strict=True))
            if not "".join(row).strip():
                pass
            elif is_comment(row, width):
                comments += 1
            elif len(row) == 1 and rows and len(row[0].split()) == 1:  # A node with no edge.
                rows.append(row + [""] * (width - 1))
                numbers.append(above + at + 1)
            elif len(row) < width or "".join(row[width:]).strip():
                raise csv.Error(f"it has {len(row)} cells, and other rows have {width}")
            else:
                rows.append(row[:width])
                numbers.append(above + at + 1)
            at = reader.line_num
    except csv.Error as error:
        cause = str(error) if "cells" in str(error) else "a quote is not closed"
        raise InputError(
            f"Line {above + at + 1} of {name} is malformed: {cause}. Mend line {above + at + 1}. If each line "
            "is a node and its neighbours, give --layout adjacency."
        ) from None
    if comments:
        notes.append(f"Comment lines skipped among the rows: {comments:,}.")
    return Table.from_rows(rows, lambda row: f"Line {numbers[row]} of {name}")


def _join_ragged(content: bytes, top: int, separator: str) -> bytes | None:
    """Lines of a node and any number of keywords, as two cells each."""
    rows = [split_line(line, separator) for line in first_row.sample_lines(content, top)[1:] if line.strip()]
    if len(set(map(len, rows))) < 2 or all(is_value(cell) and "." in cell for row in rows for cell in row[1:3]):
        return None
    rows = [split_line(line, separator) or [""] for line in content[top:].decode().split("\n")]
    return "\n".join(f"{row[0]}\t{';'.join(row[1:])}" for row in rows).encode()


def _tab_aligned(content: bytes, top: int) -> bytes | None:
    """Lines such as "Ann Lee  Bob Ray  1", where single spaces stand inside names, with tabs between their cells."""
    rows = [re.split(" {2,}", line.strip()) for line in first_row.sample_lines(content, top) if line.strip()]
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 2:
        return None
    for names in list(zip(*rows, strict=True))[:2]:
        if not any(" " in name for name in names) or any(map(is_value, " ".join(names).split())):
            return None
    return re.sub(rb"(?<=\S) {2,}+(?=\S)", b"\t", content[top:])


def read_delimited(file: File, reading: Reading, notes: list[str], *, of_nodes: bool = False) -> Document:
    content, name = file
    comments, tabbed = first_row.find_comments(content, reading, of_nodes), None
    if comments.separator == " " and not of_nodes and (spaced := with_plain_spaces(content, comments.end)):
        notes.append("No-break and other special spaces were read as separators.")
        return read_delimited(File(spaced, name), reading, notes)
    separator_name = next(key for key, mark in SEPARATORS.items() if mark == comments.separator)
    if of_nodes and comments.separator in " \t":
        tabbed = _join_ragged(content, comments.end, comments.separator)
    elif comments.separator == " " and not reading["separator"]:
        tabbed = _tab_aligned(content, comments.end)
    sample = first_row.sample_lines(content, comments.end)
    if (
        not of_nodes
        and not tabbed
        and (ragged := read_ragged(file, comments.end, comments.separator, sample, reading["layout"]))
    ):
        return replace(ragged, notes=notes + ragged.notes, choices={"separator": separator_name, **ragged.choices})
    if tabbed:
        content, comments = content[: comments.end] + tabbed, comments._replace(separator="\t")
    top, width, header = first_row.find_table(File(content, name), comments, reading, notes, of_nodes)
    separator, above = comments.separator, content.count(b"\n", 0, top)
    if columns := _read_regular(content, top, separator, width):
        table = Table(columns, lambda row: f"Line {above + row + 1} of {name}", header)
    else:
        table = replace(_read_by_row(content[top:].decode(), separator, width, above, name, notes), header=header)
    if not of_nodes and _BIPARTITE.match(content) and width > 1:
        notes.append("Each side of this bipartite graph is numbered from 1, so the ids start with L and R.")
        for at, side in enumerate("LR"):
            table = table.with_column(at, rewritten(table.columns[at], side.__add__))
    quoted_na = content.find(b'"', top) >= 0 and content.find(b'"NA"', top) >= 0
    quotes = [line.count('"') for line in sample[1:] if line.strip() and "NA" not in line]
    bare_na = len(quotes) > 2 and min(quotes) >= 4
    return Document(table, name, notes, choices={"separator": separator_name}, bare_na=bare_na, quoted_na=quoted_na)
