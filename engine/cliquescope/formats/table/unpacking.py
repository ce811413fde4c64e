"""From a path or a stream to unpacked bytes."""

import bz2
import contextlib
import copy
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from cliquescope.errors import Alternative, InputError

MOST_UNPACKED_BYTES = 2 << 30
_MOST_LAYERS = 3
_MOST_UNMEASURED_BYTES = 1 << 25
_CHUNK = 1 << 24
_STREAMS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh\d(1AY&SY|\x17rE8P)": bz2, rb"\xfd7zXZ\0": lzma}
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    LookupError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)
_PLAIN_PACKING = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_LZMA_END_IS_MARKED = 2
_GRAPH_SUFFIXES = {".graphml", ".gexf", ".gml", ".net", ".paj", ".mtx", ".sif", ".dl", ".xgmml", ".cx", ".cx2"}
_EDGE_FILE = re.compile(r"(?i)^out\.|edge|link|ties")
_NODE_FILE = re.compile(r"(?i)node|vertices|attributes")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
# Is given the size of what is about to be unpacked, and may wait or refuse.
before_unpacking: ContextVar[Callable[[int], None] | None] = ContextVar("before_unpacking", default=None)


class File(NamedTuple):
    content: bytes
    name: str

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()


def _name_of(path: str | os.PathLike[str]) -> str:
    """Bytes of a name that are not UTF-8 could not be written in a report."""
    return os.fsencode(Path(path).name).decode(errors="replace")


def read_file(source: Any) -> File:
    """The bytes of a path or of an open file."""
    if isinstance(source, File):
        return source
    if not isinstance(source, str | os.PathLike):
        content, name = source.read(), _name_of(str(getattr(source, "name", "The file")))
        return File(content.encode() if isinstance(content, str) else content, name)
    try:
        return File(Path(source).read_bytes(), _name_of(source))
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {source}: {getattr(error, 'strerror', error)}. Check the path.") from None


def is_file_like(source: Any) -> bool:
    return isinstance(source, str | os.PathLike | File) or callable(getattr(source, "read", None))


def refuse_if_huge(size: int, name: str) -> None:
    if size > MOST_UNPACKED_BYTES:
        limit = f"{MOST_UNPACKED_BYTES >> 20:,} MB"
        raise InputError(f"{name} unpacks to over {limit}. Unpack it, and use the command line.")


def before_keeping(size: int, name: str) -> None:
    refuse_if_huge(size, name)
    if hook := before_unpacking.get():
        hook(size)


def _open_stream(packer: Any, content: bytes) -> IO[bytes]:
    return packer.open(io.BytesIO(content))


def _drain(open_stream: Callable[[], Any], name: str) -> bytes:
    """A stream's whole content. A large one is first measured without being kept, so that refusing it costs little."""
    stream = open_stream()
    start = stream.read(_MOST_UNMEASURED_BYTES)
    if (size := len(start)) < _MOST_UNMEASURED_BYTES:
        before_keeping(size, name)
        return start
    del start
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        refuse_if_huge(size, name)
    before_keeping(size, name)
    return open_stream().read(size)


def _choose_members(members: list[str], name: str, wanted: str | None) -> list[str]:
    """The file to read, and after it the node file that evidently goes with it, if there is one."""
    members = [path for path in members if not re.search(r"(^|/)(__MACOSX/|\.[^/]*$)", path)]
    chosen, nodes = [path for path in members if wanted in (path, PurePosixPath(path).name)], list[str]()
    if not chosen and (wanted is None or len(members) == 1):  # With one file, `wanted` may name its sheet.
        chosen = [path for path in members if PurePosixPath(path).suffix.lower() in _GRAPH_SUFFIXES]
        chosen = chosen or [path for path in members if not re.search(r"(?i)(^|/)(readme|licen[cs]e)[^/]*$", path)]
        edges = [path for path in chosen if _EDGE_FILE.search(PurePosixPath(path).name)]
        if len(edges) == 1 < len(chosen):
            chosen, nodes = (
                edges,
                [path for path in chosen if path not in edges and _NODE_FILE.search(PurePosixPath(path).name)],
            )
    if len(chosen) != 1:
        readings = [Alternative(f"The file {path}", {"member": path}) for path in (chosen or members)[:4]]
        raise InputError(
            f"{name} holds {', '.join(members[:12]) or 'no file'}. Name one with --member.", "member", readings=readings
        )
    return chosen + (nodes if len(nodes) == 1 else [])


def is_plainly_packed(archive: zipfile.ZipFile) -> bool:
    """Whether `zipfile` unpacks every member a bounded piece at a time, which it does not for bzip2 and LZMA."""
    return all(entry.compress_type in _PLAIN_PACKING for entry in archive.infolist())


def _read_zipped(archive: zipfile.ZipFile, name: str, path: str) -> bytes:
    entry = archive.getinfo(path)
    if entry.compress_type not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        return _drain(partial(archive.open, entry), name)
    as_stored = copy.copy(entry)
    as_stored.compress_type, as_stored.file_size = zipfile.ZIP_STORED, entry.compress_size
    del as_stored.CRC  # It is that of the unpacked bytes.
    packed = archive.open(as_stored).read()
    packer: Any = bz2
    if entry.compress_type == zipfile.ZIP_LZMA:
        # The .lzma format has the same five bytes of properties, and then the size, or -1 if the end is marked.
        size = -1 if entry.flag_bits & _LZMA_END_IS_MARKED else entry.file_size
        packed, packer = packed[4:9] + size.to_bytes(8, "little", signed=True) + packed[9:], lzma
    content = _drain(partial(_open_stream, packer, packed), name)
    if zlib.crc32(content) != entry.CRC:
        raise zipfile.BadZipFile(f"{path} fails its checksum")
    return content


def _open_archive(file: File) -> tuple[dict[str, int], Callable[[str], bytes]] | None:
    """The sizes of a zip or tar archive's files, and the way to read one. None for anything else."""
    if file.content.startswith((b"PK\3\4", b"PK\5\6")):
        zipped = zipfile.ZipFile(io.BytesIO(file.content))
        sizes = {entry.filename: entry.file_size for entry in zipped.infolist() if not entry.is_dir()}
        if _WORKBOOK_PARTS & sizes.keys() and not is_plainly_packed(zipped):
            raise InputError(f"{file.name} is packed in a way that no spreadsheet program uses. Save it again.")
        return sizes, partial(_read_zipped, zipped, file.name)
    if file.content[257:262] == b"ustar":
        tarred = tarfile.TarFile(fileobj=io.BytesIO(file.content))
        sizes = {entry.name: entry.size for entry in tarred if entry.isfile()}
        return sizes, lambda path: _drain(partial(tarred.extractfile, path), file.name)
    return None


@contextlib.contextmanager
def reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name} is a damaged, locked or truncated archive ({error}). Get a fresh copy.") from None


def unpack(file: File, member: str | None, notes: list[str], beside: list[File] | None = None) -> File:
    """Undo gzip, bzip2, xz, zip and tar. A workbook is left whole. `beside` gets the node file of an archive."""
    for _ in range(_MOST_LAYERS + 1):
        packer = next((module for mark, module in _STREAMS.items() if re.match(mark, file.content)), None)
        with reporting_damage(file.name):
            if packer:
                content = _drain(partial(_open_stream, packer, file.content), file.name)
                file = File(content, re.sub(r"(?i)\.(gz|bz2|xz)$", "", file.name))
                continue
            if not (archive := _open_archive(file)):
                return file
            sizes, read_member = archive
            if _WORKBOOK_PARTS & sizes.keys():
                before_keeping(sum(sizes.values()), file.name)
                return file
            paths = _choose_members(list(sizes), file.name, member)
            refuse_if_huge(sum(sizes[path] for path in paths), file.name)
            if len(sizes) > 1:
                notes.append(f"Read {paths[0]} from {file.name}.")
            file, *nodes = [File(read_member(path), PurePosixPath(path).name) for path in paths]
            if beside is not None:
                beside += nodes
    raise InputError(f"{file.name} is packed more than {_MOST_LAYERS} times over. Unpack it first.")
