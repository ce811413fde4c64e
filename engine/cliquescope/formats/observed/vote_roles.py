"""Weighs each column of a wide table as a vote, and asks if one could as well describe its row."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.choices import code_of, word_meaning
from cliquescope.formats.observed.columns import Column, Role, series_in
from cliquescope.formats.options import Reading, join_list, split_list
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import sign_labels
from cliquescope.wording import quoted

# What each kind of evidence is worth. A column is a vote from the margin up, and is none from minus the margin down.
_HOLDS_WORDS, _HOLDS_CODES, _HOLDS_OTHER_THINGS, _HOLDS_ODD_CODES = 3.0, 1.5, -8.0, -3.0
_IN_THE_SERIES, _BESIDE_THE_SERIES, _HEADED_AS_A_FACT, _MARGIN = 3.0, -2.0, -3.0, 1.0
_MOST_CHOICES = 15
_FACT = re.compile(
    "(party|district|state|group|class|cluster|region|sex|gender|age|female|male|year|term|congress|chamber|cd|race"
    "|education|icpsr|id)(id|code|name|no|number|icpsr|label|abbrev)?"
)
_TALLY_WORDS = {"n", "num", "count", "total", "sum", "tally", "yeas", "nays", "ayes", "noes", "votes", "absences"}


def _token(text: str) -> str:
    """So that 1 and 1.0, or Yes and yes, are one choice."""
    code = code_of(text)
    return cell_text.tidy(text) if code is None else str(code)


class _Vocabulary:
    """The choices of the table as a whole, which are what its columns have in common."""

    def __init__(self, columns: Sequence[Column], reading: Reading) -> None:
        few = [column for column in columns if len(column.texts) <= _MOST_CHOICES and column.counts]
        self._columns_with = Counter(token for column in few for token in {*map(_token, column.counts)})
        self._labels = set.union(*sign_labels(reading))
        most = max(self._columns_with.values(), default=0)
        self._usual = {token for token, count in self._columns_with.items() if count >= max(most / 3, 2)}
        numeric = sum(column.is_numeric for column in few)
        self._is_coded = numeric > sum(self._share(column, self._is_word) > 0.5 for column in few)

    def _is_word(self, token: str) -> bool:
        return code_of(token) is None and (word_meaning(token) is not None or token in self._labels | self._usual)

    def _is_code(self, token: str) -> bool:
        is_near = self._columns_with[token] > 1 and code_of(token) is not None
        return self._is_coded and (token in self._usual or token in self._labels or is_near)

    @staticmethod
    def _share(column: Column, test: Callable[[str], bool]) -> float:
        return sum(count for text, count in column.counts.items() if test(_token(text))) / column.counts.total()

    def evidence(self, column: Column) -> float:
        if len(column.texts) > _MOST_CHOICES or (column.is_unique and len(column) > 3 and not column.at):
            return _HOLDS_OTHER_THINGS
        if self._share(column, self._is_word) > 0.5:
            return _HOLDS_WORDS
        if self._share(column, self._is_code) <= 0.5:
            return _HOLDS_OTHER_THINGS
        is_odd = self._share(column, lambda token: token in self._usual or self._is_word(token)) < 0.5
        return _HOLDS_CODES + _HOLDS_ODD_CODES * is_odd


def _is_headed_as_tally(column: Column) -> bool:
    return column.is_numeric and bool(_TALLY_WORDS & {*column.words[:1], *column.words[-1:]})


def _heading_evidence(columns: Sequence[Column]) -> list[float]:
    series, scores = series_in([column.title or "" for column in columns]), []
    for at, column in enumerate(columns):
        is_fact = _FACT.fullmatch(column.heading) or _is_headed_as_tally(column) or column.is_row_label
        score = _HEADED_AS_A_FACT if is_fact else 0.0
        if series and series[at]:
            score = _IN_THE_SERIES
        elif series and not (any(series[:at]) and any(series[at:])):
            score += _BESIDE_THE_SERIES
        scores.append(score)
    return scores


def _counts_a_choice(column: Column, votes: Sequence[Column]) -> bool:
    """Whether each of its cells is the number of times that its row has one choice, or any."""
    if not column.is_numeric or len(column.texts) < 3 or any(code_of(text) is None for text in column.texts):
        return False
    by_choice: dict[str, np.ndarray] = {}
    for vote in votes:
        for code, text in enumerate(vote.texts):
            if text in vote.counts:
                by_choice[_token(text)] = by_choice.get(_token(text), 0) + (vote.codes == code)
    return any(np.array_equal(column.numbers, tally) for tally in [*by_choice.values(), sum(by_choice.values())])


def _ask(doubtful: list[str], reading: Reading) -> InputError:
    readings = [
        Alternative(title, {option: join_list([*split_list(reading[option]), *doubtful])})
        for title, option in (("As facts about each row", "class_columns"), ("As votes", "data_columns"))
    ]
    message = f"It is not clear whether these columns hold votes: {quoted(doubtful)}."
    return InputError(message, "class_columns", readings=readings)


def _other_role(column: Column, votes: Sequence[Column]) -> Role:
    if not column.counts:
        return Role.OTHER
    if _is_headed_as_tally(column) or _counts_a_choice(column, votes):
        return Role.TALLY
    return Role.DATE if column.is_dates else Role.CLASS


def _without_tallies(votes: list[Column]) -> list[Column]:
    """A tally among a few votes has numbers as small as theirs. It stands at an end."""
    for column in votes[:1] + votes[-1:]:
        others = [vote for vote in votes if vote is not column]
        if len(others) > 2 and _counts_a_choice(column, others):
            votes = others
    return votes


def _scores(columns: Sequence[Column], given: Mapping[int, Role], reading: Reading) -> dict[Column, float]:
    """The evidence for a vote, of each column that holds anything and that the user has not settled."""
    filled = [column for column in columns if column.counts and given.get(column.at, Role.VOTE) == Role.VOTE]
    vocabulary, headings = _Vocabulary(filled, reading), _heading_evidence(columns)
    return {column: vocabulary.evidence(column) + headings[column.at] for column in filled if column.at not in given}


def vote_roles(columns: Sequence[Column], given: Mapping[int, Role], reading: Reading) -> list[Role]:
    """The role of each column. The id is chosen later, among the classes and dates."""
    scores = _scores(columns, given, reading)
    votes = _without_tallies([column for column, score in scores.items() if score >= _MARGIN])
    settled = {**given, **{column.at: Role.VOTE for column in votes}}
    roles = [settled.get(column.at) or _other_role(column, votes) for column in columns]
    doubtful = [
        column.name for column, score in scores.items() if abs(score) < _MARGIN and roles[column.at] == Role.CLASS
    ]
    if doubtful:
        raise _ask(doubtful, reading)
    return roles
