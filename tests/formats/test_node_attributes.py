import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from cliquescope import InputError, load_graph


def read(nodes, **options):
    source = io.BytesIO(nodes.encode()) if isinstance(nodes, str) else nodes
    return load_graph(io.BytesIO(b"1,2\n2,3\n3,1\n"), nodes=source, **options)


def keywords_of(graph):
    starts, keys, weights, vocabulary = graph.keywords
    return {
        node: {vocabulary[keys[at]]: weights[at] for at in range(starts[index], starts[index + 1])}
        for index, node in enumerate(graph.ids)
    }


@pytest.mark.parametrize(
    "nodes",
    [
        "1\t10.5\t20\n2\t11\t-21\n9\t0\t0\n",
        "1 10.5 20\n2 11 -21\n9 0 0\n",
        "Lng,Height,ID,Lat\n20,300,1,10.5\n-21,5,2,11\n0,0,9,0\n,4,3,\n",
        "id;latitude;longitude\n1;10,500;20\n2;11;-21\n9;0;0\n",
        "# id lat lon\n1 10.5 20\n2 11 -21\n9 0 0\n",
        '{"1": [10.5, 20], "2": [11, -21], "9": [0, 0]}',
        '{"1": {"lat": 10.5, "lon": 20}, "2": {"lat": 11, "lon": -21}, "9": {"lat": 0, "lon": 0}}',
        pd.DataFrame({"lat": [10.5, 11, 0], "lon": [20, -21, 0]}, index=[1, 2, 9]),
        pd.DataFrame({"code": [1, 2, 9], "lat": [10.5, 11, 0], "lon": [20, -21, 0]}),
    ],
)
def test_coordinates(nodes):
    graph = read(nodes)
    np.testing.assert_array_equal(graph.coordinates.points, [[10.5, 20], [11, -21], [np.nan, np.nan]])
    assert graph.coordinates.geographic
    assert {"Nodes without attributes: 1.", "Attribute rows without a node: 1."} <= set(graph.notes)


@pytest.mark.parametrize(
    "nodes",
    [
        "id,interests\n1,jazz;folk\n2,jazz\n3,\n",
        '1,"jazz, folk"\n2,jazz\n',
        "1\tjazz|folk\n2\tjazz\n",
        "1 jazz folk\n2 jazz\n3\n",
        "node,tags\n1,\"['jazz', 'folk']\"\n2,['jazz']\n",
        "user,band\n1,jazz\n1,folk\n2,jazz\n",
        '{"1": ["jazz", "folk"], "2": ["jazz"], "3": []}',
        {1: {"jazz", "folk"}, 2: ["jazz"]},
    ],
)
def test_keywords(nodes):
    assert keywords_of(read(nodes)) == {"1": {"jazz": 1, "folk": 1}, "2": {"jazz": 1}, "3": {}}


@pytest.mark.parametrize(
    "nodes",
    [
        "userID\tartistID\tweight\n1\t50\t3\n1\t51\t1.5\n2\t50\t2\n",
        "1 50 3\n1 51 1.5\n2 50 2\n",
        {1: {50: 3, 51: 1.5}, 2: {50: 2}},
    ],
)
def test_weighted_keywords(nodes):
    assert keywords_of(read(nodes)) == {"1": {"50": 3, "51": 1.5}, "2": {"50": 2}, "3": {}}


def test_names_and_chosen_columns():
    table = "id,name,age,height,town\n1,Ash,30,1.8,Leeds\n2,Elm,40,1.6,York\n3,,50,1.7,York\n"
    graph = read(table)
    assert (graph.names, graph.coordinates.names, graph.keywords) == (["Ash", "Elm", "3"], ("age", "height"), None)
    assert not graph.coordinates.geographic
    graph = read(table, coordinates=["height"], keywords="town", label_column="town")
    assert (graph.names[0], graph.coordinates.names, keywords_of(graph)["3"]) == ("Leeds", ("height",), {"York": 1})


def test_attributes_of_a_networkx_graph():
    network = nx.path_graph(2)
    nx.set_node_attributes(network, {0: ["a", "b c"], 1: ["a"]}, "keywords")
    assert keywords_of(load_graph(network)) == {"0": {"a": 1, "b c": 1}, "1": {"a": 1}}


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ("id,lat,lon\n1,120,10\n", "Line 2 .* swapped"),
        ("id,lat,lon\n1,1,1\n2,north,1\n", "Line 3 .* 'north'"),
        ("id,lat,lon\n1,1,1\n1,2,2\n", "Line 2 .* Line 3 .* different"),
        ("1,1.5,1\n1,2.5,2\n", "several rows"),
        ("id,keyword,weight\n1,a,-1\n", "negative weight"),
        ("id,lat,lon\nx,1,1\n", "No id in the node file"),
        ("id,lat,lon\n", "no attributes"),
        ("id\n1\n2\n", "no attributes"),
    ],
)
def test_bad_node_files_name_the_cause(nodes, message):
    with pytest.raises(InputError, match=message):
        read(nodes)
