"""Small charts of results and graphs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from cliquescope.drawing.styles import BLUE, GREY, ORANGE
from ui.widgets.safe_text import chart_text

_BINS = 40


def show(
    traces: list[dict[str, Any]], layout: dict[str, Any], height: int, key: str, zoom: bool = False, **options: Any
) -> Any:
    layout = {
        "height": height,
        "margin": {"t": 8, "b": 8, "l": 8, "r": 8},
        "showlegend": False,
        "font": {"size": 14},
        **layout,
    }
    return st.plotly_chart(
        {"data": traces, "layout": layout}, config={"displayModeBar": False, "scrollZoom": zoom}, key=key, **options
    )


def axis(title: str, **options: Any) -> dict[str, Any]:
    return {"title": {"text": chart_text(title)}, "automargin": True, **options}


def named_ticks(names: Sequence[str], **options: Any) -> dict[str, Any]:
    """An axis of positions, since names that repeat or look like numbers would upset an axis of categories."""
    labels = [chart_text(name if len(name) <= 24 else name[:23] + "…") for name in names]
    return {"tickmode": "array", "tickvals": list(range(len(names))), "ticktext": labels, "automargin": True, **options}


def bars(
    x: Sequence[Any], y: Sequence[float], x_title: str, y_title: str, *, height: int = 280, **x_options: Any
) -> None:
    wide_range = len(y) > 2 and max(y) > 300 * min(filter(None, y), default=1)
    trace = {"type": "bar", "x": list(x), "y": list(y), "marker": {"color": BLUE}}
    y_axis = axis(
        y_title + (", log scale" if wide_range else ""),
        **({"type": "log", "dtick": 1, "tickformat": "~s"} if wide_range else {}),
    )
    if 0 < len(x) < 3 and "dtick" in x_options:  # Else a lone bar fills the chart.
        x_options["range"] = [min(x) - 2.5, max(x) + 2.5]
    show([trace], {"xaxis": axis(x_title, **x_options), "yaxis": y_axis}, height, f"bars/{x_title}")


def counts_of(values: np.ndarray, x_title: str, y_title: str) -> None:
    """Whole numbers: a bar each, or for each doubling if they range widely."""
    if values.max(initial=0) <= 60:
        distinct, counts = np.unique(values, return_counts=True)
        bars(distinct.tolist(), counts.tolist(), x_title, y_title, **({"dtick": 1} if np.ptp(distinct) < 12 else {}))
        return
    powers, counts = np.unique(np.frexp(values)[1], return_counts=True)
    labels = [str(power) if power < 2 else f"{1 << power - 1}-{(1 << power) - 1}" for power in powers.tolist()]
    bars(labels, counts.tolist(), x_title, y_title, type="category", tickangle=-45)


def draws_against(draws: np.ndarray, observed: float, title: str) -> None:
    """A histogram of the draws, with a line at the real graph's value."""
    trace = {"type": "histogram", "x": draws.tolist(), "marker": {"color": GREY}, "nbinsx": 25}
    line = {
        "type": "line",
        "x0": observed,
        "x1": observed,
        "y0": 0,
        "y1": 1,
        "yref": "paper",
        "line": {"color": ORANGE, "width": 3},
    }
    name = {"x": observed, "y": 1, "yref": "paper", "text": "this graph", "showarrow": False, "yanchor": "bottom"}
    layout = {"xaxis": axis(title), "yaxis": axis("Draws"), "shapes": [line], "annotations": [name]}
    show([trace], layout | {"margin": {"t": 26, "b": 8, "l": 8, "r": 8}}, 240, f"draws/{title}")


def scatter(x: Sequence[float], y: Sequence[float], names: Sequence[str], x_title: str, y_title: str) -> None:
    trace = {
        "type": "scatter",
        "mode": "markers",
        "x": list(x),
        "y": list(y),
        "text": list(map(chart_text, names)),
        "marker": {"color": BLUE, "opacity": 0.6, "size": 8},
    }
    steps = {"dtick": 1} if max(x) - min(x) < 12 else {}
    show([trace], {"xaxis": axis(x_title, **steps), "yaxis": axis(y_title)}, 280, "scatter")


def _short(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 10 else f"{value:.2g}"


def observed_values(
    ranked: np.ndarray, threshold: float, scale: Sequence[float], things: str = "pairs", what: str = "similarities"
) -> None:
    """A strip of the values, the last to be refused first in `ranked`, with the admitted ones in colour."""
    larger_is_looser = scale[0] > scale[-1]
    low, high = sorted((float(ranked[0]), float(ranked[-1])))
    counts, edges = np.histogram(
        ranked[:: max(len(ranked) // 50_000, 1)], _BINS, (low, high if high > low else low + 1)
    )
    admitted = edges[:-1] <= threshold if larger_is_looser else edges[1:] >= threshold
    columns = "".join(
        f'<div title="{start:.3g} to {end:.3g}" '
        f'style="flex: 1; height: {100 * height:.0f}%; background: {BLUE if inside else GREY + "77"}"></div>'
        for start, end, height, inside in zip(edges, edges[1:], np.sqrt(counts / counts.max()), admitted, strict=False)
    )
    passing = np.mean(ranked <= threshold if larger_is_looser else ranked >= threshold)
    st.html(
        f'<div class="similarity-histogram" role="img" aria-label="Histogram of the {things}\' {what}">'
        f'<div style="display: flex; align-items: end; gap: 1px; height: 32px">{columns}</div>'
        f'<div style="display: flex; justify-content: space-between; font-size: 13px; opacity: .8">'
        f"<span>{_short(low)}</span><span>{passing:.1%} of {things} pass</span><span>{_short(high)}</span></div></div>"
    )
