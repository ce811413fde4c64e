"""Weighs each numeric column of a wide table as a measurement, and asks if one could as well be an id."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.observed.columns import Column, Role
from cliquescope.formats.options import Reading, join_list, split_list
from cliquescope.graph.graph import MOST_CODED_CLASSES

# What each kind of evidence for an id is worth, in a column of whole numbers that all differ.
_AT_FIRST, _SORTED, _WITHOUT_GAPS, _STANDS_FIRST, _LONG, _ALONE_OF_ITS_KIND = -3.5, 2.0, 2.5, 1.0, 1.0, 1.5
_EQUALLY_LONG, _LIKE_MOST_OTHERS, _MARGIN = 1.0, -3.0, 1.0
_TELLING_ROWS = 6
_LEAST_LONG_ID = 10_000
_CLASS_HEADING = re.compile("(class|group|cluster|label|category|batch|party|type|species|site|condition)(es|s|id)?")


def _known(column: Column) -> np.ndarray:
    return column.numbers[~np.isnan(column.numbers)]


def _is_whole(column: Column) -> bool:
    return not (_known(column) % 1).any()


def _is_sorted(numbers: np.ndarray) -> bool:
    return bool((np.diff(numbers) >= 0).all() or (np.diff(numbers) <= 0).all())


def _could_be_ids(column: Column) -> bool:
    return _is_whole(column) and len(np.unique(_known(column))) == len(column) >= _TELLING_ROWS


def _is_long(column: Column) -> bool:
    least, most = column.numbers.min(), column.numbers.max()
    return least >= _LEAST_LONG_ID and len(f"{most:.0f}") - len(f"{least:.0f}") <= 1


def _id_evidence(column: Column, alike: Sequence[Column], numeric: int) -> float:
    """`alike` holds the numeric columns that could be ids, this one among them."""
    numbers, is_first = column.numbers, column.at == 0
    is_gapless = np.ptp(numbers) < 1.5 * len(numbers)
    evidence = _AT_FIRST + _SORTED * _is_sorted(numbers) + _WITHOUT_GAPS * is_gapless + _STANDS_FIRST * is_first
    if _is_long(column):
        evidence += _LONG
    if is_first and _is_long(column) and sum(map(_is_long, alike)) == 1:
        return evidence + _ALONE_OF_ITS_KIND + _EQUALLY_LONG * (len({*map(len, column.texts)}) == 1)
    is_counter = is_first and bool((np.diff(numbers) == 1).all())
    return evidence + _LIKE_MOST_OTHERS * (2 * len(alike) > numeric and not is_counter)


def _is_time(column: Column) -> bool:
    """A heading such as "time" may also stand over how long something took."""
    numbers = _known(column)
    if column.is_headed_as_time:
        return _is_sorted(numbers) or (_is_whole(column) and column.heading not in ("time", "times", "days", "years"))
    steps = np.diff(numbers)
    is_clock = len(steps) >= _TELLING_ROWS and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.01)
    return column.at == 0 and is_clock and not _is_whole(column)


def _plain_role(column: Column) -> Role:
    """As far as the column tells by itself."""
    if not column.is_numeric:
        return Role.OTHER if not column.counts else Role.DATE if column.is_dates else Role.CLASS
    if np.isnan(column.numbers).all():
        return Role.OTHER
    if _is_time(column):
        return Role.DATE
    if column.is_row_label or (column.is_headed_as_id and _is_whole(column) and _names_rows(column)):
        return Role.CLASS
    is_coded = _CLASS_HEADING.fullmatch(column.heading) and len(column.counts) <= MOST_CODED_CLASSES
    return Role.CLASS if is_coded and _is_whole(column) else Role.MEASUREMENT


def _names_rows(column: Column) -> bool:
    """A heading such as "cell number" or "heat index" may stand over a measurement, whose values repeat in no order."""
    return (
        column.words[-1:] == ["id"] or column.heading.endswith("id") or column.is_unique or _is_sorted(_known(column))
    )


def _ask(name: str, reading: Reading) -> InputError:
    readings = [
        Alternative(title, {option: join_list([*split_list(reading[option]), name])})
        for title, option in (("As an id", "class_columns"), ("As a measurement", "data_columns"))
    ]
    return InputError(
        f"It is not clear whether {name!r} is an id or a measurement.", "class_columns", readings=readings
    )


def variable_roles(columns: Sequence[Column], given: Mapping[int, Role], reading: Reading) -> list[Role]:
    """The role of each column. The id is chosen later, among the classes and dates."""
    roles = [given.get(column.at) or _plain_role(column) for column in columns]
    numeric = [column for column in columns if roles[column.at] == Role.MEASUREMENT]
    alike = [column for column in numeric if _could_be_ids(column)]
    for column in (column for column in alike if column.at not in given):
        evidence = _id_evidence(column, alike, len(numeric))
        if evidence >= _MARGIN:
            roles[column.at] = Role.CLASS
        elif evidence > -_MARGIN:
            raise _ask(column.name, reading)
    return roles
