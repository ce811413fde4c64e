"""From edge rows to a simple graph, counting in notes what each rule changed."""

from dataclasses import replace

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.build import merge_edges
from cliquescope.formats.build.edge_arrays import Rows
from cliquescope.formats.options import Reading
from cliquescope.formats.table import edge_values
from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import edge_list, from_sorted_pairs
from cliquescope.parameters import RELATIVE_TOLERANCE

_MOST_WEIGHTS_KEPT = 13_000_000  # Beyond this many edges, a later --min-weight needs the file again.


def build_graph(rows: Rows, reading: Reading) -> Graph:
    kind, notes, numbers = rows.kind, list(rows.notes), rows.values
    merge = reading["merge"] or ("negative" if kind == "signed" else "max")
    loops = rows.whole & (rows.low == rows.high)
    kept = rows.whole & ~loops
    if reading["sign_threshold"] is not None:
        numbers = edge_values.split_at_threshold(numbers, kept, reading["sign_threshold"], notes)
    elif kind == "uncertain":
        numbers = edge_values.to_probabilities(numbers, kept, rows.locate, reading, notes)
    zeros = kept & (numbers == 0)
    order, low, high = merge_edges.sort_rows(rows.low, rows.high, kept & ~zeros, len(rows.ids))
    numbers, raw = numbers[order], rows.values[order] if numbers is not rows.values or kind == "plain" else None
    is_first = np.concatenate([[True], (low[1:] != low[:-1]) | (high[1:] != high[:-1])])[: len(order)]
    merged, mixed = merge_edges.merge_values(numbers, is_first, merge)
    repeats = "Repeated or reciprocal rows merged" + (f", by the rule '{merge}'" if kind == "uncertain" else "")
    counts = {
        "Loops dropped": loops.sum(),
        "Rows with value 0 dropped": zeros.sum(),
        repeats: len(order) - len(merged),
        f"Pairs with both signs, settled by the rule '{merge}'": mixed,
        "Pairs dropped by that rule": (merged == 0).sum(),
    }
    notes += [f"{what}: {count:,}." for what, count in counts.items() if count]
    weights = None
    if reading["min_weight"] is not None or len(merged) <= _MOST_WEIGHTS_KEPT:
        rule = merge if kind == "uncertain" else "max"
        weights = np.abs(merged if raw is None else merge_edges.merge_values(np.abs(raw), is_first, rule)[0])[
            merged != 0
        ]
    is_first[is_first] = merged != 0
    numbers = merged[merged != 0] if kind == "uncertain" else np.sign(merged[merged != 0]).astype(np.int8)
    adjacency = from_sorted_pairs(len(rows.ids), low[is_first], high[is_first], numbers)
    choices = {name: value for name, value in reading.items() if value is not None} | rows.choices | {"kind": kind}
    if kind != "plain":
        choices["merge"] = merge
    return Graph(
        rows.ids, adjacency, kind, tuple(notes), rows.name, reading=choices, originals=rows.originals, weights=weights
    )


def with_min_weight(graph: Graph, least: float) -> Graph:
    """The graph without its edges whose absolute weight is below `least`. Every node stays."""
    if graph.weights is None:
        raise InputError("This graph has not kept its weights. Give min_weight when it is read.")
    reading = {**graph.reading, "min_weight": max(least, graph.reading.get("min_weight", 0))}
    if not least:
        return replace(graph, reading=reading)
    kept = graph.weights >= least * (1 - RELATIVE_TOLERANCE)
    adjacency = from_sorted_pairs(graph.node_count, *(array[kept] for array in edge_list(graph.adjacency)))
    notes = *graph.notes, f"Edges dropped for a weight below {least:g}: {np.count_nonzero(~kept):,}."
    return replace(graph, adjacency=adjacency, weights=graph.weights[kept], notes=notes, reading=reading)
