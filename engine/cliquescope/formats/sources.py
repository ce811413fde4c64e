"""Turns each kind of source into edge rows."""

import os
from pathlib import Path
from typing import Any

import pandas as pd

from cliquescope.errors import InputError
from cliquescope.formats.edge_lists import read_edge_list
from cliquescope.formats.rows import Rows, choose_columns, rows_from_table


def _from_triples(triples: Any, nodes: list[str]) -> Rows:
    table = pd.DataFrame(triples, columns=["source", "target", "sign"], dtype=object)
    if len(set(nodes)) < len(nodes):
        raise InputError("Two nodes have the same id as text, such as 1 and '1'. Rename one.")
    return rows_from_table(table, "", lambda row: f"Edge {table.iat[row, 0]!s}-{table.iat[row, 1]!s}", [], nodes)


def read_rows(source: Any) -> Rows:
    if isinstance(source, str | os.PathLike):
        try:
            content = Path(source).read_bytes()
        except OSError as error:
            raise InputError(f"Cannot read {source}: {error.strerror}. Check the path.") from None
        return read_edge_list(content, Path(source).name)
    if isinstance(source, pd.DataFrame):
        if source.shape[1] < 3:
            raise InputError("The DataFrame needs three columns: source, target and sign.")
        table = source.iloc[:, choose_columns(list(source.columns))]
        return rows_from_table(table, "", lambda row: f"Row {table.index[row]}", [])
    if hasattr(source, "read"):
        content = source.read()
        name = Path(str(getattr(source, "name", "The file"))).name
        return read_edge_list(content.encode() if isinstance(content, str) else content, name)
    if hasattr(source, "tocoo"):
        matrix = source.tocoo()
        if matrix.shape != (matrix.shape[0],) * 2:
            raise InputError(f"The matrix has shape {matrix.shape}. An adjacency matrix is square.")
        cells = {"source": matrix.row, "target": matrix.col, "sign": matrix.data}
        return _from_triples(cells, list(map(str, range(matrix.shape[0]))))
    if hasattr(source, "edges"):
        edges = [(str(a), str(b), data.get("sign", data.get("weight"))) for a, b, data in source.edges(data=True)]
        return _from_triples(edges, list(map(str, source.nodes)))
    raise InputError(f"Cannot read a {type(source).__name__}. Give a path, DataFrame, networkx graph or sparse matrix.")
