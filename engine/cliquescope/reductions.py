"""Run a model's reductions on their own and see what each one leaves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from cliquescope.formats import load_graph
from cliquescope.graph import Graph
from cliquescope.kernels.signals import new_signal
from cliquescope.models import get_model
from cliquescope.models.description import Model
from cliquescope.search.plans import Stage, run_steps
from cliquescope.search.solver import Step


@dataclass(frozen=True)
class Reduction:
    """The stages in order, from the whole graph on. Each holds the subgraph that it left."""

    graph: Graph
    stages: tuple[Stage, ...]

    def nodes(self, stage: int = -1) -> list[str]:
        """The ids left after a stage; by default the last."""
        left = self.stages[stage].left
        assert left is not None
        return [self.graph.ids[node] for node in left.origin.tolist()]


def reduce(model: str | Model, graph: Any, *, steps: Sequence[Step] | None = None, **options: Any) -> Reduction:
    """Apply all of a model's reductions, or the given steps. `options` are as for `find`."""
    model = get_model(model)
    given = model.check({parameter.name: options.pop(parameter.name, None) for parameter in model.parameters})
    loaded = load_graph(graph, kind=model.kind, **options)
    settings, _ = model.solver.adapt(loaded, given)
    stages = run_steps(loaded, model.solver.steps if steps is None else steps, settings, new_signal())
    return Reduction(loaded, tuple(replace(stage, left=part) for stage, part in stages))
