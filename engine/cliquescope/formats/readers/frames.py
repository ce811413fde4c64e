"""Tables in memory: pandas, Arrow, and whatever else offers an Arrow stream, as polars does."""

from collections.abc import Hashable, Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from cliquescope.formats.guess.end_evidence import index_holds_an_end
from cliquescope.formats.options import OPTIONS_BY_LAYOUT, Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import Document, Table, as_text, by_text, sampled_rows, text_column


def is_pandas(source: Any) -> bool:
    return hasattr(source, "iloc") and hasattr(source, "index")


def is_arrow(source: Any) -> bool:
    return hasattr(source, "__arrow_c_stream__") and not is_pandas(source)


def _arrow_as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_integer(column.type) or pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
        return pc.fill_null(column.cast(pa.string()), "")
    if pa.types.is_floating(column.type):  # Written at its own precision, a float32 0.7 stays 0.7.
        if column.type != pa.float16() and pc.any(pc.not_equal(column, pc.floor(column))).as_py():
            return pc.fill_null(pc.if_else(pc.is_nan(column), None, column).cast(pa.string()), "")
        return text_column(list(map(as_text, column.to_numpy())))
    return text_column(list(map(as_text, column.to_pylist())))


def _dense(column: Any) -> Any:
    return column.sparse.to_dense() if str(column.dtype).startswith("Sparse") else column


def _series_as_text(column: Any) -> pa.ChunkedArray:
    column = _dense(column)
    if column.dtype.kind in "iuf" or column.dtype == "str":
        return _arrow_as_text(pa.chunked_array(pa.array(column)))
    return text_column(list(map(as_text, column.astype(object).where(column.notna(), None))))


def frame_table(flat: Any, row_names: Any) -> Table:
    """A DataFrame's columns as text. Its index is left out."""
    columns = [_series_as_text(column) for _, column in flat.items()]
    return Table(columns, lambda row: f"Row {row_names[row]}", list(map(str, flat.columns)))


def _telling_levels(frame: Any) -> list[int]:
    """The levels of the index that are neither mere row labels nor copies of a column, as `groupby.apply` makes."""
    index = frame.index
    if index.nlevels == 1 and index.name is None:
        return []
    return [level for level, name in enumerate(index.names) if name is None or name not in frame.columns]


def _with_levels(frame: Any, levels: list[int]) -> Any:
    return frame.reset_index(level=levels, allow_duplicates=True)


def _index_holds_an_end(frame: Any, levels: list[int], reading: Reading) -> bool:
    names = [frame.index.names[level] for level in levels]
    if not levels or cell_text.names_both_ends(list(map(str, frame.columns))):
        return False
    ends = reading["source_column"], reading["target_column"]
    if all(end in map(str, frame.columns) for end in ends):
        return False
    if len(frame.columns) < 2 or any(str(name) in ends for name in names):
        return True
    sample = frame.iloc[sampled_rows(len(frame))]
    unnamed = [at for at, name in enumerate(names) if name is None]
    return index_holds_an_end(frame_table(_with_levels(sample, levels), sample.index), len(levels), unnamed, reading)


def _with_index_as_columns(frame: Any, reading: Reading, notes: list[str]) -> Any:
    """The frame with its index among the columns, if that names the rows of a matrix or holds data."""
    square = len(frame) > 1 and len(frame) == len(frame.columns) and frame.columns.dtype.kind not in "iu"
    if square and set(frame.index) == set(frame.columns):
        return frame.reset_index(allow_duplicates=True)
    levels = _telling_levels(frame)
    if _index_holds_an_end(frame, levels, reading):
        return _with_levels(frame, levels)
    flat = frame.copy(deep=False)
    for level in levels:
        name = frame.index.names[level]
        if str(name) == reading["value_column"] or cell_text.heading(str(name)) in cell_text.VALUE_HEADINGS:
            flat[name] = frame.index.get_level_values(level)
        elif name is not None:
            notes.append(f"The index {name!r} was left out. If it holds an end or a value, name it as that column.")
    return flat


def from_pandas(source: Any, name: str, reading: Reading, notes: list[str]) -> Document:
    frame = source if hasattr(source, "columns") else source.to_frame("value" if source.name is None else source.name)
    if reading["layout"] not in OPTIONS_BY_LAYOUT:
        flat = _with_index_as_columns(frame, reading, notes)
    elif type(frame.index).__name__ == "RangeIndex" and frame.index.name is None:
        flat = frame
    else:  # The index names the rows, so it is neither a vote nor a measurement. A blank heading says so.
        names = ["" if name is None else name for name in frame.index.names]
        flat = frame.rename_axis(index=names).reset_index(allow_duplicates=True)

    def originals(ends: Sequence[int]) -> dict[str, Hashable]:
        return by_text(cell for at in ends for cell in _dense(flat.iloc[:, at]).drop_duplicates().tolist())

    return Document(frame_table(flat, frame.index), name, notes, originals=originals)


def from_arrow(source: Any, name: str, reading: Reading, notes: list[str]) -> Document:
    table = source if isinstance(source, pa.Table) else pa.RecordBatchReader.from_stream(source).read_all()
    index = [level for level in (table.schema.pandas_metadata or {}).get("index_columns", []) if isinstance(level, str)]
    if len(index) > 1 or any(not level.startswith("__index_level_") for level in index):
        return from_pandas(table.to_pandas(), name, reading, notes)
    table = table.select([at for at, title in enumerate(table.column_names) if not title.startswith("__index_level_")])
    where = f" of {name}" if name else ""
    text = Table(list(map(_arrow_as_text, table.columns)), lambda row: f"Row {row + 1}{where}", table.column_names)
    return Document(
        text, name, notes, originals=lambda ends: by_text(cell for at in ends for cell in table[at].to_pylist())
    )
