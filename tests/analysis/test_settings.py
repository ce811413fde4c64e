import pytest

from cliquescope import load_graph
from cliquescope.analysis.settings.scales import ladder, looser_settings, reconciled
from cliquescope.models import get_model

PLEX = get_model("balanced-plex")


def pair(settings):
    return settings["k"], settings["min_side"]


@pytest.mark.parametrize(
    ("given", "moved", "expected"), [((4, 2), "k", (4, 4)), ((4, 2), "min_side", (2, 2)), ((2, 3), "k", (2, 3))]
)
def test_the_other_slider_gives_way_only_if_it_must(given, moved, expected):
    settings = {"k": given[0], "min_side": given[1], "strict": False}
    assert pair(reconciled(PLEX, load_graph("sample:tiny-balanced-plex"), settings, moved)) == expected


def test_looser_and_stricter_settings_are_valid_and_nearest_first():
    graph, settings = load_graph("sample:tiny-balanced-plex"), {"k": 2, "min_side": 3, "strict": False}
    assert list(map(pair, looser_settings(PLEX, graph, settings))) == [(2, 2), (3, 3)]
    assert list(map(pair, ladder(PLEX, graph, settings, ["k", "min_side"], looser=False)))[:2] == [(1, 4), (1, 5)]
