"""What Ctrl-C and SIGTERM do to a command."""

import contextlib
import os
import signal
import threading
from collections.abc import Callable, Iterator

from cliquescope.atomic_write import remove_drafts

_Handler = Callable[..., object] | int


def exit_now(number: int, *unused: object) -> None:
    """End as a shell reports this signal.

    An exception would not do: Python drops one that is raised in a finalizer, and one in LLVM's callbacks can crash it.
    """
    remove_drafts()
    os._exit(128 + number)


@contextlib.contextmanager
def _handled(number: int, handler: _Handler, *, instead_of: _Handler | None) -> Iterator[None]:
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or instead_of is None or signal.getsignal(number) is not instead_of:
        yield
        return
    signal.signal(number, handler)
    try:
        yield
    finally:
        signal.signal(number, instead_of)


@contextlib.contextmanager
def exiting_on_signals() -> Iterator[None]:
    """A background job, which ignores Ctrl-C, goes on ignoring it."""
    with (
        _handled(signal.SIGTERM, exit_now, instead_of=signal.getsignal(signal.SIGTERM)),
        _handled(signal.SIGINT, exit_now, instead_of=signal.default_int_handler),
    ):
        yield


def raising_on_ctrl_c() -> contextlib.AbstractContextManager[None]:
    """For a search, which has a partial result to show."""
    return _handled(signal.SIGINT, signal.default_int_handler, instead_of=exit_now)
