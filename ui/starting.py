"""Moves guessed starting values, while the visitor has not touched them, to where a search ends with groups."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from cliquescope.graph import Graph
from cliquescope.models.description import Model, Settings
from cliquescope.results import Result
from cliquescope.search.collector import Question
from cliquescope.search.runner import SEARCHING, Progress, Search
from cliquescope.suggestions import stricter_settings
from ui import graphs, jobs
from ui.nearest import Nearest, nearest_job
from ui.pool import Work
from ui.visitor import Visitor

_PATIENCE_SECONDS = 1
_TRY_SECONDS = 0.4


def _seek_stricter(found: Nearest, model: Model, graph: Graph, settings: Settings) -> Work:
    """Bisects the stricter settings for the loosest one that finishes quickly."""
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


def _move(job: jobs.Job[Nearest], store: Callable[[dict[str, Any]], None]) -> None:
    if job.done and job.outcome.settings:
        store(job.outcome.settings)
        st.rerun()


def _is_guessed(me: Visitor, result: Result) -> bool:
    return me.model_name in me.untouched and not result.question.containing


def loosen_empty_start(me: Visitor, result: Result, settings: Settings) -> None:
    if _is_guessed(me, result):
        _move(nearest_job(result, settings), me.set_settings)


def tighten_endless_start(me: Visitor, result: Result, settings: Settings, progress: Progress) -> None:
    endless = progress.phase == SEARCHING and progress.seconds > _PATIENCE_SECONDS
    if endless and _is_guessed(me, result) and not graphs.sample_of(me):
        model, graph = result.model, result.graph
        request = model.name, graph, *settings.items()
        job = jobs.job_for("start", request, Nearest, lambda found: _seek_stricter(found, model, graph, settings), 0)
        _move(job, me.set_settings)
