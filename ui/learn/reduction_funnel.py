"""Steps through a model's real reductions, showing which nodes fall away and why."""

import numpy as np
import streamlit as st

from cliquescope.analysis.explaining.removals import why_removed
from cliquescope.api.reduce import Reduction, reduce
from cliquescope.drawing.group_scenes import MOST_DRAWN, compose, ring
from cliquescope.drawing.scene import Scene, note_left_out
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Subgraph
from cliquescope.kernels.subgraphs import find_arc
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from ui.learn.lesson_graph import lesson_places
from ui.session.visitor import Visitor, remembered
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice

BUDGET_SECONDS = 30
_MOST_REASONS = 12
_DRAWN_OF_LARGE = 48


def _left(reduction: Reduction, stage: int) -> Subgraph:
    part = reduction.stages[stage].left
    assert part is not None
    return part


def _drawn_nodes(reduction: Reduction) -> list[int]:
    """All of a small graph. Of a large one, the surroundings of the nodes that last longest."""
    graph = reduction.graph
    if graph.node_count <= MOST_DRAWN:
        return list(range(graph.node_count))
    last = next(stage.left for stage in reversed(reduction.stages) if stage.nodes and stage.left)
    drawn, (starts, neighbours, _) = [int(last.origin[0])], graph.adjacency
    for node in drawn:
        drawn += [other for other in neighbours[starts[node] : starts[node + 1]][:12].tolist() if other not in drawn]
        if len(drawn) >= _DRAWN_OF_LARGE:
            break
    return drawn[:_DRAWN_OF_LARGE]


def _scene(reduction: Reduction, stage: int, was: np.ndarray, stays: np.ndarray) -> Scene:
    graph, after, drawn = reduction.graph, _left(reduction, stage), _drawn_nodes(reduction)
    places = lesson_places(graph) if graph.node_count <= 16 else ring(drawn)
    kinds = {node: "stays" if stays[node] else "goes now" if was[node] else "gone" for node in places}

    def treat(one: int, other: int) -> str | None:
        is_kept = (
            stays[one] and stays[other] and find_arc(after.adjacency, *np.searchsorted(after.origin, [one, other])) >= 0
        )
        return None if is_kept else "dropped"

    scene = compose(graph, reduction.stages[stage].name, places, kinds, treat=treat)
    note_left_out(scene, graph.node_count - len(places), "nodes")
    return scene


def _reduce(model: Model, graph: Graph, settings: Settings) -> Reduction:
    try:
        return reduce(model, graph, time_limit=BUDGET_SECONDS, **settings)
    except TimeoutError as error:
        raise InputError(f"{error} Choose stricter settings, or a smaller graph.") from None


def show_funnel(visitor: Visitor, model: Model, graph: Graph, settings: Settings) -> None:
    with st.spinner("Reducing"):
        reduction = visitor.remember(
            "funnel", (model.name, graph, *settings.items()), lambda: _reduce(model, graph, settings)
        )
    names = [stage.name for stage in reduction.stages]
    stage = names.index(remembered(st.segmented_control, "Step", "step", names[0], options=names, required=True))
    before, after = _left(reduction, max(stage - 1, 0)), _left(reduction, stage)
    was, stays = (np.isin(np.arange(graph.node_count), part.origin) for part in (before, after))
    drawing, reasons = st.columns([3, 2], gap="medium")
    scene = _scene(reduction, stage, was, stays)
    with drawing:
        draw(scene, "funnel", 400)
    with reasons, st.container(key="reasons"):
        with st.container(horizontal=True):
            for label, now, then in (
                ("Nodes left", len(after.origin), len(before.origin)),
                ("Edges left", after.adjacency.edge_count, before.adjacency.edge_count),
            ):
                st.metric(label, f"{now:,}", f"{now - then:,}" if now < then else None, delta_color="off")
        notice(
            "info",
            reduction.stages[stage].rule or "Each step removes only what no group can hold. Choose a step above.",
        )
        shown = [node for node in scene["nodes"]["id"] if was[node] and not stays[node]]
        gone = list(dict.fromkeys([*shown, *np.flatnonzero(was & ~stays)[:_MOST_REASONS].tolist()]))
        with st.container(height=270, border=False):
            for node in gone:
                footnote(why_removed(graph, model.solver.steps[stage - 1], settings, before, stays, node))
            if more := int((was & ~stays).sum()) - len(gone):
                footnote(f"And {more:,} more.")
            if stage and not gone:
                footnote("No node goes in this step.")
