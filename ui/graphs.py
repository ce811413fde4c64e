"""Loads the visitor's graph. Public graphs are cached for everyone, and uploads for their owner alone."""

from typing import Any

import streamlit as st

from cliquescope.errors import InputError
from cliquescope.formats import load_graph
from cliquescope.formats.options import kind_implied_by
from cliquescope.graph import Graph
from cliquescope.known_groups import read_known_groups
from cliquescope.models import all_models, get_model
from cliquescope.samples import PREFIX, Sample, all_samples, data_folder_files
from cliquescope.suggestions import first_guess
from cliquescope.synthetic import Planted, planted_graph
from ui.visitor import IN_FOLDER, SYNTHETIC, UPLOAD, Visitor

MOST_SHARED_GRAPHS = 12
_READING = "Reading the graph"


class NotDownloaded(Exception):
    """The chosen catalogue graph is not on this machine."""


def sample_of(me: Visitor) -> Sample | None:
    return all_samples().get(me.source)


def _listed(name: str) -> Any:
    if (path := data_folder_files().get(name.removeprefix(IN_FOLDER))) is None:
        raise InputError(f"{name.removeprefix(IN_FOLDER)} is no longer in the data folder. Choose another graph.")
    return path


def edge_source(me: Visitor) -> Any:
    """The visitor's own file: uploaded, or picked from the data folder."""
    return me.upload if me.source == UPLOAD else _listed(me.source)


def node_source(me: Visitor) -> Any:
    return _listed(me.nodes) if isinstance(me.nodes, str) else me.nodes


def reading_for(me: Visitor, kind: str) -> dict[str, Any]:
    """The visitor's reading options that apply to this kind of graph."""
    reading = {
        name: value
        for name, value in me.reading.items()
        if value is not None and kind_implied_by(name, value) in (None, kind)
    }
    if reading.get("probability") != "exponential":
        reading.pop("lambda_", None)
    return reading


@st.cache_resource(max_entries=MOST_SHARED_GRAPHS, show_spinner=_READING)
def _public_graph(source: str, kind: str, nodes: str | None, reading: dict[str, Any], changed: object) -> Graph:
    return load_graph(source, kind, nodes=nodes, **reading)


def sample_graph(sample: Sample, kind: str | None = None, reading: dict[str, Any] | None = None) -> Graph:
    if not sample.missing_files:
        try:
            return _public_graph(PREFIX + sample.name, kind or sample.kind, None, reading or {}, None)
        except InputError:
            if not sample.missing_files:  # Else loading found the cached copy damaged, and removed it.
                raise
    raise NotDownloaded


def _planted(me: Visitor) -> Planted:
    return me.remember(
        "planted", (me.model_name, *me.synthetic.items()), lambda: planted_graph(me.model, **me.synthetic)
    )


def _private_graph(me: Visitor, source: Any, kind: str, nodes: Any, reading: dict[str, Any]) -> Graph:
    """A refusal is remembered too, because finding it can take as long as reading."""

    def read() -> Graph | tuple[str, str | None, str | None]:
        try:
            with st.spinner(_READING):
                return load_graph(source, kind, nodes=nodes, **reading)
        except InputError as error:  # Its traceback would keep the file's whole content alive.
            return str(error), error.option, error.suggestion

    outcome = me.remember("graphs", (source, nodes, kind, *reading.items()), read, 2)
    if not isinstance(outcome, Graph):
        raise InputError(*outcome)
    # A graph whose kind was guessed need not be read again as that kind.
    me.remember("graphs", (source, nodes, outcome.kind, *reading.items()), lambda: outcome, 2)
    return outcome


def load(me: Visitor, kind: str | None = None) -> Graph:
    kind = kind or me.model.kind
    reading = reading_for(me, kind)
    if sample := sample_of(me):
        return sample_graph(sample, kind, reading)
    if me.source == SYNTHETIC:
        return _planted(me).graph
    source, nodes = edge_source(me), node_source(me)
    if me.source != UPLOAD and isinstance(me.nodes, str | None):
        changed = [path.stat().st_mtime_ns for path in (source, nodes) if path]
        return _public_graph(str(source), kind, nodes and str(nodes), reading, changed)
    return _private_graph(me, source, kind, nodes, reading)


def known_groups(me: Visitor, graph: Graph) -> list[list[str]] | None:
    sample = sample_of(me)
    if source := me.known or (sample and sample.known and sample.path(sample.known)):
        return me.remember("known", (source, graph), lambda: read_known_groups(source, graph))
    return _planted(me).groups if me.source == SYNTHETIC else None


def settings_for(me: Visitor, graph: Graph, model_name: str) -> dict[str, Any]:
    """The visitor's settings for a model, or the sample's, filled in from the graph."""
    sample = sample_of(me)
    given = me.settings.get(model_name) or (sample.settings.get(model_name, {}) if sample else {})
    return first_guess(get_model(model_name), graph, given)


def current_settings(me: Visitor, graph: Graph) -> dict[str, Any]:
    if me.model_name not in me.settings:
        me.untouched.add(me.model_name)
    me.settings[me.model_name] = settings_for(me, graph, me.model_name)
    return me.settings[me.model_name]


def choose_kind(me: Visitor, kind: str) -> None:
    if me.model.kind != kind:
        me.model_name = next(name for name, model in all_models().items() if model.kind == kind)


def open_graph(me: Visitor, source: str) -> None:
    """Switch to a graph, and to a model that suits it."""
    me.switch_graph(source)
    if sample := sample_of(me):
        me.model_name = (
            me.model_name if me.model_name in sample.settings and sample.addresses else next(iter(sample.settings))
        )
    elif source != SYNTHETIC:
        try:
            graph = load(me, "auto")
        except InputError:
            return  # The page reports it.
        weighted = (
            graph.kind == "plain" and "value_column" in graph.reading and not graph.coordinates and not graph.keywords
        )
        choose_kind(me, "uncertain" if weighted else graph.kind)


def open_model(me: Visitor, name: str) -> None:
    """Switch to a model, and away from a sample that is of another kind."""
    me.model_name = name
    if (sample := sample_of(me)) and sample.kind != me.model.kind:
        me.switch_graph(next(other.name for other in all_samples().values() if name in other.settings))
