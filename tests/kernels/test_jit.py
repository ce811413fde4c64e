import importlib
import inspect
import os
import pkgutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from numba.extending import is_jitted

import cliquescope
from cliquescope.kernels.numba_cache import keyed_sources
from cliquescope.paths import cache_folder

SEARCH = """
import cliquescope
from cliquescope.models.shared.balanced_reductions import two_pairs
from cliquescope.models.balanced_clique.search import advance
print(cliquescope.balanced_cliques(two_pairs(), 2).count, sum(advance.stats.cache_hits.values()))
"""
BUILD = """
from cliquescope.kernels.subgraphs import _fill_pairs
from cliquescope.models.shared.balanced_reductions import two_pairs
print(two_pairs().edge_count, sum(_fill_pairs.stats.cache_hits.values()))
"""


def run(script, **environment):
    done = subprocess.run(
        [sys.executable, "-c", script], env={**os.environ, **environment}, capture_output=True, check=True
    )
    return done.stdout.decode().split()


def test_a_new_process_searches_from_the_warm_cache():
    run(SEARCH)
    assert run(SEARCH) == ["1", "1"]


def test_a_damaged_cache_is_rebuilt(tmp_path):
    assert run(BUILD, CLIQUESCOPE_CACHE=str(tmp_path)) == ["6", "0"]
    for pattern in ("*.nbc", "*.nbi"):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(path.read_bytes()[:-40] + bytes(40))
        assert run(BUILD, CLIQUESCOPE_CACHE=str(tmp_path)) == ["6", "0"]
    assert run(BUILD, CLIQUESCOPE_CACHE=str(tmp_path)) == ["6", "1"]


def test_two_processes_compile_a_kernel_only_once(tmp_path):
    with ThreadPoolExecutor() as pool:
        printed = pool.map(lambda _: run(BUILD, CLIQUESCOPE_CACHE=str(tmp_path)), range(2))
    assert sorted(printed) == [["6", "0"], ["6", "1"]]


def callees(function):
    """The project's functions that this one names, itself or through a module."""
    names = function.__code__.co_names
    named = [function.__globals__[name] for name in names if name in function.__globals__]
    named += [vars(module).get(name) for module in named if inspect.ismodule(module) for name in names]
    plain = [each.py_func if is_jitted(each) else each for each in named]
    return {each for each in plain if inspect.isfunction(each) and each.__module__.startswith("cliquescope.")}


def test_every_compiled_callee_is_within_its_callers_key():
    names = [module.name for module in pkgutil.walk_packages(cliquescope.__path__, "cliquescope.")]
    modules = [importlib.import_module(name) for name in names if not name.endswith("__main__")]
    kernels = {each.py_func for module in modules for each in vars(module).values() if is_jitted(each)}
    calls = []
    for kernel in kernels:
        reached = {kernel}
        while new := {callee for caller in reached for callee in callees(caller)} - reached:
            reached |= new
        calls += [(kernel, callee) for callee in reached]
    assert ("advance", "spread") in {(kernel.__name__, callee.__name__) for kernel, callee in calls}
    assert [call for call in calls if Path(inspect.getfile(call[1])) not in keyed_sources(call[0])] == []


def test_the_tests_have_a_cache_of_their_own():
    assert cache_folder() == Path(__file__).parents[2] / ".test_cache"


WITHOUT_INTERNALS = """
import warnings, numba.core.caching
{change}
import cliquescope
with warnings.catch_warnings(record=True) as caught:
    print(cliquescope.balanced_cliques("sample:wordnet", 4).count, *(each.category.__name__ for each in caught))
"""


def test_a_newer_numba_that_still_fits_keeps_the_quick_way():
    newer = "numba.version_info = numba.version_info._replace(short=(9, 0))"
    assert run(WITHOUT_INTERNALS.format(change=newer)) == ["17"]


def test_changed_internals_fall_back_to_the_public_way():
    change = (
        "numba.version_info = numba.version_info._replace(short=(9, 0))\ndel numba.core.caching.Cache._load_overload"
    )
    assert run(WITHOUT_INTERNALS.format(change=change), NUMBA_OPT="0") == ["17", "RuntimeWarning"]
