"""One setting of a model or of a reader, described once for keywords, flags and widgets."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from cliquescope.errors import InputError

Settings = Mapping[str, Any]
RELATIVE_TOLERANCE = 1e-9
LARGEST_WHOLE_NUMBER = 10**9


@dataclass(frozen=True)
class Parameter:
    """One setting. Without a default it is required, unless it is `optional` (then it may be None)."""

    name: str
    label: str
    help: str
    type: type
    minimum: float = -math.inf
    maximum: float = math.inf
    above_minimum: bool = False
    choices: tuple[str, ...] = ()
    default: Any = None
    optional: bool = False
    metavar: str | None = None
    replaces: str | None = None  # Another parameter, which this one may be given instead of.
    shown_above: int = 0  # The dashboard shows a value this much higher, where that is the plainer figure.

    def show(self, value: Any) -> str:
        """A number as the dashboard writes it beside the label."""
        return f"{value + self.shown_above:.10g}"

    @property
    def flag(self) -> str:
        return "--" + self.name.rstrip("_").replace("_", "-")

    def parse(self, text: str) -> Any:
        """The value that a link or a workspace writes as this text, or an InputError."""
        try:
            value = {"true": True, "false": False}[text.lower()] if self.type is bool else self.type(text)
        except (KeyError, ValueError):
            raise InputError(f"{self.name} cannot be {text[:40]!r}.") from None
        return self.check(value)

    def check(self, value: Any) -> Any:
        """The value as this parameter's type, or an InputError."""
        if value is None:
            if self.default is None and not self.optional:
                raise InputError(f"{self.name} is missing. {self.help}")
            return self.default
        if self.type is str and not self.choices:
            return str(value)
        if self.type in (bool, str):
            allowed = self.choices or (True, False)
            if value not in allowed:
                raise InputError(f"{self.name} must be one of {', '.join(map(str, allowed))}, not {value!r}.")
            return self.type(value)
        maximum = min(self.maximum, LARGEST_WHOLE_NUMBER) if self.type is int else self.maximum
        number: Any = value if isinstance(value, Real) and not isinstance(value, bool) else math.nan
        fits = self.minimum <= number <= maximum and abs(number) < 1e300
        if not fits or (self.above_minimum and number == self.minimum) or (self.type is int and number % 1):
            noun = "a whole number" if self.type is int else "a number"
            least = f"{'above' if self.above_minimum else 'of at least'} {self.minimum:g}"
            most = f" and at most {maximum:,.10g}" if maximum == self.maximum < math.inf or number > maximum else ""
            raise InputError(f"{self.name} must be {noun} {least}{most}, not {value!r}.")
        return self.type(number)


def positive(name: str, value: float | None, kind: type = int, maximum: float = math.inf) -> Any:
    """The value as a number of this kind above 0, None if it is None, or an InputError."""
    return Parameter(name, name, "", kind, 0, maximum, above_minimum=True, optional=True).check(value)
