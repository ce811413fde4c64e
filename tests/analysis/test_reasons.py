import numpy as np
import pytest

import cliquescope
from cliquescope.analysis.explaining.removals import why_empty, why_removed
from cliquescope.models import get_model
from questions import SQUARE

EDGES = [*SQUARE, (3, 4, -1), (0, 4, 1)]


def test_a_member_and_an_outsider_are_explained():
    group = cliquescope.balanced_cliques(EDGES, 2)[0]
    assert str(cliquescope.explain(group, 0)).startswith("0 is in the group. It has no missing")
    outsider = cliquescope.explain(group, 4)
    assert (outsider.member, outsider.about) == (False, ["1", "2"])
    with pytest.raises(cliquescope.InputError, match="no node '9'"):
        cliquescope.explain(group, 9)


def test_a_removed_node_gets_its_own_figures():
    graph, step = cliquescope.load_graph(EDGES), get_model("balanced-clique").solver.steps[0]
    reason = why_removed(graph, step, {"min_side": 2}, graph.whole(), np.arange(5) < 4, 4)
    assert reason == "4 had 1 friend and 1 foe."


def test_an_empty_result_names_the_step_that_emptied_it():
    assert "Vertex reduction" in why_empty(cliquescope.balanced_cliques(EDGES, 3))
