import cliquescope
from cliquescope.analysis.compare import run_entrants
from cliquescope.analysis.known.files import KnownGroups
from cliquescope.search.work import run_work
from questions import SQUARE


def test_entrants_are_summed_up_side_by_side():
    graph, outcome = cliquescope.load_graph(SQUARE), {}
    entrants = {"camps": ("balanced-clique", {"min_side": 2}), "core": lambda: cliquescope.core_baseline(graph, 1, 1)}
    run_work(run_entrants(outcome, entrants, graph, 1, KnownGroups([["0", "1"], ["2", "3"]])))
    conductances = {"camps": "mean_side_conductance", "core": "signed_conductance"}
    rows = {
        title: (each.counted.count, each.means["size"], each.means[conductances[title]], each.agreement.pair_precision)
        for title, each in outcome.items()
    }
    assert rows == {"camps": (1, 4, -1, 1 / 3), "core": (2, 2, -1, 1)}
