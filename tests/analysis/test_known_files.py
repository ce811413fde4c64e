import pandas as pd
import pytest

from cliquescope import InputError, load_graph
from cliquescope.analysis.known.files import read_known_groups
from cliquescope.formats.table.unpacking import File

GRAPH = load_graph([(at, at + 1) for at in range(1, 8)])
SIDES = [(node, "left" if node < 5 else "right") for node in range(1, 9)]
GROUPS = [list("1234"), list("5678")]


def file(lines, name="known.txt"):
    return File("\n".join(lines).encode(), name)


@pytest.mark.parametrize(
    ("source", "names"),
    [
        (file(["1 2 3 4", "5 6 7 8"]), []),
        (file(["1.0,2.0,3.0,4.0", "5.0,6.0,7.0,8.0"]), []),
        (file(["left\t7\t1\t2\t3\t4", "right\t\t5\t6\t7\t8"], "sets.gmt"), ["left", "right"]),
        (file(["left\tthe first\t1\t2\t3\t4", "right\tthe rest\t5\t6\t7\t8"]), ["left", "right"]),
        (file(f"{node},{side}" for node, side in SIDES), ["left", "right"]),
        (file(["club\tmember", *(f"{side}\t{node}" for node, side in SIDES)]), ["left", "right"]),
        (file(f"{node} {1 + (side == 'right')}" for node, side in SIDES), ["1", "2"]),
        (
            file(["id,name,height,club", *(f"{node},N{node},1.{node},{side}" for node, side in SIDES)]),
            ["left", "right"],
        ),
        (pd.DataFrame(SIDES, columns=["node", "club"]), ["left", "right"]),
    ],
)
def test_each_form_gives_the_groups_and_their_names(source, names):
    known = read_known_groups(source, GRAPH)
    assert (known.groups, list(known.names)) == (GROUPS, names)


def test_pairs_stay_pairs():
    assert read_known_groups(file(["1 2", "3 4", "5 6", "7 8"]), GRAPH).groups == [
        list(pair) for pair in ("12", "34", "56", "78")
    ]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["id,lat,lon", *(f"{node},{node}.5,{node}.25" for node, _ in SIDES)], "No column has a few classes"),
        (["id,club,sex", *(f"{node},{side},{'fm'[node % 2]}" for node, side in SIDES)], "'club', 'sex'"),
    ],
)
def test_a_table_of_attributes_without_one_evident_class_is_refused(lines, cause):
    with pytest.raises(InputError, match=cause):
        read_known_groups(file(lines), GRAPH)
