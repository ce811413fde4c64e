"""Text tables. pyarrow reads a regular one; any other goes row by row, so that a fault gets its line number."""

import csv
import io
import re

import pyarrow as pa
from pyarrow import csv as arrow_csv

from cliquescope.errors import InputError
from cliquescope.formats import layouts
from cliquescope.formats.cells import is_value, names_both_ends
from cliquescope.formats.files import File
from cliquescope.formats.node_columns import is_known_heading
from cliquescope.formats.options import SEPARATORS, Reading
from cliquescope.formats.tables import SAMPLE_ROWS, Document, Table

_SAMPLE_BYTES = 1 << 20
MOST_COLUMNS = 20_000
_COMMENTS = re.compile(rb"(?:[ \t]*+(?:(?:[#%]|//|\"#)[^\n]*+)?(?:\n|\Z))*+")


def _sample(content: bytes, start: int) -> list[str]:
    lines = content[start : start + _SAMPLE_BYTES].decode(errors="ignore").split("\n")
    return lines[: min(SAMPLE_ROWS, max(len(lines) - (start + _SAMPLE_BYTES < len(content)), 1))]


def _after_lines(content: bytes, start: int, count: int) -> int:
    for _ in range(count):
        start = content.find(b"\n", start) + 1 or len(content)
        if start == len(content):
            break
    return start


def _single_spaced(body: bytes) -> bytes:
    body = body.replace(b"\t", b" ")
    while b"  " in body:
        body = body.replace(b"  ", b" ")
    return body.replace(b" \n", b"\n").replace(b"\n ", b"\n").strip(b" ")


def _read_regular(content: bytes, start: int, separator: str, width: int) -> list[pa.ChunkedArray] | None:
    """None unless every line is one row of `width` cells."""
    if any(
        content.find(mark, start) >= 0 and content.find(pair, start) >= 0
        for mark, pair in ((b"#", b"\n#"), (b"%", b"\n%"), (b"/", b"\n//"), (b'"', b' "'))
    ):
        return None
    if separator == " ":
        content, start = _single_spaced(content[start:]), 0
    end = len(content)
    while end > start and content[end - 1] == ord("\n"):
        end -= 1
    names = list(map(str, range(width)))
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(content)[start:end]),
            arrow_csv.ReadOptions(column_names=names, block_size=1 << 24),
            arrow_csv.ParseOptions(delimiter=separator),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    closed = content.find(b'"', start) < 0 or content.count(b'"', start) % 2 == 0
    return table.columns if closed and table.num_rows == content.count(b"\n", start, end) + 1 else None


def _read_by_row(body: str, separator: str, width: int, above: int, name: str, notes: list[str]) -> Table:
    lines = [
        line.replace("\t", " ").strip() + "\n" if separator == " " else line for line in io.StringIO(body, newline="\n")
    ]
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
            elif layouts.is_comment(row, width):
                comments += 1
            elif len(row) < width or "".join(row[width:]).strip():
                raise csv.Error(f"it has {len(row)} cells, and other rows have {width}")
            else:
                rows.append(row[:width])
                numbers.append(above + at + 1)
            at = reader.line_num
    except csv.Error as error:
        cause = str(error) if "cells" in str(error) else "a quote is not closed"
        raise InputError(
            f"Line {above + at + 1} of {name} is malformed: {cause}. Mend line {above + at + 1}, or set the separator."
        ) from None
    if comments:
        notes.append(f"Comment lines skipped among the rows: {comments:,}.")
    return Table.from_rows(rows, lambda row: f"Line {numbers[row]} of {name}")


def _width(rows: list[list[str]]) -> int:
    """Rows that end in a separator are as wide as the others, unless all do."""
    rows = [row for row in rows if any(row) and not row[0].startswith(layouts.COMMENT_MARKS)] or rows
    width = layouts.usual_width(rows)
    while (
        width > 2 and any(len(row) == width - 1 for row in rows) and not any("".join(row[width - 1 :]) for row in rows)
    ):
        width -= 1
    return width


def _join_ragged(body: bytes, lines: list[str], separator: str) -> bytes | None:
    """Lines of a node and any number of keywords, as two cells each."""
    rows = [layouts.split_line(line, separator) for line in lines[1:] if line.strip()]
    if len(set(map(len, rows))) < 2 or all(is_value(cell) and "." in cell for row in rows for cell in row[1:3]):
        return None
    rows = [layouts.split_line(line, separator) or [""] for line in body.decode().split("\n")]
    return "\n".join(f"{row[0]}\t{';'.join(row[1:])}" for row in rows).encode()


def read_delimited(file: File, reading: Reading, notes: list[str], *, of_nodes: bool = False) -> Document:
    content, name = file
    start, separator = _after_lines(content, 0, reading["skip_rows"] or 0), SEPARATORS.get(reading["separator"] or "")
    if hint := re.match(rb"(?i)\"?sep=([\t;,|])\"?\n", content[start : start + 8]):
        start, separator = start + hint.end(), separator or hint[1].decode()
    top = _COMMENTS.match(content, start).end()  # type: ignore[union-attr]
    separator = separator or layouts.guess_separator(_sample(content, top if top < len(content) else start), of_nodes)
    if not of_nodes and layouts.uses_hashtags(
        [layouts.split_line(line, separator) for line in _sample(content, start)]
    ):
        top = re.compile(rb"(?:[ \t]*(?:(?:#[#\s]|%)[^\n]*)?\n)*+").match(content, start).end()  # type: ignore[union-attr]
    lines = _sample(content, top)
    if of_nodes and separator in " \t" and (joined := _join_ragged(content[top:], lines, separator)):
        content, separator = content[:top] + joined, "\t"
        lines = _sample(content, top)
    rows = [layouts.split_line(line, separator) for line in lines]
    width = _width(rows)
    if not any(map(any, rows)):
        raise InputError(f"{name} has no rows. Each row needs a source and a target.")
    if width > MOST_COLUMNS:
        raise InputError(f"{name} has {width:,} columns, and the limit is {MOST_COLUMNS:,}. Save it as an edge list.")
    comment = content[start:top].rstrip().rpartition(b"\n")[2].decode()
    commented = layouts.split_line(comment.lstrip(" \t#%/"), separator)
    is_header = (
        sum(map(is_known_heading, commented)) > 1
        if of_nodes
        else reading["header"] is None and names_both_ends(commented)
    )
    header = commented if is_header and len(commented) == width else None
    if comments := content.count(b"\n", start, top) - bool(header):
        notes.append(f"Comment or empty lines skipped at the top: {comments}.")
    skipped = layouts.count_titles(rows, width) if reading["skip_rows"] is None and width > 1 else 0
    if skipped:
        notes.append(f"Title lines skipped: {skipped}, starting {lines[0].strip()[:40]!r}.")
    first = rows[skipped]
    if (
        reading["header"] != "no"
        and all(cell.isdecimal() or not cell for cell in first)
        and sum(map(bool, first)) in (2, 3)
    ):
        rest = _after_lines(content, top, skipped + 1)
        below = content.count(b"\n", rest, max(len(content) - 64, rest)) + len(
            re.findall(rb"[^\n](?:\n|\Z)|^\n", content[max(len(content) - 64, rest) :])
        )
        if (reading["header"] is None or len(first) < width) and layouts.holds_counts(
            first, width, below, rows[skipped + 1 :], name
        ):
            notes.append(f"The first row holds counts, and was skipped: {' '.join(first).strip()}.")
            skipped += 1
    elif len(first) == width - 1 > 1 and _labels_rows(first, rows[skipped + 1 :]):
        header, skipped = ["", *first], skipped + 1
    top = _after_lines(content, top, skipped)
    above = content.count(b"\n", 0, top)
    if columns := _read_regular(content, top, separator, width):
        table = Table(columns, lambda row: f"Line {above + row + 1} of {name}", header)
    else:
        table = _read_by_row(content[top:].decode(), separator, width, above, name, notes)
        table = Table(table.columns, table.locate, header)
    return Document(
        table, name, notes, choices={"separator": next(key for key, mark in SEPARATORS.items() if mark == separator)}
    )


def _labels_rows(header: list[str], rows: list[list[str]]) -> bool:
    """Whether a header that is one cell short stands over row numbers or a matrix's names, as R writes them."""
    firsts = [row[0] for row in rows if any(row)]
    numbered = any(firsts == list(map(str, range(base, base + len(firsts)))) for base in (0, 1))
    return bool(firsts) and (firsts == header[: len(firsts)] or (numbered and not any(map(is_value, header))))
