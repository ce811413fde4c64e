import random
import xml.etree.ElementTree as xml
from itertools import combinations

import pytest
from matplotlib.figure import Figure

import cliquescope
from cliquescope.analysis.camps.split import split_into
from cliquescope.cli import main
from cliquescope.drawing import styles
from cliquescope.drawing.network_scene import ground_for
from cliquescope.results import pictures
from questions import build, random_signed


def texts_of(svg):
    return [each.text for each in xml.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def colours_in(scene):
    return {
        node: scene["looks"][look]["color"]
        for node, look in zip(scene["nodes"]["id"], scene["nodes"]["look"], strict=True)
    }


@pytest.mark.parametrize("seed", range(4))
def test_opposed_sides_share_no_colour_and_a_node_has_one_colour_in_every_view(seed):
    graph = build(*random_signed(random.Random(seed), 30, 0.5, 0.15, camps=3), "signed")
    found = cliquescope.families("balanced-clique", graph, min_side=2)
    for colouring in (pictures.by_family(found), pictures.by_camp(split_into(graph, 2))):
        for members in (*found, *found.cover):
            wide = colours_in(pictures.in_network(ground_for(graph, colouring), members, ""))
            matrix = pictures.as_matrix(members, "", colouring)
            assert colours_in(pictures.up_close(members, "", colouring)).items() <= wide.items()
            assert matrix["rowColours"] == [wide[node] for node in matrix["rowNodes"]]
            left, right = (
                {wide[node] for node in side if node in members.core_nodes} for side in members.nodes_by_side()
            )
            assert not left & right


def test_a_colour_is_never_given_to_two_families():
    edges = [(f"{bloc}-{a}", f"{bloc}-{b}", 0.9) for bloc in range(20) for a, b in combinations(range(4), 2)]
    colouring = pictures.by_family(cliquescope.families("uncertain-clique", edges, k=2, tau=0.1))
    assert colouring.colours == [*styles.FAMILY_COLOURS, styles.OTHERS[0]]
    assert colouring.names[-1] == "other families"
    assert (colouring.classes == len(colouring.names)).sum() == 4 * 12


@pytest.mark.parametrize("view", ["network", "group", "matrix"])
def test_printed_names_keep_apart_and_inside_the_figure(view):
    found = cliquescope.families("balanced-clique", "sample:senate", min_side=10)
    drawn = cliquescope.draw(
        found[0], view, width="one-column", labels="all", title="A title that needs two lines " * 3
    )
    drawn.axes.figure.set_dpi(600)
    boxes = [text.get_window_extent().padded(-8) for text in drawn.axes.texts]
    assert len(boxes) > 15
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(drawn.axes.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert drawn.caption.startswith("Family 1 has 42 against 41 members.")
    assert "102 nodes and 3,495 edges" in drawn.methods
    assert "min_side = 10" in drawn.methods


def test_names_stay_text_on_the_users_own_axes():
    names = ["$x^$", "<b>&", "a\x01b", "\\frac"]
    edges = [(names[a], names[b], 1 if a // 2 == b // 2 else -1) for a, b in combinations(range(4), 2)]
    axes = Figure((8, 4)).subplots(1, 2)[1]
    found = cliquescope.families("balanced-clique", edges, min_side=2).renamed({1: "Mine"})
    drawn = cliquescope.draw(found[0], ax=axes, labels=names[:3], palette=["red", "blue"])
    assert drawn.axes is axes
    assert {*texts_of(drawn.content("svg"))} & {*names, "a b", "Mine, side A"} == {*names[:2], "a b", "Mine, side A"}
    assert drawn.content("svg") == drawn.content("svg")
    assert b"#ff0000" in drawn.content("svg")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"view": "group"}, "one family or group"),
        ({"places": "map"}, "places must be"),
        ({"palette": ["nope"]}, "palette"),
        ({"colour_by": "x"}, "colour_by"),
    ],
)
def test_a_bad_keyword_is_named(options, cause):
    with pytest.raises(cliquescope.InputError, match=cause):
        cliquescope.draw(cliquescope.balanced_cliques("sample:monks", 2), **options)


def test_the_command_line_saves_a_figure_and_marks_a_partial_one(tmp_path):
    path = tmp_path / "monks.svg"
    assert (
        main(
            ["find", "balanced-clique", "sample:monks", "--min-side=2", "--limit=1", "--format=svg", f"--output={path}"]
        )
        == 0
    )
    assert any(text.startswith("PARTIAL") for text in texts_of(path.read_bytes()))
