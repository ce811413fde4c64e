"""Numbers and lists as a sentence writes them."""

from collections.abc import Iterable, Sequence


def count_of(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def show_share(value: float) -> str:
    """A percentage that reads 0% or 100% only if it is."""
    if 0 < value < 0.01:
        return f"{100 * value:.2g}%"
    if 0.99 < value < 1:
        return f"{min(value, 0.999):.1%}"
    return f"{value:.0%}"


def some_of(names: Sequence[str], most: int, between: str = ", ") -> str:
    """Such as "Ash, Birch and 3 more"."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return between.join(names[:most]) + more


def quoted(names: Iterable[str], most: int = 8) -> str:
    """Some of the user's own headings or words."""
    return some_of([repr(name[:40]) for name in names], most)
