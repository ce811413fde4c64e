"""A pickle names each class by its module. These names lead the pickles of earlier releases to classes that moved."""

import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

_FORMER_MODULES = ("analysis.explain", "analysis.sweep", "search.result")


def register_former_modules(find_public_name: Callable[[str], Any]) -> None:
    for name in _FORMER_MODULES:
        module = ModuleType(f"cliquescope.{name}")
        vars(module)["__getattr__"] = find_public_name
        sys.modules[module.__name__] = module
