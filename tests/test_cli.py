import csv
import json
import subprocess
import sys

import pytest

from cliquescope.cli import main

FIND = ["find", "balanced-clique", "g.csv", "--min-side"]


@pytest.fixture(autouse=True)
def graph_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("=a,b,1\nc,d,1\n=a,c,-1\n=a,d,-1\nb,c,-1\nb,d,-1\nd,e,-1\n")


def test_json(capsys):
    assert main([*FIND, "2", "--format", "json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["count"], answer["complete"], answer["sizes"]) == (1, True, {"4": 1})
    assert answer["groups"][0]["sides"] == [["=a", "b"], ["c", "d"]]


@pytest.mark.parametrize(
    ("form", "mark"), [("table", "PARTIAL"), ("csv", "False"), ("json", "false"), ("jsonl", "false")]
)
def test_every_format_marks_a_partial_result(capsys, form, mark):
    main([*FIND, "1", "--limit", "1", "--format", form])
    printed = capsys.readouterr()
    assert mark in printed.out
    assert "PARTIAL" in printed.err


def test_csv_file_holds_no_formula_and_survives_a_failed_run(tmp_path):
    main([*FIND, "2", "--format", "csv", "--output", "out.csv"])
    assert main([*FIND, "2", "--containing", "nobody", "--output", "out.csv"]) == 2
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert row["side_a"] == '["=a", "b"]'
    assert sorted(path.name for path in tmp_path.iterdir()) == ["g.csv", "out.csv"]


def test_info(capsys):
    main(["info", "g.csv", "--polarization", "--format", "json"])
    expected = {"nodes": 5, "edges": 7, "negative_edges": 5, "polarization_factor": 2, "notes": []}
    assert json.loads(capsys.readouterr().out) == expected


@pytest.mark.parametrize(
    ("argv", "cause"),
    [([*FIND, "0"], "min_side must be"), ([*FIND, "x"], "--min-side"), (["info", "no.csv"], "no.csv")],
)
def test_bad_input_gets_one_line(argv, cause):
    done = subprocess.run([sys.executable, "-m", "cliquescope", *argv], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
