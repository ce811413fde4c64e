"""Picking, uploading and downloading graphs."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from cliquescope.downloads import download
from cliquescope.errors import InputError
from cliquescope.formats.files import File
from cliquescope.formats.options import NODE_COLUMNS
from cliquescope.models import get_model
from cliquescope.samples import all_samples, data_folder_files
from ui import graphs
from ui.generator import generator_sliders
from ui.text import aside, notice
from ui.visitor import IN_FOLDER, SYNTHETIC, UPLOAD, Visitor, bound


def uploader(label: str, name: str, take: Callable[[File], object], help: str) -> None:
    """The file is handed over at once and the widget emptied, because a widget does not survive a change of page."""
    serial = st.session_state.setdefault(f"uploads/{name}", 0)
    key = f"upload/{name}/{serial}"

    def hand_over() -> None:
        # An interrupted run can call this again, for a file that has been handed over and removed.
        if isinstance(upload := st.session_state.get(key), UploadedFile):
            st.session_state[f"uploads/{name}"] += 1
            take(File(upload.getvalue(), PurePath(upload.name).name))
            if context := get_script_run_ctx():  # Else Streamlit would keep every upload until the visit ends.
                context.uploaded_file_mgr.remove_file(context.session_id, upload.file_id)  # type: ignore[attr-defined]

    with st.container(key=f"upload-{name}"):
        st.file_uploader(label, key=key, on_change=hand_over, help=help)


def take_graph(me: Visitor, file: File) -> None:
    me.upload = file
    graphs.open_graph(me, UPLOAD)


def _take_nodes(me: Visitor, nodes: File | str | None) -> None:
    me.nodes = nodes
    me.settings = {name: kept for name, kept in me.settings.items() if get_model(name).kind != "plain"}
    for option in NODE_COLUMNS:
        me.reading.pop(option.name, None)


def graph_picker(me: Visitor) -> None:
    titles = {UPLOAD: f"Yours: {me.upload.name}"} if me.upload else {}
    titles |= {name: sample.title + " (catalogue)" * bool(sample.addresses) for name, sample in all_samples().items()}
    titles[SYNTHETIC] = "Planted groups (synthetic)"
    titles |= {IN_FOLDER + name: name for name in data_folder_files()}
    titles.setdefault(me.source, me.source)
    key = f"graph/{me.upload and me.upload.name}"
    bound(
        st.selectbox,
        "Graph",
        key,
        me.source,
        partial(graphs.open_graph, me),
        options=list(titles),
        format_func=titles.get,
    )
    if sample := graphs.sample_of(me):
        aside(sample.story)
    if me.source == SYNTHETIC:
        with st.popover("Groups and noise", width="stretch"):
            generator_sliders(me)


def graph_uploader(me: Visitor) -> None:
    formats = "CSV, text, xlsx, Parquet, GraphML, GEXF, GML, Pajek, Matrix Market, SIF or JSON, also in gz, bz2 or zip"
    uploader(
        "Or upload a graph",
        "graph",
        partial(take_graph, me),
        f"{formats}. Up to {st.get_option('server.maxUploadSize')} MB.",
    )


def nodes_uploader(me: Visitor) -> None:
    if graphs.sample_of(me) or me.source == SYNTHETIC:
        return
    help = "A table or JSON file that gives nodes a name, coordinates or keywords."
    uploader("Upload node attributes", "nodes", partial(_take_nodes, me), help)
    if isinstance(me.nodes, File):
        aside(f"Attributes: {me.nodes.name}")
        st.button("Remove the attributes", on_click=_take_nodes, args=(me, None), type="tertiary")
    elif listed := [IN_FOLDER + name for name in data_folder_files()]:
        shown = {"options": listed, "index": None, "format_func": lambda name: name.removeprefix(IN_FOLDER)}
        bound(
            st.selectbox,
            "Or pick node attributes",
            "nodes",
            me.nodes if me.nodes in listed else None,
            partial(_take_nodes, me),
            **shown,
        )


def known_uploader(me: Visitor) -> None:
    uploader("Upload known groups", "known", partial(setattr, me, "known"), "A text file with one group a line.")
    if me.known:
        aside(f"Known groups: {me.known.name}")
        st.button("Remove the known groups", on_click=setattr, args=(me, "known", None), type="tertiary")


def offer_download(me: Visitor) -> None:
    sample = graphs.sample_of(me)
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
