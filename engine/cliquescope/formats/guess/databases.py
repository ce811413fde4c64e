"""Tables whose makers fixed their meaning: Cytoscape's edge table, BioGRID, PSI-MITAB, OmniPath and SIGNOR."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import starmap

import numpy as np
import pyarrow as pa

from cliquescope.formats.options import Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import Document, Table, factorise, index_array, rewritten, text_column

_CYTOSCAPE_NAMES = ("name", "sharedname", "canonicalname")
_BRACKETED = re.compile(r"(?<=.) \(([^()]+)\)(?= .)")
_MITAB_COLUMNS, _MITAB_CONFIDENCE, _MITAB_NEGATIVE, _MITAB_CAUSAL = 15, 14, 35, 45
_NUMBER = r"([+-]?\d*\.?\d+(?:[eE][+-]?\d+)?)"
_SCORES = re.compile(rf"miscore:{_NUMBER}"), re.compile(rf"^(?:[^:|]*:)?{_NUMBER}(?:\([^|]*\))?$")
_REGULATION = re.compile(r"(up|down)-regulates")
# BioGRID's ids, by the version of its table.
_BIOGRID_IDS = ("entrezgeneinteractor{}", "entrezgeneidforinteractor{}", "interactor{}")
_BIOGRID_SYMBOLS = (
    "officialsymbolinteractor{}",
    "officialsymbolforinteractor{}",
    "officialsymbol{}",
    "officialsymbolfor{}",
)


def _without_dash(cell: str) -> str:
    return "" if cell == "-" else cell


def _edge_list(document: Document, columns: dict[str, pa.ChunkedArray], *notes: str) -> Document:
    edges = Table(list(columns.values()), document.edges.locate, list(columns))
    return replace(document, edges=edges, ends_fixed=True, originals=None, notes=[*document.notes, *notes])


def _labels(ends: Sequence[pa.ChunkedArray], names: Sequence[pa.ChunkedArray]) -> dict[str, str]:
    pairs = (zip(ids.to_pylist(), texts.to_pylist(), strict=True) for ids, texts in zip(ends, names, strict=True))
    return {node: name for column in pairs for node, name in column if _without_dash(name)}


def _split_names(names: list[str], interactions: list[str]) -> list[tuple[str, str]]:
    """Names may hold brackets too. The interaction is the row's own, or else the bracket that most rows have."""
    uses = Counter(text for name in names for text in {*_BRACKETED.findall(name)})
    ends = []
    for name, interaction in zip(names, interactions, strict=True):
        if f" ({interaction}) " not in name:
            interaction = max(_BRACKETED.findall(name), key=uses.__getitem__, default="")
        source, found, target = name.partition(f" ({interaction}) ")
        ends.append((source, target) if found else ("", ""))
    return ends


def _cytoscape(document: Document, reading: Reading) -> Document | None:
    """Both ends stand in one cell, as "A (interacts with) B"."""
    table, head = document.edges, document.edges.head()
    named = (at for at, name in enumerate(table.headings) if name in _CYTOSCAPE_NAMES)
    joined = next((at for at in named if 2 * sum(bool(_BRACKETED.search(row[at])) for row in head) > len(head)), None)
    if joined is None or cell_text.names_both_ends(list(table.header or ())):
        return None
    own = table.columns[table.headings.index("interaction")].to_pylist() if "interaction" in table.headings else None
    sources, targets = zip(*_split_names(table.columns[joined].to_pylist(), own or [""] * len(table)), strict=True)
    others = {
        table.names[at]: table.columns[at] for at, name in enumerate(table.headings) if name not in _CYTOSCAPE_NAMES
    }
    note = f"The ends were taken from the column {table.names[joined]!r}."
    return _edge_list(document, {"source": text_column(sources), "target": text_column(targets), **others}, note)


def is_mitab(rows: list[list[str]]) -> bool:
    """Every cell but the ids may be a dash, so any one term of the vocabulary will do."""
    last = rows[-1]
    return len(last) >= _MITAB_COLUMNS and ":" in last[0] + last[2] and any("MI:" in last[at] for at in (6, 11, 12))


def _score(cell: str) -> str:
    return next((found[1] for pattern in _SCORES if (found := pattern.search(cell))), "")


def _causal_sign(cell: str) -> str:
    directions = {*_REGULATION.findall(cell)}
    return "unknown" if len(directions) != 1 else "1" if "up" in directions else "-1"


def _mitab(document: Document, reading: Reading) -> Document | None:
    table, notes = document.edges, ["Read as PSI-MITAB."]
    if not len(table) or not is_mitab(table.head(2)):
        return None
    if not table.header and ":" not in table.head(1)[0][0]:
        table = table.with_first_row_as_header()
    columns = {name: rewritten(table.columns[at], _without_dash) for at, name in enumerate(("source", "target"))}
    if len(table.columns) > _MITAB_CAUSAL:
        signs = rewritten(table.columns[_MITAB_CAUSAL], _causal_sign)
        if factorise(signs)[1] != ["unknown"]:
            columns["sign"] = signs
            notes.append("The sign is the causal statement.")
    scores = rewritten(table.columns[_MITAB_CONFIDENCE], _score)
    if 2 * scores.to_pylist().count("") < len(table):
        columns["confidence"] = scores
    found = _edge_list(replace(document, edges=table), columns, *notes)
    if len(table.columns) > _MITAB_NEGATIVE:
        denied = np.array([cell.lower() == "true" for cell in table.columns[_MITAB_NEGATIVE].to_pylist()])
        if denied.any():
            found.edges = found.edges.with_rows(np.flatnonzero(~denied))
            found.notes.append(
                f"Rows that report the absence of an interaction, and so are no edges: {denied.sum():,}."
            )
    return found


def _both_ends(table: Table, patterns: Sequence[str]) -> list[pa.ChunkedArray] | None:
    for headings in ([pattern.format(end) for end in "ab"] for pattern in patterns):
        if {*headings} <= {*table.headings}:
            return [table.columns[table.headings.index(heading)] for heading in headings]
    return None


def _gene_names(ids: Sequence[pa.ChunkedArray], symbols: Sequence[pa.ChunkedArray]) -> list[pa.ChunkedArray]:
    """The official symbol, with the id if two organisms' genes share that symbol; or the id if there is no symbol."""
    ends = [
        list(zip(map(_without_dash, own.to_pylist()), map(_without_dash, named.to_pylist()), strict=True))
        for own, named in zip(ids, symbols, strict=True)
    ]
    uses = Counter(symbol for gene, symbol in {*ends[0], *ends[1]} if gene)

    def name(gene: str, symbol: str) -> str:
        return f"{symbol} ({gene})" if symbol and gene and uses[symbol] > 1 else symbol or gene

    return [text_column(list(starmap(name, end))) for end in ends]


def _biogrid(document: Document, reading: Reading) -> Document | None:
    """A dash is an empty cell. The score differs by study and may be lacking, so it counts only if it is chosen."""
    table = document.edges
    ids, symbols = _both_ends(table, _BIOGRID_IDS), _both_ends(table, _BIOGRID_SYMBOLS)
    if ids is None or symbols is None:
        return None
    columns = dict(zip(("source", "target"), _gene_names(ids, symbols), strict=True))
    if (value := table.find_chosen(reading, "value_column")) is not None:
        columns[reading["value_column"]] = rewritten(table.columns[value], _without_dash)
    note = "Read as BioGRID: each row links its two interactors" + (", whatever its score." if value is None else ".")
    return _edge_list(document, columns, note)


def _is_set(column: pa.ChunkedArray) -> np.ndarray:
    codes, texts = factorise(column)
    return np.array([cell_text.tidy(text) in ("1", "1.0", "true") for text in texts])[codes]


def _omnipath(document: Document, reading: Reading) -> Document | None:
    """A row with both flags is two rows, which the rule for repeats settles. One with neither has no sign."""
    table, by_heading = document.edges, dict(zip(document.edges.headings, document.edges.columns, strict=True))
    if not {"source", "target", "isstimulation", "isinhibition"} <= by_heading.keys() or reading["value_column"]:
        return None
    raises, lowers = _is_set(by_heading["isstimulation"]), _is_set(by_heading["isinhibition"])
    rows = np.concatenate([np.arange(len(table)), np.flatnonzero(raises & lowers)])
    signs = [*np.select([raises, lowers], ["1", "-1"], "unknown").tolist(), *["-1"] * (len(rows) - len(table))]
    ends = {name: by_heading[name].take(index_array(rows)) for name in ("source", "target")}
    note = f"The sign is from 'is_stimulation' and 'is_inhibition'. Rows with neither: {(~raises & ~lowers).sum():,}."
    found = _edge_list(replace(document, edges=table.with_rows(rows)), ends | {"sign": text_column(signs)}, note)
    if {"sourcegenesymbol", "targetgenesymbol"} <= by_heading.keys():
        found.labels = _labels([by_heading[name] for name in ends], [by_heading[f"{name}genesymbol"] for name in ends])
    return found


def _signor(document: Document) -> Document | None:
    """In a table or a network file, an effect that is neither up nor down, such as forming a complex, has no sign."""
    table, headings = document.edges, document.edges.headings
    for at in (at for at, heading in enumerate(headings) if heading in ("effect", "interaction")):
        texts = factorise(table.columns[at])[1]
        if {"entitya", "entityb"} <= {*headings} or any(map(_REGULATION.match, texts)):
            unsigned = [text for text in texts if text and not cell_text.sign_of(text)]
            notes = [f"Effects that have no sign: {', '.join(unsigned[:6])}."] if unsigned else []
            effects = rewritten(table.columns[at], partial(_unknown_among, unsigned))
            return replace(document, edges=table.with_column(at, effects), notes=[*document.notes, *notes])
    return None


def _unknown_among(unsigned: list[str], effect: str) -> str:
    return "unknown" if effect in unsigned else effect


def recognised(document: Document, reading: Reading) -> Document:
    """The document in plain form if it is one of these tables, or else as it is. The user's own columns come first."""
    if not (document.ends_fixed or reading["source_column"] or reading["target_column"]):
        readings = (reader(document, reading) for reader in (_biogrid, _omnipath, _cytoscape, _mitab))
        document = next(filter(None, readings), document)
    elif _both_ends(document.edges, _BIOGRID_SYMBOLS):
        document = replace(
            document,
            edges=replace(document.edges, columns=[rewritten(each, _without_dash) for each in document.edges.columns]),
        )
    has_labels = reading["positive"] or reading["negative"]
    return document if has_labels else _signor(document) or document
