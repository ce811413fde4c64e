"""Keeps compiled kernels on disk."""

import contextlib
import hashlib
import inspect
import pickle
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

from cliquescope.folders import cache_folder


@cache
def _source_digest(folder: Path) -> str:
    sources = (path.read_bytes() for path in sorted(folder.glob("*.py")))
    return hashlib.sha256(b"".join(text for text in sources if b"numba" in text or b".jit " in text)).hexdigest()


class _CheckedFile(IndexDataCacheFile):
    """Cache files with a checksum, since damaged machine code would crash the process."""

    def _save_data(self, name: str, data: Any) -> None:
        payload = self._dump(data)
        with self._open_for_write(self._data_path(name)) as file:
            file.write(zlib.crc32(payload).to_bytes(4) + payload)

    def _load_data(self, name: str) -> Any:
        content = Path(self._data_path(name)).read_bytes()
        if zlib.crc32(content[4:]).to_bytes(4) != content[:4]:
            return None
        return pickle.loads(content[4:])

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # Unpickling damaged bytes can raise anything.
            return {}

    def save(self, key: Any, data: Any) -> None:
        # Naming the file by its key stops two processes from giving one name to different signatures.
        name = self._data_name(zlib.crc32(repr(key).encode()))
        with contextlib.suppress(OSError):
            Path(self._cache_path).mkdir(parents=True, exist_ok=True)
            self._save_data(name, data)
            self._save_index({**self._load_index(), key: name})


class KernelCache(FunctionCache):
    """Numba's cache, kept in the user's folder and keyed on the callees' source too."""

    def __init__(self, function: Callable[..., Any]) -> None:
        folder = cache_folder() / "kernels"
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = previous
        stamp = _source_digest(Path(__file__).parent), _source_digest(Path(inspect.getfile(function)).parent)
        name = self._impl.filename_base + ("-checked" if numba.config.BOUNDSCHECK else "")
        self._cache_file = _CheckedFile(self._cache_path, name, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Unlike numba's own, this does not first import the whole compiler, which cached kernels do not need."""
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)
