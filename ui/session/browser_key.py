"""The key by which a browser finds its kept work. The browser makes it, and it counts once a cookie has brought it.

A tab's cookies reach the server only as it connects. So a tab that came without the key opens a second connection for
a moment, which shows whether the cookie would come after a reload.
"""

import re
import secrets
from typing import Any
from urllib.parse import urlencode
from weakref import WeakValueDictionary

import streamlit as st

from ui.session.store import KEPT_DAYS
from ui.session.streamlit_internals import run_request
from ui.session.visitor import Visitor

COOKIE = "cliquescope"
_BLANK_KEY = "-" * 64
_ANSWER = "The key was checked."
_tabs: WeakValueDictionary[str, Visitor] = WeakValueDictionary()


def key_from_cookie() -> str:
    """Browsers send the cookie with the longest path first. `st.context.cookies` would give the last."""
    found = re.search(
        rf"(?:^|;)\s*{COOKIE}=([0-9a-f]{{64}})\s*(?:;|$)", "; ".join(st.context.headers.get_all("Cookie"))
    )
    return found[1] if found else ""


def key_check(visitor: Visitor) -> dict[str, Any]:
    """What the page's script needs to set the cookie, and to have it checked."""
    tab = st.session_state.setdefault("tab", secrets.token_hex(16))
    _tabs[tab] = visitor
    return {
        "cookie": COOKIE,
        "seconds": KEPT_DAYS * 86_400,
        "known": visitor.browser_key,
        "request": list(run_request(urlencode({"tab": tab, "key": _BLANK_KEY}))),
        "blank": _BLANK_KEY,
        "answer": _ANSWER,
    }


def answer_key_check() -> None:
    """If this is such a second connection, hand its key to the tab and end the run.

    The request must repeat the key. Else a link could make a stranger's browser hand over its own.
    """
    if "tab" in st.query_params and "key" in st.query_params:
        visitor, key = _tabs.get(st.query_params["tab"]), key_from_cookie()
        if visitor and key and key == st.query_params["key"]:
            visitor.browser_key = key
        st.text(_ANSWER)
        st.stop()
