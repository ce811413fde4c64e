"""Typed tables: workbooks and Parquet files."""

import io
import re
import warnings
import zipfile
from dataclasses import replace
from typing import Any, NamedTuple

import pyarrow as pa

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.separator import count_titles
from cliquescope.formats.options import Reading
from cliquescope.formats.readers.frames import from_arrow
from cliquescope.formats.table.cell_text import names_both_ends
from cliquescope.formats.table.table import SAMPLE_ROWS, Document, Table, as_text
from cliquescope.formats.table.unpacking import File, refuse_if_huge

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
Span = tuple[int, int, int]  # A merged cell's first and last row, from 1, and its column, from 0.


class Sheet(NamedTuple):
    rows: dict[int, list[str]]  # Those that hold anything, by number.
    spans: list[Span]
    is_visible: bool


Sheets = dict[str, Sheet]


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


def _merged_downward(archive: zipfile.ZipFile) -> dict[str, list[Span]]:
    """Each sheet's merged cells. openpyxl leaves them out when it reads a row at a time."""
    from defusedxml.ElementTree import fromstring
    from openpyxl.utils import range_boundaries

    paths = {link.get("Id"): link.get("Target") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    spans = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = paths[next(value for key, value in sheet.items() if key.endswith("}id"))]
        found = re.findall(
            rb'mergeCell ref="([A-Z0-9:]+)"', archive.read(path[1:] if path.startswith("/") else f"xl/{path}")
        )
        spans[sheet.get("name")] = [
            (top, bottom, left - 1) for left, top, _, bottom in map(range_boundaries, map(bytes.decode, found))
        ]
    return spans


def _read_xlsx(file: File) -> Sheets:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
        merged = _merged_downward(zipfile.ZipFile(io.BytesIO(file.content)))
        return {
            sheet.title: Sheet(_sheet_rows(sheet, file.name), merged[sheet.title], sheet.sheet_state == "visible")
            for sheet in book.worksheets
        }


def _read_xls_or_ods(file: File) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(file.content)), Sheets()
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        refuse_if_huge(8 * sheet.total_height * sheet.total_width, file.name)
        rows = ([as_text(cell).strip() for cell in row] for row in sheet.to_python(skip_empty_area=False))
        spans = [(top + 1, bottom + 1, left) for (top, left), (bottom, _) in sheet.merged_cell_ranges or ()]
        filled = {number: row for number, row in enumerate(rows, 1) if any(row)}
        sheets[about.name] = Sheet(filled, spans, about.visible == SheetVisibleEnum.Visible)
    return sheets


def _fill_merged(rows: dict[int, list[str]], spans: list[Span], notes: list[str]) -> None:
    """A cell that is merged down over several rows counts in each of them."""
    filled = 0
    for top, bottom, column in spans:
        if text := "".join(rows.get(top, [])[column : column + 1]):
            for number in filter(rows.__contains__, range(top + 1, min(bottom, max(rows)) + 1)):
                rows[number] += [""] * (column + 1 - len(rows[number]))
                rows[number][column], filled = text, filled + 1
    if filled:
        notes.append(f"Cells filled from a merged cell above them: {filled:,}.")


def _filled_sheets(file: File) -> Sheets:
    try:
        is_xlsx = (
            file.content.startswith(b"PK") and "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(file.content)).namelist()
        )
        book = _read_xlsx(file) if is_xlsx else _read_xls_or_ods(file)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged part.
        raise InputError(f"{file.name} is a damaged workbook ({error}). Save it again.") from None
    return {title: sheet for title, sheet in book.items() if sheet.rows}


def _choose_sheet(sheets: Sheets, wanted: str | None, name: str) -> str:
    """A hidden sheet counts only if it is named, or if no other holds anything."""
    shown = titles = [title for title, sheet in sheets.items() if sheet.is_visible] or list(sheets)
    if wanted not in (None, name):
        titles = [title for title in sheets if title == wanted]
    elif len(shown) > 1:
        titles = [title for title in shown if any(map(names_both_ends, list(sheets[title].rows.values())[:20]))]
    if len(titles) != 1:
        readings = [Alternative(f"The sheet {title!r}", {"member": title}) for title in (titles or shown)[:4]]
        message = f"{name} has rows in {', '.join(sheets) or 'no sheet'}. Name one with --member."
        raise InputError(message, "member", readings=readings)
    return titles[0]


def read_workbook(file: File, reading: Reading, notes: list[str]) -> Document:
    sheets = _filled_sheets(file)
    title = _choose_sheet(sheets, reading["member"], file.name)
    if len(sheets) > 1:
        notes.append(f"Read the sheet {title!r}, of {len(sheets)}.")
    _fill_merged(sheets[title].rows, sheets[title].spans, notes)
    numbers = [number for number in sheets[title].rows if number > (reading["skip_rows"] or 0)]
    rows = [sheets[title].rows[number] for number in numbers]
    margin = min((next(at for at, cell in enumerate(row) if cell) for row in rows), default=0)
    width = max(map(len, rows), default=0) - margin
    refuse_if_huge(8 * width * len(rows), file.name)
    rows = [(row[margin:] + [""] * width)[:width] for row in rows]
    skipped = count_titles(rows[:SAMPLE_ROWS], width) if reading["skip_rows"] is None else 0
    if skipped:
        notes.append(f"Title rows skipped: {skipped}.")
    table = Table.from_rows(rows[skipped:], lambda row: f"Row {numbers[row + skipped]} of {file.name}")
    return Document(table, file.name, notes, choices={"member": title})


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
    return replace(from_arrow(table, file.name, reading, notes), originals=None)
