"""Run any model on any source in one call."""

from collections.abc import Callable, Iterable
from typing import Any

from cliquescope.errors import InputError
from cliquescope.formats import load_graph
from cliquescope.models import get_model
from cliquescope.models.description import Model
from cliquescope.results import Result
from cliquescope.search.collector import Question
from cliquescope.search.runner import Progress, Search


def find(
    model: str | Model,
    graph: Any,
    *,
    count: bool = False,
    maximum: bool = False,
    top: int | None = None,
    containing: Iterable[object] | str = (),
    limit: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[Progress], None] | None = None,
    **options: Any,
) -> Result:
    """Find a model's maximal groups in a path, DataFrame, networkx graph, SciPy matrix or `Graph`.

    `count` gives the count and sizes without storing groups, `maximum` one largest group, and `top` the N
    largest. `containing` keeps the groups that hold those node ids. A search that reaches `limit` groups or
    `time_limit` seconds returns a result marked partial. `options` are the model's parameters and those of
    `load_graph`. To cancel or continue a search, use `Search`.
    """
    model = get_model(model)
    if maximum and top is not None:
        raise InputError("Give either maximum or top, not both.")
    settings = model.check({parameter.name: options.pop(parameter.name, None) for parameter in model.parameters})
    nodes = containing if isinstance(containing, Iterable) and not isinstance(containing, str) else [containing]
    question = Question(count, 1 if maximum else top, tuple(map(str, nodes)), limit)
    loaded = load_graph(graph, kind=model.kind, **options)
    search = Search(model, loaded, settings, question, threads=threads, scheduler=scheduler)
    return search.run(time_limit, on_progress=progress)
