"""Run a model's reductions on their own and see what each one leaves."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from cliquescope.formats import load_graph
from cliquescope.graph import Graph
from cliquescope.kernels.signals import STOP, Stopped, new_signal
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


def reduce(
    model: str | Model,
    graph: Any,
    *,
    steps: Sequence[Step] | None = None,
    time_limit: float | None = None,
    **options: Any,
) -> Reduction:
    """Apply all of a model's reductions, or the given steps. `options` are as for `find`.

    Raises TimeoutError past `time_limit` seconds, which here include compiling.
    """
    model = get_model(model)
    given = model.check({parameter.name: options.pop(parameter.name, None) for parameter in model.parameters})
    loaded = load_graph(graph, kind=model.kind, **options)
    settings, _ = model.solver.adapt(loaded, given)
    signal = new_signal()
    alarm = threading.Timer(time_limit or 0, signal.__setitem__, (STOP, 1))
    if time_limit is not None:
        alarm.start()
    try:
        stages = run_steps(loaded, model.solver.steps if steps is None else steps, settings, signal)
        return Reduction(loaded, tuple(replace(stage, left=part) for stage, part in stages))
    except Stopped:
        raise TimeoutError(f"The reductions took over {time_limit:g} s.") from None
    finally:
        alarm.cancel()
