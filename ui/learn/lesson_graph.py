"""A model's tiny graph, as the student has edited it."""

import json
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from cliquescope.analysis.settings.scales import first_guess
from cliquescope.api.load import load_graph
from cliquescope.datasets.catalogue import get_sample
from cliquescope.drawing.group_scenes import ring
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models.spec.model import Model
from ui.session.visitor import Visitor
from ui.sidebar import model_controls
from ui.widgets.safe_text import notice

MOST_EDGES = 150
_MOST_UNDONE = 100
# In each, every reduction removes something, and the search branches, backtracks and prunes.
_LESSONS = Path(__file__).with_name("lessons")
CLICK_CYCLES = {"signed": "positive, negative, none", "uncertain": "0.9, 0.5, none", "plain": "linked, not linked"}


def _after_click(kind: str, value: float | None) -> float | None:
    """An edge's next value. None is no edge."""
    if value is None:
        return 0.9 if kind == "uncertain" else 1
    return {"signed": -1 if value > 0 else None, "uncertain": 0.5 if value > 0.5 else None}.get(kind)


@dataclass
class Lesson:
    original: pd.DataFrame
    edges: pd.DataFrame
    settings: dict[str, Any]
    earlier: list[pd.DataFrame] = field(default_factory=list)
    edits: int = 0

    @staticmethod
    def start(model: Model) -> "Lesson":
        edges = pd.read_csv(_LESSONS / f"{model.name}.csv")
        return Lesson(edges, edges, dict(get_sample(f"tiny-{model.name}").settings[model.name]))

    def as_exercise(self, model: Model) -> str:
        """Its edges and settings, for a link."""
        exercise = {
            "model": model.name,
            "edges": json.loads(self.edges.to_json(orient="values")),
            "settings": self.settings,
        }
        return json.dumps(exercise, separators=(",", ":"))

    def take_exercise(self, model: Model, text: str) -> None:
        """One for another model is left alone."""
        try:
            exercise = json.loads(text)
            if exercise["model"] == model.name:
                if any(isinstance(cell, list | dict) for row in exercise["edges"] for cell in row):
                    raise ValueError
                edges = pd.DataFrame(exercise["edges"][:MOST_EDGES], columns=self.original.columns)
                self.settings, self.edges = (
                    model.check(exercise["settings"]),
                    edges.astype(self.original.dtypes[2:].to_dict()),
                )
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            raise InputError("The link's exercise is not valid, so the usual graph is shown.") from None

    def change(self, edges: pd.DataFrame) -> None:
        self.earlier = [*self.earlier[-_MOST_UNDONE:], self.edges]
        self.edges, self.edits = edges.reset_index(drop=True), self.edits + 1

    def undo(self) -> None:
        if self.earlier:
            self.edges, self.edits = self.earlier.pop(), self.edits + 1

    def click(self, kind: str, pair: tuple[str, str]) -> None:
        is_pair = self.edges.source.isin(pair) & self.edges.target.isin(pair)
        old = next((row[2] if len(row) > 2 else 1 for row in self.edges[is_pair].itertuples(index=False)), None)
        new, kept = _after_click(kind, old), list(self.edges[~is_pair].itertuples(index=False))
        added = [] if new is None else [(*pair, new)[: self.edges.shape[1]]]
        self.change(pd.DataFrame([*kept, *added], columns=self.edges.columns))

    def read(self, model: Model) -> Graph:
        """A node stays when its last edge goes."""
        if len(self.edges) > MOST_EDGES:
            raise InputError(f"A lesson takes up to {MOST_EDGES} edges. Paste a larger graph on the Graph page.")
        nodes, named = _LESSONS / f"{model.name}-nodes.csv", {*self.edges.source, *self.edges.target}
        alone = pd.DataFrame({"source": sorted({*self.original.source, *self.original.target} - named)})
        rows = pd.concat([self.edges, alone]) if len(alone) else self.edges
        return load_graph(rows, model.kind, nodes=nodes if nodes.exists() else None, layout="edges")


def lesson_of(visitor: Visitor, model: Model) -> Lesson:
    def start() -> Lesson:
        lesson = Lesson.start(model)
        try:
            if visitor.views.exercise:
                lesson.take_exercise(model, visitor.views.exercise)
        except InputError as error:
            notice("warning", str(error))
        return lesson

    return visitor.remember("lessons", model.name, start, 20)


def lesson_graph(visitor: Visitor, model: Model) -> tuple[Graph, dict[str, Any]]:
    """The tiny graph and its settings, with their sliders in the sidebar."""
    lesson = lesson_of(visitor, model)
    graph = visitor.remember("lesson graph", (model.name, lesson.edges.to_csv()), partial(lesson.read, model))
    lesson.settings = first_guess(model, graph, lesson.settings)
    usual = Lesson.start(model)
    is_usual = lesson.edges.equals(usual.edges) and lesson.settings == first_guess(model, graph, usual.settings)
    visitor.views.exercise = None if is_usual else lesson.as_exercise(model)
    visitor.views.lesson = model.name
    with st.sidebar:
        model_controls.sliders(model, graph, lesson.settings, partial(setattr, lesson, "settings"), "lesson")
    return graph, model.check(lesson.settings)


def lesson_places(graph: Graph) -> dict[int, tuple[float, float]]:
    """On a ring by name, or at their coordinates if all have some."""
    if (
        graph.coordinates
        and len(graph.coordinates.names) == 2
        and np.isfinite(points := graph.coordinates.points).all()
    ):
        scaled = 2 * (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-9) - 1
        return {node: (x, -0.7 * y) for node, (x, y) in enumerate(scaled.tolist())}
    return ring(sorted(range(graph.node_count), key=graph.names.__getitem__))
