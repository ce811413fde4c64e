"""Sliders for the synthetic graph."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cliquescope.synthetic import OPTIONS
from ui.visitor import Visitor, bound

_MOST = {"groups": 20, "size": 60, "nodes": 5000, "edges": 20_000, "missing": 1.0, "noise": 1.0, "seed": 100}
GENERATOR_OPTIONS = tuple(replace(option, maximum=_MOST[option.name]) for option in OPTIONS)
_DEFAULTS = {option.name: option.default for option in OPTIONS}


def with_room(choices: dict[str, Any]) -> dict[str, Any]:
    """The choices, with more nodes if the groups need them."""
    every = _DEFAULTS | choices
    needed = every["groups"] * every["size"]
    return choices if needed <= every["nodes"] else {**choices, "nodes": needed}


def generator_sliders(me: Visitor) -> None:
    def store(name: str, value: float) -> None:
        me.synthetic = with_room({**me.synthetic, name: value})

    for option in GENERATOR_OPTIONS:
        value = me.synthetic.get(option.name, option.default)
        # A popover builds its widgets when it opens, from their defaults.
        slider = partial(
            st.slider, min_value=option.type(option.minimum), max_value=option.type(option.maximum), value=value
        )
        bound(slider, option.label, f"generator/{option.name}", value, partial(store, option.name), help=option.help)
