"""The one place to drop files, what each was taken for, and the way to correct that."""

import io
from functools import partial
from pathlib import PurePath

import streamlit as st

from cliquescope.analysis.known.roles import count_joined
from cliquescope.errors import InputError
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import UPLOAD
from ui.session import current_graph, dropped, kept_work
from ui.session.streamlit_internals import release_upload
from ui.session.visitor import Visitor, current_visitor, synced
from ui.widgets.safe_text import footnote

_ROLES = {
    "graph": "Graph",
    "nodes": "Attributes",
    "annotations": "Annotations",
    "known": "Known groups",
    "": "Not used",
}
_HELP = (
    "Edges, a matrix, votes or measurements, in CSV, a spreadsheet or a network format. With them, or later: a table "
    "of the nodes, annotations or known groups. Or a saved workspace."
)


def _uploader() -> None:
    """The files are handed over at once and the widget emptied, because a widget does not survive a change of page."""
    key = f"upload/{st.session_state.setdefault('uploads', 0)}"

    def hand_over() -> None:
        # An interrupted run can call this again, for files that have been handed over and removed.
        uploads = [each for each in st.session_state.get(key) or () if isinstance(each, io.BytesIO)]
        if uploads:
            st.session_state["uploads"] += 1
            kept_work.follow_forgetting(current_visitor())
            files = [File(each.getvalue(), PurePath(getattr(each, "name", "upload")).name) for each in uploads]
            dropped.take_files(current_visitor(), files, st.get_option("server.maxUploadSize") << 20)
            for each in uploads:
                release_upload(each)

    with st.container(key="upload"):
        st.file_uploader("Drop your files here", accept_multiple_files=True, key=key, on_change=hand_over, help=_HELP)


def _joining(visitor: Visitor, role: str, file: File) -> str:
    """How many of the graph's nodes the file speaks of. The page reports a file that cannot be read."""

    def describe() -> str:
        try:
            graph = current_graph.load(visitor)
            return f", for {count_joined(file, graph, role, visitor.reading):,} of {graph.node_count:,} nodes"
        except (InputError, current_graph.NotDownloaded):
            return ""

    reading = [option for option in visitor.reading.items() if option[0] != "min_weight"]
    return visitor.remember("joinings", (file, role, visitor.graph_serial, *reading), describe, 3)


def _corrections(visitor: Visitor, files: list[tuple[str, File]]) -> None:
    offered = [role for role in _ROLES if role != "nodes" or dropped.takes_nodes(visitor)]
    for at, (role, file) in enumerate(files):
        footnote(file.name)
        store = partial(dropped.assign, visitor, file)
        shown = {"options": offered, "format_func": _ROLES.get, "label_visibility": "collapsed"}
        synced(st.selectbox, f"What file {at + 1} holds", f"role/{id(file)}", role, store, **shown)
    if visitor.source == UPLOAD and visitor.upload and dropped.takes_nodes(visitor):
        footnote(f"The graph is {visitor.upload.name}. To use that for something else, make another file the graph.")


def file_drop(visitor: Visitor) -> None:
    _uploader()
    files = [*dropped.side_files(visitor).items(), *(("", file) for file in visitor.spare)]
    for role, file in files:
        footnote(f"{_ROLES[role]}: {file.name}{_joining(visitor, role, file) if role else ''}")
    if files:
        popover = st.popover("Correct this", key="roles-of-files", on_change="rerun", type="tertiary")
        if popover.open:
            with popover:
                _corrections(visitor, files)
