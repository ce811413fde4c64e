"""How the nodes are coloured, and where the Network view puts them."""

import contextlib
from collections.abc import Callable
from functools import partial

import streamlit as st

from cliquescope.drawing.colouring import Colouring, by_column, uncoloured
from cliquescope.drawing.layout import is_laid_out
from cliquescope.drawing.network_scene import MOST_NODES, Ground, ground_for
from cliquescope.graph.graph import Graph
from cliquescope.results import pictures
from cliquescope.results.camps import Camps
from cliquescope.results.families import Families
from ui.session import views
from ui.session.visitor import Visitor, remembered

BY_FAMILY, BY_CAMP = "Colour by family", "Colour by camp"
_PLACES = {"Placed by ties": pictures.BY_TIES, views.ON_MAP: pictures.ON_MAP, "Summary": pictures.SUMMARY}


def choice(label: str, name: str, options: list[str]) -> str:
    if len(options) == 1:
        return options[0]
    return remembered(st.selectbox, label, name, options[0], options=options, label_visibility="collapsed", width=160)


def choose_colouring(
    visitor: Visitor, graph: Graph, families: Families | None, split: Camps | None, is_summary: bool = False
) -> tuple[str, Colouring]:
    """Camps come first where the whole graph is drawn. A summary has no single nodes, and so no choice."""
    ways: dict[str, Callable[[], Colouring]] = {}
    if families:
        ways[BY_FAMILY] = partial(pictures.by_family, families)
    if split and split.camp_of.any():
        by_camp = {BY_CAMP: partial(pictures.by_camp, split)}
        ways = by_camp | ways if graph.node_count <= MOST_NODES else ways | by_camp
    ways = ways or {"No colours": partial(uncoloured, graph)}
    names = dict.fromkeys([*graph.class_columns, *graph.columns])
    ways |= {f"Colour by '{name}'": partial(by_column, graph, name) for name in names}
    way = BY_FAMILY if is_summary else choice("Colours", "colours", list(ways))
    return way, visitor.remember("colouring", (way, graph, families, split), ways[way], 2)


def choose_places(graph: Graph, has_families: bool) -> str:
    labels = {way: label for label, way in _PLACES.items()}
    return _PLACES[choice("Places", "places", [labels[way] for way in pictures.placings(graph, has_families)])]


def ground_of(visitor: Visitor, graph: Graph, colouring: Colouring, places: str) -> Ground:
    """Which nodes of a large graph are shown depends on which have a colour."""
    on_map = places == pictures.ON_MAP
    key = graph, on_map, graph.node_count > MOST_NODES and hash(colouring.classes.tobytes())
    with st.spinner("Laying out the network") if not (on_map or is_laid_out(graph)) else contextlib.nullcontext():
        ground = visitor.remember("ground", key, partial(ground_for, graph, colouring, on_map), 2)
    return ground._replace(colouring=colouring)
