"""The command line."""

import atexit
import contextlib
import errno
import gc
import importlib
import io
import os
import signal
import sys

from cliquescope.cli.arguments import parse
from cliquescope.cli.stopping import exit_now, exiting_on_signals
from cliquescope.errors import InputError
from cliquescope.exports.terminal import printable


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
    try:
        with contextlib.nullcontext() if options.command == "app" else exiting_on_signals():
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
        exit_now(signal.SIGINT)  # A thread may still be compiling, and Python would crash shutting down around it.
    return 0
