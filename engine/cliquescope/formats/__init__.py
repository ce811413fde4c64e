"""Readers and writers."""

from pathlib import Path
from typing import Any

import numpy as np

from cliquescope.errors import InputError
from cliquescope.graph import Graph, Kind
from cliquescope.kernels.subgraphs import from_sorted_pairs


def load_graph(source: Any, kind: Kind | None = None, merge: str | None = None) -> Graph:
    """Read a signed edge list. A `Graph` passes through."""
    if isinstance(source, Graph):
        return source
    import pandas as pd

    if kind not in (None, "signed"):
        raise InputError("Only signed edge lists can be read.")
    separator = "," if ".csv" in Path(source).suffixes else r"\s+"
    table = pd.read_csv(source, sep=separator, comment="#", header=None, dtype=str, keep_default_na=False)
    table = table[table[2] != "sign"]
    codes, ids = pd.factorize(table[[0, 1]].to_numpy().ravel())
    rows = pd.DataFrame(np.sort(codes.reshape(-1, 2), axis=1)).assign(value=table[2].to_numpy(float))
    rule = {"negative": "min", "positive": "max"}.get(merge or "negative", merge)
    pairs = rows[(rows[0] != rows[1]) & (rows.value != 0)].groupby([0, 1]).value.agg(rule).reset_index()
    pairs = pairs[pairs.value != 0]
    low, high = (pairs[end].to_numpy(np.int32) for end in (0, 1))
    adjacency = from_sorted_pairs(len(ids), low, high, np.sign(pairs.value.to_numpy()).astype(np.int8))
    return Graph(list(ids), adjacency, "signed", name=Path(source).name)
