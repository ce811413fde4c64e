"""Results as text, written a group at a time."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TextIO

if TYPE_CHECKING:
    from cliquescope.results import Result


def summary(result: Result, load_seconds: float) -> dict[str, Any]:
    return {
        "model": result.model.name,
        "parameters": dict(result.settings),
        "count": result.count,
        "complete": result.complete,
        "stopped": result.stopped,
        "sizes": result.sizes,
        "seconds": {"load": load_seconds, "search": result.seconds},
        "stages": [{"name": stage.name, "nodes": stage.nodes, "edges": stage.edges} for stage in result.stages],
        "notes": [*result.graph.notes, *result.notes],
    }


def printable(text: str) -> str:
    """Text with control characters escaped, so that a name cannot drive a terminal."""
    return text if text.isprintable() else repr(text)[1:-1]


def _write_json(result: Result, about: dict[str, Any], out: TextIO) -> None:
    out.write(json.dumps(about)[:-1] + ', "groups": [')
    for number, record in enumerate(result.records()):
        out.write((",\n" if number else "\n") + json.dumps(record))
    out.write("]}\n")


def _write_jsonl(result: Result, about: dict[str, Any], out: TextIO) -> None:
    if result.question.count:
        out.write(json.dumps(about) + "\n")
    for record in result.records():
        out.write(json.dumps({**record, "complete": result.complete}) + "\n")


def _write_csv(result: Result, about: dict[str, Any], out: TextIO) -> None:
    """Lists of ids are JSON arrays: any id survives, and no cell starts a spreadsheet formula."""
    writer = csv.writer(out, lineterminator="\n")
    if result.question.count:
        writer.writerows([("size", "count", "complete"), *((*row, result.complete) for row in result.sizes.items())])
        return
    metrics = [metric.name for metric in result.model.metrics]
    writer.writerow(["members", *(["side_a", "side_b"] if result.model.two_sided else []), *metrics, "complete"])
    for record in result.records():
        lists = (json.dumps(ids, ensure_ascii=False) for ids in (record["members"], *record.get("sides", ())))
        writer.writerow([*lists, *(record["metrics"][name] for name in metrics), result.complete])


def _write_table(result: Result, about: dict[str, Any], out: TextIO) -> None:
    state = "" if result.complete else f" so far: PARTIAL ({result.stopped})"
    out.write(f"{result.count:,} {'group' if result.count == 1 else 'groups'}{state}\n")
    if result.question.count:
        out.write("size       groups\n" + "".join(f"{size:>4} {count:>12,}\n" for size, count in result.sizes.items()))
    elif len(result):
        out.write(f"size  {result.model.quality}  members\n")
    for record in result.records():
        members = " | ".join(", ".join(side) for side in record.get("sides", [record["members"]]))
        quality = f"{record['metrics'][result.model.quality]:.3g}".rjust(len(result.model.quality))
        out.write(f"{len(record['members']):>4}  {quality}  {printable(members)}\n")


WRITERS: dict[str, Callable[[Result, dict[str, Any], TextIO], None]] = {
    "table": _write_table,
    "csv": _write_csv,
    "json": _write_json,
    "jsonl": _write_jsonl,
}
