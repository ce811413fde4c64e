"""A row for each group or family, with real lists. The file's metadata says what was asked and whether it completed."""

import json
from collections.abc import Iterable, Iterator
from typing import Any, TextIO

import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.exports.record import Export
from cliquescope.exports.text_columns import as_lists
from cliquescope.results.evidence import Match, Trait
from cliquescope.results.relations import Relation

_TEXTS = pa.list_(pa.string())
_FIELD_TYPES = {str: pa.string(), int: pa.int64(), float: pa.float64(), list[str]: _TEXTS}
_METRIC_TYPES = {"count": pa.int64(), "words": _TEXTS}


def _records_of(kind: type) -> pa.DataType:
    return pa.list_(pa.struct({name: _FIELD_TYPES[own] for name, own in kind.__annotations__.items()}))


def _metric_types(export: Export, names: Iterable[str]) -> dict[str, pa.DataType]:
    return {name: _METRIC_TYPES.get(export.result.model.metric(name).style, pa.float64()) for name in names}


def _group_schema(export: Export) -> pa.Schema:
    lists = ["members"]
    if export.result.model.two_sided:
        lists += ["side_a", "side_b"]
    if export.result.graph.labels:
        lists.append("labels")
    return pa.schema(dict.fromkeys(lists, _TEXTS) | _metric_types(export, export.metric_names))


def _family_schema(export: Export, records: list[dict[str, Any]]) -> pa.Schema:
    """The types of `Family.record`, with its metrics as columns."""
    model, graph = export.result.model, export.result.graph
    leader, opposed, labels = {"members": _TEXTS}, {}, {}
    if model.two_sided:
        leader["sides"] = pa.list_(_TEXTS)
        opposed = {"sides": pa.list_(_TEXTS), "allies": _records_of(Relation), "rivals": _records_of(Relation)}
    if graph.labels:
        leader["labels"] = _TEXTS
        # A field for each member. Parquet cannot hold a struct that has none.
        ids = dict.fromkeys((node for record in records for node in record["labels"]), pa.string())
        labels = {"labels": pa.struct(ids or dict.fromkeys(graph.ids[:1], pa.string()))}
    leader["metrics"] = pa.struct(_metric_types(export, (metric.name for metric in model.metrics)))
    members = dict.fromkeys(("core", "fringe", "attached"), _TEXTS)
    figures = _metric_types(export, export.metric_names)
    figures |= {"name": pa.string(), "traits": _records_of(Trait), "p": pa.float64()}
    figures |= {"stability": pa.map_(pa.string(), pa.float64()), "known": _records_of(Match)}
    return pa.schema({"family": pa.int64(), "leader": pa.struct(leader), **members, **opposed, **labels, **figures})


def _group_tables(export: Export, schema: pa.Schema) -> Iterator[pa.Table]:
    for named, metrics in export.columns():
        figures = {
            name: pa.array(metrics[name], schema.field(name).type, from_pandas=True) for name in export.metric_names
        }
        yield pa.table(as_lists(named) | figures, schema)


def write_parquet(export: Export, out: TextIO) -> None:
    from pyarrow import parquet

    if out.isatty():
        raise InputError("Parquet is not text. Give --output FILE.")
    if export.families is None:
        schema = _group_schema(export)
        tables = _group_tables(export, schema)
    else:
        records = [record | record["metrics"] for record in export.records()]
        schema = _family_schema(export, records)
        tables = iter([pa.Table.from_pylist(records, schema)])
    about = {"cliquescope": json.dumps(export.summary), "PANDAS_ATTRS": json.dumps(export.provenance)}
    with parquet.ParquetWriter(out.buffer, schema.with_metadata(about)) as writer:
        for table in tables:
            writer.write_table(table)
