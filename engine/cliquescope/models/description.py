"""How a model describes itself. Flags, sliders and validation come from here, so it imports nothing heavy."""

from __future__ import annotations

import importlib
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal

from cliquescope.errors import InputError

if TYPE_CHECKING:
    from cliquescope.graph import Kind
    from cliquescope.models.guidance import Guide
    from cliquescope.search.solver import Solver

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

    @property
    def flag(self) -> str:
        return "--" + self.name.rstrip("_").replace("_", "-")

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


@dataclass(frozen=True)
class Metric:
    """One figure that a model reports for a group."""

    name: str
    label: str
    help: str
    better: Literal["higher", "lower"] | None = None


SIZE = Metric("size", "Size", "The number of members.", "higher")
DENSITY = Metric("density", "Density", "The share of member pairs that have an edge.", "higher")


@dataclass(frozen=True)
class Model:
    """A kind of group. The folder `models/<name with underscores>` holds its `solver.py`."""

    name: str
    title: str  # The question that it answers, in plain words.
    formal_name: str
    kind: Kind
    parameters: tuple[Parameter, ...]
    metrics: tuple[Metric, ...]
    quality: str  # The metric that best ranks groups of one size.
    sentence: Callable[[Settings], str]  # Restates the settings in plain words.
    two_sided: bool = False
    check_together: Callable[[Settings], None] | None = None
    folder: str | None = None  # Only for a model that borrows another's solver.

    def check(self, given: Settings) -> dict[str, Any]:
        """Complete and valid settings, or an InputError."""
        names = [parameter.name for parameter in self.parameters]
        if unknown := [name for name in given if name not in names]:
            raise InputError(f"{self.name} has no parameter {unknown[0]!r}. It takes {', '.join(names)}.")
        settings = {parameter.name: parameter.check(given.get(parameter.name)) for parameter in self.parameters}
        if self.check_together:
            self.check_together(settings)
        return settings

    def module(self, name: str) -> Any:
        """A module of the model's folder, imported on first use."""
        return importlib.import_module(f"cliquescope.models.{self.folder or self.name.replace('-', '_')}.{name}")

    @property
    def guide(self) -> Guide:
        return self.module("guide").GUIDE

    @property
    def solver(self) -> Solver:
        return self.module("solver").SOLVER
