import random
from itertools import combinations

import numpy as np
import pytest

import cliquescope
from cliquescope.drawing import styles
from cliquescope.drawing.group_scenes import MOST_DRAWN, group_scene
from cliquescope.drawing.layout import arrange, layout_of
from cliquescope.drawing.network_scene import MOST_NODES, ground_for, network_scene
from cliquescope.results.pictures import by_family
from questions import build, random_signed


def two_camps(left, count):
    return [(a, b, 1 if (a < left) == (b < left) else -1) for a, b in combinations(range(count), 2)]


def test_a_group_too_large_to_draw_shows_both_sides_and_counts_the_rest():
    scene = group_scene(cliquescope.balanced_cliques(two_camps(150, 200), 2)[0], "Group")
    assert [entry["text"] for entry in scene["legend"][:2]] == [
        f"side A ({0.75 * MOST_DRAWN:.0f})",
        f"side B ({0.25 * MOST_DRAWN:.0f})",
    ]
    assert scene["leftOut"] == f"{200 - MOST_DRAWN} members left out."


def test_one_wrong_sign_among_thousands_is_drawn_on_top_and_in_full():
    edges = [(a, b, -sign if (a, b) == (1, 6) else sign) for a, b, sign in two_camps(150, 300)]
    *expected, wrong = group_scene(cliquescope.balanced_plexes(edges, 2, 2, maximum=True)[0], "Group")["layers"]
    assert (wrong["kind"], wrong["opacity"], len(wrong["pairs"])) == ("wrong-signed, negative", 1, 2)
    assert max(layer["opacity"] for layer in expected) < 0.1


def test_no_node_has_the_colour_of_an_edge():
    coloured = {style["color"] for style in styles.NODES.values()} | {*styles.FAMILY_COLOURS}
    assert coloured & {style["color"] for style in styles.EDGES.values()} <= {styles.GREY, styles.GREY + "66"}


@pytest.mark.parametrize("seed", range(3))
def test_the_layout_is_seeded_and_sets_camps_apart(seed):
    graph = build(*random_signed(random.Random(seed), 60, 0.25, 0.03, camps=3), "signed")
    points, camp = arrange(graph.adjacency), cliquescope.camps(graph, 3).camp_of
    assert np.array_equal(points, arrange(graph.adjacency))
    centres = np.array([points[camp == each].mean(axis=0) for each in range(3)])
    assert np.mean(np.linalg.norm(points[:, None] - centres, axis=2).argmin(axis=1) == camp) >= 0.95


def test_a_large_network_keeps_its_covered_nodes_and_says_what_it_leaves_out():
    found = cliquescope.families("balanced-clique", "sample:wordnet", min_side=4)
    scene = network_scene(ground_for(found.graph, by_family(found)), "", found[0])
    assert {*np.flatnonzero(found.homes)} < {*scene["nodes"]["id"]}
    assert len(scene["nodes"]["id"]) <= MOST_NODES
    assert f"{len(scene['nodes']['id']):,} of 19,437 nodes" in scene["leftOut"]


def test_a_dense_graph_is_laid_out_by_its_strongest_edges():
    rng, module = np.random.default_rng(0), np.arange(160) // 40
    edges = [(a, b, rng.uniform(0.1, 0.3) + 0.6 * (module[a] == module[b])) for a, b in combinations(range(160), 2)]
    graph = cliquescope.load_graph(edges, "signed")
    points = layout_of(graph)[graph.indices(list(map(str, range(160))))]
    centres = np.array([points[module == each].mean(axis=0) for each in range(4)])
    assert np.array_equal(np.linalg.norm(points[:, None] - centres, axis=2).argmin(axis=1), module)
