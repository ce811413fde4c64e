"""Works out what each of some dropped files holds, and puts it to use."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from cliquescope.analysis.known.roles import role_beside
from cliquescope.errors import InputError
from cliquescope.formats.options import NODE_COLUMNS, OPTIONS_BY_LAYOUT
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import SYNTHETIC, UPLOAD, is_workspace
from cliquescope.graph.graph import Graph
from cliquescope.models import get_model
from ui.session import current_graph
from ui.session.memory import room_to_read
from ui.session.visitor import Visitor
from ui.session.workspace import open_workspace

_MOST_FIRST_WEIGHT = {"votes": 0.2, "variables": 0.3}


class _Candidate(NamedTuple):
    """A file read as the graph."""

    file: File
    graph: Graph
    reading: dict[str, Any]  # What had to be assumed.

    @property
    def is_votes(self) -> bool:
        return self.reading.get("layout") == "votes"


def first_min_weight(graph: Graph) -> dict[str, float]:
    """In a graph that was made from a table every pair has a weight, and weak ones mean little."""
    if graph.reading.get("layout") not in OPTIONS_BY_LAYOUT or graph.weights is None or not graph.edge_count:
        return {}
    least = min(float(np.median(graph.weights)), _MOST_FIRST_WEIGHT[graph.reading["layout"]])
    return {"min_weight": float(np.floor(least * 20) / 20)}


def _as_graph(visitor: Visitor, file: File) -> _Candidate | None:
    trying = replace(visitor, source=UPLOAD, upload=file, nodes=None, reading={})
    try:
        return _Candidate(file, current_graph.load(trying, "auto"), {})
    except InputError as error:
        ways = [dict(each.options) for each in error.readings[:1]]
        ways += [{error.option: error.suggestion}] if error.option and error.suggestion else []
    for reading in ways:
        with contextlib.suppress(InputError):
            return _Candidate(file, current_graph.load(trying, "auto", **reading), reading)
    return None


def _role(file: File, graph: Graph) -> str | None:
    try:
        with room_to_read(file):
            return role_beside(file, graph)
    except InputError:
        return None


def takes_nodes(visitor: Visitor) -> bool:
    return not (current_graph.sample_of(visitor) or visitor.source == SYNTHETIC)


def take_nodes(visitor: Visitor, nodes: File | str | None) -> None:
    visitor.nodes = nodes
    visitor.settings = {name: kept for name, kept in visitor.settings.items() if get_model(name).kind != "plain"}
    for option in NODE_COLUMNS:
        visitor.reading.pop(option.name, None)
    with contextlib.suppress(InputError):
        if not visitor.has_chosen_model and current_graph.load(replace(visitor, nodes=None), "auto").kind == "plain":
            current_graph.suit_model(visitor)


def _set(visitor: Visitor, role: str, file: File | None) -> None:
    if role == "nodes":
        take_nodes(visitor, file)
    else:
        setattr(visitor, role, file)


def side_files(visitor: Visitor) -> dict[str, File]:
    files = {"nodes": visitor.nodes, "known": visitor.known, "annotations": visitor.annotations}
    return {role: file for role, file in files.items() if isinstance(file, File)}


def open_as_graph(visitor: Visitor, file: File) -> None:
    visitor.upload, visitor.upload_work = file, None
    current_graph.open_graph(visitor, UPLOAD)


def assign(visitor: Visitor, file: File, role: str | None) -> None:
    """Use the file for this role alone, or with None for nothing. A file that it displaces stays at hand."""
    for own_role, own in side_files(visitor).items():
        if own is file:
            _set(visitor, own_role, None)
    displaced = [side_files(visitor).get(role or "")]
    if role == "graph":
        displaced = [visitor.upload if visitor.source == UPLOAD else None, *side_files(visitor).values()]
    spare = [each for each in (*visitor.spare, *displaced) if each and each is not file]
    if role == "graph":
        open_as_graph(visitor, file)
    elif role:
        _set(visitor, role, file)
    visitor.spare = spare if role else [*spare, file]


def _attach(visitor: Visitor, files: Sequence[File], roles: Sequence[str | None]) -> None:
    for file, role in zip(files, roles, strict=True):
        assign(visitor, file, role)


def _roles_here(visitor: Visitor, files: Sequence[File]) -> list[str | None]:
    """Beside the graph that is on view. A table of votes names voters too, but is a graph of its own."""
    try:
        graph = current_graph.load(visitor)
    except (InputError, current_graph.NotDownloaded):
        likely = _as_graph(visitor, visitor.upload) if visitor.source == UPLOAD and visitor.upload else None
        if not likely or likely.reading.get("layout") == "variables":  # Its nodes are still in doubt.
            return [None] * len(files)
        graph = likely.graph
    roles = [_role(file, graph) for file in files]
    for at, file in enumerate(files):
        if roles[at] in ("nodes", "annotations"):
            own = _as_graph(visitor, file)
            if (own and own.is_votes) or (roles[at] == "nodes" and not takes_nodes(visitor)):
                roles[at] = None
    return roles


def _start_anew(visitor: Visitor, files: Sequence[File]) -> None:
    """The graph is the file that most of the others speak of."""
    joinings = []
    for own in filter(None, (_as_graph(visitor, file) for file in files)):
        roles = [_role(file, own.graph) for file in files if file is not own.file]
        joinings.append(((sum(map(bool, roles)), own.is_votes, not own.reading, own.graph.edge_count), own, roles))
    if not joinings:
        open_as_graph(visitor, files[0])
        visitor.spare = list(files[1:])
        return
    _, best, roles = max(joinings, key=lambda joining: joining[0])
    open_as_graph(visitor, best.file)
    if best.is_votes and any(roles):  # The other file's ids have confirmed who the voters are.
        visitor.reading |= best.reading | first_min_weight(best.graph)
        current_graph.suit_model(visitor)
    _attach(visitor, [file for file in files if file is not best.file], roles)


def _replace_graph(visitor: Visitor, file: File) -> None:
    """If the file may have been meant to go with the last upload, that stays at hand, so that this can be corrected."""
    last = visitor.upload if visitor.source == UPLOAD else None
    before = last and _as_graph(visitor, last)
    open_as_graph(visitor, file)
    if last and before:
        now = _as_graph(visitor, file)
        if not now or 2 * len({*now.graph.ids} & {*before.graph.ids}) > before.graph.node_count:
            visitor.spare = [last]


def take_files(visitor: Visitor, files: Sequence[File], most_bytes: int) -> None:
    """Files that all speak of the graph on view are added to it. Otherwise one of them is a new graph."""
    visitor.notices.clear()
    workspace = next(filter(is_workspace, files), None)
    others = [file for file in files if file is not workspace]
    try:
        if workspace:
            open_workspace(visitor, workspace, most_bytes)
    except InputError as error:
        visitor.notices.append(str(error))
        return
    roles = _roles_here(visitor, others) if others else []
    if workspace or all(roles):
        _attach(visitor, others, roles)
    elif len(others) == 1:
        _replace_graph(visitor, others[0])
    else:
        _start_anew(visitor, others)
