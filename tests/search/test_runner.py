import _thread
import pickle
import threading
from collections import Counter
from signal import SIGINT, default_int_handler
from signal import signal as set_handler

import numpy as np
import pytest

import cliquescope
from cliquescope import InputError, Question, Search
from cliquescope.kernels.signals import STOP, Stopped, new_signal
from cliquescope.models import all_models
from cliquescope.results import storage
from cliquescope.search import collector, worker
from questions import triples

PLEX = ("balanced-plex", {"k": 2, "min_side": 4})


def rows(result):
    return [row.tobytes() for table in result.tables() for row in table]


@pytest.fixture
def short_slices(monkeypatch):
    monkeypatch.setattr(worker, "SLICE_SECONDS", 1e-4)


@pytest.mark.parametrize("question", [{}, {"top": 500}, {"maximum": True}, {"top": 40, "count": True}])
def test_threads_give_the_same_groups_in_the_same_order(camps, short_slices, question):
    likely = cliquescope.planted_graph("uncertain-clique", groups=1, size=30, nodes=40, noise=0.1).graph
    places = cliquescope.load_graph("sample:us-airports")
    for model, settings, graph in (
        (*PLEX, camps),
        ("balanced-clique", {"min_side": 1}, triples(10)),
        ("uncertain-clique", {"k": 3, "tau": 0.3}, likely),
        ("kr-core", {"k": 1, "r": 2000}, places),
    ):
        everything = rows(cliquescope.find(model, graph, **settings, threads=1))
        kept = 1 if "maximum" in question else question.get("top")
        assert len(everything) > 1000
        for threads in (1, 2, 5):
            assert rows(cliquescope.find(model, graph, **settings, **question, threads=threads)) == everything[:kept]


def test_a_search_goes_on_where_it_stopped(camps, short_slices):
    search, turns = Search(PLEX[0], camps, PLEX[1], threads=2), 0
    while not (result := search.run(turn=1e-4)).complete:
        turns += 1
    assert turns > 1
    assert rows(result) == rows(cliquescope.find(PLEX[0], camps, **PLEX[1]))


@pytest.mark.parametrize("count", [False, True])
def test_a_limit_is_marked_only_when_it_hides_a_group(count):
    for limit, stopped in ((80, "result limit"), (81, None)):
        result = cliquescope.balanced_cliques(triples(4), 1, limit=limit, count=count)
        assert (result.count, result.stopped, len(result)) == (limit, stopped, 0 if count else limit)
    cut = cliquescope.balanced_cliques(triples(4), 1, top=5, limit=2)
    assert (len(cut), cut.complete) == (2, False)


def test_a_time_limit_inside_one_huge_root_leaves_valid_maximal_groups():
    result = cliquescope.balanced_cliques(triples(40), 1, time_limit=0.2)
    assert result.stopped == "time limit"
    assert "PARTIAL" in repr(result)
    for group in result[:50]:
        assert Counter(int(node) // 3 for node in group) == Counter(range(40))


def test_the_maximum_of_astronomically_many_ties_completes():
    result = cliquescope.balanced_cliques(triples(40), 1, top=30)
    assert (result.complete, result.sizes) == (True, {40: 30})


def test_cancel_and_progress_inside_one_huge_root():
    search, seen = Search("balanced-clique", triples(40), {"min_side": 1}, Question(count=True)), []

    def watch(progress):
        seen.append(progress)
        if progress.found:
            search.cancel()

    result = search.run(on_progress=watch)
    assert (result.stopped, seen[-1].phase) == ("cancelled", "Searching")
    assert result.count >= seen[-1].found > 0


@pytest.fixture
def ctrl_c_raises():
    """A background job starts out ignoring it."""
    previous = set_handler(SIGINT, default_int_handler)
    yield
    set_handler(SIGINT, previous)


def test_ctrl_c_stops_the_workers(ctrl_c_raises):
    search = Search("balanced-clique", triples(40), {"min_side": 1}, Question(count=True))
    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        search.run(on_progress=lambda progress: progress.found and _thread.interrupt_main())
    for thread in set(threading.enumerate()) - before:
        thread.join(60)
        assert not thread.is_alive()
    assert search.result().stopped == "cancelled"


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_every_reduction_obeys_a_stop(model):
    graph, given = model.solver.example()
    settings, _ = model.solver.adapt(graph, model.check(given))
    signal = new_signal()
    signal[STOP] = 1
    for step in model.solver.steps:
        with pytest.raises(Stopped):
            step.apply(graph, graph.whole(), settings, signal)


def test_groups_spilled_to_disk_read_back(camps, monkeypatch):
    expected = rows(cliquescope.find(PLEX[0], camps, **PLEX[1]))
    monkeypatch.setattr(storage, "MOST_BYTES_IN_MEMORY", 100)
    result = cliquescope.find(PLEX[0], camps, **PLEX[1])
    assert rows(result) == expected
    assert result[-1].codes.tobytes() == expected[-1]
    assert np.array_equal(pickle.loads(pickle.dumps(result.blocks[-1])).load(), result.blocks[-1].load())


def test_the_storage_limit_marks_the_result(monkeypatch):
    monkeypatch.setattr(collector, "MOST_STORED_GROUPS", 100)
    result = cliquescope.balanced_cliques(triples(40), 1)
    assert (len(result), result.stopped) == (100, "storage limit")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"top": 0}, "top must be"),
        ({"limit": -1}, "limit must be"),
        ({"threads": 0}, "threads must be"),
        ({"time_limit": float("nan")}, "time_limit must be"),
        ({"containing": "nobody"}, "no node 'nobody'"),
        ({"min_side": 1.5}, "min_side must be a whole number"),
        ({"min_side": None}, "min_side is missing"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        cliquescope.find("balanced-clique", triples(2), **{"min_side": 1, **options})


@pytest.mark.parametrize("name", all_models())
def test_questions_that_share_reductions_get_their_own_answers(name, monkeypatch):
    graph, settings = all_models()[name].solver.example()
    questions = Question(cover=True), Question(count=True, top=5), Question(maximum=True), Question()
    alone = [Search(name, graph, settings, question).run() for question in questions]
    first = Search(name, graph, settings)
    first.run()
    monkeypatch.delattr("cliquescope.search.plans.make_plan")
    for question, expected in zip(questions, alone, strict=True):
        shared = first.asking(question).run()
        assert rows(shared) == rows(expected) != []
        for field in ("sizes", "stages", "settings", "notes", "complete"):
            assert getattr(shared, field) == getattr(expected, field)


def test_another_question_keeps_the_required_nodes():
    search = Search("balanced-clique", triples(4), {"min_side": 2}, Question(containing=("0",)))
    assert search.asking(Question(count=True)).run().count == 3**3
