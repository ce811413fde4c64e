"""What the server keeps of a visitor's files."""

import streamlit as st

from ui.session import kept_work, store
from ui.session.visitor import Visitor
from ui.widgets.safe_text import footnote


def my_files(visitor: Visitor) -> None:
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
