"""The parsed table that a graph was made from: ballots or measurements, and the rule that weighs each pair."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from cliquescope.graph import pair_weights
from cliquescope.parameters import RELATIVE_TOLERANCE

_MOST_SHARED_BY_DEFAULT = 10


class Weighing(NamedTuple):
    weights: np.ndarray  # Nodes by nodes. NaN where a pair has none.
    least_shared: int
    too_few_shared: np.ndarray  # Nodes by nodes: the pairs that lost a weight for sharing fewer than that.


@dataclass(frozen=True, eq=False, repr=False)
class Observations:
    """A row for each node, and a column for each vote or each row of measurements. Never write to `values`.

    Votes are 1, -1, or 0 for absent. Measurements are NaN where they are missing.
    """

    layout: Literal["votes", "variables"]
    values: np.ndarray
    names: Sequence[str]  # Of the columns of `values`.
    min_shared: int | None = None  # By default a quarter of the median pair's, and at most 10.
    min_minority: float = 0.0
    centre: bool = False
    differences: bool = False
    correlation: str = "pearson"

    @property
    def known(self) -> np.ndarray:
        return self.values != 0 if self.layout == "votes" else ~np.isnan(self.values)

    def taking(self, columns: np.ndarray) -> "Observations":
        """Only the observations at these positions, which may repeat."""
        return replace(self, values=self.values[:, columns], names=[self.names[at] for at in columns.tolist()])

    def as_compared(self) -> "Observations":
        """What the nodes are compared on: the votes that are contested enough, or the changes from row to row."""
        if self.differences:
            return replace(self, values=np.diff(self.values), names=self.names[1:], differences=False)
        if not self.min_minority:
            return self
        yeas, nays = (np.count_nonzero(self.values == choice, axis=0) for choice in (1, -1))
        needed = self.min_minority * (1 - RELATIVE_TOLERANCE) * np.maximum(yeas + nays, 1)
        return replace(self.taking(np.flatnonzero(np.minimum(yeas, nays) >= needed)), min_minority=0.0)

    def weigh(self) -> Weighing:
        compared = self.as_compared()
        shared = pair_weights.shared_counts(compared.known)
        if self.layout == "variables":
            correlate = pair_weights.spearman if self.correlation == "spearman" else pair_weights.pearson
            weights = correlate(compared.values.T).clip(-1, 1)
        elif self.centre:
            weights = pair_weights.centred_agreement(compared.values)
        else:
            weights = pair_weights.agreement(compared.values, shared)
        least = self.min_shared
        if least is None:
            pairs = shared[~np.tri(len(shared), dtype=bool)]
            least = min(int(np.median(pairs)) // 4, _MOST_SHARED_BY_DEFAULT) if len(pairs) else 0
        too_few = (shared < least) & (np.abs(weights) > pair_weights.NO_WEIGHT)
        weights[too_few] = np.nan
        return Weighing(weights, least, too_few)

    def persistence(self) -> float:
        """The median, over the variables, of the correlation between each value and the next."""
        earlier, later = self.values[:, :-1], self.values[:, 1:]
        both = ~np.isnan(earlier + later)
        counts = np.maximum(both.sum(axis=1, keepdims=True), 1)
        earlier, later = (
            np.where(both, each - np.where(both, each, 0).sum(axis=1, keepdims=True) / counts, 0)
            for each in (earlier, later)
        )
        spreads = np.sqrt((earlier**2).sum(axis=1) * (later**2).sum(axis=1))
        varies = spreads > 0
        return float(np.median((earlier * later).sum(axis=1)[varies] / spreads[varies])) if varies.any() else 0.0
