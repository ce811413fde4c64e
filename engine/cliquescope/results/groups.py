"""A group, and the sequence of groups that a search kept."""

from __future__ import annotations

import html
import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.graph.networkx_form import as_networkx
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings
from cliquescope.results.drawable import Drawable
from cliquescope.results.member_lists import member_lists, without_collections
from cliquescope.results.question import Question, Stage
from cliquescope.results.storage import Block

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from pyvis.network import Network

_MEMBERS_A_TABLE = 1 << 16
_NOTEBOOK_ROWS = 10
_MOST_LISTED = 100


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _joined(columns: list[np.ndarray]) -> np.ndarray:
    """A metric that is blank throughout is a column of None."""
    whole = np.concatenate(columns) if columns else np.empty(0, object)
    return np.full(len(whole), None) if whole.dtype == float and np.isnan(whole).all() else whole


def gap_in_words(largest: int, bound: int, noun: str = "largest") -> str:
    if largest >= bound:
        return f"the {noun} has {largest:,}"
    return f"{f'the {noun} found has {largest:,}; none' if largest else 'no group'} has more than {bound:,}"


def metric_rows(columns: dict[str, np.ndarray]) -> list[dict[str, Any]]:
    """Metric columns as a dictionary a group, with None where a metric is blank."""
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [{name: None if _is_nan(value) else value for name, value in zip(columns, row, strict=True)} for row in rows]


@dataclass(frozen=True, eq=False, repr=False)
class Group(Drawable):
    """One maximal group. It iterates over its members' ids, and draws itself in a notebook."""

    result: Result
    codes: np.ndarray  # `2 * node + side` for each member, ascending, as the kernels hold a group.

    @property
    def graph(self) -> Graph:
        return self.result.graph

    @property
    def nodes(self) -> np.ndarray:
        return self.codes >> 1

    @property
    def node_sides(self) -> np.ndarray | None:
        return self.codes & 1 if self.result.model.two_sided else None

    @cached_property
    def metrics(self) -> dict[str, Any]:
        """The model's metrics, computed on first use."""
        return metric_rows(self.result.measure(self.codes[None]))[0]

    def record(self) -> dict[str, Any]:
        """The group as plain data, as JSON holds it."""
        return self.result.record_of(self.codes.tolist(), dict(self.metrics))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the group without the others of its result, which may be millions."""
        return Group, (self.result._without_groups, np.array(self.codes))

    def __repr__(self) -> str:
        return f"Group({self.sides or self.members})"


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The groups that a search kept, largest first, with the count and sizes of all that it found.

    It is a sequence of `Group`. `complete` says whether the search ran to its end.
    """

    model: Model
    graph: Graph
    settings: Settings
    question: Question
    sizes: dict[int, int]
    stopped: str | None  # Why the search is partial: "time limit", "result limit", "cancelled" ...
    seconds: float
    stages: tuple[Stage, ...]
    notes: tuple[str, ...]
    blocks: Sequence[Block] = field(kw_only=True)
    origin: np.ndarray = field(kw_only=True)
    upper_bound: int = field(kw_only=True)  # No group is larger. Once that is proved, it is the largest size.

    @property
    def complete(self) -> bool:
        """Whether the search ran to its end. If not, `stopped` says why."""
        return self.stopped is None

    @property
    def count(self) -> int:
        """How many groups were found, kept or not."""
        return sum(self.sizes.values())

    @property
    def counts_every_group(self) -> bool:
        question = self.question
        return self.complete and (question.count or not (question.top or question.cover))

    def gap(self) -> str:
        """The size of the largest group, or what is known of it, in words."""
        return gap_in_words(max(self.sizes, default=0), self.upper_bound)

    @cached_property
    def _without_groups(self) -> Result:
        return replace(self, blocks=[])

    @cached_property
    def _ends(self) -> np.ndarray:
        return np.cumsum([0, *(block.count for block in self.blocks)])

    def _in_graph(self, codes: np.ndarray) -> np.ndarray:
        codes = np.sort(2 * self.origin[codes >> 1] + (codes & 1), axis=1)
        return codes ^ (codes[:, :1] & 1)

    def tables(self, most: int | None = None) -> Iterator[np.ndarray]:
        """The kept groups in order, or the first `most`, as bounded tables of codes with a row for each group."""
        left = len(self) if most is None else most
        for block in self.blocks:
            if left <= 0:
                return
            codes, rows = block.load()[:left], max(_MEMBERS_A_TABLE // block.size, 1)
            left -= block.count
            for start in range(0, len(codes), rows):
                yield self._in_graph(codes[start : start + rows])

    def measure(self, codes: np.ndarray) -> dict[str, np.ndarray]:
        """Metric columns for one table of codes."""
        return self.model.solver.measure(self.graph, codes, self.settings)

    def __len__(self) -> int:
        return int(self._ends[-1])

    def __iter__(self) -> Iterator[Group]:
        return (Group(self, codes) for table in self.tables() for codes in table)

    @overload
    def __getitem__(self, index: int) -> Group: ...
    @overload
    def __getitem__(self, index: slice) -> list[Group]: ...
    def __getitem__(self, index: int | slice) -> Group | list[Group]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        index = range(len(self))[index]
        block = int(np.searchsorted(self._ends, index, "right")) - 1
        return Group(self, self._in_graph(self.blocks[block].load()[index - self._ends[block]][None])[0])

    def record_of(self, codes: list[int], metrics: dict[str, Any]) -> dict[str, Any]:
        ids, labels = self.graph.ids, self.graph.labels
        record: dict[str, Any] = {"members": [ids[code >> 1] for code in codes]}
        if self.model.two_sided:
            record["sides"] = tuple([ids[code >> 1] for code in codes if code & 1 == side] for side in (0, 1))
        if labels:
            record["labels"] = [labels[code >> 1] for code in codes]
        return {**record, "metrics": metrics}

    def records(self, most: int | None = None) -> Iterator[dict[str, Any]]:
        """For each kept group, or the first `most`: its members, its sides if it has two, and its metrics."""
        for table in self.tables(most):
            yield from map(self.record_of, table.tolist(), metric_rows(self.measure(table)))

    def about(self) -> dict[str, Any]:
        """What was asked, and whether the search completed."""
        return {"model": self.model.name, "parameters": dict(self.settings), "complete": self.complete}

    def node_attributes(self) -> dict[int, dict[str, Any]]:
        """What is said of each member of a kept group, by node.

        `group` and `side` are those of its first, and so largest, group. `groups` lists its first hundred.
        """
        listed: dict[int, list[tuple[int, str]]] = {}
        counts = np.zeros(self.graph.node_count, int)
        for number, group in enumerate(self, 1):
            counts[group.nodes] += 1
            if unfilled := group.nodes[counts[group.nodes] <= _MOST_LISTED].tolist():
                letters = group.side_letters()
                for node in unfilled:
                    listed.setdefault(node, []).append((number, letters[node]))
        attributes: dict[int, dict[str, Any]] = {}
        for node, holders in listed.items():
            (first, side), names = holders[0], " ".join(f"{number}{letter}" for number, letter in holders)
            attributes[node] = {"group": first, "groups": names, "group_count": int(counts[node])}
            if side:
                attributes[node]["side"] = side
        return attributes

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file in one of the command line's formats; by default the one that its suffix names."""
        from cliquescope.exports.writers import save_found  # The writers import this module.

        save_found(self, path, format)

    def to_networkx(self) -> nx.Graph:
        """The members of the kept groups, as the caller's own objects, with the edges among them.

        Nodes have `label`, `group`, `groups`, `group_count`, and `side` if there are two. Edges have a `sign` or a
        `probability`. The graph's own attributes say whether the search completed.
        """
        network = as_networkx(self.graph, self.node_attributes())
        network.graph.update(self.about())
        return network

    def to_pyvis(self) -> Network:
        """A pyvis network of the kept groups' members, whose page works offline. Its ids are the nodes' indices."""
        from cliquescope.drawing.pyvis_form import as_pyvis  # pyvis imports IPython, which is slow.

        shared = {node: data["group_count"] > 1 for node, data in self.node_attributes().items()}
        network = as_pyvis(self.graph, {node: "in several" if shared[node] else "in one group" for node in shared})
        network.heading = "" if self.complete else self.caption()
        return network

    @without_collections()
    def to_dataframe(self, most: int | None = None) -> pd.DataFrame:
        """A row for each kept group, or the first `most`. `attrs` says whether the search completed."""
        import pandas as pd

        sides = ["side_a", "side_b"] if self.model.two_sided else []
        names = ["members", *sides, *(metric.name for metric in self.model.metrics)]
        parts: dict[str, list[np.ndarray]] = {name: [] for name in names + ["labels"] * bool(self.graph.labels)}
        for table in self.tables(most):
            for name, lists in member_lists(self.graph, table, two_sided=self.model.two_sided).items():
                parts[name].append(np.fromiter(lists.to_lists(), object, len(table)))
            for name, column in self.measure(table).items():
                parts[name].append(column)
        frame = pd.DataFrame({name: _joined(columns) for name, columns in parts.items()})
        frame.attrs.update(self.about())
        return frame

    def caption(self) -> str:
        """The count, the model and its settings on one line, marked if the search is partial."""
        settings = ", ".join(f"{name}={value}" for name, value in self.settings.items() if value is not None)
        state = "" if self.complete else f"; PARTIAL ({self.stopped}): {self.gap()}"
        return f"{self.count:,} {'group' if self.count == 1 else 'groups'}, {self.model.name}, {settings}{state}"

    def __repr__(self) -> str:
        return f"<Result: {self.caption()}>"

    def _repr_html_(self) -> str:
        table = self.to_dataframe(_NOTEBOOK_ROWS).to_html() if len(self) else ""
        more = f"<p>The first {_NOTEBOOK_ROWS} of {len(self):,}.</p>" if len(self) > _NOTEBOOK_ROWS else ""
        return f"<p>Result: {html.escape(self.caption())}</p>{table}{more}"
