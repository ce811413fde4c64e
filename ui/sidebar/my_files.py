"""Saving a workspace, and what the server keeps of a visitor's files."""

from functools import partial

import streamlit as st

from cliquescope.formats.workspace import SUFFIX
from ui.session import current_graph, kept_work, store
from ui.session.visitor import Visitor
from ui.session.workspace import save_workspace
from ui.widgets.safe_text import footnote


def my_files(visitor: Visitor) -> None:
    if not ((sample := current_graph.sample_of(visitor)) and sample.missing_files):
        st.download_button(
            "Save workspace",
            partial(save_workspace, visitor),
            f"workspace{SUFFIX}",
            "application/octet-stream",
            help="One file with the data, reading choices, settings and view. Open it by uploading it.",
            on_click="ignore",
            width="stretch",
        )
    if why := kept_work.trouble(visitor):
        footnote(f"Your file will not outlast a reload. {why}")
    is_kept = bool(kept_work.kept_uploads(visitor))
    if is_kept:
        room = min(store.MOST_BYTES_A_BROWSER, store.most_bytes()) >> 20
        footnote(
            f"The server keeps your last {store.MOST_UPLOADS} uploads, up to {room} MB, for {store.KEPT_DAYS} "
            "days and for this browser only."
        )
    if is_kept or visitor.upload:
        st.button("Forget my files", on_click=kept_work.forget, args=(visitor,), width="stretch")
