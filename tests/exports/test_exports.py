import csv
import io
import json
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest

import cliquescope
from cliquescope.exports.catalogue import FIGURES, FORMATS
from cliquescope.exports.record import Export
from cliquescope.exports.writers import WRITERS, write_export
from cliquescope.graph.graph import graph_from_edges
from questions import edges_of

NAMES = ["=SUM(A1)", "<img src=x>", "@a", "</script>é"]


@pytest.fixture(scope="module")
def result():
    edges = [(NAMES[a], NAMES[b], 1 if a // 2 == b // 2 else -1) for a, b in combinations(range(4), 2)]
    return cliquescope.balanced_cliques(graph_from_edges(edges, "signed"), 2)


def written(result, form):
    out = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
    write_export(Export(result), form, out)
    out.flush()
    return out.buffer.getvalue().decode(errors="replace")


@pytest.mark.parametrize("form", [form for form in FORMATS if form not in ("table", "nodes", *FIGURES)])
def test_every_file_records_its_origin_and_a_partial_search(form):
    result = cliquescope.balanced_cliques("sample:tiny-balanced-clique", 1, limit=1)
    text = written(result, form)
    assert all(word in text for word in ("balanced-clique", "min_side", result.graph.fingerprint))
    assert "PARTIAL" in text if form == "html" else "false" in text.lower()


@pytest.mark.parametrize("form", ["csv", "members"])
def test_no_cell_starts_a_formula(result, form):
    table = list(csv.DictReader(io.StringIO(written(result, form))))
    assert not [cell for row in table for cell in row.values() if cell.startswith(("=", "@"))]
    if form == "members":
        assert [(row["member"].removeprefix("'"), row["side"]) for row in table] == list(
            zip(NAMES, "AABB", strict=True)
        )
    else:
        assert json.loads(table[0]["members"]) == NAMES


@pytest.mark.parametrize(("suffix", "reader"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)])
def test_networks_read_back_with_group_and_side(result, suffix, reader, tmp_path):
    path = tmp_path / f"groups.{suffix}"
    result.save(path)
    assert [(data["group"], data["side"]) for _, data in reader(path).nodes(data=True)] == [
        (1, side) for side in "AABB"
    ]
    assert edges_of(cliquescope.load_graph(path)) == edges_of(result.graph)
    airports = cliquescope.kr_cores("sample:us-airports", 6, 800, maximum=True)
    airports.save(path)
    assert cliquescope.kr_cores(path, 6, 800)[0].labels == airports[0].labels


def test_an_interrupted_export_leaves_the_old_file(result, tmp_path, monkeypatch):
    def interrupted(export, out):
        out.write("half")
        out.flush()
        raise KeyboardInterrupt

    (tmp_path / "old.csv").write_text("whole")
    monkeypatch.setitem(WRITERS, "csv", interrupted)
    for name in ("old.csv", "new.csv"):
        with pytest.raises(KeyboardInterrupt):
            result.save(tmp_path / name)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.csv": "whole"}


def test_the_fingerprint_follows_the_graph():
    one, same, other = (graph_from_edges([("a", "b", sign)], "signed").fingerprint for sign in (1, 1, -1))
    assert one == same != other


def test_gexf_gives_the_graph_only_attributes_that_its_schema_allows(result):
    (graph,) = ElementTree.fromstring(written(result, "gexf")).iterfind("{*}graph")
    assert graph.attrib == {"defaultedgetype": "undirected", "mode": "static"}
