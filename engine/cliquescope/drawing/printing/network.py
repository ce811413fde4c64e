"""Paints a scene of nodes and edges, with as many names as have room."""

from collections.abc import Collection, Iterator
from itertools import product

import numpy as np
from matplotlib.collections import LineCollection
from numpy.typing import ArrayLike

from cliquescope.drawing.printing.pen import INK, POINTS_A_PIXEL, Box, Pen, fitted, text_width
from cliquescope.drawing.scene import LEADING, NAMED, Scene
from cliquescope.drawing.styles import GREY

Labels = str | Collection[int]  # "auto", "all" or "none", or the ids of the nodes to name.
_FULL_WIDTH = 400  # Marks shrink in a narrower figure.
_FEW_NODES = 60
_MOST_TRIED = 400
_AREA_A_NAME = 7000  # In a crowd, more names would hide the nodes.
_DISTANCES = (0, 7, 15, 26, 40, 60)
_CLEARANCE = 4  # A name that stands off must not seem to be that of a nearer node.


def label_size(scene: Scene) -> float:
    return 6 if len(scene["nodes"]["id"]) > 36 else 7


def _names(scene: Scene) -> list[str]:
    nodes = scene["nodes"]
    return ["".join(parts) for parts in zip(nodes["name"], nodes.get("suffix", [""] * len(nodes["id"])), strict=True)]


def _scale_and_middle(scene: Scene, box: Box, is_named: bool) -> tuple[np.ndarray, np.ndarray]:
    """A close scene is stretched to fill the box, with room for its names. A wide one keeps its proportions."""
    width, height = box.right - box.left, box.bottom - box.top
    if scene["type"] == "close":
        widest = max(text_width(name, label_size(scene)) for name in _names(scene)) if is_named else 0
        tall = height / 2 - 9
        return np.array([min(max(width / 2 - widest - 12, width / 6), 1.5 * tall), tall]), np.zeros(2)
    low, high = np.reshape(scene.get("focus") or scene["bounds"], (2, 2))
    scale = (np.array([0.88 * width, height - 24]) / (high - low).clip(1e-9)).min()
    return np.full(2, scale if (high > low).any() else 1), (low + high) / 2


def _wanted(scene: Scene, labels: Labels, area: float) -> tuple[list[tuple[int, str]], int]:
    """The names to try, as positions and texts, the most important first; and how many to write at most."""
    nodes, names = scene["nodes"], _names(scene)
    weights = nodes.get("weight", [0] * len(names))
    order = sorted(range(len(names)), key=lambda at: (-nodes["naming"][at], -weights[at]))
    if not isinstance(labels, str):
        return [(at, names[at]) for at in order if nodes["id"][at] in labels], len(names)
    if labels == "none":
        return [], 0
    if labels == "all" or scene["type"] == "close" or len(names) <= _FEW_NODES:
        return [(at, names[at]) for at in order[:_MOST_TRIED]], len(names)
    named = [(at, names[at]) for at in order[:_MOST_TRIED] if nodes["naming"][at] >= NAMED]
    return [(at, text) for at, text in scene.get("clusters", [])] or named, max(int(area / _AREA_A_NAME), 8)


def _spots(outward: int, may_stand_off: bool) -> Iterator[tuple[int, tuple[int, int]]]:
    near = [(outward, 0), (-outward, 0), (0, -1), (0, 1), (outward, -1), (outward, 1), (-outward, -1), (-outward, 1)]
    return product(_DISTANCES if may_stand_off else _DISTANCES[:1], near)


class _Room:
    """What is taken, by nodes and by the names so far."""

    def __init__(self, box: Box, points: np.ndarray, radii: np.ndarray) -> None:
        self._box, self._taken = box, np.hstack([points - radii[:, None], points + radii[:, None]])

    def take(self, centre: np.ndarray, half: np.ndarray, clearance: float) -> bool:
        low, high, box, taken = centre - half, centre + half, self._box, self._taken
        is_inside = low[0] >= box.left and low[1] >= box.top and high[0] <= box.right and high[1] <= box.bottom
        if not is_inside or ((taken[:, :2] < high + clearance) & (taken[:, 2:] > low - clearance)).all(axis=1).any():
            return False
        self._taken = np.vstack([taken, [*low, *high]])
        return True


def _write_names(pen: Pen, scene: Scene, box: Box, points: np.ndarray, radii: np.ndarray, labels: Labels) -> list[int]:
    """Returns the positions of the nodes that were named."""
    room, size, width = _Room(box, points, radii), label_size(scene), box.right - box.left
    (wanted, most), written = _wanted(scene, labels, width * (box.bottom - box.top)), list[int]()

    def write(at: int, text: str) -> bool:
        half = np.array([text_width(text, size) / 2 + 0.5, 0.54 * size])
        may_stand_off = scene["type"] == "wide" or scene["nodes"]["naming"][at] >= LEADING
        for distance, spot in _spots(-1 if points[at, 0] < box.left + width / 2 - 1 else 1, may_stand_off):
            gap = radii[at] + 1.5 + distance
            centre = points[at] + np.multiply(spot, half + gap)
            if room.take(centre, half, _CLEARANCE * bool(distance)):
                if distance:
                    ends = np.transpose([points[at], points[at] + np.multiply(spot, gap)])
                    pen.axes.plot(*ends, color=INK, linewidth=0.3, zorder=4)
                paper = {"facecolor": "white", "edgecolor": "none", "alpha": 0.6, "pad": 0.3}
                pen.write(centre[0], centre[1], text, size, ha="center", bbox=paper)
                return True
        return False

    for at, name in wanted:
        texts = dict.fromkeys([name, fitted(name, size, width / 3.3)])
        if len(written) < most and any(write(at, text) for text in texts):
            written.append(at)
    return written


def paint_network(pen: Pen, scene: Scene, box: Box, labels: Labels) -> list[int]:
    """Returns the ids of the nodes that were named."""
    nodes, shrinking = scene["nodes"], min((box.right - box.left) / _FULL_WIDTH, 1)
    scale, middle = _scale_and_middle(scene, box, labels != "none")

    def placed(places: ArrayLike) -> np.ndarray:
        return (np.reshape(places, (-1, 2)) - middle) * scale + ((box.left + box.right) / 2, (box.top + box.bottom) / 2)

    points, looks = placed(np.column_stack([nodes["x"], nodes["y"]])), np.array(nodes["look"])
    coasts = LineCollection(list(map(placed, scene.get("outlines", []))), color=GREY, linewidth=0.3, zorder=1)
    pen.axes.add_collection(coasts)
    coasts.set_clip_path(pen.frame(box))
    for edges in (*scene.get("ground", []), *scene["layers"]):
        ends = points[np.array(edges["pairs"], int).reshape(-1, 2)]
        pen.axes.add_collection(LineCollection(list(ends), alpha=edges["opacity"], zorder=2, **pen.line_style(edges)))
    radii = np.array([look["size"] for look in scene["looks"]]) * POINTS_A_PIXEL * shrinking
    for look in np.unique(looks).tolist():
        pen.axes.plot(*points[looks == look].T, zorder=3, **pen.mark_style(scene["looks"][look], radii[look]))
    return [nodes["id"][at] for at in _write_names(pen, scene, box, points, radii[looks], labels)]
