"""A model's definition over a tiny graph that the student can edit."""

from itertools import combinations

import numpy as np
import streamlit as st

from cliquescope.analysis.explaining.membership import explain
from cliquescope.analysis.explaining.removals import why_empty
from cliquescope.drawing.group_scenes import compose, member_kinds
from cliquescope.drawing.scene import Scene, layer
from cliquescope.drawing.styles import GREY
from cliquescope.graph.graph import Graph
from cliquescope.kernels.triangles import value_table
from cliquescope.models.spec.model import Model
from cliquescope.results.groups import Group
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work
from ui.learn.lesson_graph import CLICK_CYCLES, Lesson, lesson_graph, lesson_of, lesson_places
from ui.session import jobs
from ui.session.visitor import Visitor, remembered
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice

_MOST_LISTED, _MOST_NAMED = 30, 4


def _edit_as_table(lesson: Lesson, model: Model) -> None:
    columns = {
        **{name: st.column_config.TextColumn(width=70) for name in ("source", "target")},
        "sign": st.column_config.SelectboxColumn(options=[1, -1], default=1, width=60),
        "probability": st.column_config.NumberColumn(min_value=0.0, max_value=1.0, step=0.01, default=0.9, width=80),
    }
    key = f"edges/{model.name}/{lesson.edits}"  # The editor holds changes to the table that it was first given.
    edited = st.data_editor(
        lesson.edges, num_rows="dynamic", hide_index=True, row_height=28, column_config=columns, key=key
    )
    if not edited.equals(lesson.edges):
        lesson.change(edited)
        st.rerun()


def _search(search: Search) -> Work:
    yield search, 5


def _scene(graph: Graph, group: Group | None, title: str, chosen: int | None, marked: list[int]) -> Scene:
    """Pairs with no edge are drawn too, very faintly, so that they can be clicked."""
    places, kinds = lesson_places(graph), member_kinds(group) if group else {}
    scene = compose(graph, title, places, {node: kinds.get(node, "outside") for node in places}, chosen, marked)
    values = value_table(graph.adjacency, *[np.array(list(places))] * 2)
    absent = np.array([pair for pair in combinations(range(len(places)), 2) if not values[pair]], int)
    style = {"color": GREY, "width": 1, "dashes": [2, 4]}
    scene["layers"].insert(0, layer(style, absent, 0.55, tips=["no edge"] * len(absent)))
    return scene


def show_lesson(visitor: Visitor, model: Model) -> None:
    st.markdown(f"**{model.formal_name}.** {model.guide.definition}")
    st.latex(model.guide.formula)
    lesson, (drawing, listing) = lesson_of(visitor, model), st.columns([3, 2], gap="medium")
    with listing:
        found = st.container(key="lesson-groups")
        footnote(
            f"Click a line, or a faint dotted one, to change it: {CLICK_CYCLES[model.kind]}. Click a node to ask why."
        )
        with st.container(horizontal=True):
            st.button("Undo", on_click=lesson.undo, disabled=not lesson.earlier)
            st.button(
                "Reset", on_click=lesson.change, args=(lesson.original,), disabled=lesson.edges is lesson.original
            )
        with st.expander("Edit as a table"):
            _edit_as_table(lesson, model)
    with drawing:
        graph, settings = lesson_graph(visitor, model)
        question = Question(count=True, top=_MOST_LISTED)
        job = jobs.job_for(
            "lesson", (graph, *settings.items()), lambda: Search(model, graph, settings, question), _search, 1
        )
        if not job.done:
            jobs.show_until_done(job, lambda: footnote("Searching. A model's first use compiles it, once."))
            return
    result, group, title, marked = job.outcome.result(), None, "No group", list[int]()
    chosen = graph.index(visitor.views.lesson_node or "")
    with found:
        st.metric("Groups" if result.complete else "Groups so far", result.count)
        if len(result):
            names = [f"{at + 1}: {each.describe()}" for at, each in enumerate(result)]
            at = names.index(remembered(st.selectbox, "Draw", "lesson_group", names[0], options=names))
            group, title = result[at], f"Group {at + 1}"
            for name in names[:_MOST_NAMED]:
                footnote(name)
        elif result.complete:
            notice("info", why_empty(result))
        if group and chosen is not None:
            why = explain(group, graph.ids[chosen])
            marked = graph.indices(why.about).tolist()
            notice("info", str(why))
        for note in (*result.notes, *(note for note in graph.notes if "column" not in note and "one name" not in note)):
            footnote(note)
    with drawing:
        draw(
            _scene(graph, group, title, chosen, marked),
            "lesson",
            420,
            lambda node: setattr(visitor.views, "lesson_node", graph.ids[node]),
            lambda one, other: lesson.click(model.kind, (graph.ids[one], graph.ids[other])),
        )
