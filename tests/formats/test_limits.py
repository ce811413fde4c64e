"""Input past a limit is refused by a process that has a cap on its memory and processor time."""

import gzip
import io
import json
import subprocess
import sys
import tracemalloc
import zipfile

import pytest

from cliquescope import InputError, load_graph
from cliquescope.formats.table import unpacking

CAPPED = """
import json, resource, sys
from cliquescope import InputError, load_graph
from cliquescope.formats import loading
from cliquescope.formats.table import unpacking
unpacking.MOST_UNPACKED_BYTES = 64 << 20
resource.setrlimit(resource.RLIMIT_DATA, (3 << 30, 3 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
messages = []
for path in sys.argv[1:]:
    try:
        messages.append(repr(load_graph(path)))
    except InputError as error:
        messages.append(str(error))
print(json.dumps(messages))
"""


def zipped(name, content):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return out.getvalue()


@pytest.mark.skipif(sys.platform != "linux", reason="Needs Linux's resource limits.")
def test_input_past_each_limit_is_refused(tmp_path):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
    cases = {
        "bomb.gz": (gzip.compress(b"a,b,1\n" * (1 << 21)) * 1000, "unpacks to over 64 MB"),
        "bomb.zip": (zipped("g.csv", bytes(65 << 20)), "unpacks to over"),
        "bomb.xlsx": (zipped("xl/workbook.xml", bytes(65 << 20)), "unpacks to over"),
        "layers.gz": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a,b,1")))), "packed more than"),
        "laughs.graphml": (f'<!DOCTYPE g [<!ENTITY e0 "ha">{entities}]><graphml>&e11;</graphml>', "entities"),
        "deep.graphml": ("<graphml>" + "<a>" * 10**6, "nests more than"),
        "deep.json": ('{"nodes": ' + "[" * 10**6, "nested too deeply"),
        "deep.gml": ("graph [" + " a [" * 10**5, "deeply nested"),
        "claim.net": ("*Vertices 2000000000\n", "unpacks to over"),
        "claim.mtx": ("%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 2 1\n", "unpacks"),
        "wide.csv": ("a," * 10**6, "columns"),
    }
    for name, (content, _) in cases.items():
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    done = subprocess.run([sys.executable, "-c", CAPPED, *cases], cwd=tmp_path, capture_output=True, check=True)
    for (_, expected), message in zip(cases.values(), json.loads(done.stdout), strict=True):
        assert expected in message


def packed_with(content, packing, name="edges.csv"):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", packing) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize("packing", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_member_is_measured_whatever_size_it_declares(packing, monkeypatch):
    assert load_graph(io.BytesIO(packed_with("a,b,1\nb,c,-1\n", packing))).edge_count == 2
    with pytest.raises(InputError, match="no spreadsheet program"):
        load_graph(io.BytesIO(packed_with("", packing, "xl/workbook.xml")))
    size = 40 << 20
    lying = packed_with(bytes(size), packing).replace(size.to_bytes(4, "little"), (1000).to_bytes(4, "little"))
    for name in ("MOST_UNPACKED_BYTES", "_MOST_UNMEASURED_BYTES", "_CHUNK"):
        monkeypatch.setattr(unpacking, name, 1 << 20)
    tracemalloc.start()
    with pytest.raises(InputError, match="unpacks to over"):
        load_graph(io.BytesIO(lying))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < size / 2
