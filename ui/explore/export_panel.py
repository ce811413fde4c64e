"""The Export button, and the command and Python call that give the same result."""

import io
import shlex
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cliquescope.analysis.selection import subset
from cliquescope.analysis.subject import subject_of_result
from cliquescope.datasets.catalogue import PREFIX
from cliquescope.exports.catalogue import FIGURES, FORMATS
from cliquescope.exports.record import Export
from cliquescope.exports.writers import write_export
from cliquescope.formats.options import ALL_OPTIONS, options_for_kind
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import SYNTHETIC, UPLOAD
from cliquescope.parameters import Settings
from cliquescope.results.camps import Camps
from cliquescope.results.groups import Group, Result
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from ui.explore.choosing import Listing
from ui.explore.listing import Entry
from ui.explore.search_state import Findings
from ui.session import current_graph
from ui.session.visitor import IN_FOLDER, Visitor, choose_view
from ui.widgets.safe_text import footnote

MOST_EXPORTED_MEMBERS = 5_000_000


def _file_name(source: File | str) -> str:
    name = source.name if isinstance(source, File) else source.removeprefix(IN_FOLDER)
    return f"./{name}" if name.startswith(("-", PREFIX)) else name


def equivalents(visitor: Visitor, result: Result, settings: Settings) -> tuple[str | None, str]:
    """A shell command, unless the graph is generated, and a Python call."""
    model = result.model
    options: dict[str, Any] = {
        name: value for name, value in settings.items() if value is not None and value is not False
    }
    if result.question.containing:
        options["containing"] = result.question.containing[0]
    if visitor.source == SYNTHETIC:
        arguments = "".join(f", {name}={value!r}" for name, value in visitor.synthetic.items())
        graph, command = f"cliquescope.planted_graph({model.name!r}{arguments}).graph", None
    else:
        options |= options_for_kind(visitor.reading, model.kind) | (
            {"nodes": _file_name(visitor.nodes)} if visitor.nodes else {}
        )
        name = (
            PREFIX + visitor.source
            if current_graph.sample_of(visitor)
            else _file_name(visitor.upload if visitor.source == UPLOAD and visitor.upload else visitor.source)
        )
        flags = {parameter.name: parameter.flag for parameter in (*model.parameters, *ALL_OPTIONS)}
        words = [
            flags.get(option, f"--{option}") + ("" if value is True else f"={value}")
            for option, value in options.items()
        ]
        graph, command = repr(name), shlex.join(["cliquescope", "find", model.name, name, *words])
    keywords = "".join(f", {name}={value!r}" for name, value in options.items())
    return command, f"import cliquescope\n\nresult = cliquescope.find({model.name!r}, {graph}{keywords})"


def show_code(visitor: Visitor, findings: Findings, settings: Settings) -> None:
    command, call = equivalents(visitor, findings.cover, settings)
    footnote("The same search, with every group. For families, add --families, or call cliquescope.families.")
    if command:
        st.code(command, "bash", wrap_lines=True)
    st.code(call, "python", wrap_lines=True)


def _every_group(findings: Findings) -> Export:
    if findings.is_whole:
        return Export(findings.counted)
    model, graph, settings, containing = subject_of_result(findings.counted)
    return Export(Search(model, graph, settings, Question(containing=containing)).run())


def _listed(entries: list[Entry], counted: Result) -> Export:
    source = entries[0].members.result
    assert isinstance(source, Result)
    listed = subset(source, [entry.number - 1 for entry in entries])
    return Export(
        replace(
            listed,
            question=counted.question,
            sizes=counted.sizes,
            stopped=counted.stopped,
            upper_bound=counted.upper_bound,
        )
    )


def _offers(findings: Findings, listing: Listing, split: Camps | None) -> dict[str, tuple[str, Callable[[], Export]]]:
    """What can be exported: for each, the end of the file's name and the way to its content."""
    counted, families = findings.counted, findings.families
    offers: dict[str, tuple[str, Callable[[], Export]]] = {}
    offers["Families"] = (
        "-families",
        partial(Export, findings.cover, families=families, chance=families.chance, camps=split),
    )
    if counted.complete and sum(size * count for size, count in counted.sizes.items()) <= MOST_EXPORTED_MEMBERS:
        offers["Every group"] = "", partial(_every_group, findings)
    if not findings.is_whole:
        offers["Kept groups"] = f"-{len(findings.largest)}-largest", lambda: Export(findings.largest)
    if groups := [entry for entry in listing.entries if isinstance(entry.members, Group)]:
        offers["Listed groups"] = f"-{len(groups)}-listed", partial(_listed, groups, counted)
    return offers


def _content(export: Callable[[], Export], form: str) -> bytes:
    out = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
    write_export(export(), form, out)
    out.seek(0)
    return out.buffer.read()


def export_button(findings: Findings, listing: Listing, split: Camps | None) -> None:
    popover = st.popover("Export", key="export", on_change="rerun")
    if not popover.open:
        return
    with popover:
        offers = _offers(findings, listing, split)
        what = choose_view("What to export", "export", list(offers))
        ending, export = offers[what]
        if what == "Kept groups":
            footnote(f"Files hold {findings.pool}.")
        if "Every group" not in offers:
            footnote(
                f"Every group can be exported once all are counted, if they have at most {MOST_EXPORTED_MEMBERS:,} "
                "members in all. The command under Details and Code has no such limit."
            )
        is_complete = findings.cover.complete if what == "Families" else findings.largest.complete
        stem = findings.cover.model.name + ending + ("" if is_complete else "-partial")
        for form, (title, suffix, _) in FORMATS.items():
            if form not in ("table", *FIGURES) and (form != "nodes" or what == "Families"):
                name = f"{stem}-{form}.{suffix}" if form in ("members", "nodes") else f"{stem}.{suffix}"
                label = title.replace("a group", "a family") if what == "Families" else title
                content = partial(_content, export, form)
                st.download_button(label, content, name, "application/octet-stream", on_click="ignore", width="stretch")
