from itertools import combinations

from cliquescope import find, load_graph
from cliquescope.analysis.settings.tuning import Nearest, Start, seek_looser, seek_stricter, seek_telling
from cliquescope.models import get_model
from cliquescope.search.work import run_work
from questions import SQUARE

CLIQUE = get_model("balanced-clique")


def sought(seek, edges, min_side, *more):
    run_work(seek(nearest := Nearest(), CLIQUE, load_graph(edges), {"min_side": min_side}, *more))
    return nearest


def start(edges, min_side, may_change_model=False):
    run_work(seek_telling(found := Start(model=CLIQUE), load_graph(edges), {"min_side": min_side}, may_change_model))
    return found


def test_the_nearest_looser_setting_has_groups():
    assert sought(seek_looser, SQUARE, 3, ()).settings == {"min_side": 2}
    assert sought(seek_looser, [*SQUARE, (3, 4, -1)], 3, ("4",)).settings == {"min_side": 1}


def test_a_graph_with_no_group_at_all_is_told_apart():
    assert sought(seek_looser, [(0, 1, 1)], 2, ()) == Nearest(None, exhausted=True)


def test_the_stricter_setting_is_the_loosest_that_finishes():
    found = sought(seek_stricter, "sample:wordnet", 2).settings
    assert found == {"min_side": 3}
    assert find(CLIQUE, "sample:wordnet", **found, count=True).count


def test_the_start_avoids_single_hostile_pairs_unless_there_is_nothing_else():
    pairs = [(f"a{at}", f"b{at}", -1) for at in range(20)]
    assert start([*SQUARE, *pairs], 3).settings == {"min_side": 2}
    assert start(pairs, 2).settings == {"min_side": 1}


def test_a_graph_of_blocs_opens_with_one_sided_groups_unless_its_camps_tell_as_much():
    blocs = [(f"{bloc}{a}", f"{bloc}{b}", 1) for bloc in "pqrsuvw" for a, b in combinations(range(14), 2)]
    found = start([*SQUARE, *blocs], 2, may_change_model=True)
    assert found.model.name == "signed-clique"
    assert find(found.model, [*SQUARE, *blocs], **found.settings).sizes == {14: 7}
    assert start([*SQUARE, *blocs], 2).model is CLIQUE
    camps = [(a, b, 1 if a % 2 == b % 2 else -1) for a, b in combinations(range(8), 2)]
    assert start([*camps, *blocs], 2, may_change_model=True).model is CLIQUE
