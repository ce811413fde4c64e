"""What to do about an empty result: say why, and find the nearest setting that has groups."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from cliquescope.analysis.explaining.removals import why_empty
from cliquescope.analysis.settings.nearest import Nearest, seek_looser
from cliquescope.parameters import Settings
from cliquescope.results.groups import Result
from ui.session import jobs
from ui.widgets.safe_text import footnote, notice


def nearest_job(result: Result, settings: Settings) -> jobs.Job[Nearest]:
    model, graph, containing = result.model, result.graph, result.question.containing
    request = model.name, graph, *settings.items(), containing
    return jobs.job_for(
        "nearest", request, Nearest, lambda nearest: seek_looser(nearest, model, graph, settings, containing)
    )


def show_way_out(result: Result, settings: Settings, store: Callable[[dict[str, Any]], None]) -> None:
    notice("info", "No group meets these settings.", why_empty(result), *result.notes, bold_first=True)
    job = nearest_job(result, settings)
    if not job.done:
        jobs.show_until_done(job, lambda: footnote("Looking for the nearest setting that has groups."))
    elif found := job.outcome.settings:
        changed = [p for p in result.model.parameters if found[p.name] != settings[p.name]]
        st.button(
            "Try " + ", ".join(f"{p.label} = {p.show(found[p.name])}" for p in changed),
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
