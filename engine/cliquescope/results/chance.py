"""What a test against chance found."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cliquescope.wording import count_of, show_share


class Statistic(NamedTuple):
    """One figure of the real graph, against the same figure of each draw."""

    observed: float
    draws: np.ndarray  # An unfinished draw has what it had found.
    unfinished: np.ndarray  # Which draws are unfinished.

    @property
    def mean(self) -> float | None:
        """The draws' mean. It is only a lower bound if some are unfinished."""
        return float(self.draws.mean()) if len(self.draws) else None

    @property
    def p(self) -> float:
        """(1 + the draws at least as large) / (1 + the draws). An unfinished draw counts as at least as large."""
        reached = (self.draws >= self.observed) | self.unfinished
        return (1 + int(reached.sum())) / (1 + len(self.draws))

    def record(self) -> dict[str, Any]:
        return {"observed": self.observed, "mean": self.mean, "p": self.p}

    def show_p(self) -> str:
        return f"p {'<=' if self.unfinished.any() else '='} {self.p:.2g}"


def _about(statistic: Statistic) -> str:
    mean = statistic.mean or 0
    if statistic.unfinished.any():
        return f"at least {int(mean):,}"
    if mean < 0.05:
        return "almost none" if mean else "none"
    return f"about {mean:,.0f}" if mean >= 0.95 else f"about {mean:.1f}"


@dataclass(frozen=True)
class Chance:
    """A graph's groups against those of random graphs that have the same edges. It prints as plain sentences."""

    null: str
    keeps: str  # What the null model keeps and redraws, in words.
    seed: int
    asked: int  # How many draws were asked for.
    count: Statistic
    largest: Statistic
    balance_ratio: Statistic | None  # The whole graph's strong one, if it is signed and has a triangle.
    observed_complete: bool

    @property
    def draws(self) -> int:
        return len(self.count.draws)

    @property
    def complete(self) -> bool:
        """Whether the real graph and every draw were searched to the end."""
        return self.observed_complete and self.draws == self.asked and not self.count.unfinished.any()

    def sentence(self) -> str:
        """The count against chance, such as "133 groups; chance gives about 1 (p = 0.005)."."""
        found = ("" if self.observed_complete else "At least ") + count_of(int(self.count.observed), "group")
        if not self.draws:
            return f"{found}; no draw was made in time."
        return f"{found}; chance gives {_about(self.count)} ({self.count.show_p()})."

    def details(self) -> list[str]:
        """The other figures, the null model, and what was cut short, a sentence each."""
        lines = []
        if self.draws:
            largest = self.largest
            lines.append(
                f"The largest has {largest.observed:,} members; chance gives {_about(largest)} ({largest.show_p()})."
            )
        if self.draws and (ratio := self.balance_ratio):
            shares = show_share(ratio.observed), show_share(ratio.mean or 0)
            lines.append("The whole graph's balance ratio is {}; chance gives {} ({}).".format(*shares, ratio.show_p()))
        lines.append(f"This is from {count_of(self.draws, 'draw')} with seed {self.seed}. {self.keeps}")
        if not self.complete:
            lines.append(
                f"PARTIAL: {self.draws - self.count.unfinished.sum():,} of {self.asked:,} draws were searched to the "
                "end. One that was cut short counts as at least as large as the real graph."
            )
        return lines

    def record(self) -> dict[str, Any]:
        """The test as plain data, as JSON holds it."""
        figures = {"count": self.count, "largest": self.largest, "balance_ratio": self.balance_ratio}
        return {
            "null": self.null,
            "draws": self.draws,
            "seed": self.seed,
            "complete": self.complete,
            "unfinished_draws": int(self.count.unfinished.sum()),
            **{name: figure.record() for name, figure in figures.items() if figure},
        }

    def __str__(self) -> str:
        return " ".join([self.sentence(), *self.details()])

    def __repr__(self) -> str:
        return f"<Chance: {self.sentence()}{'' if self.complete else ' PARTIAL'}>"
