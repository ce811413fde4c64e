"""Models or settings side by side."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from cliquescope.baselines import TCLIQUE_SETTINGS, core_baseline, signed_core_baseline
from cliquescope.drawing.scenes import group_scene
from cliquescope.errors import InputError
from cliquescope.graph import Graph
from cliquescope.known_groups import compare_with_known
from cliquescope.models import all_models, get_model
from cliquescope.models.description import Settings
from cliquescope.results import Result
from cliquescope.search.collector import Question
from cliquescope.search.runner import Search
from cliquescope.selection import subset
from cliquescope.suggestions import looser_settings
from ui import controls, graphs, jobs
from ui.network import draw
from ui.pool import Work
from ui.text import aside, notice, plain_table
from ui.visitor import Visitor, remembered

BUDGET_SECONDS = 10
Known = list[list[str]] | None
# A model's name with its settings, or a function that gives its result at once.
Entrant = tuple[str, Settings] | Callable[[], Result]
Outcome = dict[str, tuple[Result, dict[str, Any]]]
_MEANS = ("size", "signed_conductance", "strong_balance", "weak_balance")


def _summarise(result: Result, known: Known) -> dict[str, Any]:
    table, labels = result.to_dataframe(), {metric.name: metric.label for metric in result.model.metrics}
    names = _MEANS if result.graph.kind == "signed" else [name for name in labels if table[name].dtype != object]
    row: dict[str, Any] = {"Groups": len(result)} | {labels[name]: table[name].astype(float).mean() for name in names}
    if known and len(result):
        try:
            agreement = compare_with_known(result, known)
            row |= {"Pair precision": agreement.pair_precision, "Pair recall": agreement.pair_recall}
        except InputError:
            pass  # A baseline's one huge component has too many pairs; its cells stay blank.
    return row | {"Search": "complete" if result.complete else "PARTIAL"}


def _cell(name: str, value: Any) -> str:
    if pd.isna(value):
        return ""
    return format(value, ",.1f" if name == "Size" else ",.3f") if isinstance(value, float) else str(value)


def _run(outcome: Outcome, entrants: dict[str, Entrant], graph: Graph, top: int, known: Known) -> Work:
    for title, entrant in entrants.items():
        if callable(entrant):
            result = entrant()
            result = subset(result, range(min(top, len(result))))
        else:
            search = Search(entrant[0], graph, entrant[1], Question(top=top))
            yield search, BUDGET_SECONDS
            result = search.result()
        outcome[title] = result, _summarise(result, known)


def _show(
    me: Visitor, entrants: dict[str, Entrant], graph: Graph, top: int, request: tuple[Any, ...], drawn_across: int
) -> None:
    known = graphs.known_groups(me, graph)
    job = jobs.job_for(
        "compare",
        (graph, top, id(known), *request),
        Outcome,
        lambda outcome: _run(outcome, entrants, graph, top, known),
        1,
    )
    if not job.done:
        jobs.show_until_done(
            job,
            lambda: st.progress(
                len(job.outcome) / len(entrants), f"Searching: {len(job.outcome)} of {len(entrants)} done"
            ),
        )
        return
    columns = list(dict.fromkeys(name for _, row in job.outcome.values() for name in row))
    rows = [[title, *(_cell(name, row.get(name)) for name in columns)] for title, (_, row) in job.outcome.items()]
    plain_table(["Model", *columns], rows)
    lower = " Lower conductance is better, and higher balance." * (graph.kind == "signed")
    aside(f"Means over each model's {top} largest groups.{lower} Below: the largest group of each.")
    if not all(result.complete for result, _ in job.outcome.values()):
        notice(
            "warning",
            f"A search marked PARTIAL stopped after {BUDGET_SECONDS} s, so its groups may not be the largest.",
        )
    for at, (title, (result, _)) in enumerate(job.outcome.items()):
        if at % drawn_across == 0:
            places = st.columns(drawn_across)
        with places[at % drawn_across]:
            if len(result):
                draw(group_scene(result[0], title), f"compared-{at}", 300)
            else:
                notice("info", f"{title}: no group {'at these settings' if result.complete else 'was found in time'}.")


def choose_top() -> int:
    return remembered(st.select_slider, "Largest groups to average", "top", 30, options=[1, 3, 5, 10, 20, 30, 50, 100])


def compare_baselines(me: Visitor, graph: Graph, top: int) -> None:
    """The first paper's Table 2, with our other signed models beside it."""
    models = {name: model for name, model in all_models().items() if model.kind == "signed"}
    chosen = {name: graphs.settings_for(me, graph, name) for name in models}
    for name, model in sorted(models.items(), key=lambda item: item[1].two_sided):
        with st.sidebar.expander(
            model.formal_name + ", Core, SignedCore" * (not model.two_sided), expanded=not model.two_sided
        ):
            controls.sliders(model, graph, chosen[name], partial(me.settings.__setitem__, name), "compare")
    signed = get_model("signed-clique").check(chosen["signed-clique"])
    entrants: dict[str, Entrant] = {
        "Core": lambda: core_baseline(graph, **signed),
        "SignedCore": lambda: signed_core_baseline(graph, **signed),
        "TClique": ("signed-clique", TCLIQUE_SETTINGS),
        **{model.formal_name: (name, model.check(chosen[name])) for name, model in reversed(models.items())},
    }
    _show(me, entrants, graph, top, (repr(chosen),), 3)


def compare_settings(me: Visitor, graph: Graph, top: int) -> None:
    among = [name for name, model in all_models().items() if model.kind == me.model.kind]
    first = graphs.settings_for(me, graph, me.model_name)

    def start() -> dict[str, dict[str, Any]]:
        second = next(looser_settings(me.model, graph, first), first)
        return {"A": {"model": me.model_name, "settings": first}, "B": {"model": me.model_name, "settings": second}}

    sides = me.remember("sides", graph, start)
    entrants: dict[str, Entrant] = {}
    for column, (letter, side) in zip(st.columns(2, gap="large"), sides.items(), strict=True):
        with column, st.container(key=f"side-{letter}"):

            def switch(name: str, side: dict[str, Any] = side) -> None:
                side.update(model=name, settings=graphs.settings_for(me, graph, name))

            model = controls.pick_model(f"Setting {letter}", f"side/{letter}", side["model"], switch, among)
            controls.sliders(model, graph, side["settings"], partial(side.__setitem__, "settings"), letter)
        entrants[f"Setting {letter}"] = model.name, side["settings"]
    for name, settings in (side.values() for side in sides.values()):
        get_model(name).check(settings)
    _show(me, entrants, graph, top, (repr(sides),), 2)
