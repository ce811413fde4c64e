"""Picking, uploading and downloading graphs."""

import io
from collections.abc import Callable
from functools import partial
from pathlib import PurePath

import streamlit as st

from cliquescope.datasets.catalogue import all_samples, data_folder_files
from cliquescope.datasets.downloads import download
from cliquescope.errors import InputError
from cliquescope.formats.options import NODE_COLUMNS
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import SYNTHETIC, UPLOAD, is_workspace
from cliquescope.models import get_model
from ui.session import current_graph, kept_work
from ui.session.streamlit_internals import release_upload
from ui.session.visitor import IN_FOLDER, Visitor, current_visitor, synced
from ui.session.workspace import open_workspace
from ui.sidebar.planted_controls import generator_sliders
from ui.widgets.safe_text import footnote, notice

_KEPT = "kept:"


def uploader(label: str, name: str, take: Callable[[File], object], help: str) -> None:
    """The file is handed over at once and the widget emptied, because a widget does not survive a change of page."""
    serial = st.session_state.setdefault(f"uploads/{name}", 0)
    key = f"upload/{name}/{serial}"

    def hand_over() -> None:
        # An interrupted run can call this again, for a file that has been handed over and removed.
        if isinstance(upload := st.session_state.get(key), io.BytesIO):
            st.session_state[f"uploads/{name}"] += 1
            kept_work.follow_forgetting(current_visitor())
            take(File(upload.getvalue(), PurePath(getattr(upload, "name", name)).name))
            release_upload(upload)

    with st.container(key=f"upload-{name}"):
        st.file_uploader(label, key=key, on_change=hand_over, help=help)


def take_graph(visitor: Visitor, file: File) -> None:
    if not is_workspace(file):
        visitor.upload, visitor.upload_work = file, None
        current_graph.open_graph(visitor, UPLOAD)
        return
    try:
        open_workspace(visitor, file, st.get_option("server.maxUploadSize") << 20)
    except InputError as error:
        visitor.notices.append(str(error))


def _pick(visitor: Visitor, source: str) -> None:
    work = visitor.upload_work if source == UPLOAD else source.removeprefix(_KEPT) if source.startswith(_KEPT) else None
    if work and kept_work.open_work(visitor, work):
        return
    if source.startswith(_KEPT):
        visitor.notices.append("That file is no longer kept. Upload it again.")
    else:
        current_graph.open_graph(visitor, source)


def _take_nodes(visitor: Visitor, nodes: File | str | None) -> None:
    visitor.nodes = nodes
    visitor.settings = {name: kept for name, kept in visitor.settings.items() if get_model(name).kind != "plain"}
    for option in NODE_COLUMNS:
        visitor.reading.pop(option.name, None)


def graph_picker(visitor: Visitor) -> None:
    titles = {UPLOAD: f"Yours: {visitor.upload.name}"} if visitor.upload else {}
    for name, works in kept_work.kept_uploads(visitor):
        if name and visitor.upload_work not in works:
            titles[_KEPT + works[0]] = f"Yours, earlier: {name}"
    titles |= {
        name: sample.title + (" (catalogue)" if sample.addresses else "") for name, sample in all_samples().items()
    }
    titles[SYNTHETIC] = "Planted groups (synthetic)"
    titles |= {IN_FOLDER + name: name for name in data_folder_files()}
    titles.setdefault(visitor.source, visitor.source)
    key = f"graph/{visitor.upload and visitor.upload.name}"
    synced(
        st.selectbox,
        "Graph",
        key,
        visitor.source,
        partial(_pick, visitor),
        options=list(titles),
        format_func=titles.get,
    )
    if sample := current_graph.sample_of(visitor):
        footnote(sample.story)
    if visitor.source == SYNTHETIC:
        with st.popover("Groups and noise", width="stretch"):
            generator_sliders(visitor)


def graph_uploader(visitor: Visitor) -> None:
    formats = (
        "Edges, a matrix, votes or measurements in CSV, text, a spreadsheet or Parquet; or a file from Gephi, "
        "Cytoscape, Pajek, UCINET, igraph or networkx; also compressed or in an archive"
    )
    uploader(
        "Or upload a graph or a workspace",
        "graph",
        partial(take_graph, visitor),
        f"{formats}. Up to {st.get_option('server.maxUploadSize')} MB.",
    )


def nodes_uploader(visitor: Visitor) -> None:
    if current_graph.sample_of(visitor) or visitor.source == SYNTHETIC:
        return
    help = "A table or JSON file that gives nodes a name, coordinates or keywords."
    uploader("Upload node attributes", "nodes", partial(_take_nodes, visitor), help)
    if isinstance(visitor.nodes, File):
        footnote(f"Attributes: {visitor.nodes.name}")
        st.button("Remove the attributes", on_click=_take_nodes, args=(visitor, None), type="tertiary")
    elif listed := [IN_FOLDER + name for name in data_folder_files()]:
        shown = {"options": listed, "index": None, "format_func": lambda name: name.removeprefix(IN_FOLDER)}
        synced(
            st.selectbox,
            "Or pick node attributes",
            "nodes",
            visitor.nodes if visitor.nodes in listed else None,
            partial(_take_nodes, visitor),
            **shown,
        )


def known_uploader(visitor: Visitor) -> None:
    uploader(
        "Upload known groups",
        "known",
        partial(setattr, visitor, "known"),
        "One group a line, a GMT file, or a table of node and class.",
    )
    if visitor.known:
        footnote(f"Known groups: {visitor.known.name}")
        st.button("Remove the known groups", on_click=setattr, args=(visitor, "known", None), type="tertiary")


def annotations_uploader(visitor: Visitor) -> None:
    help = "Terms to name the families by: a GMT file, or a table of node and term."
    uploader("Upload annotations", "annotations", partial(setattr, visitor, "annotations"), help)
    if visitor.annotations:
        footnote(f"Annotations: {visitor.annotations.name}")
        st.button("Remove the annotations", on_click=setattr, args=(visitor, "annotations", None), type="tertiary")


def offer_download(visitor: Visitor) -> None:
    sample = current_graph.sample_of(visitor)
    assert sample
    notice(
        "info",
        f"{sample.title} is not on this machine yet.",
        sample.story,
        f"{sample.credit} {sample.licence}",
        bold_first=True,
    )
    if st.button("Download it", type="primary"):
        bar = st.progress(0.0, "Connecting")
        try:
            download(sample, lambda done, total: bar.progress(min(done / (total or done), 1), f"{done / 1e6:.1f} MB"))
        except InputError as error:
            bar.empty()
            notice("error", str(error))
        else:
            st.rerun()
