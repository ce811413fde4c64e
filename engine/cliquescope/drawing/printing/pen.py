"""Text and marks on a matplotlib axis."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path

INK = "#222222"
TEXT_SIZE = 7
POINTS_A_PIXEL = 0.55  # A scene's sizes are for a screen.
_MARKERS = {"dot": "o", "square": "s", "diamond": "D", "triangle": "^", "triangleDown": "v"}
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def text_width(text: str, size: float, bold: bool = False) -> float:
    font = FontProperties(size=size, weight="bold" if bold else "normal")
    return text_to_path.get_text_width_height_descent(printable(text), font, ismath=False)[0]


def fitted(text: str, size: float, room: float) -> str:
    """The text, or as much of it as fits, with an ellipsis."""
    kept = text[:200]
    while len(kept) > 2 and text_width(kept + "…" * (kept != text), size) > room:
        kept = kept[: min(len(kept) - 1, round(0.9 * len(kept)))]
    return kept if kept == text else kept.rstrip() + "…"


class Pen(NamedTuple):
    axes: Axes
    replacements: Mapping[str, str]  # The user's colours, by the ones that they replace.

    def colour(self, colour: str) -> str:
        return self.replacements.get(colour, colour)

    def frame(self, box: Box) -> Rectangle:
        """An outline to clip by."""
        return Rectangle(box[:2], box.right - box.left, box.bottom - box.top, transform=self.axes.transData)

    def write(self, x: float, y: float, text: str, size: float = TEXT_SIZE, **style: Any) -> None:
        """Users' text is never read as a formula."""
        self.axes.text(
            x,
            y,
            printable(text),
            fontsize=size,
            parse_math=False,
            usetex=False,
            va="center",
            color=INK,
            zorder=5,
            **style,
        )

    def mark_style(self, look: Mapping[str, Any], radius: float) -> dict[str, Any]:
        colour, is_hollow = self.colour(look["color"]), look.get("hollow")
        return {
            "linestyle": "none",
            "marker": _MARKERS[look["shape"]],
            "markersize": (2 if look["shape"] == "dot" else 1.75) * radius,
            "markerfacecolor": "white" if is_hollow else colour,
            "markeredgecolor": colour if is_hollow else INK,
            "markeredgewidth": 0.9 if is_hollow else 0.5 * bool(look.get("outlined")),
            "alpha": look.get("opacity"),
        }

    def line_style(self, look: Mapping[str, Any]) -> dict[str, Any]:
        width, dashes = look["width"] * POINTS_A_PIXEL * 0.8, look.get("dashes")
        # Matplotlib measures dashes in line widths.
        pattern = (0, [POINTS_A_PIXEL * length / width for length in dashes]) if dashes else "solid"
        return {"color": look["color"], "linewidth": width, "linestyle": pattern}
