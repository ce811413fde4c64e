"""Definitions to play with, the reduction funnel, and case studies."""

from functools import partial

import streamlit as st

from cliquescope.samples import get_sample
from ui import controls, graphs, lessons
from ui.cases import CASES, open_case
from ui.frame import PAGES, page
from ui.funnel import show_funnel
from ui.text import aside
from ui.visitor import choose_view, remembered

DEFINITIONS, FUNNEL, STUDIES = "Definitions", "Reduction funnel", "Case studies"

with page("Learn") as me:
    section = choose_view("Section", "section", [DEFINITIONS, FUNNEL, STUDIES])
    if section == STUDIES:
        with st.sidebar:
            aside("Each study opens on the Explore page, with a few lines on what to notice.")
        for at, (name, case) in enumerate(CASES.items()):
            if at % 3 == 0:
                columns = st.columns(3)
            with columns[at % 3].container(border=True, height="stretch", key=f"case-{name}"):
                sample = get_sample(case.sample)
                st.markdown(f"**{case.title}**\n\n{case.question}")
                aside(f"{sample.story} {sample.credit}" + " Needs a download." * bool(sample.missing_files))
                if st.button("Open", key=f"open-{name}", type="primary"):
                    open_case(me, name)
                    st.switch_page(PAGES["Explore"])
    elif section == FUNNEL and remembered(st.sidebar.toggle, "Use the graph that I am exploring", "own funnel", False):
        graph = graphs.load(me)
        settings = graphs.current_settings(me, graph)
        with st.sidebar:
            controls.sliders(me.model, graph, settings, me.set_settings, "explore")
        show_funnel(me, me.model, graph, me.model.check(settings))
    else:
        with st.sidebar:
            chosen = me.views.get("lesson", me.model_name)
            model = controls.pick_model("Model", "lesson model", chosen, partial(me.views.__setitem__, "lesson"))
        if section == FUNNEL:
            show_funnel(me, model, *lessons.lesson_graph(me, model))
        else:
            lessons.show_lesson(me, model)
