"""From edge rows to a simple signed graph."""

import math

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.rows import Rows
from cliquescope.graph import Graph
from cliquescope.kernels.subgraphs import from_sorted_pairs
from cliquescope.models.description import RELATIVE_TOLERANCE


def _threshold(values: np.ndarray, given: float | str) -> float:
    if given == "mean":
        return float(values.mean()) if len(values) else 0
    try:
        if math.isfinite(number := float(given)):
            return number
    except ValueError:
        pass
    raise InputError(f"sign_threshold must be a number or 'mean', not {given!r}.")


def _merge(values: np.ndarray, starts: np.ndarray, rule: str) -> tuple[np.ndarray, int]:
    """Each pair's value, 0 to drop it, and how many pairs have both signs. A pair's rows start at `starts`."""
    least, most = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    mixed = (least < 0) & (most > 0)
    if rule == "sum":
        merged = np.add.reduceat(values, starts)
        merged[np.abs(merged) <= RELATIVE_TOLERANCE * (most - least)] = 0  # 0.1 + 0.2 - 0.3 is a zero sum.
    elif rule in ("first", "last"):
        merged = values[starts if rule == "first" else np.append(starts, len(values))[1:] - 1]
    else:
        merged = {"negative": least, "positive": most, "drop": np.where(mixed, 0, most)}[rule]
    return merged, int(mixed.sum())


def signed_graph(rows: Rows, merge: str, sign_threshold: float | str | None) -> Graph:
    count, values, notes = len(rows.ids), rows.values, list(rows.notes)
    low, high = rows.ends.min(axis=1), rows.ends.max(axis=1)
    loops = low == high
    if sign_threshold is not None:
        threshold = _threshold(values[~loops], sign_threshold)
        values = np.where(values >= threshold, 1.0, -1.0)
        notes.append(f"Values of at least {threshold:g} are positive, and the rest negative.")
    zeros = ~loops & (values == 0)
    kept = ~loops & ~zeros
    pairs = (low.astype(np.int64) * count + high)[kept]
    order = np.argsort(pairs, kind="stable")
    pairs, starts = np.unique(pairs[order], return_index=True)
    merged, mixed = _merge(values[kept][order], starts, merge)
    counts = {
        "Loops dropped": loops.sum(),
        "Rows with value 0 dropped": zeros.sum(),
        "Repeated or reciprocal rows merged": len(order) - len(pairs),
        f"Pairs with both signs, settled by the rule '{merge}'": mixed,
        "Pairs dropped by that rule": (merged == 0).sum(),
    }
    notes += [f"{what}: {number:,}." for what, number in counts.items() if number]
    low, high = (end.astype(np.int32) for end in np.divmod(pairs[merged != 0], max(count, 1)))
    adjacency = from_sorted_pairs(count, low, high, np.sign(merged[merged != 0]).astype(np.int8))
    return Graph(rows.ids, adjacency, "signed", notes=tuple(notes), name=rows.name)
