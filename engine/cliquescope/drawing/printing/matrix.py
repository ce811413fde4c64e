"""Paints a matrix scene."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap

from cliquescope.drawing.printing.pen import INK, TEXT_SIZE, Box, Pen, fitted, text_width
from cliquescope.drawing.scene import Scene

_LEAST_TEXT = 5
_STRIP = 5  # The room for the rows' own colours.


def paint_matrix(pen: Pen, scene: Scene, box: Box, is_named: bool) -> None:
    """Tight rows are named left and right in turn, as many as fit."""
    count, width, top = len(scene["names"]), box.right - box.left, box.top + (11 if scene["blocks"] else 2)
    size = float(np.clip(0.6 * width / count, _LEAST_TEXT, TEXT_SIZE))
    names = [fitted(name, size, width / 4.5) for name in scene["names"]] if is_named else []
    margin = max((text_width(name, size) for name in names), default=0) + _STRIP + 3
    side = min(width - 2 * margin, box.bottom - top - 2)
    left, cell = box.left + (width - side) / 2, side / count
    lines, shades = np.linspace(0, side, count + 1), [scene["colours"][0], "#f3f3f3", scene["colours"][1]]
    scale = LinearSegmentedColormap.from_list("signs", shades, 255)
    pen.axes.pcolormesh(
        left + lines, top + lines, np.reshape(scene["values"], (count, count)), cmap=scale, clim=(-1, 1)
    )
    for row, colour in enumerate(scene.get("rowColours", [])):
        pen.axes.barh(top + row * cell, _STRIP - 2, cell, left - _STRIP, align="edge", color=pen.colour(colour))
    stride = int(np.ceil(0.55 * size / cell))
    for turn, row in enumerate(range(0, len(names), stride)):
        if cell < 1.1 * size and turn % 2:
            pen.write(left + side + 2, top + (row + 0.5) * cell, names[row], size, ha="left")
        else:
            pen.write(left - _STRIP - 2, top + (row + 0.5) * cell, names[row], size, ha="right")
    start = 0.0
    for block in scene["blocks"]:
        span = block["rows"] * cell
        if text_width(block["name"], TEXT_SIZE) < span + 4:
            pen.write(left + start + span / 2, top - 5, block["name"], ha="center")
        if start:
            pen.axes.plot([left + start] * 2, [top, top + side], color=INK, linewidth=0.6)
            pen.axes.plot([left, left + side], [top + start] * 2, color=INK, linewidth=0.6)
        start += span
