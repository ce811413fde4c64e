"""Random tables that keep what is ordinary about a table of votes or measurements, and lose what links its nodes."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cliquescope.analysis.chance.curveball import traded
from cliquescope.graph.observations import Observations

# The median correlation between each row and the next, above which the variables are series, and walks.
_SERIES, _WALKS = 0.5, 0.95
_MAY_BE_WALKS = 0.75  # A short walk has no more than this.
_LEAST_SHARES = 3
Redraw = Callable[[np.ndarray, np.random.Generator], np.ndarray]


class TableNull(NamedTuple):
    redraw: Redraw
    keeps: str
    caveat: str = ""


def _permuted(series: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    return rng.permuted(series, axis=-1)


def _shifted(series: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    length = series.shape[-1]
    shifts = rng.integers(length, size=(*series.shape[:-1], 1))
    return np.take_along_axis(series, (np.arange(length) + shifts) % length, axis=-1)


def _walked(series: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    return np.concatenate([series[..., :1], _permuted(np.diff(series), rng)], axis=-1).cumsum(axis=-1)


def _each_variable(change: Redraw, values: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Blank cells stay where they are, so that each pair shares as many rows as it did."""
    known = ~np.isnan(values)
    if known.all():
        return change(values, rng)
    drawn = values.copy()
    for row, cells in zip(drawn, known, strict=True):
        if cells.any():
            row[cells] = change(row[cells], rng)
    return drawn


def _as_shares(values: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    drawn = _each_variable(_permuted, values, rng)
    return drawn / np.nansum(drawn, axis=0).clip(1e-300) * np.nansum(values, axis=0)


def _are_shares(values: np.ndarray) -> bool:
    """Whether each observation's values have one sum, give or take rounding."""
    sums = np.nansum(values, axis=0)
    return (
        len(values) >= _LEAST_SHARES
        and not (values < 0).any()
        and bool(np.ptp(sums) <= 0.02 * sums.mean())
        and (sums.std() < 0.2 * np.sqrt(np.nanvar(values, axis=1).sum()))
    )


def table_null(compared: Observations) -> TableNull:
    """The way to redraw these observations, which are those that the nodes are compared on."""
    if compared.layout == "votes":
        keeps = "A draw lets voters trade votes, keeping each vote's tally, each voter's number of yeas, and absences."
        return TableNull(traded, keeps)
    persistence = compared.persistence()
    if persistence > _WALKS:
        keeps = "The variables drift like prices, so a draw shuffles each one's steps, and adds them up again."
        return TableNull(partial(_each_variable, _walked), keeps)
    if persistence > _SERIES:
        keeps = "The variables change slowly from row to row, so a draw shifts each one in time, round the end."
        caveat = "If the variables wander like prices, this test flatters them: compare their changes instead."
        return TableNull(partial(_each_variable, _shifted), keeps, caveat if persistence > _MAY_BE_WALKS else "")
    if _are_shares(compared.values):
        keeps = "Each row has the same sum, so a draw shuffles each variable's values, and rescales the rows."
        return TableNull(
            _as_shares, keeps, "This test flatters shares a little: it passes about 7% of noise, and not 5%."
        )
    return TableNull(partial(_each_variable, _permuted), "A draw shuffles each variable's values among the rows.")
