"""One worker's buffers, and the tasks that it runs a slice at a time."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cliquescope.errors import InputError
from cliquescope.kernels import search_loop
from cliquescope.kernels.search_loop import BOTTOM, END_TASK, FRAME_WORDS, NEXT_TASK, TOP, Space
from cliquescope.kernels.signals import Signal, new_signal

SLICE_SECONDS = 0.02
_LEAST_FUEL = 256
MOST_WORKSPACE_BYTES = 4 << 30
UNBOUNDED = 1 << 62
Key = tuple[int, ...]


@dataclass(frozen=True)
class Task:
    """Unfinished frames of the root task before `first`, if any, and then root tasks `first` to `end`.

    Keys sort tasks in the order that one thread would run them.
    """

    key: Key
    first: int
    end: int
    frames: np.ndarray | None = None
    serial: int = 0  # Counts this key's slices and splits.


class Demand(NamedTuple):
    """Which groups a slice should look for, which it should write out, and how many before it returns."""

    floor: int
    store_floor: int
    quota: int
    floors: np.ndarray | None = None  # For a cover: the floor of each node.


class Batch(NamedTuple):
    """What one slice found."""

    key: Key
    serial: int
    sizes: np.ndarray
    groups: list[np.ndarray]  # A table of codes for each size.
    tasks_opened: int


class Worker:
    """Runs one task at a time on buffers that grow as roots need them."""

    def __init__(self, advance: Callable[[Any, Space], int], problem: Any, signal: Signal) -> None:
        codes = 2 * len(problem.graph.later) + 2
        self._advance, self._problem = advance, problem
        self._space = Space(
            control=np.zeros(search_loop.CONTROL_CELLS, np.int64),
            signal=signal,
            codes=np.empty(codes, np.int32),
            slots=np.full(codes, -1, np.int32),
            tallies=np.zeros((3, codes), np.int32),
            arena=np.empty(1 << 14, np.uint64),
            stack=np.empty(1 << 14, np.uint64),
            output=np.empty(search_loop.OUTPUT_BATCH + codes, np.int32),
            sizes=np.zeros(codes, np.int64),
            floors=np.zeros(len(problem.graph.later), np.int32),
        )
        self._space.control[TOP] = -1
        self._fuel = 4096
        self._key: Key = ()
        self._serial = 0
        self._built_for: int | None = None  # The `first` of the tasks whose local graph the arena holds.

    @property
    def busy(self) -> bool:
        control = self._space.control
        return bool(control[TOP] >= control[BOTTOM] or control[NEXT_TASK] < control[END_TASK])

    def take(self, task: Task) -> None:
        control = self._space.control
        self._key, self._serial = task.key, task.serial
        control[BOTTOM], control[TOP] = 0, -1
        if control[search_loop.COVERING]:  # The last task's groups may sort after this one's.
            self._space.floors[:] = 0
        if task.frames is not None and self._built_for != task.first:
            # Opening a root uses up this fuel, so the kernel rebuilds the local graph and takes no step.
            control[NEXT_TASK], control[END_TASK] = task.first - 1, task.first
            control[search_loop.FUEL], control[search_loop.QUOTA], control[search_loop.FLOOR] = 1, 1, 0
            self._call(new_signal())
        self._built_for = task.first if task.first == task.end else None
        if task.frames is not None:
            control[TOP] = len(task.frames) // control[FRAME_WORDS] - 1
            self._grow()
            self._space.stack[: len(task.frames)] = task.frames
        control[NEXT_TASK], control[END_TASK] = task.first, task.end

    @property
    def steps_left(self) -> int:
        """Of those that the last slice was given."""
        return int(self._space.control[search_loop.FUEL])

    def run_slice(self, demand: Demand, haste: int = 1, steps: int | None = None) -> Batch:
        """Work for about `SLICE_SECONDS / haste`, or else for so many steps."""
        control = self._space.control
        control[search_loop.FLOOR], control[search_loop.STORE_FLOOR], control[search_loop.QUOTA], floors = demand
        if floors is not None:
            control[search_loop.COVERING] = 1
            np.maximum(self._space.floors, floors, out=self._space.floors)
        control[search_loop.FUEL] = steps or max(self._fuel // haste, _LEAST_FUEL)
        first, started = int(control[NEXT_TASK]), time.thread_time()
        self._call(self._space.signal)
        if control[search_loop.FUEL] <= 0:
            # Processor time, because waiting for the GIL on a busy server would shrink slices to nothing.
            pace = SLICE_SECONDS / haste / max(time.thread_time() - started, 1e-6)
            self._fuel = max(_LEAST_FUEL, int(self._fuel * min(pace, 4)))
        histogram = self._space.sizes[: control[search_loop.LARGEST] + 1]
        self._serial += 1
        batch = Batch(self._key, self._serial, histogram.copy(), self._written(), int(control[NEXT_TASK]) - first)
        histogram[:] = control[search_loop.LARGEST] = control[search_loop.WRITTEN] = 0
        return batch

    def run_step(self) -> tuple[Space, list[np.ndarray]]:
        """Open one root, or take one step. Returns the buffers, with the step's verdict, and any groups."""
        control = self._space.control
        control[search_loop.FUEL], control[search_loop.QUOTA] = 1, UNBOUNDED
        control[search_loop.VERDICT], control[search_loop.WRITTEN] = search_loop.CANNOT_FIT, 0
        self._call(self._space.signal)
        return self._space, [codes for table in self._written() for codes in table]

    def split(self, most_frames: int = 1) -> Task | None:
        """Give away the last part of this task: half of its unopened roots, or else its bottom frames."""
        control = self._space.control
        first, end = int(control[NEXT_TASK]), int(control[END_TASK])
        if first < end:
            middle = (first + end) // 2
            if middle == self._key[0]:
                return None
            control[END_TASK] = middle
            return Task((middle,), middle, end)
        frames = self._frames(control[BOTTOM], max(min(control[BOTTOM] + most_frames, control[TOP]), 0))
        count = int(np.cumprod(frames[:: control[FRAME_WORDS]] != search_loop.PINNED).sum()) if len(frames) else 0
        if not count:
            return None
        control[BOTTOM] += count
        self._serial += 1
        # A frame given away later lay higher on the stack, so it sorts earlier.
        return Task((*self._key, -self._serial), first, end, frames[: count * control[FRAME_WORDS]])

    def give_back(self) -> Task:
        """What is left of this task."""
        control = self._space.control
        frames = self._frames(control[BOTTOM], control[TOP] + 1) if control[TOP] >= control[BOTTOM] else None
        return Task(self._key, int(control[NEXT_TASK]), int(control[END_TASK]), frames, self._serial)

    def _frames(self, start: int, end: int) -> np.ndarray:
        width = self._space.control[FRAME_WORDS]
        return self._space.stack[start * width : end * width].copy()

    def _call(self, signal: Signal) -> None:
        while self._advance(self._problem, self._space._replace(signal=signal)) == search_loop.NEEDS_SPACE:
            self._grow()

    def _grow(self) -> None:
        control = self._space.control
        for name, words in (
            ("arena", control[search_loop.ARENA_WORDS]),
            ("stack", (control[TOP] + 4) * control[FRAME_WORDS]),
        ):
            old = getattr(self._space, name)
            if 8 * words > MOST_WORKSPACE_BYTES:
                raise InputError(
                    f"One neighbourhood of {control[search_loop.LOCAL_COUNT]:,} nodes needs {words / 2**27:.0f} GB to "
                    f"search, and the limit is {MOST_WORKSPACE_BYTES >> 30} GB. Choose stricter parameters."
                )
            if words > len(old):
                grown = np.empty(2 * words, np.uint64)
                grown[: len(old)] = old
                self._space = self._space._replace(**{name: grown})

    def _written(self) -> list[np.ndarray]:
        output = self._space.output[: self._space.control[search_loop.WRITTEN]]
        if not len(output):
            return []
        starts = np.empty(len(output) // 2, np.int64)
        starts = starts[: search_loop.locate_groups(output, starts)]
        sizes = output[starts - 1]
        return [output[starts[sizes == size, None] + np.arange(size)] for size in np.flatnonzero(np.bincount(sizes))]
