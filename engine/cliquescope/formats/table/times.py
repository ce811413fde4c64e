"""Texts that name moments: numbers, years and dates."""

import warnings
from collections.abc import Sequence

import numpy as np

from cliquescope.formats.table import cell_text


def order_in_time(texts: Sequence[str]) -> np.ndarray | None:
    """The positions of the texts from the earliest to the latest, or None unless all are numbers or all dates."""
    numbers = list(map(cell_text.number, texts))
    if None not in numbers:
        return np.argsort(np.array(numbers), kind="stable")
    import pandas as pd

    orders = []
    for day_first in (False, True):
        with warnings.catch_warnings(action="ignore"):
            dates = pd.to_datetime(list(texts), errors="coerce", dayfirst=day_first, utc=True)
        if not dates.hasnans:
            orders.append((dates.max() - dates.min(), dates.argsort(kind="stable")))
    # Days that are taken for months scatter a short series over the year.
    return min(orders, key=lambda each: each[0])[1] if orders else None
