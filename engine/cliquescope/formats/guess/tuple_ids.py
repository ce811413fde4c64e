"""Ids such as (0, 1), which networkx writes without quotes though they hold separators."""

import re

_TUPLE = rb"\((?:[^()\n]|\([^()\n]*\))*,(?:[^()\n]|\([^()\n]*\))*\)"
_ID = rb"(" + _TUPLE + rb"|[^\s(),;]+)"
_ENDS = re.compile(rb"(?m)^" + _ID + rb"([ \t,;])" + _ID + rb"(\2.*|$)")
_SAMPLE_BYTES = 1 << 12


def _with_tabs(found: re.Match[bytes]) -> bytes:
    source, separator, target, rest = found.groups()
    values, brace, record = rest.partition(b"{")
    return source + b"\t" + target + values.replace(separator, b"\t") + brace + record


def with_tuples_whole(content: bytes) -> bytes:
    """With tabs between its cells, if most of its first lines start with a tuple. Else as it is."""
    lines = [line for line in content[:_SAMPLE_BYTES].split(b"\n") if line and not line.startswith(b"#")]
    if 2 * sum(line.startswith(b"(") and bool(_ENDS.match(line)) for line in lines) <= len(lines):
        return content
    return _ENDS.sub(_with_tabs, content)
