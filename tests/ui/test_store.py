import hashlib
import json
import os
import time

import pytest

from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import UPLOAD, Workspace
from ui.session import store
from ui.session.snapshot import own_files, snapshot_of
from ui.session.visitor import Visitor


@pytest.fixture(autouse=True)
def one_megabyte(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "cache_folder", lambda: tmp_path)
    monkeypatch.setenv("CLIQUESCOPE_KEEP_MB", "1")


def save(key, number, days_ago=0, **files):
    visitor, work = Visitor(UPLOAD, **files), f"{number:08}"
    names = {role: store.content_name(file) for role, file in own_files(visitor).items()}
    store.save(key, work, Workspace(snapshot_of(visitor), own_files(visitor)), names)
    os.utime(next(store.cache_folder().glob(f"*/*/{work}.json")), (time.time() - days_ago * 86_400,) * 2)


def upload(number, size=100_000):
    return File(bytes([number]) * size, f"{number}.csv")


def names(key):
    return [name for name, _ in store.uploads(key)]


def test_the_store_is_bounded_in_number_size_and_age(tmp_path):
    for number in range(7):
        save("mine", number, 7 - number - 0.5, upload=upload(number))
    assert names("mine") == ["6.csv", "5.csv", "4.csv", "3.csv", "2.csv"]
    save("theirs", 7, 8, upload=upload(7, 800_000))
    assert names("mine") == ["6.csv", "5.csv"]
    assert store.load("mine", "00000007") is None
    store.tidy()
    assert names("theirs") == []
    assert store.load("mine", "00000006").files == {"graph": upload(6)}
    assert len(list(tmp_path.glob("visitors/*/*"))) == 4


def test_works_share_files_and_reloads_push_out_no_upload(monkeypatch):
    monkeypatch.setattr(store, "_MOST_WORKS", 8)
    save("mine", 0, 1, upload=upload(0))
    for number in range(1, 20):
        save("mine", number, 0.5 / number, upload=upload(1, 400_000), nodes=File(b"%d" % number, "nodes.csv"))
    assert [(name, len(works)) for name, works in store.uploads("mine")] == [("1.csv", 7), ("0.csv", 1)]
    assert store.load("mine", "00000015").files == {"graph": upload(1, 400_000), "nodes": File(b"15", "nodes.csv")}


def test_what_release_0_2_kept_opens_whole(tmp_path):
    visitor = Visitor(UPLOAD, upload=upload(1), known=File(b"a b", "known.txt"), reading={"merge": "last"})
    folder = tmp_path / "visitors" / hashlib.sha256(b"mine").hexdigest() / "0123abcd"
    folder.mkdir(parents=True)
    (folder / "state.json").write_text(json.dumps(snapshot_of(visitor)))
    for role, file in own_files(visitor).items():
        (folder / role).write_bytes(file.content)
    save("theirs", 1, upload=upload(2))
    store.tidy()
    assert store.uploads("mine") == [("1.csv", ["0123abcd"])]
    assert store.load("mine", "0123abcd") == Workspace(snapshot_of(visitor), own_files(visitor))
