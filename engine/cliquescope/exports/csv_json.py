"""Formats that are written as they go, so that memory stays bounded."""

import csv
import json
from functools import lru_cache
from typing import Any, TextIO

from cliquescope.exports.cells import csv_line, data_cell, text_cell
from cliquescope.exports.record import Export
from cliquescope.exports.text_columns import list_items, name_writer, value_texts, write_joined

_MOST_CACHED_ROWS = 1 << 16


def _write_records(export: Export, out: TextIO, start: str, end: str, skip: int = 0) -> None:
    """Each record without its closing brace, between `start` and `end`. The first lacks `skip` characters."""
    if export.families is not None:
        out.write("".join(start + json.dumps(record)[:-1] + end for record in export.records())[skip:])
        return
    write_name = name_writer(for_csv=False)
    for lists, metrics in export.columns():
        items = list_items(lists, write_name)
        parts = [start + '{"members": [', items["members"]]
        parts += ['], "sides": [[', items["side_a"], "], [", items["side_b"], "]"] if "side_a" in items else []
        parts += ['], "labels": [', items["labels"]] if "labels" in items else []
        for at, (name, column) in enumerate(metrics.items()):
            parts += [(", " if at else '], "metrics": {') + f'"{name}": ', value_texts(column, json.dumps)]
        write_joined([*parts, "}" + end], out, skip)
        skip = 0


def write_json(export: Export, out: TextIO) -> None:
    name = "groups" if export.families is None else "families"
    out.write(json.dumps(export.summary)[:-1] + f', "{name}": [')
    _write_records(export, out, ",\n", "}", skip=1)
    out.write("]}\n")


def write_jsonl(export: Export, out: TextIO) -> None:
    if export.result.question.count and not len(export.result):
        out.write(json.dumps(export.summary) + "\n")
    _write_records(export, out, "", ", " + json.dumps(export.provenance)[1:] + "\n")


def _csv_cell(value: Any) -> str:
    return csv_line(["", data_cell(value)])[1:-1]


def write_csv(export: Export, out: TextIO) -> None:
    result, writer, about = export.result, csv.writer(out, lineterminator="\n"), export.provenance
    if result.question.count and not len(result):
        del about["count"]
        writer.writerow(["size", "count", *about])
        writer.writerows([*row, *map(data_cell, about.values())] for row in result.sizes.items())
        return
    sides = ["side_a", "side_b"] if result.model.two_sided else []
    labels = ["labels"] if result.graph.labels else []
    ending, write_name = csv_line(["", *map(data_cell, about.values())])[:-1], name_writer(for_csv=True)
    leading, appended = export.csv_metrics()
    writer.writerow(["members", *sides, *leading, *about, *labels, *appended])
    for lists, metrics in export.columns():
        cells = {name: ['"[', items, ']"'] for name, items in list_items(lists, write_name).items()}
        cells |= {name: [value_texts(column, _csv_cell)] for name, column in metrics.items()}
        parts = [part for name in ("members", *sides, *leading) for part in (",", *cells[name])]
        last = [part for name in (*labels, *appended) for part in (",", *cells[name])]
        write_joined([*parts[1:], ending, *last, "\n"], out)


def write_members(export: Export, out: TextIO) -> None:
    graph, about = export.result.graph, export.provenance
    ending = list(map(data_cell, about.values()))

    @lru_cache(_MOST_CACHED_ROWS)
    def rest_of_row(node: int, side: str) -> str:
        names = text_cell(graph.ids[node]), text_cell(graph.names[node])
        return csv_line([*names, side, *ending])

    out.write(csv_line(["group", "size", "member", "label", "side", *about]))
    for number, group in enumerate(export.result, 1):
        start = f"{number},{len(group)},"
        out.write("".join(start + rest_of_row(node, side) for node, side in group.side_letters().items()))
