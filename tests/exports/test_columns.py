"""What is written by columns equals what `csv` and `json` write for each record."""

import csv
import io
import json

import numpy as np
import pandas as pd
import pytest
from pyarrow import parquet

import cliquescope
from cliquescope.datasets.catalogue import all_samples
from cliquescope.exports.cells import text_cell
from cliquescope.exports.text_columns import value_texts

CASES = [
    (name, model, settings)
    for name in ("monks", "les-miserables-uncertain", "southern-women", "us-airports")
    for model, settings in all_samples()[name].settings.items()
]


@pytest.mark.parametrize(("name", "model", "settings"), CASES)
def test_every_format_holds_the_records(name, model, settings, tmp_path):
    result = cliquescope.find(model, f"sample:{name}", **settings)
    records = [group.record() for group in result]
    for suffix in ("jsonl", "csv", "parquet"):
        result.save(tmp_path / f"groups.{suffix}")
    for line, record in zip((tmp_path / "groups.jsonl").read_text().splitlines(), records, strict=True):
        assert line.startswith(json.dumps(record)[:-1] + ', "complete": true')
    text = (tmp_path / "groups.csv").read_text()
    rows, rewritten = list(csv.reader(io.StringIO(text))), io.StringIO()
    csv.writer(rewritten, lineterminator="\n").writerows(rows)
    assert rewritten.getvalue() == text
    stored, frame = pd.read_parquet(tmp_path / "groups.parquet"), result.to_dataframe()
    assert stored.attrs["complete"] is True
    for at, (row, record) in enumerate(zip(rows[1:], records, strict=True)):
        cells = dict(zip(rows[0], row, strict=True))
        assert json.loads(cells["members"]) == record["members"] == list(stored.members[at]) == frame.members[at]
        for metric, value in record["metrics"].items():
            assert cells[metric] == ("" if value is None else json.dumps(value))
            if isinstance(value, int | float):
                assert stored[metric][at] == frame[metric][at] == value


def test_numbers_are_written_as_python_writes_them():
    rng = np.random.default_rng(0)
    numbers = np.append(rng.normal(size=3000) * 10.0 ** rng.integers(-30, 30, 3000), [0, -0.0, 1, 1e-4, 1e9, 1e16])
    assert value_texts(numbers, json.dumps).to_pylist() == list(map(repr, numbers.tolist()))


@pytest.mark.parametrize("ask", [cliquescope.find, cliquescope.families])
@pytest.mark.parametrize(
    ("model", "sample", "settings", "too_strict"),
    [
        ("balanced-plex", "monks", {"k": 2, "min_side": 2}, {"min_side": 50}),
        ("uncertain-clique", "les-miserables-uncertain", {"k": 3, "tau": 0.3}, {"k": 50}),
        ("kr-core", "southern-women", {"k": 2, "r": 0.3}, {"k": 50}),
    ],
)
def test_an_empty_parquet_file_has_the_types_of_a_full_one(ask, model, sample, settings, too_strict, tmp_path):
    for name, given in (("full", settings), ("empty", settings | too_strict)):
        ask(model, f"sample:{sample}", **given).save(tmp_path / f"{name}.parquet")
    full, empty = (parquet.read_table(tmp_path / f"{name}.parquet") for name in ("full", "empty"))
    assert (len(full) > 0, len(empty), empty.schema) == (True, 0, full.schema)
    assert "null" not in str(empty.schema.types)


def test_a_plain_number_is_no_formula():
    kept, quoted = ["-5", "+3.5", "-1e-3"], ["@c", "-5+A1", "-", "=1", "-5\n=A1"]
    assert list(map(text_cell, kept + quoted)) == kept + ["'" + text for text in quoted]
