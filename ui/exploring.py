"""The Explore page's body: progress, headline figures, table, drawing and panels."""

import streamlit as st

from cliquescope.errors import InputError
from cliquescope.graph import Graph
from cliquescope.models.description import Settings
from cliquescope.results import Result
from cliquescope.search.runner import COMPILING
from ui import graphs, inspector, jobs, panels
from ui.findings import Findings, Inquiry, go_on, inquire
from ui.listing import choose_listing, find_node, node_search, show_listing
from ui.nearest import show_way_out
from ui.parameter_map import show_parameter_map
from ui.reproduce import show_exports
from ui.starting import loosen_empty_start, tighten_endless_start
from ui.text import notice
from ui.visitor import Visitor, choose_view

_MAP = "Parameter map"


def _show_progress(me: Visitor, job: jobs.Job[Inquiry], findings: Findings, settings: Settings) -> None:
    progress = job.outcome.search.progress()
    if progress.found and not len(findings.result):
        st.rerun()
    tighten_endless_start(me, findings.result, settings, progress)
    compiling = "Compiling this model. This happens once for an installation."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(
            progress.fraction,
            compiling if progress.phase == COMPILING else f"{progress.phase}: {progress.found:,} groups so far",
        )
        st.button("Stop searching", on_click=job.task.stop)


def _show_state(me: Visitor, job: jobs.Job[Inquiry], findings: Findings, settings: Settings) -> None:
    if not findings.final:
        jobs.show_until_done(job, lambda: _show_progress(me, job, findings, settings))
    elif not findings.result.complete:
        with st.container(horizontal=True, vertical_alignment="center"):
            notice(
                "warning",
                f"Partial result: the search stopped after {findings.result.seconds:.0f} s. These groups are valid "
                "and maximal, but there may be more and larger ones.",
            )
            st.button("Keep searching", on_click=go_on, args=(job,), type="primary")


def _show_headline(result: Result) -> None:
    with st.container(horizontal=True):
        label = "Groups" + " with the node" * bool(result.question.containing) + " so far" * (not result.complete)
        st.metric(label, f"{result.count:,}")
        st.metric("Largest", f"{max(result.sizes, default=0):,}")
        st.metric("Search", f"{result.seconds:.2f} s" if result.seconds >= 0.1 else f"{1000 * result.seconds:.0f} ms")


def _containing(me: Visitor, graph: Graph) -> tuple[str, ...]:
    text = me.containing
    try:
        return (graph.ids[me.remember("node", (graph, text), lambda: find_node(graph, text))],) if text else ()
    except InputError as error:
        notice("warning", f"{error} All groups are shown.")
        return ()


def explore(me: Visitor, graph: Graph, settings: Settings) -> None:
    status = st.container()
    with status:
        job = inquire(me, me.model, graph, settings, _containing(me, graph))
        findings = job.outcome.look(job.done)
        _show_state(me, job, findings, settings)
    result, listed, ticked = findings.result, list[int](), list[int]()
    try:
        known = graphs.known_groups(me, graph)
    except InputError as error:
        with status:
            notice("warning", str(error))
        known = None
    left, right = st.columns([5, 6], gap="medium")
    with left:
        _show_headline(result)
        toolbar = st.container(horizontal=True, wrap=False, vertical_alignment="center")
        with toolbar:
            node_search(me)
    if len(result):
        jobs.cancel("nearest")
        with right:
            view = choose_view("View", "view", inspector.view_names(result))
        with toolbar:
            listing = choose_listing(me, findings, known, view == inspector.OVERLAP)
        listed, table = list(listing.table.index), left.container()
        if ticked := listing.ticked or listed[: 3 if listing.several else 1]:
            with left:
                node, explanation = inspector.explain(me, result[ticked[0]], ticked[0] + 1)
            with right:
                inspector.show_view(me, view, result, ticked, node, explanation)
        with table:  # After the drawing, which is what the eye waits for.
            show_listing(listing, me.model)
    elif result.complete:
        loosen_empty_start(me, result, settings)
        with right:
            show_way_out(result, settings, me.set_settings)
    with_groups = ["Overview", "Known groups", "Export and code"] if len(result) else []
    panel = choose_view("More", "panel", ["Steps and notes", _MAP, *with_groups])
    if panel == _MAP:
        show_parameter_map(me.model, graph, settings, me.set_settings)
    elif panel == "Overview":
        panels.show_overview(findings)
    elif panel == "Known groups":
        panels.show_agreement(me, findings, known, next(iter(ticked), None))
    elif panel == "Export and code":
        show_exports(me, findings, settings, listed)
    else:
        panels.show_stages(result)
    if findings.final:
        jobs.warm_other_models()
