"""Weighs every pair of columns as the ends of the edges."""

import math
import re
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from cliquescope.formats.guess.column_profile import Profile
from cliquescope.formats.options import EDGE_COLUMNS, Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import sign_labels
from cliquescope.formats.table.table import SAMPLE_ROWS, Table

MOST_WEIGHED_COLUMNS = 40
# What each kind of evidence is worth. A reading is taken if it is above 0, and ahead of any other by the margin.
NAMED_EXACTLY, _NAMED_IN_A_PAIR, _SHARED_IDS, _FIRST_IN_ORDER, MARGIN = 4.0, 2.5, 4.0, 2.5, 1.0
_IMPOSSIBLE, _UNLIKELY = -8.0, -3.0
_MADE_BY_PANDAS = -1.0  # A level of an index that has no name, or that counts the rows.
_INDEX_HEADING = re.compile("|unnamed0|index|row|rownames?|edge(id)?")


class Candidate(NamedTuple):
    evidence: float
    ends: tuple[int, int]
    shared: float


def shared_ids(one: Profile, other: Profile) -> float:
    """From 0 to 1: how surely two columns draw on one population. Small numbers coincide easily, and names do not."""
    common = one.counts.keys() & other.counts.keys()
    overlap = min(one.share(common.__contains__), other.share(common.__contains__))
    return min(2 * overlap, 1) * min(len(common) / (12 if one.is_numeric else 3), 1)


def _is_row_numbers(table: Table, columns: Sequence[Profile]) -> bool:
    """Whether the first column only numbers the rows. A sorted list's sources can count up too."""
    if len(columns) < 3:
        return False
    first, _, _, *rest = columns
    counts_up, rows = cell_text.is_numbering(first.cells[:SAMPLE_ROWS]), len(first.cells)
    if table.header and _INDEX_HEADING.fullmatch(first.heading):
        return counts_up or first.heading != "row" or len(first.counts) == rows
    if not counts_up:
        return False
    if (first.heading in ("id", "no", "nr", "n") and rest) or not any(
        each.share(cell_text.is_value) for each in columns[1:3]
    ):
        return True
    return bool(rest) and rows >= 3 and _value_stands_fourth(columns)


def _value_stands_fourth(columns: Sequence[Profile]) -> bool:
    first, _, third, *rest = columns
    if is_signs_or_chances(third) or third.heading in cell_text.VALUE_HEADINGS:
        return False
    if min(each.share(cell_text.is_value) for each in columns[1:3]) < 1 == rest[0].share(cell_text.is_value):
        return True
    return len(first.cells) > 4 and is_signs_or_chances(rest[0])


def is_signs_or_chances(column: Profile) -> bool:
    values = [cell_text.sign_of(cell) or cell_text.number(cell) or 0 for cell in column.counts]
    return column.share(cell_text.is_value) > 0.5 and (min(values) < 0 or 0 < max(values) <= 1)


def _cannot_be_an_end(column: Profile, labels: set[str]) -> bool:
    """In a table that has other columns to choose from."""
    joins = column.share(lambda cell: cell in cell_text.CONNECTORS) == 1
    is_labels = column.share(lambda cell: cell_text.tidy(cell) in labels) > 0.5
    is_words = column.share(cell_text.sign_of) == 1 and len(column.counts) < 5
    return column.is_signs or joins or is_labels or is_words


def _are_decimal_ids(columns: Sequence[Profile]) -> bool:
    """Whether the first two columns are ids such as 1292.9513, though they look like measurements."""
    one, other, *rest = columns
    is_named = (
        cell_text.names_both_ends([one.heading, other.heading]) or (one.heading, other.heading) in cell_text.ROLE_PAIRS
    )
    are_rest_values = len(rest) < 3 and all(not each.is_measurement or is_signs_or_chances(each) for each in rest)
    return is_named or (
        are_rest_values and shared_ids(one, other) > 0.5 and len(one.counts | other.counts) < len(one.cells) * 1.5
    )


def _is_unlikely(column: Profile, width: int) -> bool:
    is_sparse = column.is_mostly_missing and width > 3
    return column.heading in cell_text.VALUE_HEADINGS or is_sparse or bool(column.heading and column.is_times)


def _objection(at: int, columns: Sequence[Profile], labels: set[str]) -> float:
    column = columns[at]
    if column.is_dates or column.is_prose or (column.is_measurement and not (at < 2 and _are_decimal_ids(columns))):
        return _IMPOSSIBLE
    if len(columns) < 3:
        return 0.0
    # An empty column is a margin, unless only a name and a number stand beside it: then it is an end that is lacking.
    may_be_margin = len(columns) > 3 or len({each.is_numeric for each in columns if each.counts}) < 2
    if _cannot_be_an_end(column, labels) or (may_be_margin and not any(column.cells)):
        return _IMPOSSIBLE
    return _UNLIKELY if _is_unlikely(column, len(columns)) else 0.0


def _renames(one: Profile, other: Profile) -> bool:
    """Whether two columns pair off one to one, as a name and its own id do."""
    pairs = {*zip(one.cells, other.cells, strict=True)}
    is_telling = 2 < len(pairs) < 0.8 * len(one.cells) and not one.counts.keys() & other.counts.keys()
    return is_telling and len(pairs) == len({*one.cells}) == len({*other.cells})


def _passed_over(columns: Sequence[Profile], possible: list[int]) -> list[int]:
    """A star's centre is a constant, and years can be ids. They are passed over only for columns that do share ids."""
    doubtful = [at for at, column in enumerate(columns) if column.is_constant or column.is_times]
    others = [columns[at] for at in possible if at not in doubtful]
    if not doubtful or not any(shared_ids(*pair) > 0.5 for pair in combinations(others, 2)):
        return []
    return [
        at
        for at in doubtful
        if not any(shared_ids(columns[at], other) > 0.5 for other in columns if other is not columns[at])
    ]


def _objections(columns: Sequence[Profile], reading: Reading, *, first_numbers_rows: bool) -> list[float]:
    """For each column, the evidence that it holds no end."""
    labels = {label for side in sign_labels(reading) for label in side if cell_text.number(label) is None}
    scores = [_objection(at, columns, labels) for at in range(len(columns))]
    if first_numbers_rows:
        scores[0] = _IMPOSSIBLE
    possible = [at for at, score in enumerate(scores) if not score]
    for at in _passed_over(columns, possible):
        scores[at] = min(scores[at], _UNLIKELY)
    return scores


def _in_order(columns: Sequence[Profile], free: list[int], objections: list[float]) -> list[int]:
    """Those without an objection first. The second is put last if it only renames the first."""
    ordered = sorted(free, key=lambda at: objections[at] < 0)
    has_third = len(ordered) > 2 and not objections[ordered[2]] and not is_signs_or_chances(columns[ordered[2]])
    if (
        has_third
        and _renames(columns[ordered[0]], columns[ordered[1]])
        and not heading_evidence(columns, (ordered[0], ordered[1]))
    ):
        ordered.append(ordered.pop(1))
    return ordered


def heading_evidence(columns: Sequence[Profile], ends: tuple[int, int]) -> float:
    """A heading such as "user1" counts only if the other end has one too."""
    source, target = (columns[at].heading for at in ends)
    exact = {"source": 1.0, "from": 0.9}.get(source, 0) + {"target": 1.0, "to": 0.9}.get(target, 0)
    is_pair = bool(cell_text.SOURCE.fullmatch(source) and cell_text.TARGET.fullmatch(target))
    are_years = all(columns[at].is_times for at in ends) and len(columns) > 3
    return 0 if are_years and source != "source" else NAMED_EXACTLY * exact + 2 * _NAMED_IN_A_PAIR * is_pair


def _weighed(columns: Sequence[Profile], ends: tuple[int, int], objection: float, *, is_first: bool) -> Candidate:
    one, other = columns[ends[0]], columns[ends[1]]
    shared = shared_ids(one, other)
    if (one.is_numeric or other.is_numeric) and len(columns) == 3 and not is_first:  # It may be the weight.
        shared /= 4
    evidence = heading_evidence(columns, ends) + _SHARED_IDS * shared + _FIRST_IN_ORDER * is_first + objection
    # Of two pairs that share ids, that with more is the ends, and the other is something that the ends have.
    evidence += shared * min(math.log2(len(one.counts | other.counts) or 1), 8) / 2
    loops = sum(a == b for a, b in zip(one.cells, other.cells, strict=True) if a)
    if len(columns) > 2 and 2 * loops > len(one.cells) > 8:
        evidence += _IMPOSSIBLE
    return Candidate(evidence, ends, shared)


def weigh_pairs(table: Table, columns: Sequence[Profile], reading: Reading) -> list[Candidate]:
    source, target, value = (table.find_chosen(reading, option.name) for option in EDGE_COLUMNS)
    objections = _objections(columns, reading, first_numbers_rows=_is_row_numbers(table, columns))
    free = [at for at in range(len(columns)) if at not in (source, target, value)]
    in_order = _in_order(columns, free, objections)
    pairs, candidates = list(combinations(free, 2)), []
    if source is not None:
        pairs, in_order = [(source, at) for at in free], [source, *in_order]
    elif target is not None:
        pairs, in_order = [(at, target) for at in free], [target, *in_order]
    for pair in pairs:
        if max(pair) >= len(columns):
            candidates.append(Candidate(_FIRST_IN_ORDER * (min(pair) in in_order[:2]) + objections[min(pair)], pair, 0))
            continue
        turned = (
            source is None
            and target is None
            and heading_evidence(columns, pair[::-1]) > heading_evidence(columns, pair)
        )
        ends = pair[::-1] if turned else pair
        objection = sum(objections[at] for at in ends if at in free)
        candidates.append(_weighed(columns, ends, objection, is_first={*ends} == {*in_order[:2]}))
    return sorted(candidates, key=lambda candidate: -round(candidate.evidence, 6))


def _counts_rows(level: Profile) -> bool:
    """Whether it holds the row numbers that pandas leaves in an index: all different, or mostly counting up."""
    if not all(map(str.isdecimal, level.cells)):
        return False
    steps = [int(later) - int(earlier) for earlier, later in pairwise(level.cells[:SAMPLE_ROWS])]
    return len(level.counts) == len(level.cells) or 2 * steps.count(1) > len(steps)


def _index_objection(columns: Sequence[Profile], ends: tuple[int, int], levels: int, unnamed: Sequence[int]) -> float:
    """Row numbers match numbered nodes by chance. They may be an end only beside another level, as after `stack`."""
    counting = [at for at in ends if at < levels and _counts_rows(columns[at])]
    if ends[1] >= levels and (counting or ends[0] in unnamed):
        return _UNLIKELY if ends[0] not in unnamed and len(columns) == 3 else _IMPOSSIBLE
    if any(at in unnamed for at in counting):
        return _UNLIKELY
    return _MADE_BY_PANDAS if counting or any(at in unnamed for at in ends) else 0


def index_holds_an_end(table: Table, levels: int, unnamed: Sequence[int], reading: Reading) -> bool:
    """The first `levels` columns are a DataFrame's index, whose levels are weighed like the other columns.

    An index has no place in the columns' order, so a pair comes first if it does so with the index or without.
    """
    columns = list(map(Profile, table.sample(MOST_WEIGHED_COLUMNS), table.headings))
    objections = _objections(columns, reading, first_numbers_rows=False)
    in_order = sorted(range(len(columns)), key=lambda at: objections[at] < 0)
    firsts = {*in_order[:2]}, {*[at for at in in_order if at >= levels][:2]}
    candidates = []
    for ends in combinations(range(len(columns)), 2):
        objection = sum(objections[at] for at in ends) + _index_objection(columns, ends, levels, unnamed)
        candidates.append(_weighed(columns, ends, objection, is_first={*ends} in firsts))
    return max(candidates, key=lambda candidate: round(candidate.evidence, 6)).ends[0] < levels
