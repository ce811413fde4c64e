"""Guesses what a table's edge values mean."""

from itertools import starmap

import numpy as np
import pyarrow.compute as pc

from cliquescope.errors import InputError
from cliquescope.formats.guess.relations import refuse_merging_foes_with_friends
from cliquescope.formats.guess.value_column import choose_value
from cliquescope.formats.options import KIND, Reading, kind_implied_by
from cliquescope.formats.table import cell_text, edge_values
from cliquescope.formats.table.table import Document, to_numpy
from cliquescope.graph.graph import Kind


def _kind_of_values(document: Document, column: int, reading: Reading) -> Kind:
    table, (source, target) = document.edges, document.ends
    sample, blanks = (
        [row[column] for row in table.head() if row[source] and row[target]],
        edge_values.blank_labels(reading),
    )
    if not cell_text.mostly_values([cell for cell in sample if cell_text.tidy(cell) not in blanks]):
        return "plain"
    numbers = edge_values.read_values(table.columns[column], table.locate, reading, None)
    for end in (source, target):  # A row of totals or units lacks an end, and is no edge.
        numbers[to_numpy(pc.binary_length(table.columns[end]).chunks, np.int32) == 0] = np.nan
    if (numbers < 0).any() or any(cell_text.sign_of(cell) == 1 for cell in sample):
        return "signed"
    fractions = table.headings[column] in cell_text.PROBABILITY_HEADINGS or ((numbers > 0) & (numbers < 1)).any()
    return "uncertain" if fractions and not (numbers > 1).any() else "plain"


def _guess_kind(document: Document, reading: Reading) -> Kind:
    """Signed if a value is negative, uncertain if values are fractions or confidences, else plain."""
    column = choose_value(document, reading, None)
    if column is None:
        return "plain"
    if document.edges.headings[column] in cell_text.SIGN_HEADINGS:
        return "signed"
    return _kind_of_values(document, column, reading)


def _unasked_kind(document: Document, reading: Reading, *, signs_by_default: bool) -> Kind:
    if signs_by_default and (not len(document.edges) or choose_value(document, reading, "signed") is not None):
        return "signed"
    return _guess_kind(document, reading)


def settle_kind(document: Document | None, asked: str | None, reading: Reading, has_nodes: bool) -> Kind:
    """The kind that was asked for or that the options imply. Else values are signs, unless "auto" asks for a guess.

    There is no document of edges for votes or variables, whose weights are signed.
    """
    if asked in (None, "auto"):
        asked = next(filter(None, starmap(kind_implied_by, reading.items())), asked)
    if document and asked not in ("plain", "uncertain"):
        refuse_merging_foes_with_friends(document, reading)
    if asked in (None, "auto") and document:
        asked = _unasked_kind(document, reading, signs_by_default=asked is None and not has_nodes)
    kind: Kind = "signed" if asked in (None, "auto") else KIND.check(asked)
    for name, value in reading.items():
        if (other := kind_implied_by(name, value)) not in (None, kind):
            raise InputError(f"{name} {value} is for {other} graphs, and this one is read as {kind}.", name)
    return kind
