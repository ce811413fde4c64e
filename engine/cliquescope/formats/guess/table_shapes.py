"""Recognises tables of votes and of variables, which hold no edges as they stand."""

from collections.abc import Sequence

from cliquescope.errors import Alternative
from cliquescope.formats.guess.ballots import is_choices, long_form_columns
from cliquescope.formats.guess.column_profile import Profile
from cliquescope.formats.table.table import Table

VOTES = Alternative("Voters, linked by how often they agree", {"layout": "votes"})
VARIABLES = Alternative("Numeric columns, linked by their correlation", {"layout": "variables"})
_LEAST_ALIKE = 4
_WIDE = 12  # A list of edges seldom has this many numeric columns.


def other_layouts(
    table: Table, columns: Sequence[Profile], ends: tuple[int, int]
) -> tuple[str, list[Alternative]] | None:
    """What the table looks like and the layouts that suit it, unless it may well be edges between these columns."""
    if long_form_columns(table):
        return "it looks like a list of votes", [VOTES]
    one, other = (columns[at] for at in ends)
    common = one.counts.keys() & other.counts.keys()
    are_ids = not any(end.has_few_choices or end.is_measurement for end in (one, other))
    if common and ((not one.is_numeric and not is_choices(one)) or (are_ids and len(columns) < _WIDE)):
        return None
    enough = max(_LEAST_ALIKE, 0.6 * len(columns))
    choices = [column for column in columns if is_choices(column)]
    if len(choices) >= enough:
        return "it looks like a table of votes or answers", [VOTES, *([VARIABLES] if choices[0].is_numeric else [])]
    if sum(column.is_numeric for column in columns) >= enough and (len(columns) > _LEAST_ALIKE or not common):
        is_pairs = not one.is_numeric and not other.is_numeric and len(one.counts) < len(one.cells) / 2
        is_plain_list = (
            (not table.header or (are_ids and any(column.is_signs for column in columns)))
            and all(end.is_numeric and not end.is_measurement for end in (one, other))
            and len(columns) < _WIDE
        )
        if not is_pairs and not is_plain_list and len(table) > _LEAST_ALIKE:
            return "it looks like a table of measurements", [VARIABLES]
    return None
