"""The Explore page's body: what was found, where it sits and how good it is."""

import streamlit as st

from cliquescope.analysis.known.files import KnownGroups
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.parameters import Settings
from cliquescope.results.chance import Chance
from cliquescope.results.evidence import Stability
from cliquescope.results.groups import gap_in_words
from cliquescope.search.progress import COMPILING, SEARCHING
from cliquescope.wording import count_of
from ui.explore import group_views, result_panels
from ui.explore.chance_panel import show_chance
from ui.explore.choosing import Listing, choose_listing, node_search
from ui.explore.empty_result import show_way_out
from ui.explore.evidence import TestState, follow_chance, follow_stability, with_evidence
from ui.explore.export_panel import export_button, show_code
from ui.explore.findings_panel import show_findings
from ui.explore.node_lookup import find_node
from ui.explore.parameter_map import show_parameter_map
from ui.explore.search_state import Findings, Inquiry, inquire, keep_searching
from ui.page_shell import Shell
from ui.session import current_graph, jobs
from ui.session.visitor import Visitor, choose_view
from ui.widgets.safe_text import headline, notice

_MAP, _CHANCE, _OVERVIEW, _KNOWN, _CODE = "Parameter map", "Chance", "Overview", "Known groups", "Code"


def _show_progress(job: jobs.Job[Inquiry], findings: Findings) -> None:
    inquiry = job.outcome
    if inquiry.stage(resting=False) != findings.stage:
        st.rerun()
    progress = inquiry.current.progress()
    if progress.phase == COMPILING:
        text = "Compiling this model. This happens once for an installation."
    elif progress.phase != SEARCHING:
        text = f"{progress.phase}: {progress.fraction:.0%}"
    elif inquiry.current is inquiry.covering:
        text = f"Finding families: {progress.describe('nodes covered by now')}"
    elif inquiry.current is inquiry.ranking:
        text = f"Finding the largest groups: {progress.describe('kept')}"
    else:
        text = f"Counting: {progress.describe('groups')}"
    with st.container(horizontal=True, vertical_alignment="center", key="progress"):
        notice("info", f"{text}. {progress.seconds:.0f} s so far.")
        st.button("Stop searching", on_click=job.task.stop)


def _show_state(job: jobs.Job[Inquiry], findings: Findings) -> None:
    resting = findings.stage[0]
    if not resting:
        jobs.show_until_done(job, lambda: _show_progress(job, findings))
    elif not (findings.cover.complete and findings.counted.complete):
        text = "The families are exact, but counting stopped before its end."
        if not findings.cover.complete:
            text = "The search stopped. These groups are valid and maximal, but there may be more and larger ones."
        with st.container(horizontal=True, vertical_alignment="center"):
            notice("warning", f"Partial result. {text}")
            st.button("Keep searching", on_click=keep_searching, args=(job,), type="primary")


def _in_a_sentence(findings: Findings) -> str:
    counted, families = findings.counted, findings.families
    count = (
        count_of(counted.count, "group")
        if counted.complete
        else f"At least {count_of(max(counted.count, len(findings.cover)), 'group')}"
    )
    holding = " with the chosen node" if counted.question.containing else ""
    largest = max(len(families[0].leader), *findings.largest.sizes)
    bound = min(each.upper_bound for each in (findings.cover, findings.largest, counted))
    gap = gap_in_words(largest, bound, "largest group")
    return f"{count}{holding} in {families.caption()}. {gap.capitalize()}."


def _containing(visitor: Visitor, graph: Graph) -> tuple[str, ...]:
    text = visitor.containing
    try:
        return (graph.ids[visitor.remember("node", (graph, text), lambda: find_node(graph, text))],) if text else ()
    except InputError as error:
        notice("warning", f"{error} All groups are shown.")
        return ()


def _known_groups(visitor: Visitor, graph: Graph) -> KnownGroups | None:
    try:
        return current_graph.known_groups(visitor, graph)
    except InputError as error:
        notice("warning", str(error))
        return None


def _show_groups(
    visitor: Visitor,
    findings: Findings,
    known: KnownGroups | None,
    chance: TestState[Chance],
    stability: TestState[Stability],
) -> Listing:
    left, right = st.columns([10, 13], gap="small")
    with right, st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="views"):
        view = choose_view("View", "view", group_views.view_names(findings.families.graph))
        toolbar = st.container(horizontal=True, width="content", gap="xsmall")
    with left, st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="list-controls"):
        listing = choose_listing(visitor, findings, view == group_views.OVERLAP)
    with left:
        show_findings(visitor, listing, view == group_views.OVERLAP, known, chance, stability)
    if listing.selected:
        with right:
            group_views.show_view(visitor, view, findings, listing.selected, toolbar)
    return listing


def explore(shell: Shell, graph: Graph, settings: Settings) -> None:
    visitor = shell.visitor
    with shell.alerts:
        job = inquire(visitor, visitor.model, graph, settings, _containing(visitor, graph))
        findings = job.outcome.look(job.done)
        _show_state(job, findings)
        known, chance = _known_groups(visitor, graph), follow_chance(visitor, findings)
        stability = follow_stability(visitor, findings)
        findings = with_evidence(visitor, findings, known, chance.result, stability.result)
    has_groups, listing = bool(len(findings.families)), None
    with st.container(horizontal=True, vertical_alignment="center", key="headline"):
        headline(
            _in_a_sentence(findings) if has_groups else "No group." if findings.cover.complete else "No group yet."
        )
        node_search(visitor)
    with st.container():
        if has_groups:
            jobs.cancel("nearest")
            listing = _show_groups(visitor, findings, known, chance, stability)
            with shell.corner:
                export_button(findings, listing)
        elif findings.cover.complete:
            show_way_out(findings.cover, settings, visitor.set_settings)
    panel = choose_view(
        "More", "panel", ["Steps and notes", _MAP, *([_CHANCE, _OVERVIEW, _KNOWN, _CODE] if has_groups else [])]
    )
    if panel == _MAP:
        show_parameter_map(visitor.model, graph, settings, visitor.set_settings)
    elif panel == _CHANCE:
        show_chance(visitor, graph, chance)
    elif panel == _OVERVIEW:
        result_panels.show_overview(visitor, findings)
    elif panel == _KNOWN:
        result_panels.show_agreement(visitor, findings, known, listing.selected if listing else [])
    elif panel == _CODE:
        show_code(visitor, findings, settings)
    else:
        result_panels.show_stages(findings.cover, with_reader_notes=not current_graph.sample_of(visitor))
    if job.done:
        jobs.warm_other_models()
