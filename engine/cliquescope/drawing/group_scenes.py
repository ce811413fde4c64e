"""Close views of a few nodes: a group, its neighbours, or several groups together. Positions run from -1 to 1."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from cliquescope.drawing import styles
from cliquescope.drawing.layout import arrange
from cliquescope.drawing.scene import (
    LEADING,
    MINOR,
    NAMED,
    Places,
    Scene,
    edge_look,
    layer,
    legend_entry,
    node_table,
    note_left_out,
    receding,
)
from cliquescope.graph.graph import Graph
from cliquescope.graph.members import Members
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import arc_sources, arcs_from, select
from cliquescope.kernels.triangles import value_table

MOST_DRAWN = 120
MOST_NEIGHBOURS = 24
_FAINT = 0.4
# Given an edge's two nodes: "dropped", "faint" or "hidden", or None to draw it as it is.
Treatment = Callable[[int, int], str | None]


def _arc(nodes: Sequence[int], direction: int, reach: float = 1.0, gap: float = 0.0, height: float = 1.0) -> Places:
    """Half an ellipse. Nodes are evenly spaced from top to bottom, so that labels beside them never meet."""
    limit = len(nodes) / (len(nodes) + 1.2)
    heights = np.linspace(-1, 1, len(nodes)) if len(nodes) > 1 else np.zeros(len(nodes))
    return {
        node: (direction * reach * (gap + (1 - gap) * math.sqrt(1 - (limit * y) ** 2)), height * float(y))
        for node, y in zip(nodes, heights, strict=True)
    }


def ring(nodes: Sequence[int], reach: float = 1.0, height: float = 1.0) -> Places:
    if len(nodes) <= 16:
        turns = 2 * np.pi * (np.arange(len(nodes)) + 0.5) / max(len(nodes), 1)
        return {
            node: (reach * math.sin(turn), -height * math.cos(turn)) for node, turn in zip(nodes, turns, strict=True)
        }
    half = (len(nodes) + 1) // 2
    return _arc(nodes[:half], 1, reach, 0, height) | _arc(nodes[half:][::-1], -1, reach, 0, height)


def _layers(edges: list[dict[str, Any]]) -> list[dict[str, Any]]:
    counts, alike = Counter(edge["kind"] for edge in edges if not edge["faint"]), dict[Any, list[dict[str, Any]]]()
    for edge in sorted(edges, key=lambda edge: (not edge["faint"], list(styles.EDGES).index(edge["kind"]))):
        alike.setdefault((edge["kind"], edge["faint"], edge.get("width")), []).append(edge)
    layers, faint_count = [], sum(edge["faint"] for edge in edges)
    for (kind, faint, width), same in alike.items():
        style = styles.EDGES[kind] | ({"width": width} if width else {})
        opacity = _FAINT * receding(faint_count // 2) if faint else receding(counts[kind])
        tips = [edge.get("tip", kind) for edge in same]
        layers.append(layer(style, [end for edge in same for end in edge["ends"]], opacity, kind=kind, tips=tips))
    return layers


def compose(
    graph: Graph,
    title: str,
    places: Places,
    kinds: Mapping[int, str],
    chosen: int | None = None,
    marked: Sequence[int] = (),
    treat: Treatment = lambda one, other: None,
) -> Scene:
    """Nodes of the given kinds, with their edges. `marked` nodes have their edges to `chosen` highlighted."""
    listed, nodes = list(places), np.array(list(places), int)
    values, edges = value_table(graph.adjacency, nodes, nodes), []
    sides = [styles.SIDE_OF_KIND.get(kinds[node]) for node in listed]
    # A group's missing edges are news. A family's fringe is expected to lack many.
    in_side = np.array([kinds[node] in ("side A", "side B") for node in listed], bool)
    for one, other in np.argwhere(np.triu((values != 0) | np.outer(in_side, in_side), 1)).tolist():
        ends = listed[one], listed[other]
        if (treatment := treat(*ends)) != "hidden":
            look = (
                {"kind": "dropped"}
                if treatment == "dropped"
                else edge_look(graph, values[one, other], (sides[one], sides[other]))
            )
            leads_out = "outside" in (kinds[ends[0]], kinds[ends[1]]) and chosen not in ends
            edges.append({"ends": (one, other), "faint": leads_out or treatment == "faint", **look})
    node_counts, edge_counts = Counter(kinds[node] for node in listed), Counter(edge["kind"] for edge in edges)
    legend = [legend_entry(kind, style, node_counts[kind]) for kind, style in styles.NODES.items() if node_counts[kind]]
    legend += [
        legend_entry(kind, style, edge_counts[kind]) for kind, style in styles.EDGES.items() if edge_counts[kind]
    ]
    layers = _layers(edges)
    if chosen in places and (
        marks := [(listed.index(chosen), listed.index(node)) for node in marked if node in places]
    ):
        style = {"color": styles.MARK, "width": 9}
        layers.insert(0, layer(style, np.array(marks), 0.75))
        legend.append(legend_entry("in the explanation", style, len(marks)))
    size, order = 5 if len(nodes) > 36 else 8, list(styles.NODES)
    naming = [LEADING if node == chosen else MINOR if kinds[node] == "outside" else NAMED for node in listed]
    points = np.array(list(places.values())).reshape(-1, 2)
    return {
        "type": "close",
        "title": title,
        "nodes": node_table(graph, nodes, points, (order.index(kinds[node]) for node in listed), naming),
        "looks": [{**style, "size": size} for style in styles.NODES.values()],
        "layers": layers,
        "legend": legend,
        "chosen": chosen,
    }


def member_kinds(group: Members) -> dict[int, str]:
    kinds = {node: f"side {letter}" if letter else "member" for node, letter in group.side_letters().items()}
    for node in np.setdiff1d(group.nodes, group.core_nodes).tolist():
        kinds[node] = "fringe" if kinds[node] == "member" else f"{kinds[node]}, fringe"
    return kinds


def _flawed(group: Members) -> np.ndarray:
    """The members that have an edge of the unexpected sign to another, or that lack one where two sides call for it."""
    inner = select(group.graph.whole(), group.nodes, new_signal()).adjacency
    sides = np.zeros(len(group), int) if group.node_sides is None else group.node_sides
    sources = arc_sources(inner)
    is_flawed = np.zeros(len(group), bool) if group.node_sides is None else np.diff(inner.starts) < len(group) - 1
    wrong = sources[(sides[sources] != sides[inner.neighbours]) != (inner.values < 0)]
    return group.nodes[list(dict.fromkeys([*wrong.tolist(), *np.flatnonzero(is_flawed).tolist()]))]


def shown_nodes(group: Members, most: int) -> np.ndarray:
    """Side A's members and then side B's. Of too many, those with flawed edges come first, and then an even sample."""
    nodes = np.concatenate(group.nodes_by_side())
    if len(nodes) <= most:
        return nodes
    is_shown = np.isin(nodes, _flawed(group)[: 2 * most // 3])
    others = np.flatnonzero(~is_shown)
    is_shown[others[np.linspace(0, len(others) - 1, most - is_shown.sum()).round().astype(int)]] = True
    return nodes[is_shown]


def nearest_outsiders(group: Members) -> np.ndarray:
    """The other nodes that have an edge to a member, those with most first."""
    reached = group.graph.adjacency.neighbours[arcs_from(group.graph.adjacency, group.nodes)]
    nodes, counts = np.unique(reached[~np.isin(reached, group.nodes)], return_counts=True)
    return nodes[np.argsort(-counts, kind="stable")]


def member_places(group: Members, drawn: Sequence[int], reach: float = 1.0, height: float = 1.0) -> Places:
    """Places for some of the members: two sides face each other, a clique is a ring, and others show their ties."""
    if group.node_sides is not None:
        letters = group.side_letters()
        left, right = ([node for node in drawn if letters[node] == letter] for letter in "AB")
        return _arc(left, -1, reach, 0.25, height) | _arc(right, 1, reach, 0.25, height)
    inner = select(group.graph.whole(), np.array(drawn, np.int32), new_signal()).adjacency
    if 2 * inner.edge_count == len(drawn) * (len(drawn) - 1):
        return ring(drawn, reach, height)
    points = arrange(inner)
    points = (2 * (points - points.min(axis=0)) / np.ptp(points, axis=0).clip(1e-9) - 1) * (reach, height)
    return {node: (x, y) for node, (x, y) in zip(drawn, points.tolist(), strict=True)}


def group_scene(
    group: Members, title: str, chosen: int | None = None, marked: Sequence[int] = (), *, neighbours: bool = False
) -> Scene:
    """A group or a family. An outside `chosen` node stands in the middle. Edges between outsiders are not drawn."""
    kinds, wanted = member_kinds(group), {chosen, *marked}
    drawn = shown_nodes(group, MOST_DRAWN).tolist()
    drawn += sorted(node for node in kinds if node in wanted and node not in drawn)[:MOST_NEIGHBOURS]
    places = member_places(group, drawn, *((0.36, 0.85) if neighbours else (1.0, 1.0)))
    title, around = f"{title}: {len(group):,} members", nearest_outsiders(group).tolist() if neighbours else []
    if neighbours:
        shown = around[:MOST_NEIGHBOURS]
        places |= _arc(shown[::2], -1, 1, 0.85) | _arc(shown[1::2], 1, 1, 0.85)
        title += f", {len(around):,} neighbours"
    if chosen is not None and chosen not in places:
        places[chosen] = (0.0, 0.04)

    def treat(one: int, other: int) -> str | None:
        if one not in kinds and other not in kinds:
            return "hidden"
        return "faint" if any(kinds.get(end, "").endswith("fringe") for end in (one, other)) else None

    shown_kinds = {node: kinds.get(node, "outside") for node in places}
    scene = compose(group.graph, title, places, shown_kinds, chosen, marked, treat)
    note_left_out(scene, len(group) - len(drawn), "members")
    note_left_out(scene, sum(node not in places for node in around), "neighbours with fewer links")
    return scene


def overlap_scene(groups: Mapping[int, Members], chosen: int | None = None, noun: str = "Groups") -> Scene:
    """Several groups by number. Each node's label lists the groups that hold it."""
    holders: dict[int, list[int]] = {}
    for number, group in groups.items():
        for node in group.nodes.tolist():
            holders.setdefault(node, []).append(number)
    drawn = sorted(sorted(holders, key=lambda node: -len(holders[node]))[:MOST_DRAWN], key=holders.__getitem__)
    names = {len(groups): "in all", 1: "in one group"}
    shared = sum(len(numbers) > 1 for numbers in holders.values())
    title = f"{noun} {', '.join(map(str, groups))}: {len(holders):,} nodes, {shared:,} shared"
    kinds = {node: names.get(len(holders[node]), "in several") for node in drawn}

    def treat(one: int, other: int) -> str | None:
        return None if {*holders[one]} & {*holders[other]} else "faint"

    scene = compose(next(iter(groups.values())).graph, title, ring(drawn), kinds, chosen, treat=treat)
    note_left_out(scene, len(holders) - len(drawn), "nodes")
    scene["nodes"]["suffix"] = [f" ({', '.join(map(str, holders[node]))})" for node in scene["nodes"]["id"]]
    return scene
