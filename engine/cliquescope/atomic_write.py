"""Files that get their name only once they are whole."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from cliquescope.errors import InputError

_drafts: set[Path] = set()


def _remove(draft: Path) -> None:
    with contextlib.suppress(OSError):
        draft.unlink()
    _drafts.discard(draft)


def remove_drafts() -> None:
    """For a process that is about to end in the middle of writing."""
    for draft in list(_drafts):
        _remove(draft)


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write, which gets the name `path` only once the block has ended well."""
    if path.exists() and not path.is_file():  # Renaming over a device or a pipe would replace it.
        yield path
        return
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    _drafts.add(draft)
    try:
        yield draft
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        _remove(draft)


@contextlib.contextmanager
def text_destination(path: Path) -> Iterator[TextIO]:
    try:
        with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as out:
            yield out
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
