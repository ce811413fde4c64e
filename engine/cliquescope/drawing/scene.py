"""A scene: the plain data that the scripts in this folder draw."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from cliquescope.graph.graph import Graph

Scene = dict[str, Any]
Style = Mapping[str, Any]
Places = dict[int, tuple[float, float]]
# How much a node wants its name shown. A leading name may stand further off, at the end of a thin line.
MINOR, NAMED, LEADING, SINGLED_OUT = 1, 2, 3, 4


def node_table(
    graph: Graph, nodes: np.ndarray, points: np.ndarray, looks: Iterable[int], naming: Iterable[int]
) -> dict[str, list[Any]]:
    """The nodes by columns. `looks` are positions in the scene's node styles."""
    return {
        "id": nodes.tolist(),
        "name": [graph.names[node] for node in nodes.tolist()],
        "x": points[:, 0].round(4).tolist(),
        "y": points[:, 1].round(4).tolist(),
        "look": list(map(int, looks)),
        "naming": list(map(int, naming)),
    }


def layer(style: Style, pairs: Sequence[int] | np.ndarray, opacity: float = 1.0, **more: Any) -> dict[str, Any]:
    """Edges of one look. `pairs` holds the positions of their ends in the node table, two by two."""
    return {**style, "pairs": np.ravel(pairs).tolist(), "opacity": round(opacity, 3), **more}


def receding(count: int) -> float:
    """The opacity of a kind of edge: the commoner, the paler, so that a few exceptions stand out among thousands."""
    return max(min(1.0, (36 / max(count, 1)) ** 0.75), 0.02)


def legend_entry(text: str, style: Style, count: int | None = None) -> dict[str, Any]:
    return {**style, "text": text if count is None else f"{text} ({count:,})"}


def edge_look(graph: Graph, value: float, sides: tuple[int | None, int | None]) -> dict[str, Any]:
    """An edge's kind, and its own width and tip if it has any."""
    if not value:
        return {"kind": "missing"}
    if graph.kind == "uncertain":
        width = round(0.4 + 3.6 * value**2, 1)
        return {"kind": "link, wider if likelier", "width": width, "tip": f"probability {value:.4g}"}
    if graph.kind == "plain":
        return {"kind": "link"}
    sign = "positive" if value > 0 else "negative"
    wrong = None not in sides and (sides[0] != sides[1]) == (value > 0)
    return {"kind": f"wrong-signed, {sign}" if wrong else sign}


def note_left_out(scene: Scene, count: int, what: str) -> None:
    if count > 0:
        scene["leftOut"] = f"{scene.get('leftOut', '')} {count:,} {what} left out.".strip()
