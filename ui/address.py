"""The page's address holds the graph, model and parameters, so that a link reproduces the view."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from cliquescope.errors import InputError
from cliquescope.formats.options import ALL_OPTIONS
from cliquescope.models import all_models
from cliquescope.models.description import Parameter
from cliquescope.samples import all_samples, data_folder_files
from ui import graphs
from ui.generator import GENERATOR_OPTIONS, with_room
from ui.visitor import IN_FOLDER, SYNTHETIC, UPLOAD, Visitor

_READING = [option for option in ALL_OPTIONS if option.name != "encoding"]
_GENERATOR = "planted_"


def _take(
    parameters: Iterable[Parameter], given: dict[str, str], notices: list[str], prefix: str = ""
) -> dict[str, Any]:
    values = {}
    for parameter in parameters:
        if (text := given.pop(prefix + parameter.name, None)) is not None:
            try:
                value = {"true": True, "false": False}[text.lower()] if parameter.type is bool else parameter.type(text)
                values[parameter.name] = parameter.check(value)
            except (KeyError, ValueError):
                notices.append(f"The link's {parameter.name}, {text[:40]!r}, is not valid, so the default is used.")
    return values


def read_address() -> Visitor:
    """A new visitor. A link can only pick among what the picker offers."""
    me, given = Visitor(), st.query_params.to_dict()
    listed = [IN_FOLDER + name for name in data_folder_files()]
    source, model, nodes = (given.pop(name, None) for name in ("graph", "model", "nodes"))
    if source in (*all_samples(), *listed, SYNTHETIC):
        graphs.open_graph(me, source)
    elif source is not None:
        cause = "was made for an uploaded file" if source == UPLOAD else f"names {source[:60]!r}, which is not on offer"
        me.notices.append(f"The link {cause}, so a sample is shown.")
        return me
    if model in all_models():
        graphs.open_model(me, model)
    elif model is not None:
        me.notices.append(f"The link's model, {model[:40]!r}, does not exist, so the default is used.")
    if nodes in listed and me.source in listed:
        me.nodes = nodes
    elif nodes is not None:
        me.notices.append("The link's node file is not on offer.")
    if settings := _take(me.model.parameters, given, me.notices):
        me.settings[me.model_name] = settings
    me.reading = _take(_READING, given, me.notices)
    me.synthetic = with_room(_take(GENERATOR_OPTIONS, given, me.notices, _GENERATOR))
    me.containing = given.pop("containing", None)
    if given:
        me.notices.append(f"The link's {', '.join(repr(name[:20]) for name in list(given)[:5])} had no meaning here.")
    try:
        if settings:
            me.model.check(graphs.settings_for(me, graphs.load(me), me.model_name))
    except graphs.NotDownloaded:
        pass
    except InputError as error:
        me.settings = {}
        me.notices.append(f"The link's settings were not used. {error}")
    return me


def write_address(me: Visitor) -> None:
    values = {
        "graph": me.source,
        "model": me.model_name,
        **me.settings.get(me.model_name, {}),
        "containing": me.containing,
    }
    if me.source == SYNTHETIC:
        values |= {_GENERATOR + name: value for name, value in me.synthetic.items()}
    if me.source != UPLOAD:
        values |= {option.name: me.reading.get(option.name) for option in _READING}
        values["nodes"] = me.nodes if isinstance(me.nodes, str) else None
    address = {
        name: str(value).removesuffix(".0") if isinstance(value, float) else str(value)
        for name, value in values.items()
        if value is not None
    }
    if address != st.query_params.to_dict():
        st.query_params.from_dict(address)
