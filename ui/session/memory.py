"""One memory budget for all visitors, and the return of memory that closed tabs held."""

import contextlib
import ctypes
import gc
import os
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psutil
import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats.table.unpacking import File, before_unpacking

BYTES_A_BYTE = 12  # What reading takes, for each byte of an unpacked file.
_MOST_WAIT_SECONDS = 30
_ALWAYS_ALLOWED = 16 << 20  # So that a full server can still show a sample.
_reserved: dict[int, int] = {}  # By the thread that is reading.
_changed = threading.Condition()


class NoRoom(InputError):
    """The same file may be read later."""


def budget() -> int:
    megabytes = os.environ.get("CLIQUESCOPE_MEMORY_MB", "")
    return int(megabytes) << 20 if megabytes.isdecimal() else psutil.virtual_memory().total // 2


def give_back() -> None:
    gc.collect()
    pa.default_memory_pool().release_unused()
    with contextlib.suppress(AttributeError, OSError, TypeError):  # Only glibc keeps freed memory, and has this.
        ctypes.CDLL(None).malloc_trim(0)


def _reserve(size: int) -> None:
    """Wait until reading so many bytes fits beside what the server holds and what others are reading."""
    needed, thread, process = BYTES_A_BYTE * size, threading.get_ident(), psutil.Process()

    def fits() -> bool:
        return needed <= _ALWAYS_ALLOWED or process.memory_info().rss + sum(_reserved.values()) + needed <= budget()

    with _changed:
        _reserved.pop(thread, None)
        if not fits() and needed < budget():
            _changed.wait_for(lambda: fits() or not _reserved, _MOST_WAIT_SECONDS)
            give_back()
        if not fits():
            advice = "Try again in a few minutes, or use" if needed < budget() else "Use"
            raise NoRoom(
                f"Reading this file needs about {needed >> 20:,} MB, and the server has no room for that "
                "in its budget of "
                f"{budget() >> 20:,} MB. {advice} a smaller file or the command line."
            )
        _reserved[thread] = needed


@contextlib.contextmanager
def room_to_read(*sources: Any) -> Iterator[None]:
    """Reserve memory for reading these files, and more once it is known what they unpack to."""
    size = sum(len(source.content) for source in sources if isinstance(source, File))
    size += sum(source.stat().st_size for source in sources if isinstance(source, Path))
    token = before_unpacking.set(_reserve)
    try:
        _reserve(size)
        yield
    finally:
        before_unpacking.reset(token)
        with _changed:
            _reserved.pop(threading.get_ident(), None)
            _changed.notify_all()
