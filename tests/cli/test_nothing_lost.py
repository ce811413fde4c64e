"""Full disks, signals and awkward names."""

import errno
import io
import json
import os
import queue
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest

import cliquescope
from benchmarks.classroom import hopeless_graph
from cliquescope.cli import main
from cliquescope.results import storage
from questions import as_sets, triples

FIND = ["find", "balanced-clique", "g.csv", "--min-side", "1"]
COMMAND = [sys.executable, "-m", "cliquescope", *FIND]
EDGES = "a,b,1\na,c,-1\nb,c,-1\n"


@pytest.fixture(autouse=True)
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text(EDGES)
    return tmp_path / "g.csv"


def test_the_output_may_not_be_the_input(graph, capsys):
    graph.with_name("link.csv").symlink_to(graph)
    assert [main([*FIND, "--output", name]) for name in ("g.csv", "link.csv")] == [2, 2]
    assert "also an input" in capsys.readouterr().err
    assert graph.read_text() == EDGES


def test_a_suffix_alone_does_not_choose_the_format(graph, capsys):
    assert main([*FIND, "--output", "groups.json"]) == 0
    assert "give --format json" in capsys.readouterr().err
    assert not graph.with_name("groups.json").read_text().startswith("{")


@pytest.mark.skipif(sys.platform != "linux", reason="It needs /dev/full, and file names of any bytes.")
def test_a_full_standard_output_and_a_name_that_is_not_utf_8(graph):
    with open("/dev/full", "w") as full:
        done = subprocess.run(COMMAND, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (
        2,
        "cliquescope: Cannot write standard output: No space left on device.\n",
    )
    odd = graph.rename(os.fsdecode(b"caf\xe9.csv"))
    assert main([*FIND[:2], str(odd), *FIND[3:], "--format", "html", "--output", "report.html"]) == 0
    assert "caf\ufffd.csv" in graph.with_name("report.html").read_text("utf-8")


def test_a_full_temporary_folder_leaves_a_partial_result(monkeypatch):
    class SmallDisk(io.BytesIO):
        def write(self, content):
            if self.tell() > 1_500_000:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return super().write(content[:100_000])

    monkeypatch.setattr(storage, "MOST_BYTES_IN_MEMORY", 0)
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **options: SmallDisk())
    result = cliquescope.balanced_cliques(triples(12), 1)
    assert result.stopped == f"cannot store more in {tempfile.gettempdir()}: No space left on device"
    assert 0 < len({*as_sets(result[:: len(result) // 50])}) < len(result) == result.count < 3**12


def test_sigterm_leaves_no_draft(graph):
    graph.write_text(hopeless_graph())
    with subprocess.Popen([*COMMAND, "--count", "--output", "groups.txt"]) as search:
        try:
            while search.poll() is None and not list(graph.parent.glob(".*.part")):
                time.sleep(0.05)
            search.send_signal(signal.SIGTERM)
            search.wait(120)
        finally:
            search.kill()  # This count would never end.
    assert (search.returncode, list(graph.parent.iterdir())) == (143, [graph])


@pytest.mark.parametrize(("name", "status"), [("SIGTERM", 143), ("SIGINT", 130)])
def test_a_signal_during_a_finalizer_is_not_lost(graph, name, status):
    script = f"""
import signal, sys
from cliquescope.cli import find, main

class Doomed:
    def __del__(self):
        signal.raise_signal(signal.{name})

signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts out ignoring it.
load = find.load_graph
find.load_graph = lambda *given, **options: Doomed() and load(*given, **options)
main(sys.argv[1:])
"""
    ended = subprocess.run([sys.executable, "-c", script, *FIND, "--output", "groups.txt"], timeout=300)
    assert (ended.returncode, list(graph.parent.iterdir())) == (status, [graph])


def test_ctrl_c_in_a_search_writes_the_partial_result(graph):
    script = """
import signal, sys
from cliquescope.cli import find, main

def progress(search, real=find.Search.progress):
    if real(search).found:
        find.Search.progress = real
        signal.raise_signal(signal.SIGINT)
    return real(search)

signal.signal(signal.SIGINT, signal.default_int_handler)
find.Search.progress = progress
main(sys.argv[1:])
"""
    graph.write_text(hopeless_graph())
    flags = ["--count", "--format", "json", "--output", "groups.json"]
    assert subprocess.run([sys.executable, "-c", script, *FIND, *flags], timeout=300).returncode == 130
    written = json.loads(graph.with_name("groups.json").read_text())
    assert written["count"] > 0
    assert not written["complete"]


@pytest.mark.skipif(sys.platform == "win32", reason="There os.kill ends the process.")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_no_signal_is_lost_while_a_file_is_read(graph, number):
    graph.write_text("".join(f"{a},{b},1\n" for a, b in combinations(range(200), 2)))
    received = queue.SimpleQueue()

    def send_one_by_one():
        for _ in range(300):
            time.sleep(0.001)
            os.kill(os.getpid(), number)
            assert received.get(timeout=60) == number

    previous = signal.signal(number, lambda caught, frame: received.put(caught))
    try:
        with ThreadPoolExecutor(1) as pool:
            sending = pool.submit(send_one_by_one)
            while not sending.done():
                assert cliquescope.load_graph(graph, "signed").node_count == 200
        sending.result()
    finally:
        signal.signal(number, previous)


def test_ctrl_c_leaves_the_proof_of_camps_behind():
    # Like `milp`, the stand-in lets no signal handler run on its own thread.
    script = """
import signal, sys, threading, os, scipy.optimize
from cliquescope.cli import main
def endless(*arguments, **options):
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    threading.Event().wait(30)
    os._exit(1)
scipy.optimize.milp = endless
signal.signal(signal.SIGINT, signal.default_int_handler)
main(["camps", "sample:monks"])
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=300).returncode == 130
