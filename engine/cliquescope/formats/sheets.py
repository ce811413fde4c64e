"""Typed tables: workbooks, Parquet files and DataFrames."""

import io
import warnings
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from cliquescope.errors import InputError
from cliquescope.formats import layouts
from cliquescope.formats.cells import names_both_ends
from cliquescope.formats.files import File, refuse_if_huge
from cliquescope.formats.options import Reading
from cliquescope.formats.tables import SAMPLE_ROWS, Document, Table, as_text, text_column


def _sheet_rows(sheet: Any, name: str) -> dict[int, list[str]]:
    """The rows that hold anything, by number."""
    sheet.reset_dimensions()  # Some programs write a wrong size, which would cut the sheet short.
    rows, cells = {}, 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        refuse_if_huge(8 * cells, name)
        if any(texts := [as_text(cell).strip() for cell in row]):
            rows[number] = texts
    return rows


def read_workbook(file: File, reading: Reading, notes: list[str]) -> Document:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
            sheets = {sheet.title: filled for sheet in book.worksheets if (filled := _sheet_rows(sheet, file.name))}
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged part.
        raise InputError(f"{file.name} is a damaged workbook ({error}). Save it again.") from None
    titles = list(sheets)
    if reading["member"] not in (None, file.name):
        titles = [title for title in titles if title == reading["member"]]
    elif len(titles) > 1:
        titles = [title for title in titles if any(map(names_both_ends, list(sheets[title].values())[:20]))]
    if len(titles) != 1:
        raise InputError(
            f"{file.name} has rows in {', '.join(sheets) or 'no sheet'}. Name one with --member.", "member"
        )
    if len(sheets) > 1:
        notes.append(f"Read the sheet {titles[0]!r}, of {len(sheets)}.")
    numbers = [number for number in sheets[titles[0]] if number > (reading["skip_rows"] or 0)]
    rows = [sheets[titles[0]][number] for number in numbers]
    margin = min((next(at for at, cell in enumerate(row) if cell) for row in rows), default=0)
    width = max(map(len, rows), default=0) - margin
    refuse_if_huge(8 * width * len(rows), file.name)
    rows = [(row[margin:] + [""] * width)[:width] for row in rows]
    skipped = layouts.count_titles(rows[:SAMPLE_ROWS], width) if reading["skip_rows"] is None else 0
    if skipped:
        notes.append(f"Title rows skipped: {skipped}.")
    table = Table.from_rows(rows[skipped:], lambda row: f"Row {numbers[row + skipped]} of {file.name}")
    return Document(table, file.name, notes, choices={"member": titles[0]})


def _as_text_column(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_integer(column.type) or pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
        return pc.fill_null(column.cast(pa.string()), "")
    return text_column(list(map(as_text, column.to_pylist())))


def read_parquet(file: File, reading: Reading, notes: list[str]) -> Document:
    from pyarrow import parquet

    try:
        source = parquet.ParquetFile(pa.BufferReader(file.content))
        groups = map(source.metadata.row_group, range(source.num_row_groups))
        cells = source.metadata.num_rows * source.metadata.num_columns
        refuse_if_huge(max(sum(group.total_byte_size for group in groups), 4 * cells), file.name)
        table = source.read()
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{file.name} is a damaged or truncated Parquet file ({error}). Get a fresh copy.") from None
    table = table.select([at for at, name in enumerate(table.column_names) if not name.startswith("__index_level_")])
    columns = list(map(_as_text_column, table.columns))
    return Document(Table(columns, lambda row: f"Row {row + 1} of {file.name}", table.column_names), file.name, notes)


def read_frame(frame: Any, with_index: bool = False) -> Table:
    """A DataFrame. Its index becomes the first column if asked, or if it labels a matrix."""
    square = len(frame) > 1 and frame.index.equals(frame.columns) and frame.columns.dtype.kind not in "iu"
    flat = frame.reset_index(allow_duplicates=True) if with_index or square else frame
    columns = [
        _as_text_column(pa.table({"cells": column}).column(0))
        if column.dtype.kind in "iu" or column.dtype == "str"
        else text_column(list(map(as_text, column.astype(object).where(column.notna(), None))))
        for _, column in flat.items()
    ]
    return Table(columns, lambda row: f"Row {frame.index[row]}", list(map(str, flat.columns)))
