"""Lets a function take either a model with a graph and settings, or an earlier result whose question it repeats."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from cliquescope.api.find import settings_and_graph
from cliquescope.api.keywords import BudgetKeywords, Source
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models import get_model
from cliquescope.models.spec.model import Model
from cliquescope.results.families import Families
from cliquescope.results.groups import Result


class Subject(NamedTuple):
    model: Model
    graph: Graph
    settings: dict[str, Any]
    containing: tuple[Hashable, ...]


def subject_of_result(result: Result) -> Subject:
    """The result's question. A parameter that another was given instead of is worked out anew."""
    if result.model.is_baseline:
        raise InputError(
            f"The baseline {result.model.formal_name} has components, not groups that can be searched for."
        )
    settings = dict(result.settings)
    for parameter in result.model.parameters:
        if parameter.replaces and settings[parameter.name] is not None:
            settings[parameter.replaces] = None
    return Subject(result.model, result.graph, settings, result.question.containing)


def subject_of(model: str | Model | Result | Families, source: Source, options: Mapping[str, Any]) -> Subject:
    if isinstance(model, Families):
        model = model.cover
    if isinstance(model, Result):
        if source is not None:
            raise InputError("A result has its own graph. Give either a result, or a model and a graph.")
        earlier = subject_of_result(model)
        model, source = earlier.model, earlier.graph
        options = {**earlier.settings, "containing": earlier.containing, **options}
    elif source is None:
        raise InputError("The graph is missing. Give a model and a graph, or an earlier result.")
    model = get_model(model)
    settings, graph = settings_and_graph(model, source, options, BudgetKeywords.__annotations__)
    return Subject(model, graph, settings, graph.texts_for(options.get("containing", ())))
