"""How the Network view is coloured and where it puts the nodes."""

import contextlib
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import streamlit as st

from cliquescope.drawing.geography import has_map
from cliquescope.drawing.layout import is_laid_out
from cliquescope.drawing.network_scene import Colouring, Ground, ground_for
from cliquescope.drawing.styles import SCALE_COLOURS
from cliquescope.graph.graph import Graph
from cliquescope.results.families import Families
from ui.session.visitor import Visitor, remembered

BY_FAMILY = "Colour by family"
_BY_TIES, _ON_MAP = "Placed by ties", "On the map"


def _choice(label: str, name: str, options: list[str]) -> str:
    if len(options) == 1:
        return options[0]
    return remembered(st.selectbox, label, name, options[0], options=options, label_visibility="collapsed", width=170)


def _by_scale(numbers: np.ndarray, name: str) -> Colouring:
    """In steps that hold about equally many nodes."""
    known = np.isfinite(numbers)
    shares = np.arange(1, len(SCALE_COLOURS)) / len(SCALE_COLOURS)
    steps = np.searchsorted(np.quantile(numbers[known], shares), numbers[known])
    classes = np.zeros(len(numbers), int)
    classes[known] = np.unique(steps, return_inverse=True)[1] + 1
    spans = (numbers[classes == step] for step in range(1, classes.max() + 1))
    names = [" to ".join(dict.fromkeys(f"{end:.6g}" for end in (span.min(), span.max()))) for span in spans]
    return Colouring(classes, names, "steps", f"no {name}", SCALE_COLOURS)


def _by_column(graph: Graph, name: str) -> Colouring:
    if (scale := graph.scale(name)) is not None:
        return _by_scale(scale, name)
    cells = graph.columns[name]
    numbers = {value: number for number, (value, _) in enumerate(Counter(filter(None, cells)).most_common(), 1)}
    return Colouring(np.array([numbers.get(cell, 0) for cell in cells]), list(numbers), "classes", f"no {name}")


def choose_ground(
    visitor: Visitor,
    graph: Graph,
    families: Families | None,
    is_map_view: bool = False,
    others: Mapping[str, Callable[[], Colouring]] | None = None,
) -> Ground:
    """Offer the choices that this graph allows, and give the picture's ground. `others` are more ways to colour it."""
    ways = dict(others or {})
    by_family = {} if families is None else {BY_FAMILY: lambda: families.colouring}
    names = dict.fromkeys([*graph.class_columns, *graph.columns])
    by_column = {f"Colour by '{name}'": partial(_by_column, graph, name) for name in names}
    # One family would give the whole picture one colour.
    ways |= by_family | by_column if families is not None and len(families) > 1 else by_column | by_family
    way = _choice("Colours", "colours", list(ways))
    on_map = is_map_view
    if not is_map_view and has_map(graph):
        on_earth = bool(graph.coordinates and graph.coordinates.geographic)
        on_map = _choice("Places", "places", [_ON_MAP, _BY_TIES] if on_earth else [_BY_TIES, _ON_MAP]) == _ON_MAP
    colouring = ways[way]()
    key = graph, on_map, is_map_view, way, hash(colouring.classes.tobytes())
    with st.spinner("Laying out the network") if not (on_map or is_laid_out(graph)) else contextlib.nullcontext():
        return visitor.remember(
            "ground", key, partial(ground_for, graph, colouring, on_map, with_edges=not is_map_view), 2
        )
