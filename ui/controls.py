"""The sidebar: graph, model and sliders."""

import io
import os
from pathlib import Path
from typing import Any

import streamlit as st

from cliquescope.formats import load_graph
from cliquescope.formats.options import MERGE
from cliquescope.graph import Graph
from cliquescope.models import all_models
from cliquescope.models.description import Model
from cliquescope.samples import SAMPLES

_SAMPLES = {sample.title: sample for sample in SAMPLES}


def _folder_files() -> dict[str, Path]:
    folder = os.environ.get("CLIQUESCOPE_DATA_DIR")
    return {path.name: path for path in sorted(Path(folder).iterdir()) if path.is_file()} if folder else {}


def choose_model() -> Model:
    models = all_models()
    return models[st.selectbox("Model", list(models), format_func=lambda name: models[name].formal_name)]


def choose_graph() -> Graph:
    """The upload if there is one, else the pick. It is kept for this visitor until the choice changes."""
    files, picker = _folder_files(), st.container()
    upload = st.file_uploader("Or upload an edge list", help="Rows of source, target and sign, as text or gzip.")
    pick = picker.selectbox("Graph", [*_SAMPLES, *files], disabled=upload is not None)
    merge = None
    if upload or pick in files:
        merge = st.selectbox(MERGE.label, MERGE.choices, help=MERGE.help)
    else:
        picker.caption(_SAMPLES[pick].story)
    key = (upload.file_id if upload else pick, merge)
    if st.session_state.get("graph_key") != key:
        with st.spinner("Reading the graph"):
            if upload:
                content = io.BytesIO(upload.getvalue())
                content.name = upload.name
                graph = load_graph(content, merge=merge)
            else:
                graph = load_graph(files[pick], merge=merge) if pick in files else _SAMPLES[pick].load()
            st.session_state.update(graph_key=key, graph=graph, ranges={})
    graph = st.session_state.graph
    st.caption(f"{graph.node_count:,} nodes, {graph.edge_count:,} edges, {graph.negative_edge_count:,} negative")
    for note in graph.notes:
        st.text(note)
    return graph


def choose_settings(model: Model, graph: Graph) -> dict[str, Any]:
    if model.name not in st.session_state.ranges:
        with st.spinner("Sizing the sliders. The first use compiles, once."):
            st.session_state.ranges[model.name] = model.module("guide").ranges(graph)
    settings: dict[str, Any] = {}
    for parameter in model.parameters:
        key = f"{model.name}/{parameter.name}/{st.session_state.graph_key[0]}"
        if parameter.type is bool:
            settings[parameter.name] = st.toggle(parameter.label, help=parameter.help, key=key)
        else:
            low, high, start = map(parameter.type, st.session_state.ranges[model.name][parameter.name])
            step = 1 if parameter.type is int else 0.1
            value = st.slider(parameter.label, low, high, start, step, help=parameter.help, key=key)
            settings[parameter.name] = round(value, 6)  # Float steps arrive with rounding noise.
    return settings
