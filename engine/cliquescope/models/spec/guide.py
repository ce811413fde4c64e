"""What a model offers to someone exploring it: slider scales, definitions and reasons."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.parameters import RELATIVE_TOLERANCE, Settings
from cliquescope.wording import count_of, some_of

_MOST_NAMED = 4


@dataclass(frozen=True)
class Scale:
    """The values that a control offers. Numbers run from the loosest to the strictest."""

    values: Sequence[Any]
    start: Any
    observed: np.ndarray | None = None  # The graph's own values of this quantity, for a histogram.
    loosest_informative: Any = None  # Looser values mostly give groups that say nothing, such as single edges.


@dataclass(frozen=True)
class Reasons:
    """A member's slack against each constraint, or what keeps another node out."""

    facts: list[str]
    marked: Sequence[int] = field(default_factory=list)  # The members whose edges to the node the facts are about.


@dataclass(frozen=True)
class Guide:
    definition: str
    formula: str  # LaTeX
    # By parameter. The settings hold the choices made so far, on which a later scale may depend.
    scales: Callable[[Graph, Settings], dict[str, Scale]]
    # Takes a group's codes and any node.
    explain: Callable[[Graph, Settings, np.ndarray, int], Reasons]
    dead_end: str  # Why the search cuts a branch that cannot meet the rule.
    step_cost: int = 1  # Roughly how many steps of a clique search one of its own is worth.


def degeneracy(graph: Graph) -> int:
    """No member of any group has more neighbours in it than this."""
    return int(graph.core_numbers.max(initial=0))


def whole_numbers(low: int, high: int) -> list[int]:
    """Every number up to 40, and then steps of a tenth."""
    values = [low]
    while values[-1] < high:
        values.append(min(values[-1] + (1 if values[-1] < 40 else values[-1] // 10), high))
    return values


def name_some(graph: Graph, nodes: Iterable[int]) -> str:
    return some_of([graph.names[node] for node in nodes], _MOST_NAMED)


def unlinked(graph: Graph, members: np.ndarray) -> str:
    return f"No edge to {count_of(len(members), 'member')} ({name_some(graph, members)}), and a clique needs them all."


def told_apart(value: float, *others: float) -> str:
    """The value with enough digits to differ from each of the others, unless they are equal for all purposes."""
    distinct = [other for other in others if not math.isclose(value, other, rel_tol=RELATIVE_TOLERANCE, abs_tol=1e-300)]
    digits = next((n for n in range(4, 12) if all(f"{value:.{n}g}" != f"{other:.{n}g}" for other in distinct)), 12)
    return f"{value:.{digits}g}"


def to_spare(value: float, limit: float) -> str:
    """The room between a value and its limit, which is nothing within the tolerance of comparisons."""
    is_at_limit = math.isclose(value, limit, rel_tol=RELATIVE_TOLERANCE, abs_tol=0 if limit else RELATIVE_TOLERANCE)
    return "nothing to spare" if is_at_limit else f"{abs(value - limit):.3g} to spare"
