"""The likely readings of an unclear file, as previews to choose from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import streamlit as st

from cliquescope.errors import Alternative, InputError
from cliquescope.kernels.subgraphs import edge_list
from ui.session import current_graph
from ui.session.dropped import first_min_weight
from ui.session.visitor import Visitor
from ui.widgets.page_words import in_page_words
from ui.widgets.safe_text import footnote, notice, plain_table

_SHOWN_EDGES = 5
_LONGEST_NAME = 24


class _Preview(NamedTuple):
    summary: str
    edges: Sequence[Sequence[str]] = ()
    thinning: Mapping[str, float] = {}


def _preview(visitor: Visitor, reading: Alternative) -> _Preview:
    try:
        graph = current_graph.load(visitor, "auto", **reading.options)
    except InputError as error:
        return _Preview(in_page_words(error.cause))
    ones, others, values = (array[:_SHOWN_EDGES].tolist() for array in edge_list(graph.adjacency))
    shown = {"signed": "{:+d}", "uncertain": "{:.2g}"}.get(graph.kind, "")
    edges = [
        [graph.names[one][:_LONGEST_NAME], graph.names[other][:_LONGEST_NAME], shown.format(value)]
        for one, other, value in zip(ones, others, values, strict=True)
    ]
    return _Preview(
        f"{graph.node_count:,} nodes and {graph.edge_count:,} edges, {graph.kind}", edges, first_min_weight(graph)
    )


def _choose(visitor: Visitor, reading: Alternative, preview: _Preview) -> None:
    visitor.reading = {**preview.thinning, **visitor.reading, **reading.options}
    current_graph.suit_model(visitor)


def offer_readings(visitor: Visitor, readings: Sequence[Alternative]) -> None:
    key = visitor.source, visitor.upload, visitor.nodes, *visitor.reading.items()
    previews = visitor.remember("readings", key, lambda: [_preview(visitor, reading) for reading in readings])
    with st.container(horizontal=True):
        for number, (reading, preview) in enumerate(zip(readings, previews, strict=True)):
            with st.container(border=True, width=330, key=f"reading-{number}"):
                notice("info", reading.title, bold_first=True)
                footnote(preview.summary)
                if preview.edges:
                    plain_table(("From", "To", ""), preview.edges)
                st.button(
                    "Read it this way",
                    f"take/{number}",
                    on_click=_choose,
                    args=(visitor, reading, preview),
                    type="secondary" if number else "primary",
                )
