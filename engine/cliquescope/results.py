"""What a search returns."""

from __future__ import annotations

import html
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from cliquescope.exports import Export
from cliquescope.graph import Graph
from cliquescope.groups import Block
from cliquescope.models.description import Model, Settings
from cliquescope.writing import text_destination

if TYPE_CHECKING:
    import pandas as pd

    from cliquescope.search.collector import Question
    from cliquescope.search.plans import Stage

_MEMBERS_A_TABLE = 1 << 16
_NOTEBOOK_ROWS = 10


def metric_rows(columns: dict[str, np.ndarray]) -> list[dict[str, Any]]:
    """Metric columns as a dictionary a group, with None where a metric is blank."""
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [{name: None if value != value else value for name, value in zip(columns, row, strict=True)} for row in rows]


@dataclass(frozen=True, eq=False, repr=False)
class Group:
    """One group. `codes` holds `2 * node + side` for each member, ascending."""

    result: Result
    codes: np.ndarray

    @property
    def nodes(self) -> np.ndarray:
        """The members as indices into the graph."""
        return self.codes >> 1

    @property
    def members(self) -> list[str]:
        """The members' ids."""
        return [self.result.graph.ids[node] for node in self.nodes.tolist()]

    @property
    def labels(self) -> list[str]:
        """The members' names: their labels if the graph has any, else their ids."""
        return [self.result.graph.names[node] for node in self.nodes.tolist()]

    @property
    def sides(self) -> tuple[list[str], list[str]] | None:
        """The two sides' ids, or None for a one-sided model."""
        if not self.result.model.two_sided:
            return None
        sides: tuple[list[str], list[str]] = ([], [])
        for code in self.codes.tolist():
            sides[code & 1].append(self.result.graph.ids[code >> 1])
        return sides

    def describe(self) -> str:
        """The members' names on one line, with a bar between the sides."""
        names, codes = self.result.graph.names, self.codes.tolist()
        sides = ([names[code >> 1] for code in codes if code & 1 == side] for side in (0, 1))
        return " | ".join(", ".join(side) for side in sides if side)

    @cached_property
    def metrics(self) -> dict[str, Any]:
        """The model's metrics, computed on first use."""
        return metric_rows(self.result.measure(self.codes[None]))[0]

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[str]:
        return iter(self.members)

    def __repr__(self) -> str:
        return f"Group({self.sides or self.members})"


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The groups that a search kept, largest first, with the count and sizes of those that it found."""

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

    @property
    def complete(self) -> bool:
        return self.stopped is None

    @property
    def count(self) -> int:
        return sum(self.sizes.values())

    @cached_property
    def _ends(self) -> np.ndarray:
        return np.cumsum([0, *(block.count for block in self.blocks)])

    def _in_graph(self, codes: np.ndarray) -> np.ndarray:
        codes = np.sort(2 * self.origin[codes >> 1] + (codes & 1), axis=1)
        return codes ^ (codes[:, :1] & 1)

    def tables(self) -> Iterator[np.ndarray]:
        """The kept groups in order, as bounded tables of codes with a row for each group."""
        for block in self.blocks:
            codes, rows = block.load(), max(_MEMBERS_A_TABLE // block.size, 1)
            for start in range(0, block.count, rows):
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

    def records(self, most: int | None = None) -> Iterator[dict[str, Any]]:
        """For each kept group, or the first `most`: its members, its sides if it has two, and its metrics."""
        left, ids, labels = len(self) if most is None else most, self.graph.ids, self.graph.labels
        for table in self.tables():
            if left <= 0:
                return
            table, left = table[:left], left - len(table)
            for codes, metrics in zip(table.tolist(), metric_rows(self.measure(table)), strict=True):
                record: dict[str, Any] = {"members": [ids[code >> 1] for code in codes]}
                if self.model.two_sided:
                    record["sides"] = tuple([ids[code >> 1] for code in codes if code & 1 == side] for side in (0, 1))
                if labels:
                    record["labels"] = [labels[code >> 1] for code in codes]
                yield {**record, "metrics": metrics}

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file in one of the command line's formats; by default the one that its suffix names."""
        path = Path(path)
        with text_destination(path) as out:
            Export(self).write(format or path.suffix[1:].lower(), out)

    def to_dataframe(self, most: int | None = None) -> pd.DataFrame:
        """A row for each kept group, or the first `most`. `attrs` says whether the search completed."""
        import pandas as pd

        sides = ["side_a", "side_b"] if self.model.two_sided else []
        rows = [
            {
                "members": record["members"],
                **dict(zip(sides, record.get("sides", ()), strict=True)),
                **record["metrics"],
            }
            for record in self.records(most)
        ]
        frame = pd.DataFrame(rows, columns=["members", *sides, *(metric.name for metric in self.model.metrics)])
        if self.graph.labels:
            frame["labels"] = [group.labels for group in self[: len(frame)]]
        frame.attrs.update(model=self.model.name, parameters=dict(self.settings), complete=self.complete)
        return frame

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value}" for name, value in self.settings.items() if value is not None)
        state = "" if self.complete else f"; PARTIAL ({self.stopped})"
        return (
            f"<Result: {self.count:,} {'group' if self.count == 1 else 'groups'}, {self.model.name}, {settings}{state}>"
        )

    def _repr_html_(self) -> str:
        table = self.to_dataframe(_NOTEBOOK_ROWS).to_html() if len(self) else ""
        more = f"<p>The first {_NOTEBOOK_ROWS} of {len(self):,}.</p>" if len(self) > _NOTEBOOK_ROWS else ""
        return f"<p>{html.escape(repr(self)[1:-1])}</p>{table}{more}"
