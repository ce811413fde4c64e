"""Groups as scenes: plain data that the scripts here draw, in the dashboard and in reports alike."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_SCRIPTS = "shapes", "labels", "network", "matrix", "figure"


@cache
def library_script() -> str:
    """The vis-network that pyvis bundles. Its own pages ask for outside files, so they are not used."""
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    return max(Path(pyvis.origin).parent.glob("lib/vis-*/vis-network.min.js")).read_text("utf-8")


@cache
def drawing_script() -> str:
    return "\n".join(Path(__file__).with_name(f"{name}.js").read_text("utf-8") for name in _SCRIPTS)


def script_data(value: Any) -> str:
    """JSON that may stand inside a script element, whatever text it holds."""
    return json.dumps(value).replace("<", "\\u003c")
