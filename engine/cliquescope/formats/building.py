"""From a document's edge table to a simple graph, counting in notes what each rule changed."""

import numpy as np
import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats import cells, pairs, values
from cliquescope.formats.columns import EdgeColumns, choose_columns, mostly_values
from cliquescope.formats.options import Reading, kind_implied_by
from cliquescope.formats.tables import Document, factorise
from cliquescope.graph import Graph, Kind
from cliquescope.kernels.subgraphs import from_sorted_pairs


def value_heading(document: Document, column: int) -> str:
    return cells.heading(document.edges.header[column]) if document.edges.header else ""


def guess_kind(document: Document, reading: Reading) -> Kind:
    """Signed if a value is negative, uncertain if values are fractions or confidences, else plain."""
    table, column = document.edges, choose_columns(document, reading, None).value
    if column is None:
        return "plain"
    name = value_heading(document, column)
    if name in cells.SIGN_HEADINGS:
        return "signed"
    sample = [row[column] for row in table.head()]
    if not mostly_values(sample):
        return "plain"
    numbers = values.read_values(table.columns[column], table.locate, reading, None)
    if (numbers < 0).any() or any(cells.tidy(cell) in cells.SIGN_WORDS for cell in sample):
        return "signed"
    fractions = name in cells.PROBABILITY_HEADINGS or ((numbers > 0) & (numbers < 1)).any()
    return "uncertain" if fractions and not (numbers > 1).any() else "plain"


def _check_options(reading: Reading, kind: Kind) -> str:
    """Refuse an option that this kind of graph would ignore, and return the merge rule."""
    for name, value in reading.items():
        if (other := kind_implied_by(name, value)) not in (None, kind):
            raise InputError(f"{name} {value} is for {other} graphs, and this one is read as {kind}.", name)
    return reading["merge"] or ("negative" if kind == "signed" else "max")


def _read_values(document: Document, columns: EdgeColumns, reading: Reading, kind: Kind) -> np.ndarray:
    table = document.edges
    if columns.value is None and kind != "plain" and len(table):
        what = "sign" if kind == "signed" else "probability"
        raise InputError(
            f"{document.name or 'The graph'} has no column for the {what}: it has fewer than three that hold "
            f"anything. Each edge needs a source, a target and a {what}; without one, try (k,r)-cores.",
            "kind",
            "plain",
        )
    if columns.value is None:
        return np.ones(len(table))
    if kind != "plain":
        return values.read_values(table.columns[columns.value], table.locate, reading, kind)
    codes, texts = factorise(table.columns[columns.value])
    return np.array([not (text[:1] in "0+-." and cells.number(text) == 0) for text in texts], float)[codes]


def build_graph(document: Document, reading: Reading, kind: Kind) -> Graph:
    table, notes, merge = document.edges, list(document.notes), _check_options(reading, kind)
    columns = choose_columns(document, reading, kind)
    chosen = [table.names[at] for at in columns if at is not None]
    if not document.ends_fixed and (table.header or columns[:2] != (0, 1)):
        roles = (
            "Source and target"
            if columns.value is None
            else f"Source, target and {'sign' if kind == 'signed' else 'value'}"
        )
        notes.append(f"{roles} are the columns {', '.join(map(repr, chosen))}.")
    elif len(table.columns) > 3 and columns.value is not None:
        notes.append(f"Edge values are the column {chosen[2]!r}.")
    numbers = _read_values(document, columns, reading, kind)
    parts = [document.nodes.columns[0]] if document.nodes else []
    parts += [table.columns[columns.source], table.columns[columns.target]]
    codes, texts = factorise(pa.chunked_array([chunk for part in parts for chunk in part.chunks], pa.string()))
    listed, low, high = np.split(codes, [len(codes) - 2 * len(table), len(codes) - len(table)])
    blank = texts.index("") if "" in texts else -1
    empty = (low == blank) & (high == blank)
    lacking = ((low == blank) | (high == blank) | np.isnan(numbers)) & ~(
        empty & (np.isnan(numbers) | (kind == "plain"))
    )
    whole = ~lacking & ~empty
    if lacking.any():
        notes.append(
            f"Rows skipped for a blank id or value: {lacking.sum():,}. The first is "
            f"{table.locate(int(np.argmax(lacking)))}."
        )
        if not whole.any():
            raise InputError(
                f"{table.locate(int(np.argmax(lacking)))} lacks a node id or a value, as every row does. Choose "
                "other columns.",
                "value_column",
            )
    order = pairs.number_nodes(listed[listed != blank], low, high, whole, len(texts))
    ids, loops = [texts[code] for code in order.tolist()], whole & (low == high)
    kept = whole & ~loops
    if reading["sign_threshold"] is not None:
        numbers = values.split_at_threshold(numbers, kept, reading["sign_threshold"], notes)
    elif kind == "uncertain":
        numbers = values.to_probabilities(numbers, kept, table.locate, reading, notes)
    zeros = kept & (numbers == 0)
    rows = pairs.sort_rows(low, high, kept & ~zeros, len(ids))
    low, high, numbers = low[rows], high[rows], numbers[rows]
    starts = np.flatnonzero(np.concatenate([[True], (low[1:] != low[:-1]) | (high[1:] != high[:-1])])[: len(rows)])
    merged, mixed = pairs.merge_values(numbers, starts, merge)
    counts = {
        "Loops dropped": loops.sum(),
        "Rows with value 0 dropped": zeros.sum(),
        "Repeated or reciprocal rows merged" + f", by the rule '{merge}'" * (kind == "uncertain"): len(rows)
        - len(starts),
        f"Pairs with both signs, settled by the rule '{merge}'": mixed,
        "Pairs dropped by that rule": (merged == 0).sum(),
    }
    notes += [f"{what}: {count:,}." for what, count in counts.items() if count]
    starts, merged = starts[merged != 0], merged[merged != 0]
    adjacency = from_sorted_pairs(
        len(ids), low[starts], high[starts], merged if kind == "uncertain" else np.sign(merged).astype(np.int8)
    )
    choices = {
        **document.choices,
        **dict(zip(("source_column", "target_column", "value_column"), chosen, strict=False)),
        "kind": kind,
    }
    if kind != "plain":
        choices["merge"] = merge
    given = {name: value for name, value in reading.items() if value is not None}
    return Graph(ids, adjacency, kind, tuple(notes), document.name, reading=given | choices)
