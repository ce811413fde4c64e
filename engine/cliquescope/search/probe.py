"""A search for a cover whose budget is in steps, so that what it finds depends on the graph alone."""

import math
import time

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.signals import STOP, Stopped, new_signal
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.search.compiling import warm_up
from cliquescope.search.cover import CoverCollector
from cliquescope.search.plans import Preparation
from cliquescope.search.progress import SEARCHING, Progress
from cliquescope.search.worker import Task, Worker

_STEPS_A_SLICE = 4096


class Probe:
    """It can be run in turns, as a `Search` can. One worker takes all the roots, and nothing looks ahead."""

    threads = 1

    def __init__(self, model: Model, graph: Graph, settings: Settings, most_steps: int) -> None:
        self.settings, self.steps, self.largest = model.check(settings), 0, 0
        self.finished = self.complete = False
        self._model, self._most_steps, self._signal = model, most_steps, new_signal()
        self._prepared = Preparation(model.solver, graph, self.settings, np.empty(0, np.int32))
        self._worker: Worker | None = None
        self._collector, self._seconds = CoverCollector(0), 0.0

    @property
    def covered(self) -> int:
        return self._collector.found

    def cancel(self) -> None:
        self.finished, self._signal[STOP] = True, 1

    def progress(self) -> Progress:
        return Progress(SEARCHING, min(self.steps / self._most_steps, 1), self.covered, self._seconds, self.largest)

    def _start(self) -> Worker:
        plan = self._prepared.plan(self._signal, lambda name: None)
        self._collector = CoverCollector(len(plan.origin))
        worker = Worker(self._model.solver.advance, plan.problem, self._signal)
        worker.take(Task((0,), 0, len(plan.origin)))
        return worker

    def run(self, time_limit: float | None = None, *, turn: float | None = None) -> None:
        """The limits only pause it."""
        warm_up(self._model)
        started, seconds = time.perf_counter(), min(time_limit or math.inf, turn or math.inf)
        try:
            worker = self._worker = self._worker or self._start()
        except Stopped:
            return
        while not self.finished:
            if worker.busy:
                batch = worker.run_slice(self._collector.demand((0,)), steps=_STEPS_A_SLICE)
                self._collector.add(batch)
                self.steps += _STEPS_A_SLICE - worker.steps_left
                self.largest = max(self.largest, len(batch.sizes) - 1)
            self.complete = not worker.busy
            self.finished = self.finished or self.complete or self.steps >= self._most_steps
            if time.perf_counter() - started > seconds:
                break
        self._seconds += time.perf_counter() - started
