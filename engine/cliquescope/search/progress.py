"""How far a search has come."""

from dataclasses import dataclass

from cliquescope.results.groups import gap_in_words

COMPILING, SEARCHING, WAITING = "Compiling", "Searching", "Waiting for a worker"


@dataclass(frozen=True)
class Progress:
    """The current phase (compiling, a reduction or searching), the share of it done, and the groups so far.

    For families `found` counts the nodes that have a group, and for chance the draws that have ended. While
    searching, `fraction` is the share of nodes that were started from, and says little of the time that is left.
    The gap between `largest` and `upper_bound`, which no group exceeds, says more.
    """

    phase: str
    fraction: float
    found: int
    seconds: float
    largest: int = 0
    upper_bound: int | None = None

    def describe(self, things: str) -> str:
        """The count and its rate, and the gap, in words."""
        rate = f", {self.found / self.seconds:,.0f} a second" if self.found > 100 * self.seconds > 0 else ""
        gap = f"; {gap_in_words(self.largest, self.upper_bound)}" if self.largest and self.upper_bound else ""
        return f"{self.found:,} {things}{rate}{gap}"
