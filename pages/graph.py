"""Open a graph, check how it was read, and see its summary."""

import streamlit as st

from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import SYNTHETIC
from ui.graph.import_options import show_reading
from ui.graph.summary import show_distributions, show_figures
from ui.graph.whole_network import show_whole_network
from ui.page_shell import page, reporting
from ui.session import current_graph, dropped
from ui.sidebar import graph_picker
from ui.sidebar.file_drop import file_drop
from ui.sidebar.weight_slider import weight_slider
from ui.widgets.safe_text import notice

with page("Graph") as shell:
    visitor = shell.visitor
    with st.sidebar:
        file_drop(visitor)
        graph_picker.graph_picker(visitor)
        weights = st.container()
        with st.popover("Or paste edges", width="stretch"), st.form("paste", border=False):
            text = st.text_area("Edges", placeholder="a, b, 1\nb, c, -1", height=200, max_chars=5_000_000)
            if st.form_submit_button("Read", type="primary"):
                dropped.open_as_graph(visitor, File(text.encode(errors="replace"), "pasted.txt"))
                st.rerun()
        graph_picker.listed_nodes_picker(visitor)
    graph = None
    with reporting(visitor, shell.alerts):
        graph = current_graph.load(visitor)
    if sample := current_graph.sample_of(visitor):
        if graph:
            notice("info", sample.title, f"{sample.story} {sample.credit} {sample.licence}", bold_first=True)
    elif visitor.source != SYNTHETIC:
        show_reading(visitor, graph)
    if graph:
        with weights:
            weight_slider(visitor, graph)
        show_figures(graph)
        picture = st.container()
        show_distributions(graph)
        with picture:
            show_whole_network(visitor, graph)
