import gzip
import io

import networkx as nx
import pandas as pd
import pytest

from cliquescope import InputError, load_graph
from questions import edges_of

REPEATS = b"a,b,3\nb,a,-1\nc,d,-2\nd,c,2\ne,f,1\nf,e,1\na,a,1\na,f,0\n"


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (None, {"a-b": -1, "c-d": -1}),
        ("positive", {"a-b": 1, "c-d": 1}),
        ("sum", {"a-b": 1}),
        ("first", {"a-b": 1, "c-d": -1}),
        ("last", {"a-b": -1, "c-d": 1}),
        ("drop", {}),
    ],
)
def test_merge_rules(rule, expected):
    graph = load_graph(io.BytesIO(REPEATS), merge=rule)
    assert edges_of(graph) == {**expected, "e-f": 1}
    assert {"Loops dropped: 1.", "Rows with value 0 dropped: 1."} <= set(graph.notes)


@pytest.mark.parametrize(
    "content",
    [
        b"007,7,1\n7,NA,-1",
        b"# 3\n\n# more\n007\t7\t1\r\n\r\n7\tNA\t-1\r\n",
        b"  007  7 5 99\n7 NA -2 99\n",
        "Sign;Target;Source\n1;7;007\n-1;NA;7\n".encode("utf-16"),
        gzip.compress(b"\xef\xbb\xbfsource,target,sign\n007, 7, 1\n7, NA, -1\n", mtime=0),
    ],
)
def test_layouts_give_one_graph_and_ids_stay_text(content):
    assert edges_of(load_graph(io.BytesIO(content))) == {"007-7": 1, "7-NA": -1}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no rows"),
        (b"source,target,sign\n", "header but no rows"),
        (b"\x89PNG\0", "not UTF-8"),
        (gzip.compress(b"a,b,1\n" * 99, mtime=0)[:-9], "truncated"),
        (b"a,b,1999\n", "Passed over"),
        (b"#\na,b,1\n\nb,c\n", "Line 4"),
        (b"#\na,b,1\nb,c,1,1\n", "line 3"),
        (b",c,1\n,d,1\n", "Line 1 .* lacks a node"),
        (b"a,b,1\nb,c,inf\n", "Line 2 .* 'inf'"),
        (b"a,b\nb,c,1\nc,d,1\n", "Line 1 .* malformed"),
        (b"1 2\n2 3 1\n3 4 1\n4 5 1\n5 6 1\n7 8 1\n", "Line 1 .* malformed"),
        (b'a,b,1,x\nb,c,1,"open\nc,d,1,y\n', "Line 2 .* quote"),
        (b"source,target,weight\na,b,0,5\nb,c,0,7\nc,d,0,7\n", "Line 1 .* malformed"),
        (b"a;b;1,234\nb;c;2,500\n", "decimals or thousands"),
        (b"0,1,-1\n1,0,1\n-1,1,0\n", "matrix or edges"),
        (b",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\nd,2,2,2\n", "looks like a matrix"),
        ("a,Дире,1\n".encode("cp1251"), "--encoding"),
        ("café,b,1\n".encode() + "café,c,1\n".encode("cp1252"), "Line 2 .* two ways"),
        (b"a,b,friend\nb,c,cousin\nc,d,boss\nd,e,foe\n", "Line 2 .* 'cousin'.* --positive.* 'boss'"),
    ],
)
def test_bad_files_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        load_graph(io.BytesIO(content), "signed")


def test_objects_in_memory():
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [4, -1]})
    network = nx.from_pandas_edgelist(frame, edge_attr=True)
    for source in (frame, network, nx.to_scipy_sparse_array(network)):
        assert edges_of(load_graph(source)) == {"0-1": 1, "1-2": -1}
    assert edges_of(load_graph(frame.assign(weight=[1, 5]), sign_threshold="mean")) == {"0-1": -1, "1-2": 1}
    assert load_graph(nx.empty_graph(2)).edge_count == 0
