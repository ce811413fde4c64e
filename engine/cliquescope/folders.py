"""Where cliquescope may write."""

import os
import tempfile
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path


@cache
def cache_folder() -> Path:
    """CLIQUESCOPE_CACHE, else the user's cache folder; a temporary one if that cannot be written."""
    folder = Path(os.environ.get("CLIQUESCOPE_CACHE") or user_cache_path("cliquescope")).absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="cliquescope-"))
    return folder
