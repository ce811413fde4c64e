"""The command line."""

import importlib
import os
import sys

from cliquescope.cli.arguments import parse
from cliquescope.errors import InputError
from cliquescope.formats.writers import printable

INTERRUPTED = 130


def main(argv: list[str] | None = None) -> int:
    options = parse(sys.argv[1:] if argv is None else argv)
    try:
        importlib.import_module(f"{__name__}.{options.command}").run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"cliquescope: {printable(str(error))}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.stdout.flush()
        os._exit(INTERRUPTED)  # A thread may still be compiling, and Python would crash shutting down around it.
    return 0
