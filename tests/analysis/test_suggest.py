import json
from itertools import combinations

import numpy as np
import pytest

from cliquescope import Suggestion, families, find, load_graph, suggest
from cliquescope.analysis.settings.nearest import Nearest, seek_looser
from cliquescope.analysis.settings.scales import first_guess
from cliquescope.analysis.settings.suggest import seek_suggestion
from cliquescope.cli import main
from cliquescope.models import get_model
from cliquescope.search.work import run_work
from questions import SQUARE

CLIQUE = get_model("balanced-clique")


def sought(seek, edges, min_side, *more):
    run_work(seek(nearest := Nearest(), CLIQUE, load_graph(edges), {"min_side": min_side}, *more))
    return nearest


def test_the_nearest_looser_setting_has_groups():
    assert sought(seek_looser, SQUARE, 3, ()).settings == {"min_side": 2}
    assert sought(seek_looser, [*SQUARE, (3, 4, -1)], 3, ("4",)).settings == {"min_side": 1}


def test_a_graph_with_no_group_at_all_is_told_apart():
    assert sought(seek_looser, [(0, 1, 1)], 2, ()) == Nearest(None, exhausted=True)


def test_the_start_avoids_single_hostile_pairs_unless_there_is_nothing_else():
    pairs = [(f"a{at}", f"b{at}", -1) for at in range(20)]
    assert suggest([*SQUARE, *pairs]).parameters == {"min_side": 2}
    assert suggest(pairs).parameters == {"min_side": 1}


def test_a_graph_of_blocs_opens_with_one_sided_groups_unless_its_two_sides_tell_as_much():
    blocs = [(f"{bloc}{a}", f"{bloc}{b}", 1) for bloc in "pqrsuvw" for a, b in combinations(range(14), 2)]
    found = suggest([*SQUARE, *blocs])
    assert (found.model, found.covered, found.largest) == ("signed-clique", 98, 14)
    assert find(found.model, [*SQUARE, *blocs], **found.parameters).sizes == {14: 7}
    assert suggest([*SQUARE, *blocs], CLIQUE).model == CLIQUE.name
    sides = [(a, b, 1 if a % 2 == b % 2 else -1) for a, b in combinations(range(8), 2)]
    assert suggest([*sides, *blocs]).model == CLIQUE.name


def test_the_suggestion_is_the_loosest_within_its_steps_whatever_the_clock(monkeypatch):
    rng = np.random.default_rng(0)
    graph = load_graph([(a, b, rng.uniform(0.8, 1)) for a, b in combinations(range(40), 2)], "uncertain")
    monkeypatch.setattr("cliquescope.analysis.settings.suggest._STEPS_A_TRY", 20_000)
    found, model = suggest(graph), get_model("uncertain-clique")
    assert (found.complete, found.covered) == (True, families(model, graph, **found.parameters).covered)
    assert found.parameters["tau"] > 0.1
    in_turns = Suggestion()
    for probe, _ in seek_suggestion(in_turns, model, graph, first_guess(model, graph, {}), may_change_model=True):
        probe.run(1e-9)
    assert in_turns == found


@pytest.mark.parametrize("name", ["senate", "monks", "les-miserables-uncertain", "us-airports", "southern-women"])
def test_the_printed_suggestion_runs_as_it_is(name, capsys):
    assert main(["suggest", f"sample:{name}"]) == 0
    line, promise = capsys.readouterr().out.splitlines()
    model, *flags = line.split()
    assert main(["find", model, f"sample:{name}", *flags, "--families", "--format=json"]) == 0
    assert f"cover {json.loads(capsys.readouterr().out)['covered']} of" in promise
