"""Tests how well camps fit a graph against seeded draws from a null model."""

import numpy as np

from cliquescope.analysis.camps.frustration import best_split, count_frustrated, rounds_for
from cliquescope.analysis.chance.null_models import choose_null, null_model
from cliquescope.analysis.trials import Trial, Trials
from cliquescope.graph.graph import Graph
from cliquescope.parameters import positive
from cliquescope.results.camps import CampsChance
from cliquescope.results.chance import LowStatistic, Statistic

_MOST_ROUNDS = 3


class CampsTest(Trials[tuple[float, int]]):
    """The real graph is split with just the effort that a draw gets, since more would flatter it."""

    def __init__(
        self,
        graph: Graph,
        camps: int,
        draws: float,
        null: str | None = None,
        seed: int | None = None,
        *,
        threads: int | None = None,
    ) -> None:
        super().__init__("Drawing", positive("chance", draws), self._draw, seed, threads=threads)
        self._null = null_model(graph, "signed", choose_null(graph, "signed", null))
        self._camps, self._rounds = camps, min(rounds_for(graph.adjacency), _MOST_ROUNDS)
        self._observed = self._fit(graph)

    def _fit(self, graph: Graph) -> tuple[float, int]:
        """The share of frustrated edges, and how many fewer they are than with one camp."""
        frustrated = graph.negative_edge_count
        if frustrated and self._camps > 1:
            split = best_split(graph.adjacency, self._camps, self._rounds)
            frustrated = min(count_frustrated(graph.adjacency, split), frustrated)
        return frustrated / max(graph.edge_count, 1), graph.negative_edge_count - frustrated

    def _draw(self, number: int, rng: np.random.Generator) -> Trial[tuple[float, int]]:
        fit = self._fit(self._null.draw(rng))
        return Trial(lambda: fit)

    def result(self) -> CampsChance:
        shares, explained = np.array(self.outcomes()).reshape(-1, 2).T
        (share, edges), null, unfinished = self._observed, self._null, np.zeros(len(shares), bool)
        figures = LowStatistic(share, shares, unfinished), Statistic(edges, explained, unfinished)
        return CampsChance(null.name, null.keeps, null.caveat, self.seed, self.count, *figures)
