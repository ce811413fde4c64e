"""Recognises tables of votes and of variables, which hold no edges as they stand."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cliquescope.formats.guess.choices import is_choice, word_meaning
from cliquescope.formats.guess.column_profile import Profile
from cliquescope.formats.table.table import Table

VOTER_HEADING = re.compile(
    "icpsr|name|(voter|member|legislator|senator|mp|mep|deputy|judge|justice|country|person|respondent|participant"
    "|user|councillor|representative)(id|name|code)?"
)
VOTE_HEADING = re.compile(
    "(roll|rollcall|division|bill|motion|resolution|question|case|item|rc|comment|statement|proposal|docket)"
    "(id|no|number|num|name)?|vote(id|no|number|num)"
)
_CHOICE_HEADING = re.compile("castcode|cast|choice|position|vote|votecast|answer|response")
_ROLL_CALL_WORDS = {"yea", "nay", "aye", "noe", "abstain", "abstention", "not voting", "absent"}
_LEAST_ALIKE = 4
_LEAST_DISTINCT_PAIRS = 0.1  # Of the rows. With fewer, two columns of words are classes.
_WIDE = 12  # A list of edges seldom has this many numeric columns.


class Shape(NamedTuple):
    doubt: str
    layouts: Sequence[str]
    may_be_edges: bool = False


def headed_form(headings: Sequence[str]) -> tuple[int, int, int] | None:
    """The columns of the voter, the vote and the choice in a list of votes, if its headings tell."""
    voter, vote, choice = (
        [at for at, name in enumerate(headings) if kind.fullmatch(name)]
        for kind in (VOTER_HEADING, VOTE_HEADING, _CHOICE_HEADING)
    )
    if not vote and len(choice) > 1 and "vote" in headings:
        vote, choice = [headings.index("vote")], [at for at in choice if headings[at] != "vote"]
    return (voter[0], vote[0], choice[0]) if voter and vote and choice else None


def _is_choices(column: Profile) -> bool:
    """One stray cell may be a heading that was not recognised as one."""
    total = column.counts.total()
    return column.share(is_choice) > min(0.9, max(1 - 1.5 / max(total, 1), 0.75))


def _is_id(column: Profile) -> bool:
    return not (column.has_few_choices or column.is_measurement)


def _is_roll_call(column: Profile) -> bool:
    return column.share(word_meaning) > 0.3 and any(cell.lower() in _ROLL_CALL_WORDS for cell in column.counts)


def _votes_shape(columns: Sequence[Profile]) -> Shape | None:
    choices = list(filter(_is_choices, columns))
    if len(choices) < max(_LEAST_ALIKE, 0.6 * len(columns)):
        return None
    levels = {number for column in choices for number in column.numbers}
    is_scale = len(levels) > 2 and max(levels) - min(levels) < 1.3 * len(levels) and not levels <= {-1, 0, 1}
    is_coded = levels <= {0, 1} and sum(column.is_numeric for column in choices) > len(choices) / 2
    layouts = (
        ["votes", "variables"]
        if is_coded
        else ["variables", "votes"]
        if is_scale and not {1, 6, 9} <= levels
        else ["votes"]
    )
    return Shape("it looks like a table of votes or answers", layouts)


def _is_list_of_pairs(table: Table, columns: Sequence[Profile], one: Profile, other: Profile) -> bool:
    """Whether these two are ends, though numbers stand beside them and they share no ids."""
    if not one.is_numeric and not other.is_numeric:
        are_many = len({*zip(one.cells, other.cells, strict=True)}) > _LEAST_DISTINCT_PAIRS * len(one.cells)
        return are_many and len(one.counts) < len(one.cells) / 2 and not (one.is_dates or other.is_dates)
    are_whole = all(end.is_numeric and not end.is_measurement for end in (one, other))
    has_signs = _is_id(one) and _is_id(other) and any(column.is_signs for column in columns)
    return are_whole and len(columns) < _WIDE and (not table.header or has_signs)


def _measurements_shape(table: Table, columns: Sequence[Profile], one: Profile, other: Profile) -> Shape | None:
    common = one.counts.keys() & other.counts.keys()
    if not is_mostly_numbers(columns) or (common and len(columns) <= _LEAST_ALIKE) or len(table) <= _LEAST_ALIKE:
        return None
    if _is_list_of_pairs(table, columns, one, other):
        return None
    are_ids = all(_is_id(end) and not end.is_dates and len(end.counts) < 0.7 * len(end.cells) for end in (one, other))
    return Shape("it looks like a table of measurements", ["variables"], are_ids and len(columns) < _WIDE)


def _is_panel(columns: Sequence[Profile], one: Profile, other: Profile) -> bool:
    """Whether it has a time, a name and an amount, and the time or the amount would be taken for an end."""
    times = [column for column in columns if column.is_dates or (column.is_times and column.heading)]
    names = [column for column in columns if not column.is_numeric and not column.is_dates]
    is_amount = other.is_numeric and not other.is_identifier and len(other.counts) > 0.9 * len(other.cells)
    return len(times) == len(names) == 1 and (is_amount or times[0] in (one, other)) and one.heading != other.heading


def is_mostly_numbers(columns: Sequence[Profile]) -> bool:
    return sum(column.is_numeric for column in columns) >= max(_LEAST_ALIKE, 0.6 * len(columns))


def _share_nodes(table: Table, columns: Sequence[Profile], one: Profile, other: Profile) -> bool:
    """Among many headed columns of numbers, any two have a few in common."""
    common = one.counts.keys() & other.counts.keys()
    if not one.is_numeric and not _is_choices(one):
        return bool(common)
    needed = 0.5 if table.header and len(columns) > _LEAST_ALIKE and is_mostly_numbers(columns) else 0
    overlap = min(end.share(common.__contains__) for end in (one, other))
    return overlap > needed and _is_id(one) and _is_id(other) and len(columns) < _WIDE


def shape_of(table: Table, columns: Sequence[Profile], ends: tuple[int, int]) -> Shape | None:
    """What the table looks like, unless it may well be edges between these columns."""
    listed = Shape("it looks like a list of votes", ["votes"])
    one, other = (columns[at] for at in ends)
    if headed_form(table.headings):
        return listed
    if _share_nodes(table, columns, one, other):
        return None
    shape = _votes_shape(columns) or _measurements_shape(table, columns, one, other)
    if not shape and _is_panel(columns, one, other):
        return Shape("it looks like a list of measurements through time", ["variables"])
    return shape or (listed if any(map(_is_roll_call, columns)) else None)
