"""Tests a graph's groups against seeded draws from a null model."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import wait
from typing import Literal, NamedTuple, Unpack

import numpy as np

from cliquescope.analysis.chance.null_models import NULLS, Draw, choose_null, null_model
from cliquescope.analysis.subject import Subject, subject_of
from cliquescope.api.keywords import Source, SummaryKeywords
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.kernels.peeling import degeneracy_order
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import reorder, with_values
from cliquescope.kernels.triangles import count_triangles
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Parameter, positive
from cliquescope.results.chance import Chance, Statistic
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.progress import Progress
from cliquescope.search.runner import MOST_THREADS, Search, usable_cores
from cliquescope.threads import on_threads

DRAWS = 200
_SEED = Parameter("seed", "Seed", "", int, 0, default=0)
_POLL_SECONDS = 0.05
_LEAST_DRAWS = 20  # Under a budget, one endless draw may not take the time of more than this share of them.


class _Figures(NamedTuple):
    groups: int
    largest: int
    balance_ratio: float
    unfinished: bool


def _balance_meter(graph: Graph) -> Callable[[Graph], float]:
    """A function that gives the strong balance ratio of any graph with these edges. They are ordered only once."""
    if graph.kind != "signed":
        return lambda drawn: math.nan
    order, _ = degeneracy_order(graph.adjacency, new_signal())
    numbered = with_values(graph.whole(), np.arange(2.0 * graph.edge_count))
    ordered = reorder(numbered, order, new_signal()).adjacency
    arcs = ordered.values.astype(np.int64)

    def measure(drawn: Graph) -> float:
        triangles = count_triangles(ordered._replace(values=drawn.adjacency.values[arcs])).sum(axis=0)
        return float(triangles[1::2].sum() / triangles.sum()) if triangles.any() else math.nan

    return measure


class ChanceTest:
    """Counts the real graph's groups and then those of each draw, a draw to a thread. It can be run in turns."""

    def __init__(
        self,
        subject: Subject,
        draws: float = DRAWS,
        null: str | None = None,
        seed: int | None = None,
        *,
        threads: int | None = None,
        budget: float | None = None,
        observed: Result | None = None,
    ) -> None:
        """`budget` is the time that the whole test will get. `observed` is a finished count, if there is one."""
        self._subject, self._asked = subject, positive("draws", draws)
        self._null, self._seed = choose_null(subject.model.kind, null), _SEED.check(seed)
        self.threads = positive("threads", threads, maximum=MOST_THREADS) or usable_cores()
        self._allowance = (budget or math.inf) * self.threads / min(self._asked, _LEAST_DRAWS)
        self._budget = budget or math.inf
        self._question = Question(count=True, containing=subject.containing)
        self._own_search, self._observed = (
            Search(subject.model, subject.graph, subject.settings, self._question),
            observed,
        )
        self._draw: Draw | None = None
        self._measure_balance: Callable[[Graph], float] = lambda drawn: math.nan
        self._observed_balance = math.nan
        self._lock = threading.Lock()
        self._started = 0
        self._open: dict[int, tuple[Search, float]] = {}  # Each draw under way, with its balance ratio.
        self._paused: list[int] = []
        self._ended: dict[int, _Figures] = {}
        self._cancelled = False
        self._seconds = 0.0

    @property
    def finished(self) -> bool:
        return self._cancelled or len(self._ended) == self._asked

    def cancel(self) -> None:
        self._cancelled = True
        with self._lock:
            for search in (self._own_search, *(search for search, _ in self._open.values())):
                search.cancel()

    def progress(self) -> Progress:
        return Progress("Drawing", len(self._ended) / self._asked, len(self._ended), self._seconds)

    def _observe(self, seconds: float, turn: float | None) -> None:
        """Count the real graph's groups, in at most half of the budget, and then fit the null model."""
        if self._observed is None:
            self._own_search.threads = self.threads
            before = self._own_search.progress().seconds
            result = self._own_search.run(_limit(min(seconds, self._budget / 2 - before)), turn=turn)
            self._seconds += result.seconds - before
            if not self._own_search.finished and result.seconds < self._budget / 2:
                return
            self._observed = result
        model, graph = self._subject.model, self._subject.graph
        if model.kind == "signed":
            self._measure_balance = _balance_meter(graph)
            self._observed_balance = self._measure_balance(graph)
        self._draw = null_model(graph, model.kind, self._null)

    def _take_draw(self) -> int | None:
        """The number of a paused draw or of a new one, which is then open; or None if there is none."""
        assert self._draw
        with self._lock:
            if self._paused:
                return self._paused.pop()
            if self._started == self._asked:
                return None
            number, self._started = self._started, self._started + 1
        graph = self._draw(np.random.default_rng([self._seed, number]))
        search = Search(self._subject.model, graph, self._subject.settings, self._question, threads=1)
        balance_ratio = self._measure_balance(graph)
        with self._lock:
            self._open[number] = search, balance_ratio
            if self._cancelled:
                search.cancel()
        return number

    def _figures(self, number: int) -> _Figures:
        search, balance_ratio = self._open[number]
        result = search.result()
        return _Figures(result.count, max(result.sizes, default=0), balance_ratio, not result.complete)

    def _work(self, until: float, turn: float | None) -> None:
        turn_ends = min(until, time.perf_counter() + (turn or math.inf))
        while not self._cancelled and (number := self._take_draw()) is not None:
            search = self._open[number][0]
            left = min(until - time.perf_counter(), self._allowance - search.progress().seconds)
            spent = search.run(_limit(left), turn=turn).seconds
            with self._lock:
                if search.finished or spent >= self._allowance:
                    self._ended[number] = self._figures(number)
                    del self._open[number]
                else:
                    self._paused.append(number)
            if time.perf_counter() >= turn_ends:
                return

    def run(
        self,
        time_limit: float | None = None,
        *,
        turn: float | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Chance:
        """Work until done, cancelled or out of time, as `Search.run` does."""
        deadline = self._seconds + (positive("time_limit", time_limit, float) or math.inf)
        if self._draw is None:
            self._observe(deadline - self._seconds, turn)
        if self._draw and not self.finished:
            started = time.perf_counter()
            until = started + deadline - self._seconds
            with on_threads("draw", self.threads, lambda: self._work(until, turn)) as workers:
                try:
                    while wait(workers, _POLL_SECONDS).not_done:
                        if on_progress:
                            on_progress(self.progress())
                    for worker in workers:
                        worker.result()
                except BaseException:
                    self.cancel()
                    raise
            self._seconds += time.perf_counter() - started
        return self.result()

    def result(self) -> Chance:
        """The test so far. A draw that is under way counts as unfinished, since slow draws tend to be large."""
        observed = self._own_search.result() if self._observed is None else self._observed
        with self._lock:
            by_number = {number: self._figures(number) for number in self._open} | self._ended
        counts, largest, ratios, unfinished = np.array([by_number[at] for at in sorted(by_number)]).reshape(-1, 4).T
        cut_short, balance = unfinished.astype(bool), self._observed_balance
        return Chance(
            null=self._null,
            keeps=NULLS[self._subject.model.kind][self._null],
            seed=self._seed,
            asked=self._asked,
            count=Statistic(observed.count, counts.astype(np.int64), cut_short),
            largest=Statistic(max(observed.sizes, default=0), largest.astype(np.int64), cut_short),
            balance_ratio=None if math.isnan(balance) else Statistic(balance, ratios, np.zeros_like(cut_short)),
            observed_complete=observed.complete,
        )


def _limit(seconds: float) -> float | None:
    return None if math.isinf(seconds) else max(seconds, 1e-3)


def chance(
    model: str | Model | Result,
    graph: Source = None,
    *,
    draws: float = DRAWS,
    null: Literal["degree", "shuffle"] | None = None,
    seed: int = 0,
    **options: Unpack[SummaryKeywords],
) -> Chance:
    """Test whether a graph has more or larger groups than random graphs with the same edges have.

    A p-value is for the one setting given. It does not allow for having tried many settings.

    Parameters
    ----------
    model
        A model's name, as for `find`; or an earlier result, whose graph and settings are then used.
    graph
        Anything that `load_graph` reads.
    draws
        How many random graphs to search.
    null
        "degree", the default for signs, lets each node expect as many foes as it has. "shuffle" permutes the signs
        or probabilities among the edges, or the attributes among the nodes.
    seed
        The same seed gives the same answer, on any number of threads.
    **options
        The model's parameters; `containing`, `time_limit`, `threads` and `progress` as for `find`; and the keywords
        of `load_graph`.

    Returns
    -------
    Chance
        `count`, `largest` and, for signs, `balance_ratio`, each with `observed`, `mean`, `p` and `draws`.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> cliquescope.chance("balanced-clique", "sample:wordnet", min_side=4, draws=19, null="shuffle").sentence()
    '17 groups; chance gives none (p = 0.05).'

    References
    ----------
    Hao and Kovacs. Science Advances, 2024. doi:10.1126/sciadv.adj0104
    """
    if options.get("scheduler"):
        raise InputError("Draws run on this machine's cores. Leave out scheduler.")
    time_limit = positive("time_limit", options.get("time_limit"), float)
    subject = subject_of(model, graph, options)
    test = ChanceTest(subject, draws, null, seed, threads=options.get("threads"), budget=time_limit)
    return test.run(time_limit, on_progress=options.get("progress"))
