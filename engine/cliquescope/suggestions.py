"""Finds settings that have groups."""

from collections.abc import Iterator
from itertools import product
from typing import Any
from weakref import WeakKeyDictionary

from cliquescope.errors import InputError
from cliquescope.graph import Graph
from cliquescope.models.description import Model, Settings
from cliquescope.models.guidance import Scale

_scales: WeakKeyDictionary[Graph, dict[tuple[Any, ...], dict[str, Scale]]] = WeakKeyDictionary()


def scales_for(model: Model, graph: Graph, settings: Settings) -> dict[str, Scale]:
    known = _scales.setdefault(graph, {})
    key = model.name, *(settings.get(parameter.name) for parameter in model.parameters if parameter.choices)
    if key not in known:
        known[key] = model.guide.scales(graph, settings)
    return known[key]


def sliding(model: Model, settings: Settings) -> list[str]:
    """The numeric parameters that are in use."""
    numeric = (parameter.name for parameter in model.parameters if parameter.type in (int, float))
    return [name for name in numeric if settings[name] is not None]


def first_guess(model: Model, graph: Graph, given: Settings) -> dict[str, Any]:
    """The given settings, with a start from the graph for each that is missing."""
    scales = scales_for(model, graph, given)
    unused = {p.replaces if given.get(p.name) is not None else p.name for p in model.parameters if p.replaces}
    starts = {name: scale.start for name, scale in scales.items()}
    settings = {
        p.name: starts.get(p.name, p.default) if given.get(p.name) is None else given[p.name] for p in model.parameters
    }
    return settings | dict.fromkeys(filter(None, unused))


def looser_settings(model: Model, graph: Graph, settings: Settings) -> Iterator[dict[str, Any]]:
    """The valid settings that are looser than these, in order of the slider steps to reach them."""
    scales, paths = scales_for(model, graph, settings), {}
    for name in sliding(model, settings):
        values, now = list(scales[name].values), settings[name]
        paths[name] = [value for value in values[::-1] if (value < now if values[0] < values[-1] else value > now)]
    places = product(*(enumerate([settings[name], *path]) for name, path in paths.items()))
    for place in sorted(places, key=lambda place: sum(steps for steps, _ in place))[1:]:
        try:
            yield model.check({**settings, **{name: value for name, (_, value) in zip(paths, place, strict=True)}})
        except InputError:
            continue
