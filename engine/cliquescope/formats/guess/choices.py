"""Which texts in a table of votes mean yes, no and absent."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.options import Reading, join_list
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import blank_labels, sign_labels

_YES = "yes y yea aye for true + favour favor agree support approve content ja oui si sí sim pour za"
_NO = "no n nay noe against false - disagree oppose disapprove nein non nej nee não contre przeciw"
_ABSENT = "? . absent abstain abstained abstention present excused nv paired pass skip neutral undecided unsure"
_WORDS = dict.fromkeys(_YES.split(), 1) | dict.fromkeys(_NO.split(), -1) | dict.fromkeys(_ABSENT.split(), 0)
_WORDS |= {"in favour": 1, "in favor": 1, "not content": -1}
_WORDS |= dict.fromkeys(("not voting", "did not vote", "no vote", "don't know", "neither agree nor disagree"), 0)
_DEGREE = re.compile(r"^(strongly|somewhat|slightly|mostly|completely|tend to) | (strongly|somewhat|slightly)$")
_VOTEVIEW = {1: 1, 2: 1, 3: 1, 4: -1, 5: -1, 6: -1}
_LEAST_PLAIN_SHARE = 0.75  # Voteview's 2 to 5 are pairs and announcements, which are rare. On a scale they are not.


class Coding(NamedTuple):
    meanings: dict[str, int]  # 1 for yes, -1 for no and 0 for absent, for each text that is understood.
    words: str


def word_meaning(text: str) -> int | None:
    return _WORDS.get(_DEGREE.sub("", cell_text.tidy(text)))


def code_of(text: str) -> int | None:
    """The whole number that a text holds, if it is small enough to be a code."""
    number = cell_text.number(text)
    return int(number) if number is not None and abs(number) < 1000 and number.is_integer() else None


def is_choice(text: str) -> bool:
    return word_meaning(text) is not None or code_of(text) in range(-1, 10)


def _is_voteviews(uses: Mapping[int, int]) -> bool:
    cast = sum(count for code, count in uses.items() if code in _VOTEVIEW)
    plain = uses.get(1, 0) + uses.get(6, 0)
    return uses.keys() <= {*range(10)} and 6 in uses and plain >= _LEAST_PLAIN_SHARE * cast


def _reading(title: str, yes: list[int], no: list[int], codes: list[int]) -> Alternative:
    rest = [code for code in codes if code not in yes + no]
    title += f"yes is {join_list(yes)} and no is {join_list(no)}" + (
        f"; {join_list(rest)} takes no side" if rest else ""
    )
    return Alternative(title, {"positive": join_list(yes), "negative": join_list(no)})


def _likely_codings(codes: list[int]) -> list[Alternative]:
    """The longest run of codes is a scale, or yes and no. The others, such as 9 and 99, mark absence."""
    runs: list[list[int]] = []
    for code in codes:
        if not runs or code != runs[-1][-1] + 1:
            runs.append([])
        runs[-1].append(code)
    run, readings = max(runs, key=len), []
    if len(run) == 1:
        return []
    for scale in (run, run[1:]) if run[0] == 0 and len(run) in (3, 4, 6, 8) else (run,):
        half = len(scale) // 2
        readings.append(_reading("A scale: " if len(scale) > 2 else "", scale[-half:], scale[:half], codes))
    if len(run) == 3 and run[0] >= 0:
        readings.append(_reading("Two choices and an abstention: ", run[:1], run[1:2], codes))
    return readings


def _number_coding(uses: Mapping[int, int]) -> tuple[Mapping[int, int], str]:
    if _is_voteviews(uses):
        return _VOTEVIEW, "by Voteview's codes: 1 to 3 are yes, 4 to 6 no, and the rest absent"
    if uses.keys() <= {-1, 0, 1} or uses.keys() == {1, 2}:
        no = next((code for code in (-1, 2) if code in uses), 0)
        return {1: 1, no: -1}, f"as 1 for yes and {no} for no"
    raise InputError(
        f"The votes are coded {', '.join(map(str, sorted(uses)[:12]))}. Say which mean yes and no with --positive and "
        "--negative.",
        "positive",
        readings=_likely_codings(sorted(uses)),
    )


def coding_of(counts: Mapping[str, int], reading: Reading) -> Coding:
    """From how often each text is used in the columns of votes. The user's labels come first."""
    positive, negative = sign_labels(reading)
    if both := positive & negative:
        raise InputError(f"The label {min(both)!r} cannot be both positive and negative.", "positive")
    given = dict.fromkeys(blank_labels(reading), 0) | dict.fromkeys(positive, 1) | dict.fromkeys(negative, -1)
    meanings, codes, uses = {}, {}, Counter[int]()
    for text, count in counts.items():
        code = code_of(text)
        meaning = given.get(cell_text.tidy(text), word_meaning(text) if code is None else given.get(str(code)))
        if meaning is not None:
            meanings[text] = meaning
        elif code is not None:
            codes[text] = code
            uses[code] += count
    if positive and negative:
        return Coding(meanings | dict.fromkeys(codes, 0), "by the given labels, and other numbers as absent")
    if not codes:
        return Coding(meanings, "by their words")
    by_code, words = _number_coding(uses)
    return Coding(meanings | {text: by_code.get(code, 0) for text, code in codes.items()}, words)
