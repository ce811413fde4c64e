"""Draws a few nodes' triangles one by one, so that they can be counted by eye."""

from itertools import combinations
from typing import Any

import numpy as np

from cliquescope.drawing import styles
from cliquescope.graph.graph import Graph
from cliquescope.kernels.triangles import value_table
from ui.widgets import charts
from ui.widgets.safe_text import chart_text, footnote

_ACROSS, _MOST = 4, 48
_ROW_PIXELS = 78
_CORNERS = np.array([(0.5, 0.72), (0.27, 0.27), (0.73, 0.27)])
_NAME_PLACES = ["top center", "bottom center", "bottom center"]


def triangles_among(graph: Graph, nodes: np.ndarray) -> list[tuple[list[int], list[int]]]:
    """Each with its nodes and the signs of its sides, the friendliest first."""
    signs = value_table(graph.adjacency, nodes, nodes)
    found = (
        (nodes[list(corners)].tolist(), [int(signs[pair]) for pair in combinations(corners, 2)])
        for corners in combinations(range(len(nodes)), 3)
    )
    return sorted((each for each in found if all(each[1])), key=lambda each: -sum(each[1]))


def _line(points: list[np.ndarray], **style: Any) -> dict[str, Any]:
    x, y = ([value for piece in points for value in (*piece[:, axis].tolist(), None)] for axis in (0, 1))
    return {"x": x, "y": y, "mode": "lines", **style}


def show_triangles(graph: Graph, nodes: np.ndarray) -> None:
    triangles = triangles_among(graph, nodes)
    if not triangles:
        return
    shown = triangles[:_MOST]
    places = [_CORNERS + np.array([at % _ACROSS, -(at // _ACROSS)]) for at in range(len(shown))]
    balanced = [corners for corners, (_, signs) in zip(places, shown, strict=True) if np.prod(signs) > 0]
    traces = [_line(balanced, name="balanced", fill="toself", fillcolor="rgba(0, 158, 115, 0.3)", line={"width": 0})]
    for sign, name, colour, dash in ((1, "friends", styles.BLUE, "solid"), (-1, "foes", styles.RED, "dot")):
        sides = [
            corners[list(pair)]
            for corners, (_, signs) in zip(places, shown, strict=True)
            for pair, own in zip(combinations(range(3), 2), signs, strict=True)
            if own == sign
        ]
        traces.append(_line(sides, name=name, line={"color": colour, "dash": dash, "width": 2.5}))
    names = [chart_text(graph.names[node]) for corners, _ in shown for node in corners]
    x, y = np.concatenate(places).T.tolist()
    labels = {"text": names, "textposition": _NAME_PLACES * len(shown), "textfont": {"size": 11}}
    traces.append({"x": x, "y": y, "mode": "text", "showlegend": False, **labels})
    rows = -(-len(shown) // _ACROSS)
    axes = {"xaxis": {"visible": False, "range": [0, _ACROSS]}, "yaxis": {"visible": False, "range": [1 - rows, 1]}}
    first = f"The first {_MOST} of your" if len(triangles) > _MOST else "Your"
    footnote(f"{first} group's {len(triangles):,} triangles:")
    legend = {"showlegend": True, "legend": {"orientation": "h", "y": 1, "yanchor": "bottom"}, "hovermode": False}
    charts.show(traces, axes | legend, _ROW_PIXELS * rows + 50, "triangles")
