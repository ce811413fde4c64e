"""How alike each two voters or variables are."""

import numpy as np

from cliquescope.errors import InputError

MOST_RANKED_WITH_BLANKS = 500
LEAST_ROWS = 3
NO_WEIGHT = 1e-12  # What rounding leaves of a weight of 0.


def shared_counts(known: np.ndarray) -> np.ndarray:
    """For each two rows, the number of columns that both have."""
    if known.all():
        return np.broadcast_to(np.float32(known.shape[1]), (len(known),) * 2)
    flags = known.astype(np.float32)  # Its sums are exact.
    return flags @ flags.T


def agreement(cast: np.ndarray, shared: np.ndarray) -> np.ndarray:
    """(Agreements - disagreements) / the votes that both cast."""
    signs = cast.astype(np.float32)
    return (signs @ signs.T).astype(float) / np.maximum(shared, 1)


def centred_agreement(cast: np.ndarray) -> np.ndarray:
    """The cosine over the votes that both cast, once each vote's mean is taken from its choices."""
    present = (cast != 0).astype(float)
    centred = (cast - cast.sum(axis=0) / np.maximum(present.sum(axis=0), 1)) * present
    squares = centred**2 @ present.T
    with np.errstate(invalid="ignore", divide="ignore"):
        return (centred @ centred.T / np.sqrt(squares * squares.T)).clip(-1, 1)


def pearson(values: np.ndarray) -> np.ndarray:
    """Of each two columns, over the rows that have both. NaN if those are too few, or if a column does not vary."""
    known = ~np.isnan(values)
    means = np.where(known, values, 0).sum(axis=0) / np.maximum(known.sum(axis=0), 1)
    centred = np.where(known, values - means, 0)
    centred[:, np.fmin.reduce(values) == np.fmax.reduce(values)] = 0
    centred /= np.abs(centred).max(axis=0).clip(1e-300)
    with np.errstate(invalid="ignore", divide="ignore"):
        if known.all():
            centred /= np.sqrt((centred**2).sum(axis=0))
            return centred.T @ centred
        present = known.astype(float)
        rows, sums, squares = present.T @ present, centred.T @ present, (centred**2).T @ present
        spread = squares - sums**2 / rows
        spread[(spread <= 1e-12 * squares) | (rows < LEAST_ROWS)] = np.nan
        return (centred.T @ centred - sums * sums.T / rows) / np.sqrt(spread * spread.T)


def spearman(values: np.ndarray) -> np.ndarray:
    import pandas as pd

    if not np.isnan(values).any():
        return pearson(pd.DataFrame(values).rank().to_numpy())
    if values.shape[1] > MOST_RANKED_WITH_BLANKS:
        raise InputError(
            "With blank cells, each pair of columns is ranked anew, so the limit is "
            f"{MOST_RANKED_WITH_BLANKS} columns. "
            "Keep fewer, or give --correlation pearson.",
            "correlation",
        )
    return pd.DataFrame(values).corr("spearman", LEAST_ROWS).to_numpy()
