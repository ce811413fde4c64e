"""What one cell of text means: a number, a sign or a heading."""

import re
import unicodedata
from collections.abc import Sequence

_MINUS = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"))
_POSITIVE = (
    "+ positive pos friend friends friendly friendship trust trusts ally allies alliance allied like likes agree "
    "support activation activates"
)
_NEGATIVE = (
    "- negative neg foe foes enemy enemies enmity hostile distrust distrusts rival rivals conflict dislike dislikes "
    "disagree oppose inhibition inhibits"
)
SIGN_WORDS = dict.fromkeys(_POSITIVE.split(), 1.0) | dict.fromkeys(_NEGATIVE.split(), -1.0)
_RAISING = re.compile(r"(up-?regulat|activat|stimulat|induc|agonis)[a-z]*( [a-z ]+)?")
_LOWERING = re.compile(r"(down-?regulat|inhibit|repress|suppress|inactivat|deactivat|antagonis)[a-z]*( [a-z ]+)?")
# What programs write for a missing cell. No one is called by these.
NEVER_NAMES = frozenset(["", "NaN", "\\N", "<NA>", "#N/A", "#NAME?", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NULL!"])
BLANK_WORDS = frozenset([*map(str.lower, NEVER_NAMES), "na", "n/a", "null", "none", "unknown"])
YES_AND_NO = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}
# Could be 1234 or 1.234.
AMBIGUOUS_COMMA = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def tidy(cell: str) -> str:
    return (cell if cell.isascii() else unicodedata.normalize("NFKC", cell).translate(_MINUS)).strip().lower()


def number(cell: str, decimal: str | None = None) -> float | None:
    """A number as people type it, without its % if it has one. With no `decimal`, a lone comma is the mark."""
    text = tidy(cell).removeprefix("'").removesuffix("%").strip()
    if accounting := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text):
        text = "-" + (accounting[1] or accounting[2])
    if decimal is None:
        decimal = "comma" if text.count(",") == 1 and text.rfind(".") < text.find(",") else "point"
    mark, grouping = (",", ". '") if decimal == "comma" else (".", ", '")
    if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}([{grouping}]\d{{3}})+([{mark}]\d*)?", text):
        text = re.sub(f"[{grouping}]", "", text)
    try:
        return None if "_" in text else float(text.replace(mark, "."))
    except ValueError:
        return None


def sign_of(cell: str) -> float | None:
    """1 or -1 for a word such as friend or down-regulates, and else None."""
    text = tidy(cell)
    return SIGN_WORDS.get(text) or (1.0 if _RAISING.fullmatch(text) else -1.0 if _LOWERING.fullmatch(text) else None)


def is_blank(cell: str) -> bool:
    return tidy(cell) in BLANK_WORDS


def is_value(cell: str) -> bool:
    return number(cell) is not None or sign_of(cell) is not None


def mostly_values(column: Sequence[str]) -> bool:
    filled = [cell for cell in column if not is_blank(cell)]
    return 2 * sum(map(is_value, filled)) > len(filled)


def is_numbering(column: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or from 1."""
    return any(list(column) == list(map(str, range(base, base + len(column)))) for base in (0, 1))


def heading(cell: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", cell.lower())


def heading_words(cell: str) -> list[str]:
    """The words and numbers of a heading such as "RespId" or "n-agree_2", in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell)
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def _ends(words: str, suffixes: str) -> re.Pattern[str]:
    """Matches headings such as from, FromNodeId and protein1."""
    things = "node|vertex|protein|gene|user|person|actor|author|item|name|id|character|country|word|airport|entity"
    things += "|[a-z]*interactor"
    return re.compile(f"({things})?({words})({things}|label)*|({things})(id)?({suffixes})")


SOURCE = _ends("source|from|src|origin|sender|ego|rater|start|head", "1|a|one")
TARGET = _ends("target|to|dst|dest|destination|receiver|recipient|alter|ratee|end|tail", "2|b|two")
SIGN_HEADINGS = ("sign", "polarity")
WEIGHT_HEADINGS = ("weight", "rating", "value", "score", "strength", "count", "w")
PROBABILITY_HEADINGS = ("probability", "prob", "combinedscore", "confidence", "p")
CORRELATION_HEADINGS = ("correlation", "corr", "cor", "r", "rho", "tau", "pearson", "spearman", "pearsonr", "spearmanr")
LABEL_HEADINGS = ("relation", "relationship", "sentiment", "interaction", "type", "label")
VALUE_HEADINGS = (*SIGN_HEADINGS, *WEIGHT_HEADINGS, *PROBABILITY_HEADINGS, *LABEL_HEADINGS)
# Too ordinary to pick out a column, but a header if they stand together above names.
_ROLES = (
    "parent/child follower/followee follower/followed follower/following user/friend person/friend name/friend "
    "caller/callee subject/object bait/prey regulator/target tf/target citing/cited buyer/seller left/right "
    "first/second quelle/ziel von/nach origen/destino origem/destino source/cible"
)
ROLE_PAIRS = frozenset(tuple(pair.split("/")) for pair in _ROLES.split())
CONNECTORS = frozenset(["-", "--", "->", "-->", "<->", "=>", "\u2192", "\u2194"])


def names_both_ends(row: list[str]) -> bool:
    return all(any(pattern.fullmatch(heading(cell)) for cell in row) for pattern in (SOURCE, TARGET))
