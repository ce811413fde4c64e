"""Keeps users' text as text."""

import re


def literal(text: str) -> str:
    """Markdown that shows `text` as it is. Only a code span also stops links and emoji codes."""
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {' '.join(text.split())} {fence}"
