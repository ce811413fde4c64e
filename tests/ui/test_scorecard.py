import cliquescope
from questions import SQUARE
from ui.explore.scorecard import scorecard


def test_two_camps_are_judged_by_side_and_by_the_triangles_that_touch_them():
    edges = [*SQUARE, (0, 4, 1), (1, 4, -1), (4, 5, 1), (0, 5, 1), (4, 6, 1), (5, 6, -1)]
    group = cliquescope.balanced_cliques(edges, 2)[0]
    conductance, balance = scorecard(group)
    by_side = [cliquescope.signed_conductance(edges, side) for side in group.sides]
    assert conductance.value == "A {:+.2f}, B {:+.2f}".format(*by_side)
    assert balance.value == "100% (weak 100%)"
    assert "6 triangles that touch it: 83%. Whole graph: 71%." in balance.reading


def test_explanations_keep_enough_digits():
    edges = [("a", "b", 0.999999), ("a", "c", 0.999999), ("b", "c", 0.999998)]
    group = cliquescope.uncertain_cliques(edges, 1, 0.999999)[0]
    assert "from 0.999999 to 0.999996; 0.999999 needed" in str(cliquescope.explain(group, ({*"abc"} - {*group}).pop()))
    points = {"a": (0.1, 0), "b": (0.4, 0)}
    core = cliquescope.kr_cores([("a", "b")], 1, 0.3, "euclidean", nodes=points)[0]
    assert "r is 0.3, so nothing to spare" in str(cliquescope.explain(core, "a"))
