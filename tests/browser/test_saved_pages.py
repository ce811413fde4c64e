"""Pages that the library writes, opened offline."""

from itertools import combinations

import cliquescope
from browser.expecting import expect

NAMES = ["<a href=x>a</a>", "</script><img src=x onerror=document.title='run'>", "01", "é"]
EDGES = [(NAMES[a], NAMES[b], 1 if a // 2 == b // 2 else -1) for a, b in combinations(range(4), 2)]


def test_pyvis_pages_are_offline_and_keep_names_as_text(visit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = cliquescope.balanced_cliques(EDGES, 2)
    for drawn in (result, result[0]):
        network = drawn.to_pyvis()
        network.heading = NAMES[1]
        network.write_html("page.html")
        page = visit((tmp_path / "page.html").as_uri())
        expect(page.locator("canvas")).to_be_visible()
        assert page.evaluate("Object.values(network.body.nodes).map((node) => node.options.label)") == NAMES
        assert page.evaluate("network.body.edgeIndices.length") == 6
        assert page.title() == page.locator("h1").inner_text() == NAMES[1]
    assert [path.name for path in tmp_path.iterdir()] == ["page.html"]


def test_a_group_draws_itself_in_a_notebook(visit, tmp_path):
    (tmp_path / "cell.html").write_text(
        "<meta charset=utf-8>" + cliquescope.balanced_cliques(EDGES, 2)[0]._repr_html_(), "utf-8"
    )
    frame = visit((tmp_path / "cell.html").as_uri()).frame_locator("iframe")
    expect(frame.get_by_role("figure")).to_have_attribute("aria-label", ", ".join(NAMES))
    expect(frame.get_by_text("negative (4)")).to_be_visible()
