"""The families in the network, as a figure for print."""

from typing import TextIO

from cliquescope.errors import InputError
from cliquescope.exports.record import Export


def write_figure(form: str, export: Export, out: TextIO) -> None:
    from cliquescope.results.figures import draw  # Matplotlib is slow to import.

    if out.isatty():
        raise InputError("A figure is not text for a terminal. Give --output with a file's name.")
    result = export.result
    title = None if result.complete else f"PARTIAL ({result.stopped})"
    out.flush()
    out.buffer.write(draw(result if export.families is None else export.families, title=title).content(form))
