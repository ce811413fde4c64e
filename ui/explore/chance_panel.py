"""The test against chance: its job, and the panel that shows it in full."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from cliquescope.analysis.chance.null_models import NULLS
from cliquescope.analysis.chance.significance import DRAWS, ChanceTest
from cliquescope.analysis.subject import subject_of_result
from cliquescope.results.chance import Chance
from cliquescope.search.work import Work
from ui.explore.search_state import BUDGET_SECONDS, Findings
from ui.session import jobs
from ui.session.visitor import Visitor, remembered
from ui.widgets import charts
from ui.widgets.safe_text import footnote, notice

_NULL_LABELS = {"degree": "Each node keeps its number of foes", "shuffle": "A plain shuffle"}


class ChanceState(NamedTuple):
    ask: Callable[[], None]
    running: bool = False
    result: Chance | None = None


def _work(test: ChanceTest) -> Work:
    yield test, BUDGET_SECONDS


def follow_chance(visitor: Visitor, findings: Findings) -> ChanceState:
    """Run the test for these findings if the visitor has asked for it, and show its progress."""
    cover, counted = findings.cover, findings.counted
    question = hash((cover.model.name, cover.graph, *cover.settings.items(), cover.question))

    def ask() -> None:
        visitor.views["tested"] = question

    if visitor.views.get("tested") != question:
        jobs.cancel("chance")
        return ChanceState(ask)
    null = visitor.views.get("null") if visitor.views.get("null") in NULLS[cover.model.kind] else None

    def start() -> ChanceTest:
        observed = counted if counted.complete else None
        return ChanceTest(subject_of_result(cover), DRAWS, null, budget=BUDGET_SECONDS, observed=observed)

    job = jobs.job_for("chance", (question, null), start, _work, 1)
    if job.done:
        return ChanceState(ask, result=job.outcome.result())

    def show_progress() -> None:
        progress = job.outcome.progress()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(progress.fraction, f"Searching random graphs: {progress.found} of {DRAWS}")
            st.button("Stop drawing", on_click=job.task.stop)

    jobs.show_until_done(job, show_progress)
    return ChanceState(ask, running=True)


def show_chance(visitor: Visitor, state: ChanceState) -> None:
    nulls = list(NULLS[visitor.model.kind])
    if len(nulls) > 1:
        remembered(
            st.radio,
            "What the random graphs keep",
            "null",
            nulls[0],
            options=nulls,
            format_func=_NULL_LABELS.get,
            horizontal=True,
        )
    if not (test := state.result):
        footnote(f"The same search runs on {DRAWS} random graphs that have the same edges.")
        st.button("Test against chance", on_click=state.ask, disabled=state.running)
        return
    notice("info", test.sentence(), *test.details(), bold_first=True)
    figures = {
        "Groups": test.count,
        "Largest group": test.largest,
        "Balance ratio of the whole graph": test.balance_ratio,
    }
    shown = {title: figure for title, figure in figures.items() if figure and test.draws}
    for column, (title, figure) in zip(st.columns(len(shown) or 1), shown.items(), strict=False):
        with column:
            charts.draws_against(figure.draws, figure.observed, title)
    footnote("A p-value is for this one setting. It does not allow for having tried many.")
