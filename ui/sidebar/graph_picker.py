"""Picking and downloading graphs."""

from functools import partial

import streamlit as st

from cliquescope.datasets.catalogue import all_samples, data_folder_files
from cliquescope.datasets.downloads import download
from cliquescope.errors import InputError
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import SYNTHETIC, UPLOAD
from ui.session import current_graph, dropped, kept_work
from ui.session.visitor import IN_FOLDER, Visitor, synced
from ui.sidebar.planted_controls import generator_sliders
from ui.widgets.safe_text import footnote, notice

_KEPT = "kept:"


def _pick(visitor: Visitor, source: str) -> None:
    work = visitor.upload_work if source == UPLOAD else source.removeprefix(_KEPT) if source.startswith(_KEPT) else None
    if work and kept_work.open_work(visitor, work):
        return
    if source.startswith(_KEPT):
        visitor.notices.append("That file is no longer kept. Upload it again.")
    else:
        current_graph.open_graph(visitor, source)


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


def listed_nodes_picker(visitor: Visitor) -> None:
    """Node attributes from the server's data folder."""
    listed = [IN_FOLDER + name for name in data_folder_files()]
    if listed and dropped.takes_nodes(visitor) and not isinstance(visitor.nodes, File):
        shown = {"options": listed, "index": None, "format_func": lambda name: name.removeprefix(IN_FOLDER)}
        value, store = visitor.nodes if visitor.nodes in listed else None, partial(dropped.take_nodes, visitor)
        synced(st.selectbox, "Or pick node attributes", "nodes", value, store, **shown)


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
