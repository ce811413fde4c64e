"""Readers and writers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cliquescope.graph import Graph, Kind


def load_graph(
    source: Any, kind: Kind | None = None, *, merge: str | None = None, sign_threshold: float | str | None = None
) -> Graph:
    """Read a signed graph from a path, a binary file, a DataFrame, a networkx graph or a SciPy sparse matrix.

    `merge` settles rows that name the same pair. `sign_threshold` ("mean" or a number) splits weights into
    signs. What was dropped or merged is counted in the graph's `notes`. A `Graph` passes through.
    """
    # Imported here, so that the command line can describe the options without loading pandas and numba.
    from cliquescope.errors import InputError
    from cliquescope.formats.options import MERGE
    from cliquescope.formats.signs import signed_graph
    from cliquescope.formats.sources import read_rows
    from cliquescope.graph import Graph

    if isinstance(source, Graph):
        if merge is not None or sign_threshold is not None:
            raise InputError("This graph is already loaded. Give merge and sign_threshold to load_graph instead.")
        return source
    if kind not in (None, "signed"):
        raise InputError(f"Only signed graphs can be read, not {kind!r} ones.")
    return signed_graph(read_rows(source), MERGE.check(merge), sign_threshold)
