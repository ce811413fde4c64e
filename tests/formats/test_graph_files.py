import gzip
import json

import pytest

from cliquescope import InputError, load_graph
from questions import edges_of

FILES = {
    "g.graphml": """<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="w" for="edge" attr.name="weight"><default>1</default></key>
        <key id="n" for="node" attr.name="label"/><key id="y" for="node" attr.name="lat"/>
        <key id="x" for="node" attr.name="lon"/><graph edgedefault="directed">
        <node id="007"><data key="n">Bond</data><data key="y">51</data><data key="x">-1</data></node>
        <node id="b"/><node id="c"/><node id="lone"/><edge source="007" target="b"/>
        <edge source="b" target="c"/><edge source="c" target="b"><data key="w">-2</data></edge></graph></graphml>""",
    "g.gexf": """<gexf xmlns="http://www.gexf.net/1.3" version="1.3"><graph><attributes class="node">
        <attribute id="0" title="Latitude"/><attribute id="1" title="Longitude"/></attributes><nodes>
        <node id="007" label="Bond"><attvalues><attvalue for="0" value="51"/><attvalue for="1" value="-1"/></attvalues>
        </node><node id="b"/><node id="c"/><node id="lone"/></nodes><edges><edge source="007" target="b"/>
        <edge source="b" target="c"/><edge source="c" target="b" weight="-2"/></edges></graph></gexf>""",
    "g.json": json.dumps(
        {
            "nodes": [{"id": "007", "name": "Bond", "lat": 51, "lng": -1}, {"id": "b"}, {"id": "c"}, {"id": "lone"}],
            "links": [
                {"source": a, "target": b, "sign": s} for a, b, s in (("007", "b", 1), ("b", "c", 1), ("c", "b", -1))
            ],
        }
    ),
    "g.gml": """Creator "x"\ngraph [ directed 1 node [ id 0 label "007" ] node [ id 1 label "b" ]
        node [ id 2 label "c" ] node [ id 3 label "lone" ] edge [ source 0 target 1 value 1 ]
        edge [ source 1 target 2 value 1 ] edge [ source 2 target 1 value -2 ] ]""",
    "g.net": '% x\n*Vertices 4\n1 "007" 0.1 0.2\n2 b\n3 "c"\n4 lone\n*Arcs\n1 2\n2 3 1 c Black\n*Edges\n3 2 -2 c Red\n',
    "matrix.net": '*Vertices 4\n1 "007"\n2 b\n3 c\n4 lone\n*Matrix\n0 1 0 0\n0 0 1 0\n0 -2 0 0\n0 0 0 0\n',
    "g.sif": "007 activates b\nb activates c\nc inhibits b\nlone\n",
}


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_formats_keep_lone_nodes_and_repeated_edges(name, packed, tmp_path):
    path = tmp_path / (name + ".gz" * packed)
    path.write_bytes(gzip.compress(FILES[name].encode("utf-16")) if packed else FILES[name].encode())
    graph = load_graph(path)
    assert (graph.ids, edges_of(graph)) == (["007", "b", "c", "lone"], {"007-b": 1, "b-c": -1})
    assert edges_of(load_graph(path, merge="first"))["b-c"] == 1
    if name in ("g.graphml", "g.gexf", "g.json"):
        assert (graph.names[:2], graph.coordinates.points[0].tolist()) == (["Bond", "b"], [51, -1])
        assert graph.index("Bond") == 0


def test_matrix_market_and_numbered_links(tmp_path):
    (tmp_path / "g.mtx").write_text("%%MatrixMarket matrix coordinate real symmetric\n4 4 2\n2 1 0.5\n3 2 -1\n")
    graph = load_graph(tmp_path / "g.mtx")
    assert (graph.node_count, edges_of(graph), graph.notes) == (4, {"1-2": 1, "2-3": -1}, ())
    (tmp_path / "g.json").write_text('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}')
    assert edges_of(load_graph(tmp_path / "g.json")) == {"a-b": 1}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        *((name, FILES[name][:-25], "truncated") for name in ("g.graphml", "g.gexf", "g.json", "g.gml")),
        ("g.net", "*Vertices 2\n*Edges\n1 2\n1 3\n", "Line 4"),
        ("g.sif", "a pp b\nb c\n", "Line 2"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n", "malformed Matrix Market"),
        ("g.xml", "<html><body/></html>", "not GraphML"),
        ("g.json", '{"a": [1]}', "not node-link"),
    ],
)
def test_bad_files_name_the_cause(name, content, message, tmp_path):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=message):
        load_graph(tmp_path / name)
