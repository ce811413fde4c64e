"""Tables whose makers fixed their meaning: Cytoscape's edge table, BioGRID, PSI-MITAB and SIGNOR."""

import re
from collections.abc import Callable
from dataclasses import replace

from cliquescope.formats.options import Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import Document, Table, factorise, rewritten, text_column

_JOINED_ENDS = re.compile(r"(.+?) \((.+?)\) (.+)")
_MITAB_COLUMNS, _MITAB_CONFIDENCE, _MITAB_NEGATIVE = 15, 14, 35
_SCORES = re.compile(r"miscore:([\d.eE+-]+)"), re.compile(r"^[\w -]*:?(\d*\.?\d+(?:[eE][+-]?\d+)?)$")


def _without_dash(cell: str) -> str:
    return "" if cell == "-" else cell


def _cytoscape(document: Document) -> Document | None:
    """Both ends stand in one cell, as "A (interacts with) B"."""
    table, head = document.edges, document.edges.head()
    if cell_text.names_both_ends(list(table.header or ())):
        return None
    named = (at for at, name in enumerate(table.headings) if name in ("name", "sharedname", "canonicalname"))
    fitting = (at for at in named if 2 * sum(bool(_JOINED_ENDS.fullmatch(row[at])) for row in head) > len(head))
    joined = next(fitting, None)
    if joined is None:
        return None

    def end(part: int) -> Callable[[str], str]:
        return lambda cell: found[part] if (found := _JOINED_ENDS.fullmatch(cell)) else ""

    others = [
        at for at, name in enumerate(table.headings) if name not in ("name", "sharedname", "canonicalname", "selected")
    ]
    columns = [*(rewritten(table.columns[joined], end(part)) for part in (1, 3)), *(table.columns[at] for at in others)]
    edges = Table(columns, table.locate, ["source", "target", *(table.names[at] for at in others)])
    note = f"The ends were taken from the column {table.names[joined]!r}."
    return replace(document, edges=edges, ends_fixed=True, notes=[*document.notes, note])


def is_mitab(rows: list[list[str]]) -> bool:
    return len(rows[-1]) >= _MITAB_COLUMNS and ":" in rows[-1][0] and all("MI:" in rows[-1][at] for at in (6, 12))


def _mitab(document: Document) -> Document | None:
    table = document.edges
    if not len(table) or not is_mitab(table.head(2)):
        return None
    if not table.header and ":" not in table.head(1)[0][0]:
        table = table.with_first_row_as_header()

    def score(cell: str) -> str:
        return next((found[1] for pattern in _SCORES if (found := pattern.search(cell))), "")

    columns, notes = (
        [rewritten(table.columns[at], _without_dash) for at in (0, 1)],
        [*document.notes, "Read as PSI-MITAB."],
    )
    if len(table.columns) > _MITAB_NEGATIVE:
        denied = [cell.lower() == "true" for cell in table.columns[_MITAB_NEGATIVE].to_pylist()]
        if any(denied):
            columns[1] = text_column(
                ["" if no else cell for cell, no in zip(columns[1].to_pylist(), denied, strict=True)]
            )
            notes.append(f"Rows that report the absence of an interaction, and so are no edges: {sum(denied):,}.")
    scores = rewritten(table.columns[_MITAB_CONFIDENCE], score)
    if 2 * scores.to_pylist().count("") < len(table):
        columns.append(scores)
    return replace(
        document,
        edges=Table(columns, table.locate, ["source", "target", "confidence"][: len(columns)]),
        ends_fixed=True,
        notes=notes,
    )


def _biogrid(document: Document) -> Document | None:
    """A dash is an empty cell. The official symbols name the genes."""
    table, headings = document.edges, document.edges.headings
    wanted = [f"{kind}interactor{end}" for kind in ("entrezgene", "officialsymbol") for end in "ab"]
    if not {*wanted} <= {*headings}:
        return None
    for at in (at for at, name in enumerate(headings) if "interactor" in name or name == "score"):
        table = table.with_column(at, rewritten(table.columns[at], _without_dash))
    one, other, *symbols = (table.columns[headings.index(name)].to_pylist() for name in wanted)
    labels = {node: symbol for node, symbol in zip(one + other, symbols[0] + symbols[1], strict=True) if symbol}
    return replace(document, edges=table, labels=labels)


def _signor(document: Document) -> Document | None:
    """An effect that is neither up nor down, such as forming a complex, has no sign."""
    table, headings = document.edges, document.edges.headings
    if not {"entitya", "entityb", "effect"} <= {*headings}:
        return None
    effects = table.columns[at := headings.index("effect")]
    unsigned = [text for text in factorise(effects)[1] if text and not cell_text.sign_of(text)]
    notes = [f"Effects that have no sign: {', '.join(unsigned[:6])}."] if unsigned else []
    table = table.with_column(at, rewritten(effects, lambda cell: "unknown" if cell in unsigned else cell))
    return replace(document, edges=table, notes=[*document.notes, *notes])


def recognised(document: Document, reading: Reading) -> Document:
    """The document in plain form if it is one of these tables, or else as it is. The user's own columns come first."""
    are_ends_chosen = reading["source_column"] or reading["target_column"]
    for reader in (_biogrid, _signor, *(() if are_ends_chosen else (_cytoscape, _mitab))):
        if found := reader(document):
            return found
    return document
