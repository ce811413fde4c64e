"""How firmly each member belongs to its family, by resampling."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cliquescope.analysis.selection import as_matrix
from cliquescope.analysis.subject import subject_of_result
from cliquescope.analysis.trials import Trial, Trials
from cliquescope.errors import InputError
from cliquescope.formats.build.observed_graph import with_observations
from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import edge_list, from_sorted_pairs
from cliquescope.parameters import positive
from cliquescope.results.evidence import Stability
from cliquescope.results.families import Families
from cliquescope.results.gathering import families_of
from cliquescope.results.question import Question
from cliquescope.search.progress import Progress
from cliquescope.search.runner import Search

RESAMPLES = 30
_KEPT_EDGES = 0.9


def resampled(graph: Graph, rng: np.random.Generator) -> Graph:
    if graph.observations:
        compared = graph.observations.as_compared()
        count = len(compared.names)
        return with_observations(graph, compared.taking(rng.integers(max(count, 1), size=count)), is_redrawn=True)
    kept = np.sort(rng.permutation(graph.edge_count)[: round(_KEPT_EDGES * graph.edge_count)])
    adjacency = from_sorted_pairs(graph.node_count, *(array[kept] for array in edge_list(graph.adjacency)))
    return replace(graph, adjacency=adjacency, weights=None)


def _method(graph: Graph) -> str:
    if graph.observations is None:
        return f"each with a random {_KEPT_EDGES:.0%} of the edges"
    return f"each drawing the {'votes' if graph.observations.layout == 'votes' else 'observations'} with replacement"


class StabilityTest(Trials[np.ndarray | None]):
    """A resample's outcome flags each member of each family, in their order. It is None if its search was cut short."""

    def __init__(
        self,
        families: Families,
        resamples: float = RESAMPLES,
        seed: int | None = None,
        *,
        threads: int | None = None,
        budget: float | None = None,
    ) -> None:
        count = positive("resamples", resamples)
        super().__init__("Resampling", count, self._resample, seed, threads=threads, budget=budget)
        self._families, self._subject = families, subject_of_result(families.cover)
        width = families.graph.node_count
        self._cores = as_matrix([family.core_nodes for family in families], width)
        self._members = as_matrix([family.nodes for family in families], width).tocoo()

    def _in_matched_cores(self, others: Families) -> np.ndarray:
        """Each family is matched to the other whose core has the highest Jaccard index with its own."""
        cores = as_matrix([[], *(family.core_nodes for family in others)], others.graph.node_count)
        common = (self._cores @ cores.T).tocoo()
        union = np.diff(self._cores.indptr)[common.row] + np.diff(cores.indptr)[common.col] - common.data
        order, matched = np.lexsort((common.col, -common.data / union, common.row)), np.zeros(len(self._families), int)
        owners, firsts = np.unique(common.row[order], return_index=True)
        matched[owners] = common.col[order[firsts]]
        return cores[matched[self._members.row], self._members.col] > 0 if self._members.nnz else np.zeros(0, bool)

    def _resample(self, number: int, rng: np.random.Generator) -> Trial[np.ndarray | None]:
        model, graph, settings, containing = self._subject
        search = Search(model, resampled(graph, rng), settings, Question(containing=containing, cover=True), threads=1)

        def kept() -> np.ndarray | None:
            cover = search.result()
            return self._in_matched_cores(families_of(cover)) if cover.complete else None

        return Trial(kept, search)

    def result(self) -> Stability:
        ended = [flags for flags in self.outcomes() if flags is not None]
        shares = iter(np.mean(ended, axis=0).tolist() if ended else ())
        by_family = [dict(zip(family.members, shares, strict=False)) for family in self._families]
        return Stability(by_family, len(ended), self.count, self.seed, _method(self._families.graph))


def stability(
    families: Families,
    resamples: float = RESAMPLES,
    *,
    seed: int = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Stability:
    """Measure how firmly each member belongs to its family.

    A resample draws a table's observations with replacement, or keeps a random 90% of a graph's edges. Each family is
    matched to the resample's family whose core is most like its own.

    Parameters
    ----------
    families
        What `families` returned.
    resamples
        How many resamples to search.
    seed
        The same seed gives the same answer, on any number of threads.
    time_limit, threads, progress
        As for `find`.

    Returns
    -------
    Stability
        For each family, the share of resamples that have each member in the matched core. From 0.8, a member is firm.

    Raises
    ------
    InputError
        If a value is not valid.

    Examples
    --------
    >>> found = cliquescope.families("balanced-clique", "sample:senate", min_side=10)
    >>> cliquescope.stability(found, 10).shares[0]["Kennedy (D)"]
    1.0
    """
    if not isinstance(families, Families):
        raise InputError("Stability is for families. Give what cliquescope.families returned.")
    test = StabilityTest(families, resamples, seed, threads=threads, budget=positive("time_limit", time_limit, float))
    test.run(time_limit, on_progress=progress)
    return test.result()
