"""Compiles a model's kernels, or loads them from the cache, by searching its tiny example."""

from typing import Any

import numpy as np

from cliquescope.kernels.signals import new_signal
from cliquescope.models.spec.model import Model
from cliquescope.results.question import Question
from cliquescope.search.climb import Climb
from cliquescope.search.collector import Collector
from cliquescope.search.plans import make_plan
from cliquescope.search.task_queue import Board, run_on_threads

_compiled: set[tuple[str, bool]] = set()


def is_warm(model: Model, *, climbing: bool) -> bool:
    return (model.name, climbing) in _compiled


def warm_up(model: Model, *, climbing: bool = False) -> None:
    """Most searches end before they need a `Climb`, so its kernels are compiled only when `climbing`."""
    if is_warm(model, climbing=climbing):
        return
    solver, signal = model.solver, new_signal()

    def run(board: Board, problem: Any, is_own: bool) -> None:
        run_on_threads(board, solver.kernel(is_own=is_own), problem, signal)

    graph, given = solver.example()
    settings, _ = solver.adapt(graph, model.check(given))
    plan = make_plan(solver, graph, settings, np.empty(0, np.int32), signal, lambda name: None)
    run(Board(len(plan.origin), Collector(Question())), plan.problem, True)
    solver.measure(graph, np.array([[0, 2]], np.int32), settings)
    if climbing:
        board, problem, is_own, _ = Climb(solver, graph, settings, plan, signal).new_round(2, signal)[0]
        run(board, problem, is_own)
    _compiled.update({(model.name, False), (model.name, climbing)})
