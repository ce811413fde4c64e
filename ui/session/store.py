"""The folder in which visitors' work outlasts a reload and a restart. It is bounded in time and in size.

Each browser has a folder there. A *work* is a small state file in it, which only one tab ever writes. The data files
are named by their content, so works share them, and one is removed only when no work refers to it.
"""

import contextlib
import hashlib
import json
import os
import re
import shutil
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from cliquescope.atomic_write import replacing
from cliquescope.errors import InputError
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import Snapshot, Workspace, check_snapshot
from cliquescope.paths import cache_folder

KEPT_DAYS = 7
MOST_UPLOADS = 5
MOST_BYTES_A_BROWSER = 200 << 20
_MOST_WORKS = 200  # Of one browser. Each tab and each reload has its own.
_DEFAULT_MEGABYTES = 2000


class _Work(NamedTuple):
    changed: float
    path: Path
    snapshot: Snapshot
    contents: dict[str, Path]  # By role.

    @property
    def upload(self) -> tuple[object, ...]:
        """What the works on one graph have in common."""
        return self.snapshot["view"]["graph"], self.snapshot["files"].get("graph"), self.contents.get("graph")


def most_bytes() -> int:
    """Of all browsers together."""
    megabytes = os.environ.get("CLIQUESCOPE_KEEP_MB", "")
    return (int(megabytes) if megabytes.isdecimal() else _DEFAULT_MEGABYTES) << 20


def has_room_for(files: dict[str, File]) -> bool:
    return sum(len(file.content) for file in files.values()) + (1 << 16) < min(MOST_BYTES_A_BROWSER, most_bytes())


def content_name(file: File) -> str:
    return hashlib.sha256(file.content).hexdigest()


def _root() -> Path:
    return cache_folder() / "visitors"


def _folder(key: str) -> Path:
    """Named by a hash, so that whoever can list the folders learns no key."""
    return _root() / hashlib.sha256(key.encode()).hexdigest()


def _locked() -> FileLock:
    """Else a file could be removed between its writing and that of its state, by any server that shares the folder."""
    return FileLock(cache_folder() / "visitors.lock")


def _write(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


def _write_work(folder: Path, work: str, workspace: Workspace, names: dict[str, str]) -> bool:
    """Returns whether the work or any of its files is new."""
    path = folder / f"{work}.json"
    lacking = [role for role, name in names.items() if not (folder / name).exists()]
    is_new = bool(lacking) or not path.exists()
    for role in lacking:
        _write(folder / names[role], workspace.files[role].content)
    _write(path, json.dumps({"snapshot": workspace.snapshot, "contents": names}).encode())
    return is_new


def _upgrade(folder: Path) -> None:
    """Release 0.2 gave each work a folder, with `state.json` and a file for each role."""
    for old in folder.glob("*/"):
        with contextlib.suppress(OSError, ValueError), _locked():
            changed = old.stat().st_mtime
            snapshot = check_snapshot(json.loads((old / "state.json").read_bytes()), old.name)
            files = {role: File((old / role).read_bytes(), name) for role, name in snapshot["files"].items()}
            names = {role: content_name(file) for role, file in files.items()}
            _write_work(folder, old.name, Workspace(snapshot, files), names)
            os.utime(folder / f"{old.name}.json", (changed, changed))
            shutil.rmtree(old)


def _read_work(path: Path) -> _Work | None:
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, InputError):
        state = json.loads(path.read_bytes())
        snapshot = check_snapshot(state["snapshot"], path.name)
        contents = {role: path.with_name(state["contents"][role]) for role in snapshot["files"]}
        return _Work(path.stat().st_mtime, path, snapshot, contents)
    return None


def _works(folder: Path, pattern: str = "*.json") -> list[_Work]:
    """The latest first."""
    works = filter(None, map(_read_work, folder.glob(pattern)))
    return sorted(works, key=lambda work: work.changed, reverse=True)


def _fitting(works: list[_Work], room: int) -> Iterator[_Work]:
    """The first works, for as long as their files fit. A file that several share counts once."""
    counted: set[Path] = set()
    for work in works:
        paths = {work.path, *work.contents.values()} - counted
        room -= sum(path.stat().st_size for path in paths if path.exists())
        if room < 0:
            return
        counted |= paths
        yield work


def _within_a_browsers_limits(works: list[_Work]) -> list[_Work]:
    """Each upload's latest work is the last to go, so that reloading one upload cannot push out another."""
    latest: dict[object, _Work] = {}
    for work in works:
        latest.setdefault(work.upload, work)
    uploads = list(latest)[:MOST_UPLOADS]
    earlier = [work for work in works if work.upload in uploads and work is not latest[work.upload]]
    leading = list(_fitting([latest[upload] for upload in uploads], MOST_BYTES_A_BROWSER))
    earlier = [work for work in earlier if work.upload in uploads[: len(leading)]]
    return list(_fitting([*leading, *earlier][:_MOST_WORKS], MOST_BYTES_A_BROWSER))


def _is_expired(changed: float) -> bool:
    return time.time() - changed > KEPT_DAYS * 86_400


def _trim() -> None:
    by_browser: dict[Path, list[_Work]] = defaultdict(list)
    for work in _works(_root(), "*/*.json"):
        if not _is_expired(work.changed):
            by_browser[work.path.parent].append(work)
    works = [work for own in by_browser.values() for work in _within_a_browsers_limits(own)]
    works.sort(key=lambda work: work.changed, reverse=True)
    needed = {path for work in _fitting(works, most_bytes()) for path in (work.path, *work.contents.values())}
    for path in set(_root().glob("*/*")) - needed:
        with contextlib.suppress(OSError):
            if not path.is_dir():
                path.unlink()
            elif _is_expired(path.stat().st_mtime):  # One of release 0.2 that could not be upgraded.
                shutil.rmtree(path)
            path.parent.rmdir()


def tidy() -> None:
    """Remove what is too old, and then the least recently changed until the rest fits."""
    if _root().exists():
        for folder in _root().glob("*/"):
            _upgrade(folder)
        with contextlib.suppress(OSError), _locked():
            _trim()


def is_kept(key: str, work: str) -> bool:
    return (_folder(key) / f"{work}.json").is_file()


def save(key: str, work: str, workspace: Workspace, names: dict[str, str]) -> None:
    """`names` holds each file's `content_name`."""
    with _locked():
        _root().mkdir(0o700, exist_ok=True)
        _folder(key).mkdir(exist_ok=True)
        if _write_work(_folder(key), work, workspace, names):
            _trim()


def load(key: str, work: str) -> Workspace | None:
    _upgrade(_folder(key))
    if re.fullmatch("[0-9a-f]{8}", work) and (kept := _read_work(_folder(key) / f"{work}.json")):
        with contextlib.suppress(OSError):
            names = kept.snapshot["files"]
            return Workspace(
                kept.snapshot, {role: File(kept.contents[role].read_bytes(), names[role]) for role in names}
            )
    return None


def uploads(key: str) -> list[tuple[str | None, list[str]]]:
    """For each upload, latest first: the name of its graph's file if it has one, and its works, latest first."""
    _upgrade(_folder(key))
    found: dict[object, tuple[str | None, list[str]]] = {}
    for work in _works(_folder(key)):
        found.setdefault(work.upload, (work.snapshot["files"].get("graph"), []))[1].append(work.path.stem)
    return list(found.values())


def forget(key: str) -> None:
    with _locked():
        shutil.rmtree(_folder(key), ignore_errors=True)
