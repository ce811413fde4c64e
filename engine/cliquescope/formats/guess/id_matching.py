"""Finds a graph's nodes by the ids in another file."""

import re
from collections.abc import Sequence

import numpy as np

from cliquescope.graph.graph import Graph

_WHOLE_WITH_DECIMALS = re.compile(r"(-?\d+)\.0+")


def _without_zero_decimals(text: str) -> str:
    found = _WHOLE_WITH_DECIMALS.fullmatch(text)
    return found[1] if found else text


def match_ids(texts: Sequence[str], graph: Graph, notes: list[str]) -> np.ndarray:
    """Each text's node, or -1. A program that held ids as fractions writes 14226 as 14226.0, in either file."""
    nodes = np.array([-1 if (node := graph.index(text)) is None else node for text in texts], np.int64)
    strays = [at for at in np.flatnonzero(nodes < 0).tolist() if texts[at][-1:].isdigit()]
    if not strays:
        return nodes
    free = np.setdiff1d(np.arange(graph.node_count), nodes).tolist()
    by_number = {_without_zero_decimals(graph.ids[node]): node for node in free}
    nodes[strays] = [by_number.get(_without_zero_decimals(texts[at]), -1) for at in strays]
    if joined := [at for at in strays if nodes[at] >= 0]:
        example = f"{texts[joined[0]]!r} to {graph.ids[nodes[joined[0]]]!r}"
        notes.append(f"Ids that were matched as the same number, such as {example}: {len(joined):,}.")
    return nodes
