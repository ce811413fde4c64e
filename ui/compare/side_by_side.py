"""Models or settings side by side."""

from functools import partial
from typing import Any

import streamlit as st

from cliquescope.analysis.baselines import TCLIQUE_SETTINGS, core_baseline, signed_core_baseline
from cliquescope.analysis.compare import BUDGET_SECONDS, Entrant, Outcome, Standing, run_entrants
from cliquescope.analysis.settings.scales import looser_settings
from cliquescope.drawing.group_scenes import group_scene
from cliquescope.graph.graph import Graph
from cliquescope.models import all_models, get_model
from cliquescope.models.shared.signed_description import CONDUCTANCE, MEAN_CONDUCTANCE
from cliquescope.results.captions import caption_of, methods_of
from cliquescope.wording import show_share
from ui.session import current_graph, jobs
from ui.session.visitor import Visitor, remembered
from ui.sidebar import model_controls
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice, plain_table


def _row(standing: Standing) -> dict[str, str]:
    largest, counted, means, agreement = standing
    row = {
        "Groups in all": f"{counted.count:,}" if counted.complete else f"at least {max(counted.count, len(largest)):,}"
    }
    for metric in map(largest.model.metric, means):
        if means[metric.name] is not None or largest.model.kind == "signed":
            row[metric.label] = metric.show(means[metric.name])
    if agreement:
        shares = {"Pair precision": agreement.pair_precision, "Pair recall": agreement.pair_recall}
        row |= {label: "" if share is None else show_share(share) for label, share in shares.items()}
    return row | {"Search for the largest": "complete" if largest.complete else "PARTIAL"}


def _show(
    visitor: Visitor, entrants: dict[str, Entrant], graph: Graph, top: int, request: tuple[Any, ...], drawn_across: int
) -> None:
    known = current_graph.known_groups(visitor, graph)
    job = jobs.job_for(
        "compare",
        (graph, top, id(known), *request),
        Outcome,
        lambda outcome: run_entrants(outcome, entrants, graph, top, known),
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
    rows = {title: _row(standing) for title, standing in job.outcome.items()}
    columns = list(dict.fromkeys(name for row in sorted(rows.values(), key=len, reverse=True) for name in row))
    if {CONDUCTANCE.label, MEAN_CONDUCTANCE.label} <= {*columns}:
        columns.remove(MEAN_CONDUCTANCE.label)
        columns.insert(columns.index(CONDUCTANCE.label) + 1, MEAN_CONDUCTANCE.label)
    plain_table(["Model", *columns], [[title, *(row.get(name, "") for name in columns)] for title, row in rows.items()])
    signed = " Lower conductance is better, and higher balance. A group with two sides is judged by their mean."
    footnote(
        f"Figures are means over each model's {top} largest groups.{signed if graph.kind == 'signed' else ''} "
        "Below is the largest group of each."
    )
    if not all(result.complete for result, *_ in job.outcome.values()):
        notice(
            "warning",
            f"A search marked PARTIAL stopped after {BUDGET_SECONDS} s, so its groups may not be the largest.",
        )
    for at, (title, (result, *_)) in enumerate(job.outcome.items()):
        if at % drawn_across == 0:
            places = st.columns(drawn_across)
        with places[at % drawn_across]:
            if len(result):
                scene = group_scene(result[0], title) | {
                    "caption": caption_of(result[0]),
                    "methods": methods_of(graph, result),
                }
                draw(scene, f"compared-{at}", 300)
            else:
                notice("info", f"{title}: no group {'at these settings' if result.complete else 'was found in time'}.")


def choose_top() -> int:
    return remembered(st.select_slider, "Largest groups to average", "top", 30, options=[1, 3, 5, 10, 20, 30, 50, 100])


def compare_baselines(visitor: Visitor, graph: Graph, top: int) -> None:
    """The first paper's Table 2, with our other signed models beside it."""
    models = {name: model for name, model in all_models().items() if model.kind == "signed"}
    chosen = {name: current_graph.settings_for(visitor, graph, name) for name in models}
    for name, model in sorted(models.items(), key=lambda item: item[1].two_sided):
        with st.sidebar.expander(
            model.title + ("" if model.two_sided else ", and the baselines"), expanded=not model.two_sided
        ):
            model_controls.sliders(model, graph, chosen[name], partial(visitor.settings.__setitem__, name), "compare")
    signed = get_model("signed-clique").check(chosen["signed-clique"])
    entrants: dict[str, Entrant] = {
        "Core": lambda: core_baseline(graph, **signed),
        "SignedCore": lambda: signed_core_baseline(graph, **signed),
        "TClique": ("signed-clique", TCLIQUE_SETTINGS),
        **{model.title: (name, model.check(chosen[name])) for name, model in reversed(models.items())},
    }
    _show(visitor, entrants, graph, top, (repr(chosen),), 3)


def compare_settings(visitor: Visitor, graph: Graph, top: int) -> None:
    among = [name for name, model in all_models().items() if model.kind == visitor.model.kind]
    first = current_graph.settings_for(visitor, graph, visitor.model_name)

    def start() -> dict[str, dict[str, Any]]:
        second = next(looser_settings(visitor.model, graph, first), first)
        return {
            "A": {"model": visitor.model_name, "settings": first},
            "B": {"model": visitor.model_name, "settings": second},
        }

    sides = visitor.remember("sides", graph, start)
    entrants: dict[str, Entrant] = {}
    for column, (letter, side) in zip(st.columns(2, gap="large"), sides.items(), strict=True):
        with column, st.container(key=f"side-{letter}"):

            def switch(name: str, side: dict[str, Any] = side) -> None:
                side.update(model=name, settings=current_graph.settings_for(visitor, graph, name))

            model = model_controls.pick_model(f"Setting {letter}", f"side/{letter}", side["model"], switch, among)
            model_controls.sliders(model, graph, side["settings"], partial(side.__setitem__, "settings"), letter)
        entrants[f"Setting {letter}"] = model.name, side["settings"]
    for name, settings in (side.values() for side in sides.values()):
        get_model(name).check(settings)
    _show(visitor, entrants, graph, top, (repr(sides),), 2)
