"""Runs models or settings side by side, and sums up the largest groups of each."""

import contextlib
from collections.abc import Callable
from statistics import mean
from typing import NamedTuple

from cliquescope.analysis.known.files import KnownGroups
from cliquescope.analysis.known.scores import compare_with_known
from cliquescope.analysis.selection import subset
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models.shared.signed_description import CONDUCTANCE, MEAN_CONDUCTANCE
from cliquescope.parameters import Settings
from cliquescope.results.agreement import Agreement
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work

BUDGET_SECONDS = 10
_COUNTING_SECONDS = 3
# A model's name with its settings, or a function that gives its whole result at once.
Entrant = tuple[str, Settings] | Callable[[], Result]


class Standing(NamedTuple):
    largest: Result
    counted: Result  # Its count is a lower bound unless it is complete.
    means: dict[str, float | None]  # Over the largest groups.
    agreement: Agreement | None


Outcome = dict[str, Standing]


def _means(result: Result) -> dict[str, float | None]:
    rows, names = [record["metrics"] for record in result.records()], result.model.figures
    if result.model.kind == "signed":
        conductance = MEAN_CONDUCTANCE if result.model.two_sided else CONDUCTANCE
        names = conductance.name, "strong_balance", "weak_balance"
    known = {name: [row[name] for row in rows if row[name] is not None] for name in ("size", *names)}
    return {name: float(mean(values)) if values else None for name, values in known.items()}


def run_entrants(
    outcome: Outcome, entrants: dict[str, Entrant], graph: Graph, top: int, known: KnownGroups | None
) -> Work:
    """Fill `outcome` with each entrant's count, its `top` largest groups and their mean figures."""
    for title, entrant in entrants.items():
        if callable(entrant):
            counted = entrant()
            largest = subset(counted, range(min(top, len(counted))))
        else:
            counting = Search(entrant[0], graph, entrant[1], Question(count=True, top=top))
            yield counting, _COUNTING_SECONDS
            largest = counted = counting.result()
            if not counted.complete:
                ranking = Search(entrant[0], graph, entrant[1], Question(top=top))
                yield ranking, BUDGET_SECONDS
                largest = ranking.result()
        agreement = None
        if known and len(largest):
            with contextlib.suppress(InputError):  # A baseline's one huge component has too many pairs.
                agreement = compare_with_known(largest, known)
        outcome[title] = Standing(largest, counted, _means(largest), agreement)
