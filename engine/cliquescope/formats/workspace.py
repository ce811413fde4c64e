"""A workspace: one zip file with a visitor's data, reading choices, settings and view."""

import contextlib
import io
import json
import math
import os
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from cliquescope.errors import InputError
from cliquescope.formats.table.unpacking import File, before_keeping, is_plainly_packed, reporting_damage

FORMAT, VERSION = "cliquescope workspace", 2
SUFFIX = ".cliquescope"
ROLES = ("graph", "nodes", "known", "annotations")
# What the view may name as its graph, beside a sample.
UPLOAD, SYNTHETIC = "upload", "synthetic"
PLANTED_PREFIX = "planted_"  # Of the synthetic graph's options in the view.
_MANIFEST = "workspace.json"
_MOST_MANIFEST_BYTES = 1 << 20
_FIRST_NAME_AT = 30  # In a zip file.
Snapshot = dict[str, Any]


class Workspace(NamedTuple):
    snapshot: Snapshot
    files: dict[str, File]  # By role.


def _holds(table: object, kind: Any) -> bool:
    return isinstance(table, dict) and all(isinstance(value, kind) for value in table.values())


def _is_range(pair: list[object]) -> bool:
    return len(pair) == 2 and all(isinstance(limit, int | float | None) for limit in pair)


def _is_whole(snapshot: Snapshot) -> bool:
    if not _holds(snapshot.get("settings"), dict) or not _holds(snapshot.get("filters"), list):
        return False
    tables = [*map(snapshot.get, ("files", "reading", "view")), *snapshot["settings"].values()]
    return (
        all(_holds(table, str) for table in tables)
        and snapshot["files"].keys() <= {*ROLES}
        and "graph" in snapshot["view"]
        and ("graph" in snapshot["files"]) == (snapshot["view"]["graph"] == UPLOAD)
        and all(map(_is_range, snapshot["filters"].values()))
    )


def check_snapshot(snapshot: Any, name: str) -> Snapshot:
    """Its values are checked later, as those of a link are."""
    if not isinstance(snapshot, dict) or snapshot.get("format") != FORMAT or type(snapshot.get("version")) is not int:
        raise InputError(f"{name} is not a cliquescope workspace.")
    if snapshot["version"] > VERSION:
        raise InputError(
            f"{name} was saved by a newer cliquescope, in format {snapshot['version']}. This one reads up to format "
            f"{VERSION}. Upgrade cliquescope to open it."
        )
    if not _is_whole(snapshot):
        raise InputError(f"{name} is a damaged workspace. Get a fresh copy.")
    return snapshot


def _start_of(path: str | os.PathLike[str]) -> File:
    """A pipe is left alone, since what is read from it is gone."""
    with contextlib.suppress(OSError, ValueError):
        if Path(path).is_file():
            with Path(path).open("rb") as stream:
                return File(stream.read(_FIRST_NAME_AT + len(_MANIFEST)), Path(path).name)
    return File(b"", Path(path).name)


def is_workspace(source: object) -> bool:
    """Whether a path or a `File` is one, by its suffix or by the name of its first member."""
    file = _start_of(source) if isinstance(source, str | os.PathLike) else source
    if not isinstance(file, File):
        return False
    starts_like_one = file.content.startswith(b"PK") and file.content.startswith(_MANIFEST.encode(), _FIRST_NAME_AT)
    return starts_like_one or file.suffix == SUFFIX


def read_workspace(file: File, most_bytes: float = math.inf) -> Workspace:
    """`most_bytes` is a server's limit for each file in it."""
    with reporting_damage(file.name), zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        if _MANIFEST not in archive.namelist() or archive.getinfo(_MANIFEST).file_size > _MOST_MANIFEST_BYTES:
            raise InputError(f"{file.name} is not a cliquescope workspace.")
        if not is_plainly_packed(archive):
            raise InputError(f"{file.name} was packed again, and not with deflate. Use the file as it was saved.")
        snapshot = check_snapshot(json.loads(archive.open(_MANIFEST).read(_MOST_MANIFEST_BYTES)), file.name)
        sizes = {role: archive.getinfo(role).file_size for role in snapshot["files"]}
        if max(sizes.values(), default=0) > most_bytes:
            limit = f"{int(most_bytes) >> 20:,} MB"
            raise InputError(f"{file.name} holds a file that is over this server's limit of {limit}.")
        before_keeping(sum(sizes.values()), file.name)
        files = {role: File(archive.open(role).read(sizes[role]), name) for role, name in snapshot["files"].items()}
    return Workspace(snapshot, files)


def pack_workspace(workspace: Workspace) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MANIFEST, json.dumps(workspace.snapshot, indent=1))
        for role, file in workspace.files.items():
            archive.writestr(role, file.content)
    return packed.getvalue()
