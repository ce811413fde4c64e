"""Finds a browser's kept work when it arrives, and keeps what it does."""

import secrets
import threading
import time
from dataclasses import dataclass, field

import streamlit as st

from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import UPLOAD, Snapshot, Workspace
from ui.session import jobs, store
from ui.session.browser_key import key_from_cookie
from ui.session.snapshot import own_files, restore, snapshot_of
from ui.session.url import follow_address
from ui.session.visitor import Visitor

_forgotten_at: dict[str, float] = {}  # By browser key.
_forgetting = threading.Lock()  # So that no tab is halfway through a save.


@dataclass
class _Saved:
    """What the store was last given of the work on view."""

    key: str = ""
    snapshot: Snapshot | None = None
    files: dict[str, File] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    trouble: str | None = None


def new_work() -> str:
    return secrets.token_hex(4)


def open_work(visitor: Visitor, work: str) -> bool:
    """The tab goes on under a name of its own, so that it never changes what another tab will reload."""
    kept = store.load(visitor.browser_key, work) if visitor.browser_key else None
    if kept:
        restore(visitor, kept, work if work == visitor.upload_work else new_work())
    return bool(kept)


def arrive() -> Visitor:
    """A new visitor, at the view in the address."""
    visitor, given = Visitor(browser_key=key_from_cookie(), arrived=time.monotonic()), st.query_params.to_dict()
    open_work(visitor, given.pop("work", ""))
    follow_address(visitor, given)
    keep(visitor)
    return visitor


def _last_saved(visitor: Visitor) -> _Saved:
    return visitor.remember("saved", visitor.work, _Saved)


def _is_forgotten(visitor: Visitor) -> bool:
    return visitor.browser_key in _forgotten_at and _forgotten_at[visitor.browser_key] > visitor.arrived


def _save(visitor: Visitor, work: str, saved: _Saved, files: dict[str, File]) -> None:
    snapshot = snapshot_of(visitor)
    if (visitor.browser_key, snapshot, files) == (saved.key, saved.snapshot, saved.files):
        return
    names = {
        role: saved.names[role] if file is saved.files.get(role) else store.content_name(file)
        for role, file in files.items()
    }
    with _forgetting:
        if not _is_forgotten(visitor):
            store.save(visitor.browser_key, work, Workspace(snapshot, files), names)
    saved.key, saved.snapshot, saved.files, saved.names = visitor.browser_key, snapshot, files, names


def keep(visitor: Visitor) -> None:
    """Save what has changed, if any file of the visitor's own is on view. A link holds all of any other view."""
    if not (files := own_files(visitor)):
        return
    visitor.work = visitor.work or new_work()
    if visitor.source == UPLOAD:
        visitor.upload_work = visitor.work
    saved = _last_saved(visitor)
    saved.trouble = None
    if not store.has_room_for(files):
        saved.trouble = "It is over the limit."
    elif not visitor.browser_key:
        saved.trouble = "This browser's cookie does not reach the server. Save a workspace to keep your work."
    elif saved.key == visitor.browser_key and not store.is_kept(saved.key, visitor.work):
        saved.trouble = "It has made room for newer files."
    else:
        try:
            _save(visitor, visitor.work, saved, files)
        except OSError as error:
            saved.trouble = f"The server cannot store it: {error.strerror}."


def trouble(visitor: Visitor) -> str | None:
    """Why the work on view will not outlast a reload, if it will not."""
    return _last_saved(visitor).trouble if own_files(visitor) else None


def kept_uploads(visitor: Visitor) -> list[tuple[str | None, list[str]]]:
    return store.uploads(visitor.browser_key) if visitor.browser_key else []


def _start_afresh(visitor: Visitor) -> None:
    """In place, since callbacks that are still to run hold this visitor."""
    jobs.cancel()
    st.session_state["jobs"] = {}
    vars(visitor).update(vars(Visitor(browser_key=visitor.browser_key, arrived=time.monotonic())))


def forget(visitor: Visitor) -> None:
    if visitor.browser_key:
        with _forgetting:
            _forgotten_at[visitor.browser_key] = time.monotonic()
            store.forget(visitor.browser_key)
    _start_afresh(visitor)


def follow_forgetting(visitor: Visitor) -> bool:
    """Drop this tab's files too, if another tab of the browser has had them forgotten. Returns whether it did."""
    if not _is_forgotten(visitor):
        return False
    if not (visitor.upload or own_files(visitor)):
        visitor.arrived = time.monotonic()
        return False
    _start_afresh(visitor)
    visitor.notices.append("Your files were forgotten in another tab, so a sample is shown.")
    return True
