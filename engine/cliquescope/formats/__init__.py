"""Readers."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from cliquescope.errors import InputError
from cliquescope.formats.options import NODE_COLUMNS, check_reading
from cliquescope.samples import PREFIX, get_sample

if TYPE_CHECKING:
    from cliquescope.graph import Graph


def load_graph(source: Any, kind: str | None = None, *, nodes: Any = None, **options: Any) -> Graph:
    """Read a graph from a path, "sample:NAME", an open file, a DataFrame, a networkx graph or a SciPy sparse matrix.

    `kind` is "signed", "uncertain", "plain", or "auto" to guess it from the values. With none, values are signs
    unless other arguments say otherwise. `nodes` is a path, DataFrame or dictionary of node attributes. `options`
    are named like the command line's flags, such as `merge`, `sign_threshold` and `probability`. What was guessed,
    dropped or merged is in the graph's `notes`. A `Graph` passes through.
    """
    # Imported here, so that the command line can describe the options without loading pyarrow and numba.
    from cliquescope.formats import loading
    from cliquescope.graph import Graph

    reading = check_reading(options)
    if isinstance(source, str) and source.startswith(PREFIX) and not os.path.exists(source):
        return loading.load_sample(get_sample(source.removeprefix(PREFIX)), kind, nodes, reading)
    if not isinstance(source, Graph):
        return loading.read_graph(source, kind, nodes, reading)
    allowed = [option.name for option in NODE_COLUMNS] if nodes is not None else []
    if late := [name for name, value in reading.items() if value is not None and name not in allowed]:
        raise InputError(f"This graph is already loaded. Give {' and '.join(late)} to load_graph instead.")
    return loading.with_nodes(source, nodes, reading)
