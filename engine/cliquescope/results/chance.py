"""What a test against chance found."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cliquescope.wording import count_of, show_share

SIGNIFICANT = 0.05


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
        digits = 3 if SIGNIFICANT < self.p < 0.051 else 2  # Rounding must not make it look significant.
        return f"p {'<=' if self.unfinished.any() else '='} {self.p:.{digits}g}"


class LowStatistic(Statistic):
    """A figure that is the more remarkable the lower it is."""

    @property
    def p(self) -> float:
        return Statistic(-self.observed, -self.draws, self.unfinished).p


def verdict(statistic: Statistic, caveat: str) -> str:
    """What a p-value allows one to say."""
    finished = statistic.draws[~statistic.unfinished]
    if statistic.p <= SIGNIFICANT:
        return "That is unlikely to be luck" + (", if this test suits the data." if caveat else ".")
    # The p-value if no draw that is unfinished, or that a fair test would still need, were to reach the real value.
    among_finished = statistic._replace(draws=finished, unfinished=np.zeros(len(finished), bool)).p
    at_best = round(among_finished * (1 + len(finished))) / max(1 + len(statistic.draws), 1 / SIGNIFICANT)
    if at_best <= SIGNIFICANT:
        return "Too few draws were searched to tell whether that is luck."
    return "That could well be luck."


def _about(statistic: Statistic) -> str:
    mean = statistic.mean or 0
    if statistic.unfinished.any():
        return f"at least {int(mean):,}"
    if mean < 0.05:
        return "almost none" if mean else "none"
    return f"about {mean:,.0f}" if mean >= 0.95 else f"about {mean:.1f}"


def _usual_size(largest: Statistic) -> str:
    """A draw with no group has size 0, which would make a mean that no group could have."""
    with_group = np.count_nonzero(largest.draws)
    if with_group == len(largest.draws) or not with_group or largest.unfinished.any():
        return _about(largest)
    share = show_share(with_group / len(largest.draws))
    return f"about {largest.draws.sum() / with_group:,.0f} in {share} of draws, and else none"


@dataclass(frozen=True)
class Chance:
    """A graph's groups against those of random graphs like it. It prints as plain sentences."""

    null: str
    keeps: str  # What the null model keeps and redraws, in words.
    seed: int
    asked: int  # How many draws were asked for.
    count: Statistic
    largest: Statistic
    balance_ratio: Statistic | None  # The whole graph's strong one, if it was given as signed edges.
    observed_complete: bool
    caveat: str = ""  # Where this null model is known to flatter.
    is_largest_proved: bool = False  # It may be, though the count is not complete.

    @property
    def draws(self) -> int:
        return len(self.count.draws)

    @property
    def complete(self) -> bool:
        """Whether the real graph and every draw were searched to the end."""
        return self.observed_complete and self.draws == self.asked and not self.count.unfinished.any()

    def of_size(self, size: int) -> Statistic:
        """A group of this size against each draw's largest, which allows for there being many groups to pick from."""
        return self.largest._replace(observed=size)

    def sentence(self) -> str:
        """The largest size against chance, with a verdict."""
        largest = self.largest
        if not largest.observed:
            return "There is no group to test." if self.observed_complete else "No group was found in time to test."
        bound = "" if self.observed_complete or self.is_largest_proved else "at least "
        found = f"The largest group has {bound}{largest.observed:,} members"
        if not self.draws:
            return f"{found}. No draw was made in time."
        return (
            f"{found}, where chance gives {_usual_size(largest)} ({largest.show_p()}). {verdict(largest, self.caveat)}"
        )

    def details(self) -> list[str]:
        """The caveat, the other figures, the null model, and what was cut short, a sentence each."""
        lines = [self.caveat] if self.caveat else []
        if self.draws:
            found = ("" if self.observed_complete else "at least ") + count_of(int(self.count.observed), "group")
            lines.append(
                f"The graph has {found}, and chance gives {_about(self.count)}. The count is no test of structure."
            )
        if self.draws and (ratio := self.balance_ratio):
            shares = show_share(ratio.observed), show_share(ratio.mean or 0)
            lines.append("The whole graph's balance ratio is {}; chance gives {} ({}).".format(*shares, ratio.show_p()))
        lines.append(f"This is from {count_of(self.draws, 'draw')} with seed {self.seed}. {self.keeps}".strip())
        searched = self.draws - int(self.count.unfinished.sum())
        if searched < self.asked:
            lines.append(
                f"PARTIAL: {searched:,} of {self.asked:,} draws were searched to the end. One that was cut short "
                "counts as at least as large as the real graph."
            )
        elif not self.complete:
            lines.append("PARTIAL: the real graph's groups were not all counted.")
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
            "sentence": self.sentence(),
            "caveat": self.caveat or None,
        }

    def __str__(self) -> str:
        return " ".join([self.sentence(), *self.details()])

    def __repr__(self) -> str:
        return f"<Chance: {self.sentence()}{'' if self.complete else ' PARTIAL'}>"
