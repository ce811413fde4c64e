"""Every use of Streamlit's internals. Each function does without them if they have changed."""

import contextlib
from collections.abc import Callable
from typing import Any

_CHANGED = (ImportError, AttributeError, TypeError, RuntimeError)


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()


def server() -> Any:
    """The running server, or None."""
    with contextlib.suppress(*_CHANGED):
        from streamlit import runtime

        return runtime.get_instance()
    return None


def connection_test() -> Callable[[], bool]:
    """A function that tells, in any thread, whether this visitor is still connected.

    Without the internals it always says yes, and a search ends at its budget.
    """
    with contextlib.suppress(*_CHANGED):
        session, is_active = _run_context().session_id, server().is_active_session
        is_active(session)
        return lambda: is_active(session)
    return lambda: True


def release_upload(upload: Any) -> None:
    """Free Streamlit's copy of a file, which it otherwise keeps until the visit ends."""
    with contextlib.suppress(*_CHANGED):
        context = _run_context()
        context.uploaded_file_mgr.remove_file(context.session_id, upload.file_id)


def run_request(query: str) -> bytes:
    """The message by which a browser asks for the page at this query. Without it, a key counts from the next visit."""
    with contextlib.suppress(*_CHANGED):
        from streamlit.proto.BackMsg_pb2 import BackMsg

        request = BackMsg()
        request.rerun_script.query_string = query
        return request.SerializeToString()
    return b""


def closed_sessions() -> set[str]:
    """The tabs that Streamlit keeps in case they return. Asking makes it let go of those past their time."""
    with contextlib.suppress(*_CHANGED):
        manager = server()._session_mgr
        with manager._storage_lock:
            manager._session_storage._cache.expire()
            return {kept.session.id for kept in manager._session_storage.list()}
    return set()
