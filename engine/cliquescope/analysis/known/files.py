"""Reads groups that are known to be real, and matches their ids to a graph's."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from cliquescope.errors import InputError
from cliquescope.formats.guess.separator import split_line
from cliquescope.formats.table.encodings import to_utf8
from cliquescope.formats.table.unpacking import is_file_like, read_file, unpack
from cliquescope.formats.workspace import is_workspace, read_workspace
from cliquescope.graph.graph import Graph

_PREFIX = re.compile(r".*?[.:_|/]")


class KnownGroups(NamedTuple):
    groups: list[list[str]]
    notes: tuple[str, ...] = ()
    names: Sequence[str] = ()  # Of each group, if they have any.


def _matches(groups: list[list[str]], graph: Graph) -> int:
    return sum(graph.index(node) is not None for group in groups for node in group)


def _common_prefix(ids: Iterable[str]) -> str:
    """A start such as "4932." that most of the ids have, or nothing."""
    starts = Counter(found[0] if (found := _PREFIX.match(node)) else "" for node in ids)
    return next((start for start, count in starts.most_common(1) if 2 * count > starts.total()), "")


def _reconciled(groups: list[list[str]], graph: Graph) -> KnownGroups:
    """The groups under the graph's prefix in place of their own, if that matches far more of their ids."""
    matches = _matches(groups, graph)
    if 2 * matches >= sum(map(len, groups)):
        return KnownGroups(groups)
    ours, theirs = _common_prefix(graph.ids), _common_prefix(node for group in groups for node in group)
    for added, removed in ((ours, ""), ("", theirs), (ours, theirs)):
        renamed = [
            [node if graph.index(node) is not None else added + node.removeprefix(removed) for node in group]
            for group in groups
        ]
        if _matches(renamed, graph) > 2 * matches:
            changes = [
                f"{verb} the prefix {text!r}" for verb, text in (("dropping", removed), ("adding", added)) if text
            ]
            return KnownGroups(renamed, (f"The known ids match the graph's after {' and '.join(changes)}.",))
    return KnownGroups(groups)


def _id_of(node: object, graph: Graph) -> str:
    index = graph.index(node)
    return str(node) if index is None else graph.ids[index]


def classes_as_known(graph: Graph, column: str) -> KnownGroups:
    """A group for each value of one of the nodes' columns, such as party."""
    groups: dict[str, list[str]] = {}
    for node, value in zip(graph.ids, graph.columns[column], strict=True):
        if value:
            groups.setdefault(value, []).append(node)
    return KnownGroups(list(groups.values()), (f"The known groups are the classes of {column!r}.",), list(groups))


def read_known_groups(source: Any, graph: Graph) -> KnownGroups:
    """Read lists of nodes, a column of the nodes, or a file with a group a line, split as yields most nodes."""
    if isinstance(source, KnownGroups):
        return source
    if isinstance(source, str) and source in graph.columns and not os.path.exists(source):
        return classes_as_known(graph, source)
    if is_workspace(source):
        source = read_workspace(read_file(source)).files.get("known")
        if source is None:
            raise InputError("This workspace holds no file of known groups. Name a file, or a column of the nodes.")
    if not is_file_like(source):
        known = _reconciled([[_id_of(node, graph) for node in group] for group in source], graph)
    else:
        lines = to_utf8(unpack(read_file(source), None, []), None, []).content.decode().split("\n")
        lines = [line for line in lines if line.strip() and not line.startswith("# ")]
        readings = ([list(filter(None, split_line(line, mark))) for line in lines] for mark in "\t,; ")
        known = max((_reconciled(groups, graph) for groups in readings), key=lambda each: _matches(each.groups, graph))
    if not _matches(known.groups, graph):
        example = f", such as {graph.ids[0]!r}" if graph.ids else ""
        raise InputError(f"No known group holds a node of the graph. Give one group a line, with its ids{example}.")
    return known
