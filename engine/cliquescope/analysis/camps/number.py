"""Chooses how many camps a signed graph has, by how well they predict signs that were held out."""

import time
from typing import NamedTuple

import numpy as np

from cliquescope.analysis.camps.frustration import best_split, rounds_for
from cliquescope.analysis.trials import Trial, Trials
from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import edge_list, from_sorted_pairs

_FOLDS = 5
_MOST_ROUNDS = 4
_PATIENCE = 2  # The search ends once this many numbers in a row are no better than the best by a standard error.


class Choice(NamedTuple):
    camps: int
    accuracies: list[float]  # For 1, 2, ... camps.
    complete: bool


def _accuracies(graph: Graph, folds: np.ndarray, count: int, threads: int | None) -> np.ndarray:
    """For each fold, the share of its signs that the camps of the other edges predict."""
    low, high, signs = edge_list(graph.adjacency)

    def trial(fold: int, rng: np.random.Generator) -> Trial[float]:
        held = folds == fold
        if count == 1:
            predicted = np.full(held.sum(), signs[~held].sum(dtype=np.int64) >= 0)
        else:
            rest = from_sorted_pairs(graph.node_count, low[~held], high[~held], signs[~held])
            camps = best_split(rest, count, min(rounds_for(rest), _MOST_ROUNDS))
            predicted = camps[low[held]] == camps[high[held]]
        accuracy = float(np.mean(predicted == (signs[held] > 0)))
        return Trial(lambda: accuracy)

    trials = Trials("Choosing", _FOLDS, trial, threads=threads)
    trials.run()
    return np.array(trials.outcomes())


def _fewest_near_the_best(scores: list[np.ndarray]) -> int:
    best = max(scores, key=np.mean)
    enough = best.mean() - best.std(ddof=1) / np.sqrt(_FOLDS) - 1e-12
    return next(count for count, own in enumerate(scores, 1) if own.mean() >= enough)


def _may_gain(scores: list[np.ndarray]) -> bool:
    """Where there are many camps, a few do worse than one, so the search goes on while the last step has gained."""
    is_climbing = scores[-1].mean() - scores[-2].mean() > scores[-1].std(ddof=1)
    return is_climbing or len(scores) < _fewest_near_the_best(scores) + _PATIENCE


def choose_number(graph: Graph, most: int, deadline: float, threads: int | None) -> Choice:
    """The fewest camps within one standard error of the best."""
    if graph.edge_count < _FOLDS or not graph.negative_edge_count:
        return Choice(2 if graph.negative_edge_count else 1, [], True)
    folds = np.random.default_rng(0).permutation(graph.edge_count) % _FOLDS
    scores, is_cut_short = [_accuracies(graph, folds, count, threads) for count in (1, 2)], False
    while len(scores) < min(most, graph.node_count) and _may_gain(scores):
        is_cut_short = time.perf_counter() > deadline
        if is_cut_short:
            break
        scores.append(_accuracies(graph, folds, len(scores) + 1, threads))
    return Choice(_fewest_near_the_best(scores), [float(own.mean()) for own in scores], not is_cut_short)
