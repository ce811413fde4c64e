from itertools import combinations, permutations

import pytest

from cliquescope.formats.table.unpacking import File
from ui.session.dropped import side_files, take_files
from ui.session.url import follow_address
from ui.session.visitor import Visitor

NODES = [f"n{at}" for at in range(8)]


def file(name, rows):
    return File("\n".join(rows).encode(), name)


EDGES = file("edges.csv", [f"{a},{b},{1 if (a < 'n4') == (b < 'n4') else -1}" for a, b in combinations(NODES, 2)])
VOTES = file(
    "votes.csv",
    ["member,b1,b2,b3,b4,b5", *(f"{node},{','.join(['yes' if node < 'n4' else 'no'] * 4)},yes" for node in NODES)],
)
SIDES = {
    "nodes": file("people.csv", ["id,name,team", *(f"{node},Name {node},{'xy'[node < 'n4']}" for node in NODES)]),
    "known": file("groups.txt", ["n0 n1 n2 n3", "n4 n5 n6", "n6 n7 n1 n2 n0"]),
    "annotations": file("terms.gmt", ["red\tid1\tn0\tn1\tn2", "blue\tid2\tn4\tn5"]),
}


def after(*drops):
    visitor = Visitor()
    for files in drops:
        take_files(visitor, files, 1 << 20)
    return visitor


@pytest.mark.parametrize("graph", [EDGES, VOTES], ids=["edges", "votes"])
def test_each_file_finds_its_role_in_any_order(graph):
    for files in list(permutations([graph, *SIDES.values()]))[::5]:
        visitor = after(files)
        assert (visitor.upload, side_files(visitor), visitor.spare) == (graph, SIDES, [])


def test_later_files_join_the_graph_unless_they_are_graphs():
    assert side_files(after([EDGES], *([each] for each in SIDES.values()))) == SIDES
    long_terms = file(
        "terms.csv", ["node,term", *(f"{node},{term}" for node in NODES for term in ("any", f"t{node < 'n4'}"))]
    )
    assert side_files(after([EDGES], [long_terms])) == {"annotations": long_terms}
    for other in (
        VOTES,
        file("more.csv", ["n0,n1,1", "n1,n2,-1", "n2,n5,1"]),
        file("bare.txt", ["n0 n1", "n1 n2", "n2 n5"]),
    ):
        visitor = after([EDGES], [other])
        assert (visitor.upload, side_files(visitor)) == (other, {})


def test_a_file_that_fits_nowhere_is_kept_at_hand():
    stranger = file("other.csv", ["x,y,1", "y,z,-1"])
    visitor = after([stranger, EDGES])
    assert (visitor.upload, visitor.spare) == (EDGES, [stranger])


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        ({"view": "Map"}, {"view": "Network", "places": "On the map"}),
        ({"view": "Neighbours", "list": "Largest"}, {"view": "Group", "around": "With neighbours", "list": "Groups"}),
        ({"view": "Overlap", "list": "Distinct"}, {"view": "Group", "around": "With overlaps", "list": "Families"}),
        ({"panel": "Code"}, {"view": "Details", "panel": "Code"}),
    ],
)
def test_a_released_link_lands_on_the_equivalent_view(link, expected):
    follow_address(visitor := Visitor(), {"graph": "us-airports", **link})
    assert {name: value for name, value in visitor.views.address().items() if value} == expected
    assert visitor.notices == []
