"""Downloads, and the command and Python call that give the same result."""

import io
import shlex
from functools import partial
from typing import Any

import streamlit as st

from cliquescope.exports import FORMATS, Export
from cliquescope.formats.files import File
from cliquescope.formats.options import ALL_OPTIONS
from cliquescope.models.description import Settings
from cliquescope.results import Result
from cliquescope.samples import PREFIX
from cliquescope.selection import subset
from ui import graphs
from ui.findings import Findings
from ui.text import aside
from ui.visitor import IN_FOLDER, SYNTHETIC, UPLOAD, Visitor, choose_view


def _file_name(source: File | str) -> str:
    name = source.name if isinstance(source, File) else source.removeprefix(IN_FOLDER)
    return f"./{name}" if name.startswith(("-", PREFIX)) else name


def equivalents(me: Visitor, result: Result, settings: Settings) -> tuple[str | None, str]:
    """A shell command, unless the graph is generated, and a Python call."""
    model = result.model
    options: dict[str, Any] = {
        name: value for name, value in settings.items() if value is not None and value is not False
    }
    if result.question.containing:
        options["containing"] = result.question.containing[0]
    if me.source == SYNTHETIC:
        arguments = "".join(f", {name}={value!r}" for name, value in me.synthetic.items())
        graph, command = f"cliquescope.planted_graph({model.name!r}{arguments}).graph", None
    else:
        options |= graphs.reading_for(me, model.kind) | ({"nodes": _file_name(me.nodes)} if me.nodes else {})
        name = (
            PREFIX + me.source
            if graphs.sample_of(me)
            else _file_name(me.upload if me.source == UPLOAD and me.upload else me.source)
        )
        flags = {parameter.name: parameter.flag for parameter in (*model.parameters, *ALL_OPTIONS)}
        words = [
            flags.get(option, f"--{option}") + ("" if value is True else f"={value}")
            for option, value in options.items()
        ]
        graph, command = repr(name), shlex.join(["cliquescope", "find", model.name, name, *words])
    keywords = "".join(f", {name}={value!r}" for name, value in options.items())
    return command, f"import cliquescope\n\nresult = cliquescope.find({model.name!r}, {graph}{keywords})"


def _content(result: Result, positions: list[int] | None, form: str) -> str:
    out = io.StringIO()
    Export(result if positions is None else subset(result, positions)).write(form, out)
    return out.getvalue()


def show_exports(me: Visitor, findings: Findings, settings: Settings, listed: list[int]) -> None:
    result = findings.result
    only_listed = choose_view("Groups to export", "export", ["All kept groups", "Listed groups"]) == "Listed groups"
    count = len(listed) if only_listed else len(result)
    aside(
        f"Files hold {f'the {count:,} groups in the table' if only_listed else findings.pool}. The report shows the "
        "first 50. Save PNG is above the drawing."
    )
    stem = (
        result.model.name + f"-{count}-of-{result.count}" * (count < result.count) + "-partial" * (not result.complete)
    )
    with st.container(horizontal=True):
        for form, (title, suffix, *_) in FORMATS.items():
            if form != "table":
                content = partial(_content, result, listed if only_listed else None, form)
                name = f"{stem}{'-members' * (form == 'members')}.{suffix}"
                st.download_button(
                    title, content, name, "application/octet-stream", on_click="ignore", disabled=not count
                )
    command, call = equivalents(me, result, settings)
    aside("The same search, with every group:")
    if command:
        st.code(command, "bash", wrap_lines=True)
    st.code(call, "python", wrap_lines=True)
