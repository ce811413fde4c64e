import doctest
import inspect
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import networkx as nx
import pytest

import cliquescope
from cliquescope.api.keywords import ParameterKeywords, ReadingKeywords
from cliquescope.datasets import planted
from cliquescope.formats.options import ALL_OPTIONS
from cliquescope.models import all_models
from questions import SQUARE

FUNCTIONS = [name for name in cliquescope.__all__ if inspect.isfunction(getattr(cliquescope, name))]


@pytest.mark.parametrize("name", [*FUNCTIONS, "Search"])
def test_each_public_function_has_a_full_docstring_whose_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(getattr(cliquescope, name))
    assert all(
        f"{part}\n---" in text for part in ("Parameters", "Examples", *(["Returns"] if name != "Search" else []))
    )
    outcome = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {"cliquescope": cliquescope}, name, "", 0)
    )
    assert outcome.attempted
    assert not outcome.failed


def test_the_typed_keywords_are_the_real_ones():
    assert set(ReadingKeywords.__annotations__) == {"nodes", *(option.name for option in ALL_OPTIONS)}
    assert set(ParameterKeywords.__annotations__) == {
        p.name for model in all_models().values() for p in model.parameters
    }
    assert list(planted.PlantedKeywords.__annotations__) == [option.name for option in planted.OPTIONS]


def test_help_imports_nothing_heavy():
    script = (
        "import sys, contextlib\nfrom cliquescope.cli import main\n"
        "with contextlib.suppress(SystemExit): main(['--help'])\n"
        "print(sorted({'numba', 'numpy', 'pandas', 'pyarrow', 'streamlit'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith("[]\n")


@pytest.mark.parametrize(
    ("call", "nearest"),
    [
        (lambda: cliquescope.balanced_cliques(SQUARE, 2, timelimit=1), "time_limit"),
        (lambda: cliquescope.find("balanced-clique", SQUARE, minside=2), "min_side"),
        (lambda: cliquescope.find("balanced-cliques", SQUARE, min_side=2), "balanced-clique"),
        (lambda: cliquescope.load_graph(SQUARE, seperator="tab"), "separator"),
        (lambda: cliquescope.reduce("balanced-clique", SQUARE, min_size=2), "min_side"),
        (lambda: cliquescope.planted_graph("kr-core", sead=2), "seed"),
    ],
)
def test_a_misspelt_name_gets_the_nearest_right_one(call, nearest):
    with pytest.raises(cliquescope.InputError, match=f"Did you mean '{nearest}'"):
        call()


def test_whole_numbers_may_be_floats():
    assert len(cliquescope.balanced_cliques("sample:wordnet", 4, top=5.0)) == 5
    assert cliquescope.balanced_cliques("sample:wordnet", 2, limit=1e2, threads=1.0).count == 100
    with pytest.raises(cliquescope.InputError, match="whole number"):
        cliquescope.balanced_cliques(SQUARE, 2, top=2.5)


@pytest.mark.parametrize("rename", [int, lambda node: (node, "x"), lambda node: frozenset([node, 9])])
def test_groups_give_back_the_callers_own_nodes(rename):
    network = nx.Graph()
    network.add_weighted_edges_from((rename(a), rename(b), sign) for a, b, sign in [*SQUARE, (3, 4, -1)])
    for containing in (rename(1), [rename(1), rename(2)]):
        (group,) = cliquescope.balanced_cliques(network, 1, containing=containing)
        assert group.members == [str(rename(node)) for node in range(4)]
        assert network.subgraph(group.originals).number_of_edges() == 6
    assert not cliquescope.explain(group, rename(4)).member
    assert dict(group.to_networkx().nodes(data="side")) == dict(zip(map(rename, range(4)), "AABB", strict=True))
    assert group.to_networkx().edges[rename(0), rename(2)] == {"sign": -1}
    whole = cliquescope.balanced_cliques(network, 1).to_networkx()
    assert (whole.nodes[rename(3)]["group_count"], whole.number_of_edges(), whole.graph["complete"]) == (2, 7, True)


def test_a_tuple_of_nodes_is_still_several_nodes():
    assert cliquescope.balanced_cliques([*SQUARE, (3, (0, 1), -1)], 1, containing=(0, 1))[0].originals == [0, 1, 2, 3]


def test_results_and_groups_come_back_from_another_process():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        result = pool.submit(cliquescope.balanced_cliques, SQUARE, 2).result()
    assert (result[0].originals, result[0].metrics["smaller_side"]) == ([0, 1, 2, 3], 2)
    assert result.model is all_models()["balanced-clique"]
    assert pickle.loads(pickle.dumps(result[0])).metrics == result[0].metrics
    baseline = pickle.loads(pickle.dumps(cliquescope.core_baseline(SQUARE, 1, 1)))
    assert (baseline.model.name, baseline.sizes) == ("core", {2: 2})


def test_a_thread_that_outlives_the_main_one_can_read_search_and_test(tmp_path):
    script = """
import threading, cliquescope

def work():
    threading.main_thread().join()
    found = cliquescope.balanced_cliques("g.csv", 1, threads=2)
    print(found.count, cliquescope.chance(found, draws=3, threads=2).count.observed)

threading.Thread(target=work).start()
"""
    (tmp_path / "g.csv").write_text("a,b,1\na,c,-1\nb,c,-1\nd,e,-1\n")
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "2 2\n", done.stderr
