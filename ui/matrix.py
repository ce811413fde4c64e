"""A group's adjacency matrix, ordered by side."""

import numpy as np

from cliquescope.drawing.styles import BLUE, GREY, RED
from cliquescope.kernels.groups import value_table
from cliquescope.results import Group
from ui import charts
from ui.text import aside, chart_text

MOST_ROWS = 150


def show_matrix(group: Group, height: int) -> None:
    graph, two_sided = group.result.graph, group.result.model.two_sided
    codes = group.codes[np.argsort(group.codes & 1, kind="stable")][:MOST_ROWS]
    values, names = value_table(graph.adjacency, codes >> 1, codes >> 1), [graph.names[code >> 1] for code in codes]
    count, left = len(codes), int((codes & 1 == 0).sum())
    words = {1: "positive" if graph.kind == "signed" else "linked", -1: "negative", 0: "no edge"}
    shown = list(map(chart_text, names))
    tips = [
        [
            f"{one}<br>{other}<br>{words.get(value) or f'probability {value:.4g}'}"
            for other, value in zip(shown, row, strict=True)
        ]
        for one, row in zip(shown, values.tolist(), strict=True)
    ]
    np.fill_diagonal(values, np.nan)
    heat = {
        "type": "heatmap",
        "z": values,
        "hovertext": tips,
        "hoverinfo": "text",
        "hoverongaps": False,
        "zmin": -1,
        "zmax": 1,
        "colorscale": [[0, RED], [0.5, "rgba(138,138,138,0.12)"], [1, BLUE]],
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
    }
    traces = [heat]
    if count <= 40:  # So that colour is not the only sign.
        rows, columns = np.nonzero(values < 0)
        traces.append(
            {
                "type": "scatter",
                "mode": "text",
                "x": columns,
                "y": rows,
                "text": "\u2212",
                "textfont": {"color": "white"},
                "hoverinfo": "skip",
            }
        )
    line = {"type": "line", "line": {"color": GREY, "width": 3}}
    cut, end = left - 0.5, count - 0.5
    shapes = [
        line | {"x0": cut, "x1": cut, "y0": -0.5, "y1": end},
        line | {"y0": cut, "y1": cut, "x0": -0.5, "x1": end},
    ]
    ticks = {"showgrid": False, "zeroline": False, "tickfont": {"size": 13 if count <= 24 else 10}}
    layout = {
        "xaxis": charts.named_ticks(names, range=[-0.5, end], tickangle=-60, **ticks),
        "yaxis": charts.named_ticks(names, range=[end, -0.5], **ticks),
        "shapes": shapes if two_sided else [],
    }
    key = {
        "signed": "Blue is positive, orange negative and pale no edge.",
        "uncertain": "Deeper blue is likelier.",
        "plain": "Blue is an edge.",
    }
    sides = f" Side A ({left}) comes before the line, and side B after." * two_sided
    aside(key[graph.kind] + sides + f" {len(group) - count:,} members are left out." * (len(group) > count))
    charts.show(traces, layout, max(height, min(12 * count + 110, 1900)), "matrix")
