"""Tests a graph's groups against seeded draws from a null model."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Literal, NamedTuple, Unpack

import numpy as np

from cliquescope.analysis.chance.null_models import TABLE, NullModel, choose_null, null_model
from cliquescope.analysis.subject import Subject, subject_of
from cliquescope.analysis.trials import Trial, Trials, as_time_limit
from cliquescope.api.keywords import Source, SummaryKeywords
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.kernels.peeling import degeneracy_order
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import reorder, with_values
from cliquescope.kernels.triangles import count_triangles
from cliquescope.models.spec.model import Model
from cliquescope.parameters import positive
from cliquescope.results.chance import Chance, Statistic
from cliquescope.results.families import Families
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.progress import Progress
from cliquescope.search.runner import Search

DRAWS = 200
_COUNTING_SHARE, _RECOUNTING_SHARE = 0.5, 0.1  # The count matters less once the largest size is known.


class _Figures(NamedTuple):
    groups: int
    largest: int
    balance_ratio: float
    unfinished: bool


def _balance_meter(graph: Graph) -> Callable[[Graph], float]:
    """A function that gives the strong balance ratio of any graph with these edges. They are ordered only once."""
    order, _ = degeneracy_order(graph.adjacency, new_signal())
    numbered = with_values(graph.whole(), np.arange(2.0 * graph.edge_count))
    ordered = reorder(numbered, order, new_signal()).adjacency
    arcs = ordered.values.astype(np.int64)

    def measure(drawn: Graph) -> float:
        triangles = count_triangles(ordered._replace(values=drawn.adjacency.values[arcs])).sum(axis=0)
        return float(triangles[1::2].sum() / triangles.sum()) if triangles.any() else math.nan

    return measure


class ChanceTest(Trials[_Figures]):
    """Counts the real graph's groups, and then those of each draw."""

    def __init__(
        self,
        subject: Subject,
        draws: float = DRAWS,
        null: str | None = None,
        seed: int | None = None,
        *,
        threads: int | None = None,
        budget: float | None = None,
        earlier: Result | None = None,
    ) -> None:
        """`earlier` is a result for the real graph. A whole count saves another; any tells the largest size."""
        super().__init__("Drawing", positive("draws", draws), self._draw, seed, threads=threads, budget=budget)
        self._subject, self._null_name = subject, choose_null(subject.graph, subject.model.kind, null)
        self._budget, self._earlier = budget or math.inf, earlier
        self._question = Question(count=True, containing=subject.containing)
        self._own_search = Search(subject.model, subject.graph, subject.settings, self._question)
        self._observed = earlier if earlier is not None and earlier.counts_every_group else None
        self._null: NullModel | None = None
        self._measure_balance: Callable[[Graph], float] = lambda drawn: math.nan
        self._observed_balance = math.nan

    def cancel(self) -> None:
        super().cancel()
        self._own_search.cancel()

    def progress(self) -> Progress:
        progress = super().progress()
        return replace(progress, seconds=progress.seconds + self._own_search.progress().seconds)

    def _observe(self, seconds: float, turn: float | None) -> None:
        """Count the real graph's groups, in a share of the budget, and then fit the null model."""
        if self._observed is None:
            self._own_search.threads = self.threads
            allowed = self._budget * (_COUNTING_SHARE if self._earlier is None else _RECOUNTING_SHARE)
            result = self._own_search.run(as_time_limit(min(seconds, allowed - self.progress().seconds)), turn=turn)
            if not self._own_search.finished and result.seconds < allowed:
                return
            self._observed = result
        model, graph = self._subject.model, self._subject.graph
        if model.kind == "signed" and self._null_name != TABLE:  # Any table gives balanced triangles.
            self._measure_balance = _balance_meter(graph)
            self._observed_balance = self._measure_balance(graph)
        self._null = null_model(graph, model.kind, self._null_name)

    def _draw(self, number: int, rng: np.random.Generator) -> Trial[_Figures]:
        assert self._null
        graph = self._null.draw(rng)
        search = Search(self._subject.model, graph, self._subject.settings, self._question, threads=1)
        balance_ratio = self._measure_balance(graph)

        def figures() -> _Figures:
            result = search.result()
            return _Figures(result.count, max(result.sizes, default=0), balance_ratio, not result.complete)

        return Trial(figures, search)

    def run(
        self,
        time_limit: float | None = None,
        *,
        turn: float | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> None:
        deadline = self.progress().seconds + (positive("time_limit", time_limit, float) or math.inf)
        if self._null is None:
            self._observe(deadline - self.progress().seconds, turn)
        if self._null and not self.finished:
            super().run(as_time_limit(deadline - self.progress().seconds), turn=turn, on_progress=on_progress)

    def result(self) -> Chance:
        """The test so far. A draw that is under way counts as unfinished, since slow draws tend to be large."""
        counted = self._own_search.result() if self._observed is None else self._observed
        known = [counted] if self._earlier is None else [counted, self._earlier]
        size = max(max(result.sizes, default=0) for result in known)
        counts, largest, ratios, unfinished = np.array(self.outcomes()).reshape(-1, 4).T
        cut_short, balance = unfinished.astype(bool), self._observed_balance
        return Chance(
            null=self._null_name,
            keeps=self._null.keeps if self._null else "",
            seed=self.seed,
            asked=self.count,
            count=Statistic(counted.count, counts.astype(np.int64), cut_short),
            largest=Statistic(size, largest.astype(np.int64), cut_short),
            balance_ratio=None if math.isnan(balance) else Statistic(balance, ratios, np.zeros_like(cut_short)),
            observed_complete=counted.complete,
            caveat=self._null.caveat if self._null else "",
            is_largest_proved=size >= min(result.upper_bound for result in known),
        )


def chance(
    model: str | Model | Result | Families,
    graph: Source = None,
    *,
    draws: float = DRAWS,
    null: Literal["table", "degree", "shuffle"] | None = None,
    seed: int = 0,
    **options: Unpack[SummaryKeywords],
) -> Chance:
    """Test whether a graph's largest group is larger than those of random graphs like it.

    A p-value is for the one setting given. It does not allow for having tried many settings.

    Parameters
    ----------
    model
        A model's name, as for `find`; or an earlier result or families, whose graph and settings are then used.
    graph
        Anything that `load_graph` reads.
    draws
        How many random graphs to search.
    null
        "table", the default for votes and variables, redraws the table. "degree", the default for other signs, lets
        each node expect as many foes as it has. "shuffle" permutes the signs or probabilities among the edges, or the
        attributes among the nodes.
    seed
        The same seed gives the same answer, on any number of threads.
    **options
        The model's parameters; `containing`, `time_limit`, `threads` and `progress` as for `find`; and the keywords
        of `load_graph`.

    Returns
    -------
    Chance
        `largest`, `count` and, for signs given as edges, `balance_ratio`, each with `observed`, `mean`, `p` and
        `draws`. Judge by `largest`: strong structure can make groups fewer.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> cliquescope.chance("balanced-clique", "sample:wordnet", min_side=4, draws=19).sentence()
    'The largest group has 13 members, where chance gives none (p = 0.05). That is unlikely to be luck.'

    References
    ----------
    Hao and Kovacs. Science Advances, 2024. doi:10.1126/sciadv.adj0104
    """
    if options.get("scheduler"):
        raise InputError("Draws run on this machine's cores. Leave out scheduler.")
    time_limit = positive("time_limit", options.get("time_limit"), float)
    subject = subject_of(model, graph, options)
    test = ChanceTest(subject, draws, null, seed, threads=options.get("threads"), budget=time_limit)
    test.run(time_limit, on_progress=options.get("progress"))
    return test.result()
