"""The Explore page: its sidebar, and its way to a first result."""

from functools import partial
from typing import Any

import streamlit as st

from ui.explore.auto_tune import settle_start
from ui.explore.body import explore
from ui.learn.case_studies import show_case
from ui.page_shell import Shell, page, redraw_alone
from ui.session import current_graph
from ui.sidebar import graph_picker, model_controls
from ui.sidebar.weight_slider import weight_slider
from ui.widgets.safe_text import footnote


def _show_search(size: Any, sliders: Any, shell: Shell) -> None:
    visitor, place = shell.visitor, sliders.container()
    graph = current_graph.load(visitor)
    with size.container():
        footnote(f"{graph.node_count:,} nodes, {graph.edge_count:,} edges")
        weight_slider(visitor, graph)
    with shell.alerts:
        is_settled = settle_start(visitor, graph)
    settings = current_graph.current_settings(visitor, graph)
    if not is_settled:  # A slider that showed the guess could keep it in the browser, over another setting's result.
        return
    with place:
        model_controls.sliders(visitor.model, graph, settings, visitor.set_settings, f"explore/{visitor.graph_serial}")
    settings = visitor.model.check(settings)
    st.markdown(f"**{visitor.model.title}.** Each group meets this rule: {visitor.model.sentence(settings)}")
    with st.container():
        show_case(visitor)
    explore(shell, graph, settings)


def show_explore_page() -> None:
    with page("Explore") as shell:
        visitor = shell.visitor
        with st.sidebar:
            graph_picker.graph_picker(visitor)
            size = st.container()
            model_controls.model_picker(visitor)
            sliders = st.container()
            graph_picker.graph_uploader(visitor)
            if visitor.model.kind == "plain":
                graph_picker.nodes_uploader(visitor)
            graph_picker.known_uploader(visitor)
            graph_picker.annotations_uploader(visitor)
            model_controls.quick_reading(visitor)
        current_graph.load(visitor)  # Here, because the remedies for a file that cannot be read change the pickers.
        redraw_alone(shell, partial(_show_search, size, sliders))
