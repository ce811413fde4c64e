"""What to do about an empty result: say why, and find the nearest setting that has groups."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from cliquescope.graph import Graph
from cliquescope.models.description import Model, Settings
from cliquescope.results import Result
from cliquescope.search.collector import Question
from cliquescope.search.runner import Search
from cliquescope.suggestions import looser_settings
from ui import jobs
from ui.pool import Work
from ui.text import aside, notice

_TRY_SECONDS = 0.5
_BUDGET_SECONDS = 15


@dataclass
class Nearest:
    settings: dict[str, Any] | None = None
    exhausted: bool = False  # Every looser setting was searched to its end.


def _seek(nearest: Nearest, model: Model, graph: Graph, settings: Settings, containing: tuple[str, ...]) -> Work:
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


def nearest_job(result: Result, settings: Settings) -> jobs.Job[Nearest]:
    model, graph, containing = result.model, result.graph, result.question.containing
    request = model.name, graph, *settings.items(), containing
    return jobs.job_for("nearest", request, Nearest, lambda nearest: _seek(nearest, model, graph, settings, containing))


def why_empty(result: Result) -> str:
    if emptied := next((stage for stage in result.stages[1:] if not stage.nodes), None):
        return f"The step \u201c{emptied.name}\u201d removed the last nodes. {emptied.rule}"
    holding = " and holds the chosen node" if result.question.containing else ""
    return (
        f"{result.stages[-1].nodes:,} nodes pass every reduction, but no set of them meets the whole "
        f"definition{holding}."
    )


def show_way_out(result: Result, settings: Settings, store: Callable[[dict[str, Any]], None]) -> None:
    notice("info", "No group meets these settings.", why_empty(result), *result.notes, bold_first=True)
    job = nearest_job(result, settings)
    if not job.done:
        jobs.show_until_done(job, lambda: aside("Looking for the nearest setting that has groups."))
    elif found := job.outcome.settings:
        changed = [p for p in result.model.parameters if found[p.name] != settings[p.name]]
        st.button(
            "Try " + ", ".join(f"{p.label} = {found[p.name]:g}" for p in changed),
            type="primary",
            on_click=store,
            args=(found,),
        )
    else:
        cause = (
            "No looser setting has a group either"
            if job.outcome.exhausted
            else "No looser setting gave a group in time"
        )
        notice("info", f"{cause}. Try another model, or check on the Graph page how the file was read.")
