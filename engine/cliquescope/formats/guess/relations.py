"""Files that hold several kinds of tie, as Pajek's and UCINET's do."""

import re

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.value_column import choose_value
from cliquescope.formats.options import Reading, join_list
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import Document, Table, factorise
from cliquescope.wording import quoted

_HOSTILE = re.compile(
    "neg|dis(like|lk|trust|es|agree|approv)|enem|enmi|antag|conflict|hostil|foe|rival|blame|nprai|avoid|oppos|hate|fight"
    "|aggress|bull|^samp(dlk|des|nin|npr)$|^rdcon$"
)


def _relations(table: Table) -> tuple[int, list[str]] | None:
    """The column that names each edge's relation, if there are several."""
    for at, heading in enumerate(table.headings):
        if (
            heading in ("relation", "kind")
            and len(names := [text for text in factorise(table.columns[at])[1] if text]) > 1
        ):
            return at, names
    return None


def notes_on_relations(table: Table, value: int | None) -> list[str]:
    found = _relations(table)
    if found is None or found[0] == value:
        return []
    at, names = found
    return [
        f"Edges of {len(names):,} kinds ({', '.join(names[:8])}) were read together. To tell them apart, give "
        f"--value-column {table.names[at]} with --positive, --negative and --ignore."
    ]


def _has_negatives(table: Table, value: int | None) -> bool:
    texts = [] if value is None else factorise(table.columns[value])[1]
    return any((cell_text.number(text) or cell_text.sign_of(text) or 0) < 0 for text in texts)


def refuse_merging_foes_with_friends(document: Document, reading: Reading) -> None:
    """Ask, if some relations are hostile by their names and nothing else gives their edges a sign."""
    table, found = document.edges, _relations(document.edges)
    if found is None or reading["value_column"] or reading["sign_threshold"]:
        return
    (at, names), value = found, choose_value(document, reading, "signed")
    hostile = [name for name in names if _HOSTILE.search(cell_text.heading(name)) or cell_text.sign_of(name) == -1]
    if value == at or _has_negatives(table, value) or len(hostile) in (0, len(names)):
        return
    friendly = [name for name in names if name not in hostile]
    options = {"value_column": table.names[at], "positive": join_list(friendly), "negative": join_list(hostile)}
    raise InputError(
        f"{document.name or 'The graph'} holds several relations, and some seem hostile. Say which are which with "
        "--positive, --negative and --ignore.",
        "positive",
        readings=[Alternative(f"Friends in {quoted(friendly, 4)}, and foes in {quoted(hostile, 4)}", options)],
    )
