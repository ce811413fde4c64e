"""The model picker and its sliders, all made from the model's description."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from cliquescope.formats.options import MERGE, PROBABILITY_MERGES, PROBABILITY_OPTIONS, SIGN_MERGES
from cliquescope.graph import Graph
from cliquescope.models import all_models
from cliquescope.models.description import Model, Parameter
from cliquescope.suggestions import first_guess, reconciled, scales_for
from ui import charts, graphs
from ui.text import aside
from ui.visitor import SYNTHETIC, Visitor, bound

MERGES = {"signed": SIGN_MERGES, "uncertain": PROBABILITY_MERGES}


def pick_model(
    label: str, key: str, name: str, store: Callable[[str], object], among: list[str] | None = None
) -> Model:
    models = all_models()
    bound(
        st.selectbox,
        label,
        key,
        name,
        store,
        options=among or list(models),
        format_func=lambda each: models[each].title,
    )
    return models[name]


def model_picker(me: Visitor) -> None:
    aside(pick_model("Model", "model", me.model_name, partial(graphs.open_model, me)).formal_name)


def _number(value: float) -> str:
    return f"{value:.10g}"


def sliders(
    model: Model, graph: Graph, settings: dict[str, Any], store: Callable[[dict[str, Any]], object], key: str
) -> None:
    """A control for each parameter. A change passes the new settings to `store`."""
    scales = scales_for(model, graph, settings)

    def change(parameter: Parameter, value: Any) -> None:
        new = {**settings, parameter.name: value}
        if parameter.choices:  # A threshold on one measure means nothing on another.
            new |= {name: None for name, scale in scales.items() if scale.observed is not None}
        store(reconciled(model, graph, first_guess(model, graph, new), parameter.name))

    def swap(parameter: Parameter, use: bool) -> None:
        changes = {str(parameter.replaces): None, parameter.name: scales[parameter.name].start if use else None}
        store(first_guess(model, graph, {**settings, **changes}))

    for parameter in model.parameters:
        value, name = settings[parameter.name], f"{key}/{model.name}/{parameter.name}"
        control = partial(
            bound, label=parameter.label, value=value, store=partial(change, parameter), help=parameter.help
        )
        if parameter.type is bool:
            control(st.toggle, key=name)
        elif parameter.choices:
            control(st.selectbox, key=name, options=list(dict.fromkeys([*scales[parameter.name].values, value])))
        elif value is not None:
            options = sorted({*map(parameter.type, scales[parameter.name].values), parameter.type(value)})
            if len(options) > 1:
                control(st.select_slider, key=name, options=options, format_func=_number)
            else:
                aside(f"{parameter.label}: {_number(value)}")
            if (observed := scales[parameter.name].observed) is not None:
                charts.observed_values(observed, value, scales[parameter.name].values)
        if parameter.replaces:
            bound(
                st.toggle,
                f"Give {parameter.replaces} as a share of pairs",
                f"{name}/use",
                value is not None,
                partial(swap, parameter),
            )


def quick_reading(me: Visitor) -> None:
    """The reading options that change an answer most. The Graph page has the rest."""
    if graphs.sample_of(me) or me.source == SYNTHETIC or me.model.kind == "plain":
        return
    reading = graphs.reading_for(me, me.model.kind)
    offered: list[tuple[Parameter, Sequence[str]]] = [(MERGE, MERGES[me.model.kind])]
    if me.model.kind == "uncertain":
        offered.insert(0, (PROBABILITY_OPTIONS[0], PROBABILITY_OPTIONS[0].choices))
    for option, choices in offered:
        value, store = reading.get(option.name, choices[0]), partial(me.reading.__setitem__, option.name)
        bound(
            st.selectbox,
            option.label,
            f"quick/{option.name}/{me.model.kind}",
            value,
            store,
            options=choices,
            help=option.help,
        )
