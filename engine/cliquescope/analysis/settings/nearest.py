"""Searches for the nearest setting that has groups."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from cliquescope.analysis.settings.scales import looser_settings
from cliquescope.graph.graph import Graph
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work

_TRY_SECONDS = 0.5
_BUDGET_SECONDS = 15


@dataclass
class Nearest:
    """What a search for a better setting has found so far."""

    settings: dict[str, Any] | None = None
    exhausted: bool = False  # Every looser setting was searched to its end.


def seek_looser(
    nearest: Nearest, model: Model, graph: Graph, settings: Settings, containing: tuple[Hashable, ...]
) -> Work:
    """Try the looser settings, nearest first, until one has a group."""
    candidates, spent, all_complete = list(looser_settings(model, graph, settings)), 0.0, True
    # The loosest goes early, so that there is something to offer if time runs out.
    for candidate in candidates[:8] + candidates[-1:] + candidates[8:]:
        search = Search(model, graph, candidate, Question(containing=containing, limit=1))
        yield search, _TRY_SECONDS
        result = search.result()
        spent, all_complete = spent + max(result.seconds, 0.005), all_complete and result.complete
        if result.count:
            nearest.settings = candidate
            if candidate is not candidates[-1]:
                return
        if spent > _BUDGET_SECONDS:
            return
    nearest.exhausted = all_complete
