"""How kernels are compiled and cached.

Compiled code never allocates: its caller passes every buffer. That removes reference counting from the
inner loops and shortens compiling. It can return a new view only inside a tuple.
It may call compiled code in `kernels/` and in its own folder only,
because those are the sources that key its cache.
"""

import contextlib
import hashlib
import inspect
import pickle
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import register_jitable

from cliquescope.folders import cache_folder

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL and is cached on disk."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = _KernelCache(function)
    return cast(F, dispatcher)


def helper(function: F) -> F:
    """Compile a function into the kernels that call it."""
    return cast(F, register_jitable(forceinline=True, **_OPTIONS)(function))


def subroutine(function: F) -> F:
    """Like `helper`, for a long function with several callers: one copy compiles faster."""
    return cast(F, register_jitable(**_OPTIONS)(function))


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


class _KernelCache(FunctionCache):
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
