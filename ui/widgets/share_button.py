"""Share: a link to the view, or a workspace. It also writes the address."""

from functools import partial
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from cliquescope.formats.workspace import SUFFIX
from ui.session import current_graph
from ui.session.snapshot import own_files
from ui.session.url import address_of
from ui.session.visitor import Visitor
from ui.session.workspace import save_workspace
from ui.widgets.components import mount
from ui.widgets.safe_text import footnote, notice

_SCRIPT = Path(__file__).with_suffix(".js")


def share_button(visitor: Visitor) -> None:
    files, sample = own_files(visitor), current_graph.sample_of(visitor)
    address = address_of(visitor) | ({"work": visitor.work} if visitor.work and files else {})
    mount(_SCRIPT, "address", {"query": urlencode(address)}, width="content")
    popover = st.popover("Share", key="sharing", on_change="rerun")
    if not popover.open:
        return
    with popover:
        if files:
            notice("info", "A link will not carry your files. To show this to someone else, send them the workspace.")
        mount(_SCRIPT, "copy-link", {}, width="content")
        if not (sample and sample.missing_files):
            content, kind = partial(save_workspace, visitor), "application/octet-stream"
            st.download_button("Save workspace", content, f"workspace{SUFFIX}", kind, on_click="ignore")
            footnote("A workspace is one file with the data, the settings and the view. Drop it here to open it.")
