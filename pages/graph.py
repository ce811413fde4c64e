"""Open a graph, check how it was read, and see its summary."""

import streamlit as st

from cliquescope.formats.files import File
from ui import graphs, sources
from ui.frame import page, reporting
from ui.reading import show_reading
from ui.summary import show_summary
from ui.text import notice
from ui.visitor import SYNTHETIC

with page("Graph") as me:
    with st.sidebar:
        sources.graph_picker(me)
        sources.graph_uploader(me)
        with st.popover("Or paste edges", width="stretch"), st.form("paste", border=False):
            text = st.text_area("Edges", placeholder="a, b, 1\nb, c, -1", height=200, max_chars=5_000_000)
            if st.form_submit_button("Read", type="primary"):
                sources.take_graph(me, File(text.encode(errors="replace"), "pasted.txt"))
                st.rerun()
        sources.nodes_uploader(me)
        sources.known_uploader(me)
    graph = None
    with st.container(), reporting(me):
        graph = graphs.load(me)
    if sample := graphs.sample_of(me):
        if graph:
            notice("info", sample.title, sample.story, f"{sample.credit} {sample.licence}", bold_first=True)
    elif me.source != SYNTHETIC:
        show_reading(me, graph)
    if graph:
        show_summary(me, graph)
