"""The command line."""

import atexit
import errno
import gc
import importlib
import io
import os
import signal
import sys
import threading

from cliquescope.atomic_write import remove_drafts
from cliquescope.cli.arguments import parse
from cliquescope.errors import InputError
from cliquescope.exports.terminal import printable

INTERRUPTED, TERMINATED = 130, 143


def _terminate(*unused: object) -> None:
    """An exception would not do: Python drops one that is raised while a finalizer or a callback is running."""
    remove_drafts()
    os._exit(TERMINATED)


def _drop_output() -> None:
    """Else Python would try to write the rest as it exits, and fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(argv: list[str] | None = None) -> int:
    options = parse(sys.argv[1:] if argv is None else argv)
    # Importing and compiling make millions of lasting objects, which the default collector scans again and again.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    can_handle = options.command != "app" and threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGTERM, _terminate) if can_handle else None
    try:
        importlib.import_module(f"{__name__}.{options.command}").run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"cliquescope: {printable(str(error))}", file=sys.stderr)
        return 2
    except MemoryError:
        print("cliquescope: out of memory. Choose stricter parameters, --count, or a smaller graph.", file=sys.stderr)
        return 2
    except BrokenPipeError:
        _drop_output()
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        print(f"cliquescope: Cannot write {error.filename or 'standard output'}: {error.strerror}.", file=sys.stderr)
        _drop_output()
        return 2
    except KeyboardInterrupt:
        sys.stdout.flush()
        os._exit(INTERRUPTED)  # A thread may still be compiling, and Python would crash shutting down around it.
    finally:
        if previous is not None:
            signal.signal(signal.SIGTERM, previous)
    return 0
