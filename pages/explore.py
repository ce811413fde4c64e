"""Pick a graph, move sliders and inspect the groups."""

import streamlit as st

from ui import controls, graphs, sources
from ui.cases import show_case
from ui.exploring import explore
from ui.frame import page
from ui.text import aside

with page("Explore") as me:
    with st.sidebar:
        sources.graph_picker(me)
        size = st.container()
        controls.model_picker(me)
        sliders = st.container()
        sources.graph_uploader(me)
        if me.model.kind == "plain":
            sources.nodes_uploader(me)
        controls.quick_reading(me)
    graph = graphs.load(me)
    with size:
        aside(f"{graph.node_count:,} nodes, {graph.edge_count:,} edges")
    settings = graphs.current_settings(me, graph)
    with sliders:
        controls.sliders(me.model, graph, settings, me.set_settings, "explore")
    settings = me.model.check(settings)
    st.markdown(f"**{me.model.title}.** {me.model.sentence(settings)}")
    with st.container():
        show_case(me)
    explore(me, graph, settings)
