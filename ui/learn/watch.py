"""Steps through the real search of a tiny graph, with its tree growing beside it."""

from functools import partial

import numpy as np
import streamlit as st

from cliquescope.analysis.explaining.trace import Codes, Event, Trace, trace_search
from cliquescope.drawing import styles
from cliquescope.drawing.group_scenes import compose
from cliquescope.drawing.scene import Scene
from cliquescope.graph.graph import Graph
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.wording import count_of
from ui.learn.lesson_graph import lesson_places
from ui.session.visitor import Visitor, remembered
from ui.widgets import charts
from ui.widgets.network_view import draw
from ui.widgets.safe_text import chart_text, footnote, notice

_PLAY_SECONDS = 1.5
_MARKS = {
    "open": (styles.GREY, "circle"),
    "cut: cannot fit": (styles.RED, "x"),
    "cut: not maximal": (styles.PURPLE, "triangle-down"),
    "reported": (styles.GREEN, "star"),
}
_MARK_OF = {"cannot fit": "cut: cannot fit", "not maximal": "cut: not maximal", "report": "reported"}


def _names(graph: Graph, codes: Codes) -> str:
    return ", ".join(sorted({graph.names[code >> 1] for code in codes}))


def _move(graph: Graph, trace: Trace, event: Event) -> str:
    """How the search came to this branch, if it has just done so."""
    earlier = [each.branch for each in trace.events[: trace.events.index(event)]]
    if event.branch in earlier:
        return ""
    parent = trace.parents[event.branch]
    back = "" if earlier[-1] == parent else "Go back to the top. " if parent == 0 else "Go back. "
    if event.taken:
        return f"{back}Take {_names(graph, event.taken)}. "
    return f"{back}Do without {_names(graph, event.left_out)}. " if event.left_out and event.kind == "branch" else back


def sentence(model: Model, graph: Graph, trace: Trace, event: Event) -> str:
    members, candidates, excluded = (_names(graph, codes) for codes in event.sets)
    if event.kind == "start":
        removed = " Grey squares were removed before the search." * (len(trace.survivors) < graph.node_count)
        return f"The candidates are {candidates or 'none'}.{removed} Press Next."
    move = _move(graph, trace, event)
    if event.kind == "branch":
        return move + (f"{candidates} could join." if candidates else "No other node could join.")
    if event.kind == "report":
        return f"{move}Reported: {members} meet the rule, and nothing more can join them."
    if event.kind == "not maximal":
        return f"{move}Cut: a node that another branch deals with extends whatever this one holds, so none is maximal."
    if trace.parents[event.branch] == 0 and event.taken and excluded:
        return (
            f"{move}Cut: the groups with {excluded} are all found by now, and too few other nodes fit with {members}."
        )
    return f"{move}Cut: {model.guide.dead_end}"


def _scene(model: Model, graph: Graph, trace: Trace, event: Event, title: str) -> Scene:
    places = lesson_places(graph)
    kinds = {node: "outside" if node in trace.survivors else "gone" for node in places}
    kinds |= {code >> 1: "excluded" for code in event.sets.excluded}
    kinds |= {code >> 1: "candidate" for code in event.sets.candidates}
    kinds |= {code >> 1: f"side {'AB'[code & 1]}" if model.two_sided else "member" for code in event.sets.members}
    return compose(graph, title, places, kinds)


def _tree_places(parents: list[int]) -> np.ndarray:
    """Each leaf has a column of its own, and a branch stands over its first leaf."""
    places, leaves, has_children = np.zeros((len(parents), 2)), 0, {*parents}
    for branch, parent in enumerate(parents):
        places[branch] = leaves, 0 if parent < 0 else places[parent, 1] - 1
        leaves += branch not in has_children
    return places


def _show_tree(graph: Graph, trace: Trace, step: int) -> None:
    places, seen = _tree_places(trace.parents), trace.events[:step]
    marks = {event.branch: _MARK_OF.get(event.kind, "open") for event in seen}
    labels = {
        event.branch: chart_text(_names(graph, event.taken) or f"not {_names(graph, event.left_out)}")
        for event in seen
        if event.taken or (event.left_out and event.kind == "branch")
    } | {0: "all candidates"}
    links = [
        point for at in marks if (up := trace.parents[at]) >= 0 for point in (places[up], places[at], (None, None))
    ]
    line = {"mode": "lines", "line": {"color": styles.GREY, "width": 1}, "showlegend": False}
    traces = [{"x": [x for x, _ in links], "y": [y for _, y in links], **line}]
    for name, (colour, symbol) in _MARKS.items():
        shown = [at for at, mark in marks.items() if mark == name]
        sizes = [22 if at == seen[-1].branch else 12 for at in shown]
        traces.append(
            {
                "x": places[shown, 0].tolist(),
                "y": places[shown, 1].tolist(),
                "name": name,
                "mode": "markers+text",
                "text": [labels.get(at, "") for at in shown],
                "textposition": "middle right",
                "marker": {"color": colour, "symbol": symbol, "size": sizes, "opacity": 1},
            }
        )
    right, low = places[:, 0].max(initial=0), places[:, 1].min(initial=0)
    axes = {
        "xaxis": {"visible": False, "range": [-0.6, right + 1]},
        "yaxis": {"visible": False, "range": [low - 0.4, 0.5]},
    }
    charts.show(traces, axes | {"showlegend": True, "legend": {"orientation": "h"}, "hovermode": False}, 400, "tree")


def show_watch(visitor: Visitor, model: Model, graph: Graph, settings: Settings) -> None:
    def record() -> tuple[Trace, Trace]:
        visitor.views.moment, visitor.views.playing = 1, False
        with st.spinner("Searching. A model's first use compiles it, once."):
            return trace_search(model, graph, settings), trace_search(model, graph, settings, reduced=False)

    traces = visitor.remember("trace", (model.name, graph, *settings.items()), record)
    trace = traces[
        not remembered(
            st.sidebar.toggle, "Reduce the graph first", "reducing", True, partial(setattr, visitor.views, "moment", 1)
        )
    ]
    footnote(
        "The search holds members, candidates that could join them, and excluded nodes, which another "
        "branch deals with. "
        f"It takes {len(traces[0].parents):,} branches after the reductions, and "
        f"{len(traces[1].parents):,} without them."
    )
    views, last = visitor.views, len(trace.events)

    def move(by: int) -> None:
        views.moment = min(max(views.moment + by, 1), last)

    @st.fragment(run_every=_PLAY_SECONDS if views.playing else None)
    def show_moment() -> None:
        if views.playing:
            move(1)
        step = views.moment
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Restart", on_click=move, args=(-last,), disabled=step == 1 or views.playing)
            st.button("Back", on_click=move, args=(-1,), disabled=step == 1 or views.playing)
            st.button("Next", on_click=move, args=(1,), disabled=step == last or views.playing, type="primary")
            st.button("To the end", on_click=move, args=(last,), disabled=step == last or views.playing)
            is_pressed = st.button("Pause" if views.playing else "Play", key="play", disabled=step == last)
        if is_pressed or (views.playing and step == last):
            move(-views.playing * is_pressed)
            views.playing = not views.playing
            st.rerun()
        event = trace.events[step - 1]
        text = sentence(model, graph, trace, event)
        found = sum(each.kind == "report" for each in trace.events[:step])
        with st.container(key="moment"):
            notice("info", text + (f" The search has ended, with {count_of(found, 'group')}." if step == last else ""))
        drawing, tree = st.columns(2)
        with drawing:
            draw(_scene(model, graph, trace, event, f"Step {step} of {last}"), "watch", 400)
        with tree:
            _show_tree(graph, trace, step)

    show_moment()
