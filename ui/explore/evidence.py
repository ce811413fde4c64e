"""The tests that a visitor can ask for, and the findings with all that is known of their families."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from cliquescope.analysis.chance.null_models import nulls_for
from cliquescope.analysis.chance.significance import DRAWS, ChanceTest
from cliquescope.analysis.families import described
from cliquescope.analysis.known.files import KnownGroups
from cliquescope.analysis.stability import StabilityTest
from cliquescope.analysis.subject import subject_of_result
from cliquescope.results.chance import Chance
from cliquescope.results.evidence import Stability
from cliquescope.search.work import Work
from ui.explore.search_state import BUDGET_SECONDS, Findings, next_serial
from ui.session import jobs
from ui.session.visitor import Visitor
from ui.widgets.terms import terms_or_notice

T = TypeVar("T")


class TestState(NamedTuple, Generic[T]):
    ask: Callable[[], None]
    running: bool = False
    result: T | None = None


def _work(test: ChanceTest | StabilityTest) -> Work:
    yield test, BUDGET_SECONDS


def _follow(
    visitor: Visitor, slot: str, question: int, start: Callable[[], Any], doing: str, variant: object
) -> TestState[Any]:
    """Run a test if the visitor has asked for it at this question, and show its progress."""

    def ask() -> None:
        visitor.views[f"asked/{slot}"] = question

    if visitor.views.get(f"asked/{slot}") != question:
        jobs.cancel(slot)
        return TestState(ask)
    job = jobs.job_for(slot, (question, variant), start, _work, 1)
    if job.done:
        return TestState(ask, result=visitor.remember(slot, job.outcome, job.outcome.result))

    def show_progress() -> None:
        progress = job.outcome.progress()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(progress.fraction, f"{doing}: {progress.found} of {job.outcome.count}")
            st.button("Stop", f"stop/{slot}", on_click=job.task.stop)

    jobs.show_until_done(job, show_progress)
    return TestState(ask, running=True)


def _question(findings: Findings) -> int:
    cover = findings.cover
    return hash((cover.model.name, cover.graph, *cover.settings.items(), cover.question))


def follow_chance(visitor: Visitor, findings: Findings) -> TestState[Chance]:
    cover, counted, null = findings.cover, findings.counted, visitor.views.get("null")
    null = null if null in nulls_for(cover.graph, cover.model.kind) else None

    def start() -> ChanceTest:
        earlier = counted if counted.complete else cover
        return ChanceTest(subject_of_result(cover), DRAWS, null, budget=BUDGET_SECONDS, earlier=earlier)

    return _follow(visitor, "chance", _question(findings), start, "Searching random graphs", null)


def follow_stability(visitor: Visitor, findings: Findings) -> TestState[Stability]:
    def start() -> StabilityTest:
        return StabilityTest(findings.families, budget=BUDGET_SECONDS)

    return _follow(visitor, "stability", _question(findings), start, "Searching resamples", findings.families)


def with_evidence(
    visitor: Visitor, findings: Findings, known: KnownGroups | None, chance: Chance | None, stability: Stability | None
) -> Findings:
    terms = terms_or_notice(visitor, findings.cover.graph)
    key = findings.families, id(terms), id(known)
    named = visitor.remember("described", key, lambda: (described(findings.families, terms, known), terms, known), 6)[0]

    def make() -> tuple[Any, ...]:
        found = replace(findings, serial=next_serial())
        found.families = named.with_evidence(chance=chance, stability=stability) if chance or stability else named
        return found, chance, stability  # They are kept, so that their ids stay theirs.

    return visitor.remember("evidence", (findings.serial, named, id(chance), id(stability)), make)[0]
