"""Records a model's own search a step at a time, by reading the frames that its kernel leaves on the stack."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.kernels.intrinsics import each
from cliquescope.kernels.search_loop import BRANCHING, NEXT_TASK, NOT_MAXIMAL, PINNED, TOP, VERDICT, Space
from cliquescope.kernels.signals import new_signal
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.search.plans import make_plan
from cliquescope.search.worker import Task, Worker

MOST_EVENTS = 5000
Codes = frozenset[int]  # Each is 2 * node + side, in the whole graph's numbering.
Kind = Literal["start", "branch", "cannot fit", "not maximal", "report"]


class Sets(NamedTuple):
    members: Codes
    candidates: Codes = frozenset()
    excluded: Codes = frozenset()


class Event(NamedTuple):
    """One thing that the search does, at one branch of its tree."""

    kind: Kind
    branch: int
    sets: Sets
    taken: Codes = frozenset()  # The members that are new in this branch.
    left_out: Codes = frozenset()  # Or else the candidates that it does without.


@dataclass
class Trace:
    survivors: list[int]  # The nodes that the reductions leave.
    events: list[Event] = field(default_factory=list)
    parents: list[int] = field(default_factory=list)  # Of each branch; -1 for the first, which holds all candidates.

    @property
    def groups(self) -> list[Codes]:
        return [event.sets.members for event in self.events if event.kind == "report"]

    def add(self, kind: Kind, parent: int, sets: Sets, before: Sets | None = None) -> int:
        """Record a new branch, and return its number."""
        taken = sets.members - (before.members if before else frozenset())
        left_out = before.candidates - sets.candidates if before and not taken else frozenset()
        self.parents.append(parent)
        self.events.append(Event(kind, len(self.parents) - 1, sets, taken, left_out))
        return len(self.parents) - 1


class _Recorder:
    def __init__(self, model: Model, graph: Graph, settings: Settings, reduced: bool) -> None:
        steps = tuple(replace(step, before_search=reduced or step.is_needed) for step in model.solver.steps)
        self._solver = replace(model.solver, steps=steps)
        settings, _ = self._solver.adapt(graph, settings)
        self._plan = make_plan(self._solver, graph, settings, np.empty(0, np.int32), new_signal(), lambda name: None)
        self.trace = Trace(sorted(self._plan.origin.tolist()))
        sides = (0, 1) if model.two_sided else (0,)
        self.trace.add(
            "start",
            -1,
            Sets(frozenset(), frozenset(2 * node + side for node in self.trace.survivors for side in sides)),
        )
        self._path: list[int] = []  # The branch of each frame, up to one that is pinned.
        self._done: Codes = frozenset()  # The nodes whose own branches have ended.
        self._top, self._was_branching, self._was_pinned = Sets(frozenset()), False, False

    def _in_graph(self, codes: np.ndarray) -> Codes:
        return frozenset((2 * self._plan.origin[codes >> 1] + (codes & 1)).tolist())

    def _sets(self, space: Space, level: int) -> Sets:
        frame = self._solver.frame(self._plan.problem, space, level)
        bitsets = frame.members, frame.candidates, frame.excluded
        return Sets(*(self._in_graph(space.codes[list(each(bitset))]) for bitset in bitsets))

    def _state(self, space: Space, level: int) -> int:
        return self._solver.frame(self._plan.problem, space, level).state[0]

    def _end(self, kind: Kind, sets: Sets) -> None:
        """A branch ends where it stands, or as a leaf if it has had other branches."""
        if self._path[-1] in self.trace.parents:
            self.trace.add(kind, self._path[-1], sets, self._top)
        else:
            self.trace.events.append(Event(kind, self._path[-1], sets))

    def _open(self, space: Space, cut: Kind) -> None:
        root = self._in_graph(2 * (len(self._plan.origin) - space.control[NEXT_TASK, None]))
        if space.control[TOP] >= 0:
            self._path.append(self.trace.add("branch", 0, self._sets(space, 0)))
        elif self._solver.diameter:  # Where groups may sprawl, one root searches for its whole component.
            self.trace.add(cut, 0, Sets(root, excluded=self._done))

    def _step(self, space: Space, groups: list[np.ndarray], cut: Kind) -> None:
        level, top, before = len(self._path) - 1, space.control[TOP], self._top
        reported = [before._replace(members=self._in_graph(codes), candidates=frozenset()) for codes in groups]
        if top < level:
            for sets in reported:
                self._end("report", sets)
            if not reported and not self._was_branching:
                self._end("not maximal" if self._was_pinned else cut, before)
            self._path.pop()
        elif self._state(space, level) == PINNED or self._was_pinned:
            return  # The frames above it test whether it is maximal.
        elif top > level:
            self._path.append(self.trace.add("branch", self._path[-1], self._sets(space, top), before))
        elif reported:
            self.trace.add("report", self._path[-1], reported[0], before)
        elif tried := self._sets(space, level).excluded - before.excluded:
            self.trace.add(cut, self._path[-1], Sets(before.members | tried, excluded=before.excluded), before)

    def run(self) -> Trace:
        worker = Worker(self._solver.advance, self._plan.problem, new_signal())
        for task in reversed(
            range(len(self._plan.origin))
        ):  # The engine starts at the other end, where groups are largest.
            worker.take(Task((0,), task, task + 1))
            self._done = self._in_graph(2 * np.arange(len(self._plan.origin) - task - 1))
            self._follow(worker)
        return self.trace

    def _follow(self, worker: Worker) -> None:
        while worker.busy:
            if len(self.trace.events) > MOST_EVENTS:
                raise InputError(f"This search has over {MOST_EVENTS:,} steps, too many to watch. Remove some edges.")
            space, groups = worker.run_step()
            cut: Kind = "not maximal" if space.control[VERDICT] == NOT_MAXIMAL else "cannot fit"
            if self._path:
                self._step(space, groups, cut)
            else:
                self._open(space, cut)
            if level := len(self._path):
                self._top, state = self._sets(space, level - 1), self._state(space, level - 1)
                self._was_pinned, self._was_branching = state == PINNED, state == BRANCHING


def trace_search(model: Model, graph: Graph, settings: Settings, *, reduced: bool = True) -> Trace:
    """With every reduction, or else with only those that the search relies on."""
    return _Recorder(model, graph, settings, reduced).run()
