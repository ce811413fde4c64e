"""Searches for a setting that has groups, or for one whose search ends quickly."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from cliquescope.analysis.settings.scales import first_guess, is_telling, looser_settings, stricter_settings
from cliquescope.graph.graph import Graph
from cliquescope.models import all_models
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.results.gathering import families_of
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work

_TRY_SECONDS = 0.5
_BUDGET_SECONDS = 15
_QUICK_SECONDS = 2
_MOST_STARTS = 8
_ENOUGH_FAMILIES, _ENOUGH_SHARE = 3, 0.25
_FAR_LARGER = 3


@dataclass
class Nearest:
    """What a search for a better setting has found so far."""

    settings: dict[str, Any] | None = None
    exhausted: bool = False  # Every looser setting was searched to its end.


@dataclass(kw_only=True)
class Start(Nearest):
    """Where to open a graph, and what is found there."""

    model: Model
    largest: int = 0
    share: float = 0.0  # Of the nodes, those in some group.
    is_enough: bool = False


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


def seek_stricter(found: Nearest, model: Model, graph: Graph, settings: Settings) -> Work:
    """Bisect the stricter settings for the loosest one that finishes quickly."""
    candidates = stricter_settings(model, graph, settings)
    low, high = 0, len(candidates)
    while low < high:
        middle = (low + high) // 2
        search = Search(model, graph, candidates[middle], Question(count=True))
        yield search, _TRY_SECONDS
        result = search.result()
        low, high = (low, middle) if result.complete else (middle + 1, high)
        if result.complete and result.count:
            found.settings = candidates[middle]


def _seek_quick(found: Start, graph: Graph, guess: Settings) -> Work:
    """The strictest setting near the guess whose groups come quickly and say something."""
    model = found.model
    looser = [each for each in looser_settings(model, graph, guess) if is_telling(model, graph, each)]
    for candidate in [dict(guess), *looser[:_MOST_STARTS]]:
        counting = Search(model, graph, candidate, Question(count=True))
        yield counting, _QUICK_SECONDS if found.settings is None else _TRY_SECONDS
        if not counting.finished:
            found.is_enough = True
            if found.settings is None:
                yield from seek_stricter(found, model, graph, candidate)
            return
        if not counting.result().count:
            continue
        covering = Search(model, graph, candidate, Question(cover=True))
        yield covering, _QUICK_SECONDS
        families = families_of(covering.result())
        if (share := families.covered / graph.node_count) > found.share:
            found.settings, found.largest, found.share = candidate, len(families[0].leader), share
        found.is_enough = len(families) >= _ENOUGH_FAMILIES or found.share >= _ENOUGH_SHARE
        if found.is_enough:
            return


def _tells_far_more(other: Start, first: Start) -> bool:
    return other.share >= _ENOUGH_SHARE and other.largest >= _FAR_LARGER * max(first.largest, 2)


def seek_telling(found: Start, graph: Graph, guess: Settings, may_change_model: bool = False) -> Work:
    """Find where to start. A graph of blocs has hardly any two-sided groups, so it may get a model with one side."""
    yield from _seek_quick(found, graph, guess)
    if may_change_model and found.model.two_sided and not found.is_enough:
        for model in all_models().values():
            if model.kind == found.model.kind and not model.two_sided:
                yield from _seek_quick(other := Start(model=model), graph, first_guess(model, graph, {}))
                if _tells_far_more(other, found):
                    found.model, found.settings = model, other.settings
                    return
    if found.settings is None and not found.is_enough:
        yield from seek_looser(found, found.model, graph, guess, ())
