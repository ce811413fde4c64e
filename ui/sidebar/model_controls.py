"""The model picker and its sliders, all made from the model's description."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from cliquescope.analysis.settings.scales import first_guess, reconciled, scales_for
from cliquescope.formats.options import PROBABILITY_MERGES, SIGN_MERGES
from cliquescope.graph.graph import Graph
from cliquescope.models import all_models
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Parameter
from ui.session import current_graph
from ui.session.visitor import Visitor, synced
from ui.widgets import charts
from ui.widgets.page_words import choice_label
from ui.widgets.safe_text import footnote

MERGES = {"signed": SIGN_MERGES, "uncertain": PROBABILITY_MERGES}


def pick_model(
    label: str, key: str, name: str, store: Callable[[str], object], among: list[str] | None = None
) -> Model:
    models = all_models()
    synced(
        st.selectbox,
        label,
        key,
        name,
        store,
        options=among or list(models),
        format_func=lambda each: models[each].title,
    )
    return models[name]


def model_picker(visitor: Visitor) -> None:
    pick_model("Model", "model", visitor.model_name, partial(current_graph.open_model, visitor))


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
            synced, label=parameter.label, value=value, store=partial(change, parameter), help=parameter.help
        )
        if parameter.type is bool:
            control(st.toggle, key=name)
        elif parameter.choices:
            choices = list(dict.fromkeys([*scales[parameter.name].values, value]))
            control(st.selectbox, key=name, options=choices, format_func=partial(choice_label, parameter.name))
        elif value is not None:
            options = sorted({*map(parameter.type, scales[parameter.name].values), parameter.type(value)})
            if len(options) > 1:
                control(st.select_slider, key=name, options=options, format_func=parameter.show)
            else:
                footnote(f"{parameter.label}: {parameter.show(value)}")
            if (observed := scales[parameter.name].observed) is not None:
                charts.observed_values(observed, value, scales[parameter.name].values)
        if parameter.replaces:
            synced(
                st.toggle,
                f"Give {parameter.replaces} as a share of pairs",
                f"{name}/use",
                value is not None,
                partial(swap, parameter),
            )
