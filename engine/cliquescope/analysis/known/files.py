"""Reads named or unnamed sets of nodes, such as known groups, and matches their ids to a graph's."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from cliquescope.errors import InputError
from cliquescope.formats.guess.id_matching import match_ids
from cliquescope.formats.guess.node_columns import is_known_heading
from cliquescope.formats.guess.separator import split_line
from cliquescope.formats.options import check_reading
from cliquescope.formats.readers.detect import open_binary
from cliquescope.formats.readers.frames import is_arrow, is_pandas
from cliquescope.formats.readers.node_files import open_nodes
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import Document, Table
from cliquescope.formats.table.unpacking import File, is_file_like, read_file
from cliquescope.formats.workspace import is_workspace, read_workspace
from cliquescope.graph.graph import MOST_CODED_CLASSES, Graph
from cliquescope.wording import quoted

_PREFIX = re.compile(r".*?[.:_|/]")
_FEW = 0.1  # A column whose cells are nodes less often than this holds something else.
Rows = list[list[str]]


class KnownGroups(NamedTuple):
    groups: list[list[str]]
    notes: tuple[str, ...] = ()
    names: Sequence[str] = ()  # Of each group, if they have any.


class Matched(NamedTuple):
    ids: dict[str, str]  # The graph's id for each text that is a node.
    notes: list[str]


def _common_prefix(ids: Iterable[str]) -> str:
    """A start such as "4932." that most of the ids have, or nothing."""
    starts = Counter(found[0] if (found := _PREFIX.match(node)) else "" for node in ids)
    return next((start for start, count in starts.most_common(1) if 2 * count > starts.total()), "")


def match_rows(rows: Rows, graph: Graph) -> Matched:
    """Under the graph's prefix in place of their own, if that matches far more of the texts."""
    texts, notes = list(dict.fromkeys(cell for row in rows for cell in row if cell)), list[str]()
    nodes = match_ids(texts, graph, notes)
    matches, ours, theirs = np.count_nonzero(nodes >= 0), _common_prefix(graph.ids), _common_prefix(texts)
    for added, removed in ((ours, ""), ("", theirs), (ours, theirs)) if 2 * matches < len(texts) else ():
        renamed = np.where(
            nodes >= 0, nodes, match_ids([added + text.removeprefix(removed) for text in texts], graph, [])
        )
        if np.count_nonzero(renamed >= 0) > 2 * matches:
            changes = [
                f"{verb} the prefix {text!r}" for verb, text in (("dropping", removed), ("adding", added)) if text
            ]
            nodes, notes = renamed, [f"The known ids match the graph's after {' and '.join(changes)}."]
            break
    return Matched(
        {text: graph.ids[node] for text, node in zip(texts, nodes.tolist(), strict=True) if node >= 0}, notes
    )


def _by_class(pairs: Iterable[tuple[str, str]], note: str) -> KnownGroups:
    groups: dict[str, list[str]] = {}
    for node, value in pairs:
        if node and not cell_text.is_blank(value):
            groups.setdefault(value, []).append(node)
    return KnownGroups(list(groups.values()), (note,), list(groups))


def classes_as_known(graph: Graph, column: str) -> KnownGroups:
    """A group for each value of one of the nodes' columns, such as party."""
    if graph.scale(column) is not None:
        raise InputError(f"The column {column!r} holds numbers on a scale, and not classes. Choose another.")
    pairs = zip(graph.ids, graph.columns[column], strict=True)
    return _by_class(pairs, f"The known groups are the classes of {column!r}.")


def _share_of_nodes(cells: Sequence[str], matched: Matched) -> float:
    distinct = {*cells} - {""}
    return len(distinct & matched.ids.keys()) / max(len(distinct), 1)


def node_column_of(rows: Rows, matched: Matched) -> int | None:
    """The column of nodes, if the rows are a table with just one. Classes may be numbers that are nodes by chance."""
    if len({*map(len, rows)}) > 1 or len(rows) < 3 or len(rows[0]) < 2:
        return None
    columns = list(zip(*rows, strict=True))
    found = [len({*column} & matched.ids.keys()) for column in columns]
    key = found.index(max(found))

    def holds_other_things(column: Sequence[str]) -> bool:
        is_coded = len({*column}) <= found[key] / 2 and all(map(str.isdecimal, column[1:]))
        return is_coded or _share_of_nodes(column, matched) < _FEW

    others = [column for at, column in enumerate(columns) if at != key]
    return key if sum(map(holds_other_things, others)) > (len(others) - 1) * 0.75 else None


def _is_classes(cells: Sequence[str]) -> bool:
    distinct = {*cells} - {""}
    numbers = [cell_text.number(cell) for cell in distinct]
    is_scale = None not in numbers and (
        len(distinct) > max(MOST_CODED_CLASSES, len(cells) / 3) or any(each % 1 for each in numbers if each)
    )
    return 1 < len(distinct) <= 0.75 * len(cells) and not is_scale


def _is_header(rows: Rows, key: int, matched: Matched) -> bool:
    recurs = any(row[at] == cell for at, cell in enumerate(rows[0]) for row in rows[1:])
    return rows[0][key] not in matched.ids and (any(map(is_known_heading, rows[0])) or not recurs)


def _class_columns(rows: Rows, key: int) -> list[int]:
    """A term's id and its name sort the nodes alike, and then the name is taken."""
    columns = list(zip(*rows, strict=True))
    classes = [at for at, cells in enumerate(columns) if at != key and _is_classes(cells)]
    together = len({*zip(*(columns[at] for at in classes), strict=True)})
    if classes and all(len({*columns[at]}) == together for at in classes):
        return [max(classes, key=lambda at: sum(map(str.isalpha, "".join(columns[at][:50]))))]
    return classes


def _from_table(rows: Rows, key: int, matched: Matched) -> KnownGroups:
    names = [str(at + 1) for at in range(len(rows[0]))]
    if _is_header(rows, key, matched):
        names, *rows = rows
    classes = _class_columns(rows, key)
    if len(classes) != 1:
        found = (
            f"Several columns could be the groups: {quoted(names[at] for at in classes)}."
            if classes
            else "No column has a few classes."
        )
        raise InputError(
            f"This is a table of the nodes' attributes. {found} Give it as --nodes, and name a column as --known."
        )
    note = f"The known groups are the classes of the column {names[classes[0]]!r}."
    return _by_class(((row[key], row[classes[0]]) for row in rows), note)


def _from_rows(rows: Rows, matched: Matched, *, is_gmt: bool) -> KnownGroups:
    key = None if is_gmt else node_column_of(rows, matched)
    if key is not None:
        return _from_table(rows, key, matched)
    leading = [_share_of_nodes([row[at] for row in rows if row[at:]], matched) for at in range(3)]
    is_named = len(rows) > 1 and leading[0] == 0 < max(leading[1:])
    if not (is_gmt or is_named):
        return KnownGroups([list(filter(None, row)) for row in rows])
    skipped = 2 if is_gmt or leading[1] == 0 else 1
    note = "Each known group's name stands first on its line" + (", and then its description." if skipped == 2 else ".")
    return KnownGroups([list(filter(None, row[skipped:])) for row in rows], (note,), [row[0] for row in rows])


def table_rows(table: Table, most: int | None = None) -> Rows:
    return [*([list(table.header)] if table.header else []), *table.head(most or len(table))]


def _id_of(node: object, graph: Graph) -> str:
    index = graph.index(node)
    return str(node) if index is None else graph.ids[index]


def text_splits(file: File) -> list[Rows]:
    lines = [line for line in file.content.decode().split("\n") if line.strip() and not line.startswith("# ")]
    marks = ["\t"] if file.suffix == ".gmt" else [mark for mark in "\t,;" if mark.encode() in file.content] + [" "]
    return [[split_line(line, mark) for line in lines] for mark in marks]


def _readings(source: Any, graph: Graph) -> tuple[list[Rows], bool]:
    """The ways to split the source into rows, and whether it is called a GMT file."""
    options = check_reading({"header": "no"})
    if is_pandas(source) or is_arrow(source):
        table = open_nodes(source, options, [])
        row_numbers = [at for at, name in enumerate(table.names) if name == "index"]
        return [table_rows(table.without_columns(row_numbers))], False
    if not is_file_like(source):
        return [[[_id_of(node, graph) for node in group] for group in source]], False
    opened = open_binary(source, options, [])
    if isinstance(opened, Document):
        return [table_rows(opened.edges)], False
    return text_splits(opened), opened.suffix == ".gmt"


def _file_in_workspace(source: Any, role: str) -> File:
    files = read_workspace(read_file(source)).files
    if role not in files:
        raise InputError(f"This workspace holds no file for --{role}. Name a file, or a column of the nodes.")
    return files[role]


def _no_match(graph: Graph, as_annotations: bool) -> InputError:
    example = f", such as {graph.ids[0]!r}" if graph.ids else ""
    if as_annotations:
        return InputError(f"The annotations name no node of the graph. Give its ids{example}.")
    return InputError(f"No known group holds a node of the graph. Give one group a line, with its ids{example}.")


def read_known_groups(source: Any, graph: Graph, *, as_annotations: bool = False) -> KnownGroups:
    """Read lists of nodes, a column of the nodes, a group a line, a GMT file, or a table of node and class."""
    if isinstance(source, KnownGroups):
        return source
    if isinstance(source, str) and source in graph.columns and not os.path.exists(source):
        return classes_as_known(graph, source)
    if is_workspace(source):
        source = _file_in_workspace(source, "annotations" if as_annotations else "known")
    names: list[str] = []
    if isinstance(source, Mapping):
        names, source = list(map(str, source)), list(source.values())
    readings, is_gmt = _readings(source, graph)
    rows, matched = max(((rows, match_rows(rows, graph)) for rows in readings), key=lambda each: len(each[1].ids))
    if not matched.ids:
        raise _no_match(graph, as_annotations)
    is_lists = not (is_file_like(source) or is_pandas(source) or is_arrow(source))
    known = KnownGroups(rows, (), names) if is_lists else _from_rows(rows, matched, is_gmt=is_gmt)
    groups = [[matched.ids.get(text, text) for text in group] for group in known.groups]
    return KnownGroups(groups, (*matched.notes, *known.notes), known.names)
