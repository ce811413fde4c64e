"""Edge lists as text: source, target and sign, with any further columns ignored."""

import codecs
import csv
import gzip
import io
import re
import zlib

import pandas as pd

from cliquescope.errors import InputError
from cliquescope.formats.rows import Rows, choose_columns, rows_from_table

MOST_UNPACKED_BYTES = 2 << 30
_PREAMBLE = re.compile(r"(?:[ \t]*(?:[#%][^\n]*)?(?:\n|\Z))*")
_SHAPE = "Each row needs a source, a target and a sign."


def _decode(content: bytes, name: str) -> str:
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_UNPACKED_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{name} is a damaged or truncated gzip file. Get a fresh copy.") from None
        if len(content) > MOST_UNPACKED_BYTES:
            raise InputError(f"{name} unpacks to over {MOST_UNPACKED_BYTES >> 30} GB. Unpack it first.")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    refusal = InputError(f"{name} is not UTF-8 or UTF-16 text. Save it as CSV in UTF-8.")
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        raise refusal from None
    if "\0" in text:
        raise refusal
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _separator(line: str, name: str, number: int) -> str:
    for separator in "\t;,":
        if len(next(csv.reader([line], delimiter=separator))) >= 3:
            return separator
    if len(line.split()) >= 3:
        return r"\s+"
    raise InputError(f"Line {number} of {name} has fewer than three columns. {_SHAPE} Start a title line with #.")


def _is_heading(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return any(character.isalpha() for character in cell)
    return False


def read_edge_list(content: bytes, name: str) -> Rows:
    """Lines that start with # or % are comments only above the first row, so that later ids may start that way."""
    text = _decode(content, name)
    preamble = _PREAMBLE.match(text)
    start = preamble.end() if preamble else 0
    skipped, body = text.count("\n", 0, start), text[start:]
    if not body:
        raise InputError(f"{name} has no rows. {_SHAPE}")
    try:
        separator = _separator(body.partition("\n")[0], name, skipped + 1)
        table = pd.read_csv(
            io.StringIO(body), sep=separator, header=None, dtype=str, na_filter=False, skip_blank_lines=False
        )
    except (pd.errors.ParserError, csv.Error) as error:
        cause = re.sub(r"(?<=line )\d+", lambda line: str(int(line[0]) + skipped), str(error).split("error: ")[-1])
        raise InputError(f"{name} is malformed: {cause.strip()}. Give every row the same columns.") from None
    if table.shape[1] < 3:
        raise InputError(f"{name} has fewer than three columns. {_SHAPE}")
    table = table.fillna("").apply(lambda column: column.str.strip())
    notes = [f"Comment or empty lines skipped at the top: {skipped}."] if skipped else []
    header = list(table.iloc[0])
    columns = choose_columns(header)
    if _is_heading(header[columns[2]]):
        notes.append("Source, target and sign are the columns " + ", ".join(repr(header[at]) for at in columns) + ".")
        table = table.iloc[1:]
    else:
        columns = [0, 1, 2]
    table = table[(table != "").any(axis=1)].iloc[:, columns]
    if table.empty:
        raise InputError(f"{name} has a header but no rows. {_SHAPE}")
    return rows_from_table(table, name, lambda row: f"Line {table.index[row] + skipped + 1} of {name}", notes)
