"""A graph's size and distributions."""

import numpy as np
import streamlit as st

from cliquescope.analysis.metrics import balance_of, whole_triangles
from cliquescope.graph.graph import Graph
from cliquescope.wording import show_share
from ui.widgets import charts
from ui.widgets.page_words import in_page_words
from ui.widgets.safe_text import notice


def show_figures(graph: Graph) -> None:
    if graph.notes:
        with st.container(key="notes"):
            notice("info", in_page_words(" ".join(graph.notes)))
    triangles = whole_triangles(graph)
    total = int(triangles.sum())
    with st.container(horizontal=True):
        st.metric("Nodes", f"{graph.node_count:,}")
        st.metric("Edges", f"{graph.edge_count:,}")
        st.metric(
            "Deepest core",
            int(graph.core_numbers.max(initial=0)),
            help="The largest k for which some nodes each have k neighbours among themselves.",
        )
        st.metric("Triangles", f"{total:,}")
        if graph.kind == "signed":
            st.metric("Negative edges", f"{graph.negative_edge_count:,}")
        strong, weak = balance_of(triangles)
        if graph.kind == "signed" and strong is not None and weak is not None:
            st.metric("Balance ratio", show_share(strong), help="Triangles with one or three positive edges.")
            st.metric("Weak balance ratio", show_share(weak), help="Triangles without exactly two positive edges.")


def show_distributions(graph: Graph) -> None:
    triangles = whole_triangles(graph)
    if graph.edge_count:
        columns = st.columns(2 if graph.kind == "plain" else 3)
        with columns[0]:
            charts.counts_of(np.diff(graph.adjacency.starts), "Degree", "Nodes")
        with columns[1]:
            charts.counts_of(graph.core_numbers, "Core number", "Nodes")
        with columns[-1]:
            if graph.kind == "signed" and triangles.any():
                charts.bars(range(4), triangles.tolist(), "Positive edges in a triangle", "Triangles", type="category")
            elif graph.kind == "uncertain":
                counts, edges = np.histogram(graph.adjacency.values, 20, (0, 1))
                charts.bars((edges[:-1] + 0.025).tolist(), (counts // 2).tolist(), "Probability", "Edges")
