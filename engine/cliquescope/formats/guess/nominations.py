"""Adjacency lists: a node on each row, and then its neighbours, as in a class's survey of friends and foes."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from cliquescope.errors import InputError
from cliquescope.formats.options import Reading, split_list
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import sign_labels
from cliquescope.formats.table.table import Document, Table, factorise, text_column

_MOST_SCANNED_ROWS = 5000
_LEAST_KNOWN_SHARE = 0.6


def listed_document(
    document: Document, nodes: Sequence[str], edges: Iterable[tuple[int, str, str]], has_signs: bool
) -> Document:
    """From (row, neighbour, sign) to edges. Every row's node is in the graph."""
    rows, locate = list(edges), document.edges.locate
    header = ["source", "target", *(["sign"] if has_signs else [])]
    table = Table.from_rows(
        [(nodes[row], other, sign) for row, other, sign in rows], lambda at: locate(rows[at][0]), header
    )
    return replace(
        document,
        edges=table,
        nodes=Table([text_column(nodes)], locate, ["id"]),
        ends_fixed=True,
        choices={**document.choices, "layout": "adjacency"},
    )


def _stem(name: str) -> str:
    return re.sub(r"\d+(st|nd|rd|th)?", "", cell_text.heading(name))


def _sign(name: str, reading: Reading) -> str | None:
    """The sign that a heading such as friend2 or LikeLeast gives its column."""
    for labels, sign in zip(sign_labels(reading), ("1", "-1"), strict=True):
        if {_stem(name), cell_text.heading(name)} & {*map(cell_text.heading, labels)}:
            return sign
    words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+", name)]
    signs = {cell_text.sign_of(word) for word in words} - {None} or ({1.0} if "friend" in _stem(name) else set())
    is_reversed = any(word in _stem(name) for word in ("least", "worst")) or bool({"not", "dont"} & {*words})
    return None if len(signs) != 1 else "1" if (signs.pop() == 1) != is_reversed else "-1"


def is_signed_heading(name: str) -> bool:
    """Whether it is one such as friend1 or foe2."""
    return name[-1:].isdigit() and bool(cell_text.sign_of(_stem(name)))


def _by_signed_headings(table: Table, columns: list[list[str]]) -> tuple[int, list[int]] | None:
    """Three headings such as friend1 and foe2 vouch for their columns, wherever the names stand and if some repeat."""
    headed = [at for at, name in enumerate(table.header or ()) if is_signed_heading(name)]
    named = {text for at in headed for text in columns[at]}
    others = [at for at, texts in enumerate(columns) if at not in headed and not cell_text.mostly_values(texts)]
    key = max(others, key=lambda at: len(named & {*columns[at]}), default=None)
    if len(headed) < 3 or key is None or len(named & {*columns[key]}) <= _LEAST_KNOWN_SHARE * len(named):
        return None
    return key, headed


def nomination_columns(table: Table, *, trusted: bool) -> tuple[int, list[int]] | None:
    """The column of nodes and those of their neighbours, if each row has a node of its own and names others."""
    if not trusted and not (len(table.columns) > 2 and 3 <= len(table) <= _MOST_SCANNED_ROWS):
        return None
    columns = [
        [text for text in factorise(column)[1] if not cell_text.is_blank(text)] for column in table.columns[:200]
    ]
    columns += [[]] * (len(table.columns) - len(columns))
    stems = Counter(map(_stem, table.header or ()))
    for key in range(min(3, len(columns))):
        nodes, found = set(columns[key]), []
        for at, texts in enumerate(columns):
            name = table.header[at] if table.header else ""
            is_series = bool(_stem(name)) and (stems[_stem(name)] > 1 or bool(cell_text.sign_of(_stem(name))))
            is_known = sum(text in nodes for text in texts) >= _LEAST_KNOWN_SHARE * len(texts) > 0
            # Numbers such as ages fall among numbered nodes by chance, so they need a heading to vouch for them.
            if at > key and (is_series or (is_known and not cell_text.mostly_values(texts))):
                found.append((at, is_known, len(texts)))
        are_known = sum(count for _, is_known, count in found if is_known) > sum(count for *_, count in found) / 2
        is_many = len(nodes) > 2 and len({text for at, *_ in found for text in columns[at]}) > 2
        if len(found) > 1 and len(nodes) == len(table) and are_known and is_many:
            return key, [at for at, *_ in found]
    return _by_signed_headings(table, columns) or ((0, list(range(1, len(columns)))) if trusted else None)


def nominations_as_edges(document: Document, key: int, columns: list[int], reading: Reading) -> Document:
    table = document.edges
    signs = [_sign(table.header[at], reading) if table.header else None for at in columns]
    ignored = {*map(cell_text.heading, split_list(reading["ignore"]))}
    kept = [
        (at, sign)
        for at, sign in zip(columns, signs, strict=True)
        if not {_stem(table.names[at]), table.headings[at]} & ignored
    ]
    has_signs = any(sign == "-1" for _, sign in kept) or any(sign_labels(reading))
    if has_signs and (unsigned := [table.names[at] for at, sign in kept if sign is None]):
        raise InputError(
            f"Some columns name friends or foes, but it is not clear what {', '.join(unsigned[:6])} name. Give each "
            "heading to --positive, --negative or --ignore.",
            "positive",
        )
    cells = [[cell.strip() for cell in table.columns[at].to_pylist()] for at in (key, *(at for at, _ in kept))]
    nodes = cells.pop(0)
    # Among numbered nodes, 0 is the usual code for no answer.
    no_answers = {*split_list(reading["ignore"]), "0", "-"} - {*nodes}
    edges = (
        (row, column[row], sign or "")
        for row in range(len(table))
        for column, (_, sign) in zip(cells, kept, strict=True)
        if not cell_text.is_blank(column[row]) and column[row] not in no_answers
    )
    listed = listed_document(document, nodes, edges, has_signs)
    about = [key, *(at for at in range(len(table.columns)) if at != key and at not in columns)]
    if table.header:
        listed.nodes = Table([table.columns[at] for at in about], table.locate, [table.header[at] for at in about])
        listed.notes.append(
            f"Each row's node, in {table.names[key]!r}, is linked to those in "
            f"{', '.join(repr(table.names[at]) for at, _ in kept[:12])}."
        )
    else:
        listed.notes.append("Each row's first node is linked to the others.")
    given = document.originals
    return replace(listed, originals=given and (lambda ends: given([key, *columns])))
