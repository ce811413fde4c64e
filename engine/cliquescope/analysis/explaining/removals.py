"""Why a reduction removes a node, and why a result is empty."""

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.adjacency import Subgraph
from cliquescope.kernels.triangles import value_table
from cliquescope.models.spec.solver import Step
from cliquescope.parameters import Settings
from cliquescope.results.groups import Result
from cliquescope.wording import count_of


def why_empty(result: Result) -> str:
    """Name the step that removed the last nodes, or say that the search itself found nothing."""
    if emptied := next((stage for stage in result.stages[1:] if not stage.nodes), None):
        return f"The step \u201c{emptied.name}\u201d removed the last nodes. {emptied.rule}"
    holding = " and holds the chosen node" if result.question.containing else ""
    return (
        f"{result.stages[-1].nodes:,} nodes pass every reduction, but no set of them meets the whole "
        f"definition{holding}."
    )


_MOST_EXAMINED = 500


def _ties(graph: Graph, values: np.ndarray) -> str:
    if graph.kind == "signed":
        return f"{count_of((values > 0).sum(), 'friend')} and {count_of((values < 0).sum(), 'foe')}"
    best = ", ".join(f"{value:.2g}" for value in np.sort(values)[::-1][:4]) + (", …" if len(values) > 4 else "")
    return count_of(len(values), "edge") + (f" ({best})" if graph.kind == "uncertain" and len(values) else "")


def why_removed(graph: Graph, step: Step, settings: Settings, before: Subgraph, stays: np.ndarray, node: int) -> str:
    """The node's ties as the step began, and those that outlast it, which fail the step's rule."""
    starts, neighbours, values = before.adjacency
    at = int(np.searchsorted(before.origin, node))
    others, ties = neighbours[starts[at] : starts[at + 1]], values[starts[at] : starts[at + 1]]

    def describe(kept: np.ndarray) -> str:
        if not step.evidence or kept.sum() > _MOST_EXAMINED:
            return _ties(graph, ties[kept])
        among = value_table(before.adjacency, others[kept], others[kept])
        return f"{_ties(graph, ties[kept])}; {step.evidence(ties[kept], among, settings)}"

    lasting = stays[before.origin[others]]
    later = "" if lasting.all() else f" Without the others that go: {describe(lasting)}."
    return f"{graph.names[node]} had {describe(np.ones(len(others), bool))}.{later}"
