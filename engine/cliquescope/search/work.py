"""Work that is made of several searches, and can be run by one caller or in turns on a shared server."""

from collections.abc import Iterator
from typing import Protocol

from cliquescope.search.progress import Progress


class Resumable(Protocol):
    """A `Search`, or anything else that can be run a little at a time."""

    threads: int

    @property
    def finished(self) -> bool: ...
    def run(self, time_limit: float | None = None, *, turn: float | None = None) -> object: ...
    def cancel(self) -> None: ...
    def progress(self) -> Progress: ...


# Yields each search with the seconds that it may take, and is resumed once that search has finished or used them.
Work = Iterator[tuple[Resumable, float]]


def run_work(work: Work, threads: int | None = None) -> None:
    """Do all of the work now, in this thread."""
    for search, seconds in work:
        search.threads = threads or search.threads
        search.run(seconds)
