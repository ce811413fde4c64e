"""Cells of CSV that a spreadsheet shows as they are."""

import csv
import io
import json
import re
from collections.abc import Iterable
from typing import Any

_FORMULA = re.compile(r"\s*[=+\-@'\uff1d\uff0b\uff0d\uff20]|[\t\r\n]")
_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


def data_cell(value: Any) -> Any:
    """Lists are JSON arrays: any id survives, and no cell starts a spreadsheet formula."""
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | tuple | dict) else value


def text_cell(text: str) -> str:
    """A leading apostrophe makes a spreadsheet show the rest as text. A plain number is no formula."""
    return "'" + text if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def csv_line(cells: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()
