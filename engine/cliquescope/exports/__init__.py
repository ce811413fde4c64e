"""Results as text, in each format that a user can ask for."""

from __future__ import annotations

import importlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TextIO

from cliquescope.errors import InputError

if TYPE_CHECKING:
    from cliquescope.known_groups import Agreement
    from cliquescope.results import Result


class Format(NamedTuple):
    title: str
    suffix: str
    module: str
    needs_groups: bool = False


FORMATS = {
    "table": Format("Plain text", "txt", "rows"),
    "csv": Format("CSV, a row a group", "csv", "rows"),
    "members": Format("CSV, a row a member", "csv", "rows", True),
    "json": Format("JSON", "json", "rows"),
    "jsonl": Format("JSON Lines", "jsonl", "rows"),
    "graphml": Format("GraphML, for Cytoscape", "graphml", "networks", True),
    "gexf": Format("GEXF, for Gephi", "gexf", "networks", True),
    "html": Format("HTML report", "html", "report"),
}


@dataclass(frozen=True)
class Export:
    result: Result
    load_seconds: float = 0.0
    agreement: Agreement | None = None

    @property
    def provenance(self) -> dict[str, Any]:
        """What every format records."""
        result = self.result
        return {
            "complete": result.complete,
            "model": result.model.name,
            "parameters": dict(result.settings),
            "fingerprint": result.graph.fingerprint,
            "count": result.count,
        }

    @property
    def summary(self) -> dict[str, Any]:
        result, known = self.result, self.agreement
        judged = {name: getattr(known, name) for name in ("pair_precision", "pair_recall", "absent_nodes") if known}
        return {
            **self.provenance,
            "stopped": result.stopped,
            "sizes": result.sizes,
            "question": {**vars(result.question)},
            "reading": dict(result.graph.reading),
            "seconds": {"load": self.load_seconds, "search": result.seconds},
            "stages": [{"name": stage.name, "nodes": stage.nodes, "edges": stage.edges} for stage in result.stages],
            "notes": [*result.graph.notes, *result.notes],
            **({"known": judged} if judged else {}),
        }

    @property
    def metric_names(self) -> list[str]:
        return [metric.name for metric in self.result.model.metrics] + (
            ["best_match", "node_precision"] if self.agreement else []
        )

    def records(self, most: int | None = None) -> Iterator[dict[str, Any]]:
        for at, record in enumerate(self.result.records(most)):
            if known := self.agreement:
                record["metrics"].update(
                    best_match=int(known.best_match[at]) or None, node_precision=float(known.node_precision[at])
                )
            yield record

    def write(self, form: str, out: TextIO) -> None:
        check_format(form, keeps_groups=bool(len(self.result)) or not self.result.count)
        getattr(importlib.import_module(f"{__name__}.{FORMATS[form].module}"), f"write_{form}")(self, out)


def check_format(form: str, *, keeps_groups: bool) -> None:
    if form not in FORMATS:
        raise InputError(f"There is no format {form!r}. Choose one of {', '.join(FORMATS)}.")
    if FORMATS[form].needs_groups and not keeps_groups:
        raise InputError(f"A count keeps no groups to write as {form}. Leave out --count.")


def printable(text: str) -> str:
    """Text with control characters escaped, so that a name cannot drive a terminal."""
    return text if text.isprintable() else repr(text)[1:-1]
