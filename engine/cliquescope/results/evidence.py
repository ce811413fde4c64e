"""What is known of families beyond their members: chance, stability, traits and matches with known groups."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cliquescope.results.chance import Chance
from cliquescope.wording import count_of

FIRM = 0.8


class Trait(NamedTuple):
    """A term that `have` of a set's `of` annotated members have. `q` is corrected for all the terms and sets tried."""

    term: str
    have: int
    of: int
    q: float
    side: str = ""  # "A" or "B", in a family with two sides.

    def __str__(self) -> str:
        return f"{self.term}, {self.have:,} of {self.of:,}"


class Match(NamedTuple):
    """The known group that shares most members with a family's core, or with one side of it."""

    number: int  # From 1.
    name: str
    known: list[str]  # The ids that are in both.
    new: list[str]  # Those that only the family has.
    missing: list[str]  # Those that only the known group has.
    side: str = ""

    def __str__(self) -> str:
        return f"{self.name}: {len(self.known):,} known, {len(self.new):,} new and {len(self.missing):,} missing"


@dataclass(frozen=True, repr=False)
class Stability:
    """For each family, the share of resamples that keep each member in its core. From 0.8, a member is firm."""

    shares: Sequence[dict[str, float]]  # By the family's position, and then by id. Empty if no resample ended.
    resamples: int  # Those that were searched to the end. Only they count.
    asked: int
    seed: int
    method: str

    @property
    def complete(self) -> bool:
        return self.resamples == self.asked

    def firm(self, position: int) -> list[str]:
        return [node for node, share in self.shares[position].items() if share >= FIRM]

    def sentence(self) -> str:
        state = "" if self.complete else f" PARTIAL: {self.asked:,} were asked for."
        return (
            f"Stability is from {count_of(self.resamples, 'resample')} with seed {self.seed}, {self.method}. A member "
            f"is firm if at least {FIRM:.0%} of them keep it in the core.{state}"
        )

    def record(self) -> dict[str, Any]:
        return {"resamples": self.resamples, "seed": self.seed, "complete": self.complete, "sentence": self.sentence()}

    def __repr__(self) -> str:
        return f"<Stability: {self.sentence()}>"


@dataclass(frozen=True)
class Evidence:
    """Each is None until it has been worked out. Lists are by the family's position."""

    chance: Chance | None = None
    stability: Stability | None = None
    traits: Sequence[Sequence[Trait]] | None = None
    matches: Sequence[Sequence[Match]] | None = None
    names: Mapping[int, str] = field(default_factory=dict)  # Those that the user gave, by the family's number.
