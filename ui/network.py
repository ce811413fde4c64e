"""One group as an interactive network, drawn by the vis-network that pyvis bundles."""

import math
from functools import cache
from importlib.util import find_spec
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from cliquescope.kernels.groups import inner_edges
from cliquescope.results import Group

MOST_DRAWN = 120
_SIDES = (
    {"shape": "dot", "color": "#0072B2"},
    {"shape": "square", "color": "#E69F00"},
)
# Each kind differs in dashes or width, so that colour is never needed.
_EDGES: dict[str, dict[str, Any]] = {
    "positive": {"color": "#0072B2", "width": 1.6, "dashes": False},
    "negative": {"color": "#D55E00", "width": 1.2, "dashes": [9, 6]},
    "missing": {"color": "#888888", "width": 4, "dashes": [1, 9]},
    "wrong-signed, positive": {"color": "#CC79A7", "width": 6, "dashes": False},
    "wrong-signed, negative": {"color": "#CC79A7", "width": 6, "dashes": [14, 12]},
}


@cache
def _script() -> str:
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    library = max(Path(pyvis.origin).parent.glob("lib/vis-*/vis-network.min.js"))
    return f"{library.read_text('utf-8')}\n;{Path(__file__).with_suffix('.js').read_text('utf-8')}"


def _place(side: int, rank: int, count: int, two_sided: bool, radius: float) -> dict[str, float]:
    """On a circle, or on one of two arcs that face each other."""
    if not two_sided:
        angle = 2 * math.pi * rank / count
        return {"x": radius * math.sin(angle), "y": -radius * math.cos(angle)}
    angle = math.pi * 0.9 * ((rank + 0.5) / count - 0.5)
    return {"x": (2 * side - 1) * radius * (0.3 + 0.8 * math.cos(angle)), "y": radius * math.sin(angle)}


def _edge_kind(sign: int, across: bool, two_sided: bool) -> str:
    if not sign:
        return "missing"
    name = "positive" if sign > 0 else "negative"
    return f"wrong-signed, {name}" if two_sided and across == (sign > 0) else name


def draw_group(group: Group, title: str) -> None:
    graph, two_sided = group.result.graph, group.result.model.two_sided
    members, sides = group.nodes[:MOST_DRAWN], (group.codes[:MOST_DRAWN] & 1).tolist()
    inner = inner_edges(graph.adjacency, members[None])
    signs = np.zeros((len(members), len(members)), int)
    signs[np.repeat(np.arange(len(members)), np.diff(inner.starts)), inner.neighbours] = inner.values
    radius = max(200, 22 * max(sides.count(0) // (1 if two_sided else 2), sides.count(1)))
    nodes = [
        {"id": at, "label": graph.ids[members[at]], **_SIDES[side]}
        | _place(side, sides[:at].count(side), sides.count(side), two_sided, radius)
        for at, side in enumerate(sides)
    ]
    edges = [
        {"from": a, "to": b, "kind": _edge_kind(signs[a, b], sides[a] != sides[b], two_sided)}
        for a, b in combinations(range(len(members)), 2)
    ]
    cut = f", of which the first {MOST_DRAWN} are drawn" if len(group) > MOST_DRAWN else ""
    data = {"title": f"{title}: {len(group)} members{cut}", "nodes": nodes, "edges": edges, "styles": _EDGES}
    st.components.v2.component("network", js=_script(), isolate_styles=False)(data=data, key="network")
