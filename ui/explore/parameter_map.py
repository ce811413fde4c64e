"""A heat map over two parameters, filled in under a budget."""

import math
from collections.abc import Callable
from typing import Any

import streamlit as st

from cliquescope.analysis.settings.sweep import Cell, Sweep, default_axes
from cliquescope.drawing.styles import GREY, ORANGE
from cliquescope.graph.graph import Graph
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Parameter, Settings
from ui.session import jobs
from ui.session.visitor import choose_view
from ui.widgets import charts
from ui.widgets.safe_text import footnote

_PATIENCE_SECONDS = 1


def _short(number: int) -> str:
    return f"{number / 1e6:.3g}M" if number >= 1e6 else f"{number / 1e3:.3g}k" if number >= 1e4 else str(number)


def _entry(grid: Sweep, cell: Cell, by_count: bool) -> tuple[str, float | None]:
    """A cell's text, which is blank if the model forbids the cell, and its shade."""
    if (result := grid.results.get(cell)) is None:
        return ("?", 0) if cell in grid.unfinished else ("", None)
    value = result.count if by_count else max(result.sizes, default=0)
    return _short(value) if result.complete else f"\u2265{_short(value)}", math.log1p(value) if by_count else value


def _axis(parameter: Parameter, values: list[Any], visible: bool = True) -> dict[str, Any]:
    still = {"showgrid": False, "zeroline": False, "fixedrange": True, "visible": visible}
    ticks = [parameter.show(value or 0) for value in values]
    return charts.axis(parameter.label) | charts.named_ticks(ticks, range=[-0.5, len(values) - 0.5], **still)


def _draw(
    grid: Sweep, model: Model, settings: Settings, by_count: bool, store: Callable[[dict[str, Any]], object]
) -> None:
    names, parameters = list(grid.axes), {parameter.name: parameter for parameter in model.parameters}
    across, down = sorted(grid.axes[names[-1]]), sorted(grid.axes[names[0]]) if len(names) > 1 else [None]
    cells = [
        (column, row, (y, x) if len(names) > 1 else (x,))
        for row, y in enumerate(down)
        for column, x in enumerate(across)
    ]
    texts, shades = zip(*(_entry(grid, cell, by_count) for _, _, cell in cells), strict=True)
    colours = [[0, "rgba(43,140,203,0.06)"], [1, "rgba(43,140,203,0.55)"]]
    heat = {
        "type": "heatmap",
        "z": [shades[start : start + len(across)] for start in range(0, len(cells), len(across))],
        "zmin": 0,
        "zmax": max(filter(None, shades), default=1),
        "colorscale": colours,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        "hoverinfo": "skip",
    }
    # Streamlit reports clicks on markers, but not on a heat map.
    targets = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [column for column, _, _ in cells],
        "y": [row for _, row, _ in cells],
        "text": texts,
        "textfont": {"size": 15},
        "marker": {"symbol": "square", "size": 40, "opacity": 0},
        "selected": {"marker": {"opacity": 0}},
        "unselected": {"marker": {"opacity": 0}},
        "hoverinfo": "none",
    }
    outlined = {cell: {"color": GREY, "dash": "dot"} for cell in list(grid.unfinished)} | {
        tuple(settings[name] for name in names): {"color": ORANGE, "width": 3}
    }
    shapes = [
        {"type": "rect", "x0": x - 0.48, "x1": x + 0.48, "y0": y - 0.46, "y1": y + 0.46, "line": outlined[cell]}
        for x, y, cell in cells
        if cell in outlined
    ]
    layout = {
        "xaxis": _axis(parameters[names[-1]], across),
        "yaxis": _axis(parameters[names[0]], down, visible=len(names) > 1),
        "shapes": shapes,
        "hoverdistance": 60,
    }
    key = f"parameter-map-{st.session_state.get('map clicks', 0)}"
    event = charts.show([heat, targets], layout, 90 + 42 * len(down), key, on_select="rerun", selection_mode="points")
    for point in event["selection"]["points"][:1]:
        st.session_state["map clicks"] = st.session_state.get("map clicks", 0) + 1
        if texts[point["point_index"]]:
            store({**settings, **dict(zip(names, cells[point["point_index"]][2], strict=True))})
        st.rerun()


def show_parameter_map(
    model: Model, graph: Graph, settings: Settings, store: Callable[[dict[str, Any]], object]
) -> None:
    axes = default_axes(model, graph, settings)
    names = list(axes)
    request = model.name, graph, repr(axes), *(value for name, value in settings.items() if name not in names)
    job = jobs.job_for("map", request, lambda: Sweep(model, graph, settings, axes), Sweep.fill, _PATIENCE_SECONDS)
    by_count = choose_view("Cells show", "cells", ["Number of groups", "Largest size"]) == "Number of groups"
    footnote(
        "Click a cell to set the sliders; the current one is outlined. A dotted cell is unfinished: \u2265 marks "
        "what it has so far, and ? that it has not started."
    )
    if not job.done:
        jobs.show_until_done(job, lambda: _draw(job.outcome, model, settings, by_count, store))
        return
    _draw(job.outcome, model, settings, by_count, store)
    if job.outcome.unfinished:
        st.button("Fill in more", on_click=lambda: setattr(job, "task", jobs.submit(job.outcome.fill())))
