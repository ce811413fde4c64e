import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

from cliquescope import InputError, load_graph
from questions import SQUARE, edges_of

EXPECTED = {f"{a}-{b}": sign for a, b, sign in SQUARE}
FRAME = pd.DataFrame(SQUARE, columns=["source", "target", "weight"])
MATRIX = np.array([[0, 1, -1, -1], [1, 0, -1, -1], [-1, -1, 0, 1], [-1, -1, 1, 0]])
UNUSUAL = FRAME.set_axis(["who", "whom", "feeling"], axis=1)
SOURCES = {
    "list": SQUARE,
    "generator": lambda: iter(SQUARE),
    "list with attributes": [(a, b, {"sign": sign}) for a, b, sign in SQUARE],
    "records": FRAME.to_dict("records"),
    "edge view": nx.from_pandas_edgelist(FRAME, edge_attr=True).edges(data=True),
    "edge array": np.array(SQUARE),
    "float edge array": np.array(SQUARE, float),
    "structured array": FRAME.to_records(index=False),
    "matrix": MATRIX,
    "matrix with blanks": np.where(MATRIX, MATRIX, np.nan),
    "matrix as lists": MATRIX.tolist(),
    "sparse": sparse.csr_array(MATRIX),
    "igraph": igraph.Graph([edge[:2] for edge in SQUARE], edge_attrs={"weight": FRAME.weight.tolist()}),
    "arrow": pa.table(FRAME),
    "polars": pl.DataFrame(SQUARE, ["source", "target", "weight"], orient="row"),
    "groupby": FRAME.groupby(["source", "target"]).agg(
        weight=("weight", "sum"), n=("weight", "size"), m=("weight", "max")
    ),
    "groupby, unusual names": UNUSUAL.groupby(["who", "whom"]).sum(),
    "series": FRAME.groupby(["source", "target"]).weight.sum(),
    "set_index": FRAME.set_index("source"),
    "set_index, unusual names": UNUSUAL.set_index("who"),
    "numbered rows": UNUSUAL.rename_axis("edge"),
    "dated rows": UNUSUAL.set_axis(pd.date_range("2020", periods=6, name="day")),
    "arrow with an index": pa.Table.from_pandas(UNUSUAL.set_index(["who", "whom"])),
    "sparse columns": FRAME.astype(pd.SparseDtype(int, 0)),
}


@pytest.mark.parametrize("name", SOURCES)
def test_each_object_gives_the_graph_and_its_own_nodes(name):
    graph = load_graph(SOURCES[name]() if name == "generator" else SOURCES[name])
    assert edges_of(graph) == EXPECTED
    assert sorted(graph.originals) == [0, 1, 2, 3]


def test_named_vertices_and_matrices():
    named = igraph.Graph.TupleList([("a", "b", 1), ("b", "c", -1)], weights=True)
    frame = pd.DataFrame([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [*"abc"], [*"abc"])
    for source in (named, frame, frame.rename_axis("name"), frame.iloc[::-1], pl.DataFrame(frame.reset_index())):
        assert edges_of(load_graph(source)) == {"a-b": 1, "b-c": -1}


def test_pos_gives_coordinates():
    network = nx.path_graph(3)
    nx.set_node_attributes(network, {0: (0, 1), 1: np.array([2.5, 3]), 2: "4,5"}, "pos")
    nx.set_node_attributes(network, 7, "age")
    graph = load_graph(network, "plain")
    assert graph.coordinates.points.tolist() == [[0, 1], [2.5, 3], [4, 5]]
    assert not graph.coordinates.geographic
    grid = nx.grid_2d_graph(1, 2)
    assert load_graph(grid, nodes={node: np.array(node) + 0.5 for node in grid}).coordinates.points[1, 1] == 1.5


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (np.array(SQUARE[:3]), "matrix or edges"),
        (np.zeros(4), "shape"),
        ([(1, 2, 1), (3,)], "Item 2"),
        ([(1, None, 1)], "blank"),
        ([(1, "1", 1)], "same id"),
        ({"a": ["b"]}, "Cannot read a dict"),
    ],
)
def test_unclear_objects_are_refused(source, message):
    with pytest.raises(InputError, match=message):
        load_graph(source)


@pytest.mark.parametrize("headings", [["i", "j", "sign"], ["who", "whom", "feeling"], [0, 1, 2]], ids=str)
@pytest.mark.parametrize("shift", [0, 100], ids=["one population", "two"])
def test_an_index_is_weighed_like_any_other_column(headings, shift):
    rng = np.random.default_rng(0)
    pairs = np.array([(u, v + shift) for u in range(40) for v in range(u)])[rng.permutation(780)[:100]]
    frame = pd.DataFrame(np.column_stack([pairs, rng.choice([1, -1], 100)]), columns=headings)
    halves, ends = [frame[:50], frame[50:]], headings[:2]
    indexed = {
        "stacked": pd.concat(halves, keys=[2019, 2020]),
        "stacked and named": pd.concat(halves, keys=["early", "late"], names=["period", "line"]),
        "stacked afresh": pd.concat([half.reset_index(drop=True) for half in halves], keys=[0, 1]),
        "in twenty parts": pd.concat([frame[at::20].reset_index(drop=True) for at in range(20)], keys=range(20)),
        "applied": frame.groupby(ends[0])[headings].apply(lambda rows: rows),
        "ends kept as columns": frame.set_index(ends, drop=False),
        "ends in the index": frame.set_index(ends),
        "ends beside more": frame.set_index(ends).assign(year=2020, share=rng.random(100)),
        "ends below a year": pd.concat([half.set_index(ends) for half in halves], keys=[2019, 2020], names=["year"]),
    }
    expected = edges_of(load_graph(frame))
    assert [name for name, each in indexed.items() if edges_of(load_graph(each)) != expected] == []
