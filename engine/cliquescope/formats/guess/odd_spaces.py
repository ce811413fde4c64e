"""No-break and other typographic spaces, which text copied from a page has between its cells or inside its names."""

import re

from cliquescope.formats.guess.separator import split_line

_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_SAMPLE_LINES = 2000


def _part_cells(lines: list[str]) -> bool:
    """They do if the rows are regular only when split at them, or if most pieces are whole cells elsewhere."""
    rows = [split_line(line, " ") for line in lines]
    if len(widths := {*map(len, rows)}) == 1:
        return widths == {1}
    if len({len(split_line(_ODD_SPACE.sub(" ", line), " ")) for line in lines}) == 1:
        return True
    cells = {cell for row in rows for cell in row}
    pieces = [piece for cell in cells if _ODD_SPACE.search(cell) for piece in cell.split()]
    return 2 * sum(piece in cells for piece in pieces) > len(pieces)


def _lines(text: str) -> list[str]:
    return [line for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()]


def with_plain_spaces(content: bytes, top: int) -> bytes | None:
    """For cells that stand between spaces from byte `top`. None if there are no odd spaces, or they belong to names."""
    body = "" if content.isascii() else content[top:].decode()
    if not (found := _ODD_SPACE.search(body)):
        return None
    # The first lines show the usual width, and the lines from the first odd space on show what it does.
    first_odd = body.rfind("\n", 0, found.start()) + 1
    lines = _lines(body[:first_odd]) + _lines(body[first_odd:])
    if not _part_cells(lines):
        return None
    return content[:top] + _ODD_SPACE.sub(" ", body).encode()
