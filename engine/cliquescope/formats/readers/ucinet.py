"""UCINET's DL files: full and half matrices, edge lists and node lists, with one relation or several."""

import re
from collections.abc import Iterator
from typing import Any

from cliquescope.errors import InputError
from cliquescope.formats.readers.gml_pajek_sif import BYTES_A_NODE
from cliquescope.formats.table.cell_text import number
from cliquescope.formats.table.table import Document, graph_document
from cliquescope.formats.table.unpacking import File, refuse_if_huge

DL = re.compile(rb"(?is)\s*dl[\s,](.{0,400}?\bn[rc]?\s*[=,\s]\s*\d|\s*(format\b|(\w+\s+)?labels\b))")
_SECTION = re.compile(r"(?i)\b((?:row|col|column|level|matrix)\s+)?labels\s*(embedded\s*:?|:)|\bdata\s*:")
# A setting may follow a list of labels.
_SETTING = re.compile(
    r"(?i)\b(?:n[rcm]?|format|diagonal)\s*=\s*\w+|\bdiagonal\s+(?:present|absent)|\bformat\s+\w+(?:x|f|1)\b"
)
_FORMATS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "nl1": "nodelist1"}
_FORMATS |= {"edgelist": "edgelist1", "nodelist": "nodelist1"}
Edge = tuple[str, str, dict[str, Any]]


def _words(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s,]+)', text)]


def _sections(text: str) -> tuple[str, dict[str, str]]:
    """The settings, and the text of each list of labels and of the data."""
    marks, settings, sections = list(_SECTION.finditer(text)), "", {}
    for mark, following in zip(marks, [*marks[1:], None], strict=True):
        body = text[mark.end() : following.start() if following else None]
        if mark[0].lower().startswith("data"):
            sections["data"] = text[mark.end() :]
            break
        if mark[2].lower().startswith("embedded"):
            settings += f" embedded {body}"
        else:
            settings += " " + " ".join(_SETTING.findall(body))
            sections[(mark[1] or "row").lower()[:3]] = _SETTING.sub("", body)
    return (text[: marks[0].start()] + settings).lower() if marks else "", sections


def _matrix_edges(words: Iterator[str], names: list[str], form: str, embedded: bool, diagonal: bool) -> Iterator[Edge]:
    count = len(names)
    if embedded:
        names[:] = [next(words) for _ in range(count)]
    for row in range(count):
        source = next(words) if embedded else names[row]
        columns = {"upperhalf": range(row, count), "lowerhalf": range(row + 1)}.get(form, range(count))
        for column in (column for column in columns if diagonal or column != row):
            if number(value := next(words)) != 0 and value != ".":
                yield source, names[column], {"weight": value}


def _listed_edges(text: str, names: list[str], form: str, embedded: bool) -> Iterator[Edge]:
    def node(word: str) -> str:
        if not embedded and not 1 <= int(word) <= len(names):
            raise IndexError
        return word if embedded else names[int(word) - 1]

    for words in filter(None, map(_words, text.split("\n"))):
        others = words[1:] if form == "nodelist1" else words[1:2]
        weight = {"weight": words[2]} if form == "edgelist1" and words[2:] else {}
        yield from ((node(words[0]), node(other), dict(weight)) for other in others or words[:1])


def _labels(text: str, count: int) -> list[str]:
    """Labels with spaces stand one on a line."""
    words = _words(text)
    return words if len(words) == count else [line.strip(' ",') for line in text.split("\n") if line.strip()]


def _node_count(sizes: dict[str, int], sections: dict[str, str]) -> int | None:
    """None for two modes, whose rows and columns differ in number or in their labels."""
    if "n" in sizes or sizes.get("nr") != sizes.get("nc"):
        return sizes.get("n")
    are_alike = "row" not in sections or "col" not in sections or _words(sections["row"]) == _words(sections["col"])
    return sizes.get("nr") if are_alike else None


def _form(settings: str) -> str:
    named = re.search(r"format\s*[=\s]\s*(\w+)", settings)
    return _FORMATS.get(named[1], named[1]) if named else "fullmatrix"


def _edges_by_relation(data: str, names: list[str], settings: str, matrices: int) -> list[list[Edge]]:
    form, embedded = _form(settings), "embedded" in settings
    if form.endswith("1"):
        return [list(_listed_edges(part, names, form, embedded)) for part in re.split(r"(?m)^\s*[!|]\s*$", data)]
    words, diagonal = iter(_words(data)), not re.search(r"diagonal\s*[=\s]\s*absent", settings)
    found = [list(_matrix_edges(words, names, form, embedded, diagonal)) for _ in range(matrices)]
    if next(words, None):
        raise ValueError
    return found


def _with_relations(by_relation: list[list[Edge]], titles: list[str]) -> list[Edge]:
    if len(by_relation) == 1:
        return by_relation[0]
    titles = titles + [f"relation {number}" for number in range(len(titles) + 1, len(by_relation) + 1)]
    return [
        (source, target, data | {"relation": title})
        for title, edges in zip(titles, by_relation, strict=False)
        for source, target, data in edges
    ]


def read_dl(file: File) -> Document:
    settings, sections = _sections(file.content.decode())
    sizes = {name: int(value) for name, value in re.findall(r"\b(n[rcm]?)\s*[=,\s]\s*(\d{1,12})", settings)}
    count, form = _node_count(sizes, sections), _form(settings)
    if count is None or form not in _FORMATS.values() or "data" not in sections:
        raise InputError(
            f"{file.name} is a UCINET DL file of two modes, or in a form that is not read. Export it as a square "
            "fullmatrix, an edgelist1 or a nodelist1."
        )
    refuse_if_huge(count * BYTES_A_NODE + sizes.get("nm", 1), file.name)
    names = _labels(sections.get("row") or sections.get("col", ""), count) or list(map(str, range(1, count + 1)))
    try:
        if len(names) != count:
            raise ValueError
        by_relation = _edges_by_relation(sections["data"], names, settings, sizes.get("nm", 1))
    except (RuntimeError, ValueError, IndexError):  # A generator that runs out of words raises the first.
        raise InputError(f"{file.name} is a truncated or malformed DL file: its data do not fit n = {count}.") from None
    titles = _labels(sections.get("lev") or sections.get("mat", ""), len(by_relation))
    has_labels = not form.endswith("1") or "embedded" not in settings or "row" in sections
    return graph_document(file.name, [(name, {}) for name in names if has_labels], _with_relations(by_relation, titles))
