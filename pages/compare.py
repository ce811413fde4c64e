"""Compare models with the baselines, or two settings with each other."""

import streamlit as st

from ui import comparing, graphs, sources
from ui.frame import page
from ui.text import aside
from ui.visitor import choose_view

BASELINES, TWO_SETTINGS = "Against the baselines", "Two settings"

with page("Compare") as me:
    with st.sidebar:
        sources.graph_picker(me)
        top = comparing.choose_top()
        sources.known_uploader(me)
    graph = graphs.load(me)
    if graph.kind == "signed" and choose_view("Comparison", "comparison", [BASELINES, TWO_SETTINGS]) == BASELINES:
        aside(
            "Core: everyone has alpha times k friends. SignedCore: and at least k foes too. "
            "TClique: everyone is a friend of everyone."
        )
        comparing.compare_baselines(me, graph, top)
    else:
        if graph.kind != "signed":
            aside("Two settings side by side. With a signed graph, this page also compares the baselines.")
        comparing.compare_settings(me, graph, top)
