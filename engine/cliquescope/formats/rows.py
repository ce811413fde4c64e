"""Edge rows as read, before any rule is applied."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cliquescope.errors import InputError

_COLUMN_NAMES = (("source", "from"), ("target", "to"), ("sign", "weight", "rating", "value"))


@dataclass(frozen=True)
class Rows:
    ids: list[str]
    ends: np.ndarray  # Indices into ids, two a row.
    values: np.ndarray
    name: str
    notes: list[str]


def choose_columns(header: Sequence[object]) -> list[int]:
    """The source, target and sign columns: by name where they have a usual one, else in order."""
    names = [str(name).strip().lower() for name in header]
    named = [next((names.index(name) for name in usual if name in names), None) for usual in _COLUMN_NAMES]
    others = (at for at in range(len(names)) if at not in named)
    return [next(others) if at is None else at for at in named]


def rows_from_table(
    table: pd.DataFrame, name: str, locate: Callable[[int], str], notes: list[str], nodes: Sequence[str] = ()
) -> Rows:
    """Check a table of source, target and value. `locate` names a row for the user."""
    ends = table.iloc[:, :2].astype("string").fillna("").to_numpy(object)
    cells = table.iloc[:, 2]
    values = pd.to_numeric(cells, errors="coerce").to_numpy(float, na_value=np.nan)
    if len(blank := np.flatnonzero((ends == "").any(axis=1))):
        raise InputError(f"{locate(blank[0])} lacks a node id. Each row needs a source, a target and a sign.")
    if len(bad := np.flatnonzero(~np.isfinite(values))):
        raise InputError(
            f"{locate(bad[0])} has {str(cells.iloc[bad[0]])[:40]!r} where a sign belongs. "
            "Use a positive number for friends and a negative one for foes."
        )
    codes, ids = pd.factorize(np.concatenate([np.array(nodes, object), ends.ravel()]))
    return Rows(list(ids), codes[len(nodes) :].reshape(-1, 2), values, name, notes)
