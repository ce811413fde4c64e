"""Sliders for the synthetic graph."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cliquescope.synthetic import OPTIONS
from ui.visitor import Visitor, bound

_MOST = {"groups": 20, "size": 60, "nodes": 5000, "edges": 20_000, "missing": 1.0, "noise": 1.0, "seed": 100}
GENERATOR_OPTIONS = tuple(replace(option, maximum=_MOST[option.name]) for option in OPTIONS)


def generator_sliders(me: Visitor) -> None:
    for option in GENERATOR_OPTIONS:
        value, store = me.synthetic.get(option.name, option.default), partial(me.synthetic.__setitem__, option.name)
        limits = {"min_value": option.type(option.minimum), "max_value": option.type(option.maximum)}
        bound(st.slider, option.label, f"generator/{option.name}", value, store, help=option.help, **limits)
