"""Chooses the column of an edge table that holds the signs, probabilities or weights."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.column_profile import Profile
from cliquescope.formats.guess.end_evidence import MOST_WEIGHED_COLUMNS
from cliquescope.formats.options import OPTIONS_BY_KIND, Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import sign_labels
from cliquescope.formats.table.table import SAMPLE_ROWS, Document, factorise
from cliquescope.wording import quoted

_OUTRANKED = (*cell_text.WEIGHT_HEADINGS, "p")  # By a column of signs, if theirs is all positive.
_LEAST_LISTED_SHARE = 0.8


def _fits(column: Profile, kind: str | None) -> bool:
    """Whether a column has the marks of signs, or of probabilities."""
    values = [cell_text.sign_of(cell) or cell_text.number(cell) or 0 for cell in column.counts]
    signs, chances = any(value < 0 for value in values), all(0 <= value <= 1 for value in values) and any(values)
    return column.share(cell_text.is_value) > 0.5 and {"signed": signs, "uncertain": chances}.get(
        kind or "", signs or chances
    )


def _are_unit_signs(column: Profile) -> bool:
    """Whether they run from -1 to 1, as signs, sentiments and correlations do."""
    return -1 <= min(column.numbers, default=0) < 0 and max(column.numbers) <= 1


def _has_minus(column: pa.ChunkedArray) -> bool:
    return pc.any(pc.match_substring_regex(column, r"^\W*[-(\x{2010}-\x{2014}\x{2212}]")).as_py()


def _lists_every_pair(document: Document) -> bool:
    """Whether the rows name nearly all pairs of each connected set of nodes, as a survey of classes does."""
    from scipy.sparse import coo_array, csgraph, triu

    chunks = [chunk for at in document.ends for chunk in document.edges.columns[at].chunks]
    codes, ids = factorise(pa.chunked_array(chunks, pa.string()))
    listed = coo_array((np.ones(len(codes) // 2), tuple(np.sort(codes.reshape(2, -1), axis=0))), (len(ids),) * 2)
    sizes = np.bincount(csgraph.connected_components(listed, directed=False)[1]).astype(float)
    return sizes.max() > 3 and triu(listed.tocsr(), 1).nnz >= _LEAST_LISTED_SHARE * (sizes * (sizes - 1) / 2).sum()


def _tie_column(document: Document, free: dict[int, Profile]) -> int | None:
    """The column whose zeros say which of the listed pairs are no ties, if every pair is listed."""
    telling = [at for at, column in free.items() if column.is_binary or column.is_amounts_with_zeros]
    if not telling or not _lists_every_pair(document):
        return None
    if len(telling) > 1:
        names = [document.edges.names[at] for at in telling]
        readings = [Alternative(f"The pairs whose {name!r} is not 0", {"value_column": name}) for name in names[:4]]
        message = f"{document.name or 'The table'} lists every pair, and more than one column could say which are ties."
        raise InputError(message, "value_column", readings=readings)
    return telling[0]


def _holding_labels(free: dict[int, Profile], reading: Reading) -> int | None:
    """The column that holds most of the user's own labels for signs."""
    labels = {label for side in sign_labels(reading) for label in side}
    shares = {at: column.share(lambda cell: cell_text.tidy(cell) in labels) for at, column in free.items()}
    are_numbers = all(cell_text.number(label) is not None for label in labels)
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best is not None and shares[best] > (0.9 if are_numbers else 0) else None


def _named(free: dict[int, Profile], headings: Sequence[str]) -> list[int]:
    return [at for heading in headings for at, column in free.items() if column.heading == heading]


def _headings_for(kind: str | None) -> tuple[str, ...]:
    signs, weights, chances = cell_text.SIGN_HEADINGS, cell_text.WEIGHT_HEADINGS, cell_text.PROBABILITY_HEADINGS
    return {"uncertain": chances + weights, None: signs + chances + weights}.get(kind, signs + weights + chances)


def _free_columns(document: Document) -> dict[int, Profile]:
    """Those that are neither ends nor row numbers."""
    table = document.edges
    profiles = enumerate(map(Profile, table.sample(MOST_WEIGHED_COLUMNS), table.headings))
    free = {at: column for at, column in profiles if at not in document.ends}
    if 0 in free and (len(table) > 2 or max(document.ends) > 1) and cell_text.is_numbering(free[0].cells[:SAMPLE_ROWS]):
        del free[0]
    return free


def _could_be_value(document: Document, at: int, column: Profile, reading: Reading) -> bool:
    """Numbers that look like years are a value if the user has said what to do with values."""
    is_between_ends = min(document.ends) < at < max(document.ends)
    is_connector = is_between_ends and len(column.counts) == 1 and column.cells[0] in cell_text.CONNECTORS
    is_time = column.is_times and reading["sign_threshold"] is None and reading["probability"] is None
    return any(column.cells) and not (column.is_bookkeeping or column.is_p_value or is_time or is_connector)


def _named_values(free: dict[int, Profile], kind: str | None) -> list[int]:
    """Beside a correlation, a column called p is its p-value."""
    correlations = [at for at, column in free.items() if column.is_correlation]
    named = _named(free, _headings_for(kind))
    if any(column.heading == "p" or column.is_p_value for column in free.values()) and correlations:
        return [at for at in named if free[at].heading != "p"] + correlations
    return named


def _first_without_header(document: Document, valued: list[int], kind: str | None) -> int | None:
    """A number that stands apart from the ends in a wide table says nothing of whether a row is an edge."""
    is_apart = not min(document.ends) + 2 == max(document.ends) + 1 == valued[0]
    return None if kind == "plain" and len(document.edges.columns) > 3 and is_apart else valued[0]


def _signs_over_headings(
    document: Document, free: dict[int, Profile], valued: list[int], reading: Reading, kind: str | None
) -> int | None:
    """A column that evidently holds signs beats one that only has a value's heading."""
    named = _named_values(free, kind)
    worded = [at for at in valued if free[at].share(cell_text.sign_of)]
    if kind != "uncertain" and worded and not any(_fits(free[at], "signed") for at in named):
        return worded[0]
    wants_signs = kind in ("signed", None) and reading["sign_threshold"] is None
    if (
        wants_signs
        and named
        and free[named[0]].heading in _OUTRANKED
        and not _has_minus(document.edges.columns[named[0]])
    ):
        return next((at for at in valued if _are_unit_signs(free[at])), None)
    return None


def _by_cells(document: Document, filled: dict[int, Profile], valued: list[int], kind: str | None) -> int | None:
    has_signs = kind != "plain" and any(_are_unit_signs(filled[at]) for at in valued)
    ties = None if has_signs else _tie_column(document, filled)
    if ties is not None or kind == "plain":
        return ties
    fitting = [at for at in valued if _fits(filled[at], kind)]
    return next(iter([*fitting, *valued, *_named(filled, cell_text.LABEL_HEADINGS), *filled]), None)


def _guess_value(document: Document, free: dict[int, Profile], reading: Reading, kind: str | None) -> int | None:
    filled = {at: column for at, column in free.items() if _could_be_value(document, at, column, reading)}
    valued = [at for at, column in filled.items() if column.share(cell_text.is_value) > 0.5]
    if not document.edges.header and valued:
        return _first_without_header(document, valued, kind)
    if (signs := _signs_over_headings(document, free, valued, reading, kind)) is not None:
        return signs
    named = _named_values(free, kind)
    return named[0] if named else _by_cells(document, filled, valued, kind)


def choose_value(document: Document, reading: Reading, kind: str | None) -> int | None:
    """The user's column or labels come first, then headings, and then what the cells hold."""
    table = document.edges
    if (chosen := table.find_chosen(reading, "value_column")) is not None:
        if chosen in document.ends:
            raise InputError("The source, target and value must be different columns.", "source_column")
        return chosen
    free = _free_columns(document)
    if (labelled := _holding_labels(free, reading)) is not None:
        return labelled
    # A column that is mostly missing is a value only if it is all that the table has to offer, and is not dashes.
    is_only = len(table.columns) == 3
    free = {
        at: column
        for at, column in free.items()
        if not column.is_mostly_missing or (is_only and column.counts.keys() != {"-"})
    }
    return _guess_value(document, free, reading, kind)


def note_on_bare_pairs(document: Document, reading: Reading, kind: str) -> str:
    """For a table with no column of values, where a model needs them. One that might be such a column is refused."""
    what, meaning = ("sign", "a friend") if kind == "signed" else ("probability", "certain")
    free, names = _free_columns(document), document.edges.names
    harmless = (at for at, column in free.items() if column.is_bookkeeping or (column.is_times and column.heading))
    passed_over = [names[at] for at in sorted(free.keys() - {*harmless})]
    name = document.name or "The graph"
    if passed_over:
        raise InputError(
            f"{name} has no evident column for the {what}. Passed over, as times, p-values or mostly blank: "
            f"{quoted(passed_over)}. Name one with --value-column, or give them to --ignore-columns.",
            "value_column",
        )
    if given := [option.flag for option in OPTIONS_BY_KIND[kind] if reading[option.name] not in (None, "as-is")]:
        raise InputError(f"{name} has no column of values for {given[0]} to apply to.", "value_column")
    unused = f" Not used: {quoted(names[at] for at in free)}." if free else ""
    return f"There is no column for the {what}, so every edge is {meaning}.{unused}"


def unread_signs(document: Document, value: int | None, reading: Reading) -> list[str]:
    """For a table with no negative edge: a note on a column of two or three words, which may be signs all the same."""
    table = document.edges
    if document.ends_fixed or reading["value_column"]:
        return []
    for at, column in enumerate(map(Profile, table.sample(MOST_WEIGHED_COLUMNS), table.headings)):
        is_labels = 2 <= len(column.counts) <= min(3, len(column.cells) / 2) and not column.numbers
        if is_labels and at not in (*document.ends, value) and not column.is_dates:
            words = ", ".join(repr(word[:40]) for word in column.counts)
            remedy = "choose it with --value-column, and give --positive and --negative"
            return [f"No edge is negative. If the column {table.names[at]!r} ({words}) holds the signs, {remedy}."]
    return []
