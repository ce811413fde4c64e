"""The one path from any source to a graph."""

from itertools import starmap
from typing import Any

from cliquescope.errors import InputError
from cliquescope.formats.building import build_graph, guess_kind
from cliquescope.formats.columns import arrange, choose_columns
from cliquescope.formats.node_attributes import add_attributes
from cliquescope.formats.node_files import open_nodes
from cliquescope.formats.options import KIND, NODE_COLUMNS, Reading, check_reading, kind_implied_by
from cliquescope.formats.sources import open_document
from cliquescope.formats.tables import Document
from cliquescope.graph import Graph
from cliquescope.samples import Sample


def open_edges(source: Any, reading: Reading) -> Document:
    return arrange(open_document(source, reading), reading)


def graph_from_document(document: Document, kind: str | None, nodes: Any, reading: Reading) -> Graph:
    if kind in (None, "auto"):
        kind = next(filter(None, starmap(kind_implied_by, reading.items())), kind)
    if (
        kind is None
        and nodes is None
        and (choose_columns(document, reading, "signed").value is not None or not len(document.edges))
    ):
        kind = "signed"
    elif kind in (None, "auto"):
        kind = guess_kind(document, reading)
    graph = build_graph(document, reading, KIND.check(kind))
    if document.nodes:
        unchosen = dict.fromkeys(option.name for option in NODE_COLUMNS) if nodes is not None else {}
        graph = add_attributes(graph, document.nodes, reading | unchosen, [], embedded=True)
    return with_nodes(graph, nodes, reading)


def load_sample(sample: Sample, kind: str | None, nodes: Any, reading: Reading) -> Graph:
    """The caller's options come before the sample's own."""
    if sample.file in sample.missing_files:
        raise InputError(f"{sample.title} is not downloaded. Run: cliquescope samples --download {sample.name}")
    kind = sample.kind if kind in (None, "auto") else kind
    own = check_reading(
        {name: value for name, value in sample.reading.items() if kind_implied_by(name, value) in (None, kind)}
    )
    reading = {name: own[name] if value is None else value for name, value in reading.items()}
    nodes = sample.path(sample.nodes) if nodes is None and sample.nodes else nodes
    return graph_from_document(open_edges(sample.path(sample.file), reading), kind, nodes, reading)


def with_nodes(graph: Graph, nodes: Any, reading: Reading) -> Graph:
    if nodes is None:
        return graph
    notes: list[str] = []
    return add_attributes(graph, open_nodes(nodes, reading, notes), reading, notes, embedded=False)
