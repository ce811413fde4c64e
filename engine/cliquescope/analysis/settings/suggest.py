"""The model and settings to start from. They depend on the graph alone, since each try has a budget in steps."""

from collections.abc import Generator
from dataclasses import dataclass, field
from typing import Any, Unpack

from cliquescope.analysis.settings.scales import first_guess, is_informative, ladder, sliding
from cliquescope.api.keywords import ReadingKeywords, Source
from cliquescope.api.load import load_graph
from cliquescope.errors import InputError
from cliquescope.graph.graph import Graph
from cliquescope.models import all_models, get_model
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings, positive
from cliquescope.search.probe import Probe
from cliquescope.search.work import Work, run_work

_STEPS_A_TRY = 1_000_000
_USUAL_DEGREE = 50  # A step takes longer in proportion, where nodes have more neighbours than this.
_UNTIL_DONE = 1e9  # Seconds.
_SPANNING = 0.5  # The share of the nodes that is enough not to look further.
_WORTHWHILE_GAIN = 1.15
_MOST_LOOSER_TRIES = 3
_BLOC_SHARE, _FAR_LARGER = 0.25, 3
Seeking = Generator[tuple[Probe, float], None, Probe]


@dataclass
class Suggestion:
    """A model and its parameters. If no try came to an end, `complete` is false and `covered` is a lower bound."""

    model: str = ""
    parameters: dict[str, Any] = field(default_factory=dict)
    covered: int = 0  # The nodes that are in some group.
    largest: int = 0
    complete: bool = False


def _tried(model: Model, graph: Graph, settings: Settings) -> Seeking:
    crowding = max(2 * graph.edge_count // max(graph.node_count, 1) // _USUAL_DEGREE, 1)
    probe = Probe(model, graph, settings, _STEPS_A_TRY // (model.guide.step_cost * crowding))
    while not probe.finished:
        yield probe, _UNTIL_DONE
    return probe


def _spread(rungs: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A few of them, the last included."""
    places = (round((len(rungs) - 1) * step / _MOST_LOOSER_TRIES) for step in range(1, _MOST_LOOSER_TRIES + 1))
    return rungs if len(rungs) <= _MOST_LOOSER_TRIES else [rungs[at] for at in places]


def _loosened(model: Model, graph: Graph, best: Probe, rungs: list[dict[str, Any]], enough: float) -> Seeking:
    """Take each looser setting that ends and covers clearly more, until enough is covered."""
    for settings in rungs:
        if best.covered >= enough:
            break
        probe = yield from _tried(model, graph, settings)
        if not probe.complete:
            break
        if probe.covered > _WORTHWHILE_GAIN * best.covered:
            best = probe
    return best


def _tightened(model: Model, graph: Graph, endless: Probe, names: list[str]) -> Seeking:
    """Bisect the stricter settings for the loosest that ends and has a group."""
    rungs, best = ladder(model, graph, endless.settings, names, looser=False), endless
    low, high = 0, len(rungs)
    while low < high:
        middle = (low + high) // 2
        probe = yield from _tried(model, graph, rungs[middle])
        low, high = (low, middle) if probe.complete else (middle + 1, high)
        if probe.complete and probe.covered:
            best = probe
    return best


def _best_setting(model: Model, graph: Graph, guess: Settings) -> Seeking:
    best, every = (yield from _tried(model, graph, guess)), sliding(model, guess)
    main = [name for name in every if name != "k"]  # Moving k drops small groups, and leaves the hard ones.
    if not best.complete:
        best = yield from _tightened(model, graph, best, main)
        return best if best.complete or main == every else (yield from _tightened(model, graph, best, every))
    for names in dict.fromkeys((tuple(main), tuple(every))):
        rungs = [
            each
            for each in ladder(model, graph, best.settings, names, looser=True)
            if is_informative(model, graph, each)
        ]
        best = yield from _loosened(model, graph, best, _spread(rungs), _SPANNING * graph.node_count)
    return (yield from _loosened(model, graph, best, ladder(model, graph, best.settings, every, looser=True), 1))


def seek_suggestion(found: Suggestion, model: Model, graph: Graph, guess: Settings, *, may_change_model: bool) -> Work:
    """Fill in `found`. A graph of friendly blocs has few two-sided groups, so it may get a model with one side."""
    best, enough = (yield from _best_setting(model, graph, guess)), _BLOC_SHARE * graph.node_count
    if may_change_model and model.two_sided and best.complete and best.covered < enough:
        one_sided = next(each for each in all_models().values() if each.kind == model.kind and not each.two_sided)
        other = yield from _tried(one_sided, graph, first_guess(one_sided, graph, {}))
        if other.complete and other.covered >= enough and other.largest >= _FAR_LARGER * max(best.largest, 2):
            model, best = one_sided, other
    found.model, found.parameters = model.name, best.settings
    found.covered, found.largest, found.complete = best.covered, best.largest, best.complete


def model_for(graph: Graph) -> Model:
    """The first model of the graph's kind. Bare pairs with no attributes are friends."""
    has_attributes = graph.coordinates or graph.keywords
    if graph.kind == "plain" and not has_attributes:
        return get_model("signed-clique")
    return next(model for model in all_models().values() if model.kind == graph.kind)


def suggest(
    graph: Source, model: str | Model | None = None, *, threads: int | None = None, **reading: Unpack[ReadingKeywords]
) -> Suggestion:
    """Suggest a model and settings to start from: ones whose families span the graph and are found quickly.

    The answer depends on the graph alone, and not on the machine or on how busy it is.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    model
        A model's name, as for `find`. By default, one that suits the graph.
    threads
        As for `find`. It cannot change the answer, since the tries run one after another.
    **reading
        The keywords of `load_graph`.

    Returns
    -------
    Suggestion
        The `model` and its `parameters`, with the number of nodes `covered` and the `largest` size there.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> start = cliquescope.suggest("sample:senate")
    >>> start.model, start.parameters
    ('balanced-clique', {'min_side': 3})
    """
    positive("threads", threads)
    loaded = load_graph(graph, get_model(model).kind if model else "auto", **reading)
    chosen = get_model(model) if model else model_for(loaded)
    loaded = load_graph(loaded, chosen.kind)
    if chosen.kind not in ("plain", loaded.kind):
        raise InputError(
            "The edges have no evident signs or probabilities, and the nodes have no attributes. Say what the values "
            "are with --probability or --sign-threshold, give --nodes, or choose a --model.",
            "probability",
        )
    found = Suggestion()
    run_work(seek_suggestion(found, chosen, loaded, first_guess(chosen, loaded, {}), may_change_model=not model))
    return found
