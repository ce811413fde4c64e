"""The one path from any source to a graph."""

from typing import Any

import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats.building import build_graph
from cliquescope.formats.headers import arrange
from cliquescope.formats.kinds import settle_kind
from cliquescope.formats.node_attributes import add_attributes
from cliquescope.formats.node_files import open_nodes
from cliquescope.formats.options import NODE_COLUMNS, Reading, check_reading, kind_implied_by
from cliquescope.formats.rows import read_rows
from cliquescope.formats.sources import open_document
from cliquescope.formats.tables import Document
from cliquescope.graph import Graph
from cliquescope.samples import Sample


def open_edges(source: Any, reading: Reading) -> Document:
    return arrange(open_document(source, reading), reading)


def read_graph(source: Any, kind: str | None, nodes: Any, reading: Reading) -> Graph:
    document = open_edges(source, reading)
    rows = read_rows(document, reading, settle_kind(document, kind, reading, nodes is not None))
    own_nodes = document.nodes
    del document  # Its text is larger than everything that follows.
    pa.default_memory_pool().release_unused()
    graph = build_graph(rows, reading)
    if own_nodes:
        unchosen = dict.fromkeys(option.name for option in NODE_COLUMNS) if nodes is not None else {}
        graph = add_attributes(graph, own_nodes, reading | unchosen, [], embedded=True)
    return with_nodes(graph, nodes, reading)


def load_sample(sample: Sample, kind: str | None, nodes: Any, reading: Reading) -> Graph:
    """The caller's options come before the sample's own."""
    sample.discard_damaged()
    if sample.file in sample.missing_files:
        raise InputError(f"{sample.title} is not downloaded. Run: cliquescope samples --download {sample.name}")
    kind = sample.kind if kind in (None, "auto") else kind
    own = check_reading(
        {name: value for name, value in sample.reading.items() if kind_implied_by(name, value) in (None, kind)}
    )
    reading = {name: own[name] if value is None else value for name, value in reading.items()}
    nodes = sample.path(sample.nodes) if nodes is None and sample.nodes else nodes
    return read_graph(sample.path(sample.file), kind, nodes, reading)


def with_nodes(graph: Graph, nodes: Any, reading: Reading) -> Graph:
    if nodes is None:
        return graph
    notes: list[str] = []
    return add_attributes(graph, open_nodes(nodes, reading, notes), reading, notes, embedded=False)
