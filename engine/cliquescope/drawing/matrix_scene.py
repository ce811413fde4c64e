"""Adjacency matrices: of one group, and of a whole graph in blocks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from cliquescope.drawing import styles
from cliquescope.drawing.group_scenes import shown_nodes
from cliquescope.drawing.scene import Scene, legend_entry, note_left_out
from cliquescope.graph.graph import Graph
from cliquescope.graph.members import Members
from cliquescope.kernels.subgraphs import arc_sources
from cliquescope.kernels.triangles import value_table

MOST_ROWS = 160
_TEXTS = {"signed": "positive", "uncertain": "link, stronger if likelier", "plain": "link"}


def _scene(graph: Graph, title: str, names: list[str], values: np.ndarray, blocks: list[dict[str, Any]]) -> Scene:
    legend = [legend_entry(_TEXTS[graph.kind], {"shape": "square", "color": styles.BLUE})]
    if graph.kind == "signed":
        legend.append(legend_entry("negative", {"shape": "square", "color": styles.RED}))
    return {
        "type": "matrix",
        "title": title,
        "names": names,
        "values": values.round(3).ravel().tolist(),
        "colours": [styles.RED, styles.BLUE],
        "blocks": blocks,
        "legend": [*legend, {"text": "Columns follow the order of the rows."}],
    }


def group_matrix(group: Members, title: str) -> Scene:
    """A group's edges, ordered by side."""
    graph, nodes = group.graph, shown_nodes(group, MOST_ROWS)
    sizes = [int(np.isin(nodes, side).sum()) for side in group.nodes_by_side()]
    blocks = [{"name": f"Side {letter}", "rows": size} for letter, size in zip("AB", sizes, strict=False)]
    names, values = [graph.names[node] for node in nodes], value_table(graph.adjacency, nodes, nodes)
    scene = _scene(graph, f"{title}: {len(group):,} members", names, values, blocks if len(blocks) > 1 else [])
    scene["rowNodes"] = nodes.tolist()
    scene["tips"] = {"signed": "sign", "uncertain": "probability", "plain": "link"}[graph.kind]
    note_left_out(scene, len(group) - len(nodes), "members")
    return scene


def block_matrix(graph: Graph, camps: Sequence[np.ndarray], title: str) -> Scene:
    """The whole graph, camp by camp and hubs first. In a large one, a row stands for several nodes."""
    degrees, row_of = np.diff(graph.adjacency.starts), np.zeros(graph.node_count, np.int64)
    names, blocks = list[str](), []
    for number, camp in enumerate(camps, 1):
        rows = (
            len(camp)
            if graph.node_count <= MOST_ROWS
            else min(max(round(100 * len(camp) / graph.node_count), 6), len(camp))
        )
        parts = np.array_split(camp[np.argsort(-degrees[camp], kind="stable")], rows)
        for part in parts:
            row_of[part] = len(names)
            names.append(graph.names[part[0]] + (f" +{len(part) - 1:,}" if len(part) > 1 else ""))
        blocks.append({"name": f"Camp {number}", "rows": rows})
    cells = row_of[arc_sources(graph.adjacency)] * len(names) + row_of[graph.adjacency.neighbours]
    totals = np.bincount(cells, graph.adjacency.values, len(names) ** 2)
    # Hubs' cells hold thousands of times the edges of others, so the shade follows the logarithm.
    shades = np.sign(totals) * np.log1p(np.abs(totals)) / np.log1p(np.abs(totals).max(initial=1))
    scene = _scene(graph, title, names, shades, blocks)
    if len(names) < graph.node_count:
        scene["leftOut"] = (
            "A row joins several nodes. A cell has its edges' commoner sign, darker the more that leads by."
        )
    else:
        scene["tips"] = "sign"
    return scene
