"""A job's progress, headline figures, table and drawing."""

import plotly.graph_objects as go
import streamlit as st

from cliquescope.results import Result
from cliquescope.search.runner import COMPILING
from ui.jobs import Job, warm_other_models
from ui.network import draw_group

_PATIENCE_SECONDS = 0.3
_TABLE_HEIGHT = 300


@st.fragment(run_every=_PATIENCE_SECONDS)
def _show_progress(job: Job) -> None:
    if job.idle.is_set():
        st.rerun()
    progress = job.search.progress()
    compiling = "Compiling this model. This happens once for an installation."
    text = compiling if progress.phase == COMPILING else f"{progress.phase}: {progress.found:,} groups so far"
    st.progress(progress.fraction, text)
    st.button("Stop", on_click=job.search.cancel)


def _choose_group(result: Result, key: str) -> int:
    table = result.to_dataframe().drop(columns=["side_a", "side_b"], errors="ignore")
    table["members"] = [" | ".join(map(", ".join, group.sides or [group.members])) for group in result]
    columns = {
        metric.name: st.column_config.NumberColumn(
            metric.label, help=metric.help, format="%.3f" if table[metric.name].dtype == float else None
        )
        for metric in result.model.metrics
    }
    chosen = st.dataframe(
        table,
        height=_TABLE_HEIGHT,
        hide_index=True,
        column_config={"members": st.column_config.TextColumn("Members", width="medium"), **columns},
        on_select="rerun",
        selection_mode="single-row",
        key=key,
    )
    return next(iter(chosen["selection"]["rows"]), 0)


def _show_sizes(result: Result) -> None:
    figure = go.Figure(go.Bar(x=list(result.sizes), y=list(result.sizes.values()), marker_color="#0072B2"))
    figure.update_layout(height=170, margin={"t": 0, "b": 0}, xaxis_title="Members", yaxis_title="Groups")
    figure.update_xaxes(type="category")
    st.plotly_chart(figure, config={"displayModeBar": False})


def show_job(job: Job) -> None:
    if not job.idle.wait(_PATIENCE_SECONDS):
        _show_progress(job)
        return
    if job.error:
        raise job.error
    result = job.search.result()
    if not result.complete:
        st.warning(f"Partial result ({result.stopped}). These groups are valid and maximal, but there may be more.")
        if not job.search.finished:
            st.button("Keep searching", on_click=job.go_on)
    for note in result.notes:
        st.info(note)
    listing, drawing = st.columns([5, 6])
    with listing.container(horizontal=True):
        st.metric("Groups" if result.complete else "Groups so far", f"{result.count:,}")
        st.metric("Largest", max(result.sizes, default=0))
        st.metric("Search", f"{result.seconds:.2f} s")
    if len(result):
        with listing:
            st.caption(f"The {len(result):,} largest. Tick a row to draw it.")
            row = _choose_group(result, f"{job.key}/{result.count}")
            _show_sizes(result)
        with drawing:
            draw_group(result[row], f"Group {row + 1}")
    elif result.complete:
        emptied = next((stage for stage in result.stages if not stage.nodes), None)
        cause = f" {emptied.name} removed every node. {emptied.rule}" if emptied else ""
        st.info(f"No group meets these settings.{cause} Try looser ones.")
    warm_other_models()
