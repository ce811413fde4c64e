"""Numbers and lists as a sentence writes them."""


def count_of(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def show_share(value: float) -> str:
    """A percentage that reads 0% or 100% only if it is."""
    if 0 < value < 0.01:
        return f"{100 * value:.2g}%"
    if 0.99 < value < 1:
        return f"{min(value, 0.999):.1%}"
    return f"{value:.0%}"
