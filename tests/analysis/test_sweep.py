import itertools

import pytest

import cliquescope
from questions import triples

TINY = "sample:tiny-balanced-plex"


def test_each_cell_is_that_settings_count_and_forbidden_cells_are_absent():
    table = cliquescope.sweep("balanced-plex", TINY, k=[1, 2], min_side=range(1, 4)).to_dataframe()
    assert list(zip(table.k, table.min_side, strict=True)) == [(1, 1), (1, 2), (1, 3), (2, 2), (2, 3)]
    for row in table.to_dict("records"):
        result = cliquescope.balanced_plexes(TINY, row["k"], row["min_side"])
        assert (row["count"], row["largest"], row["complete"]) == (result.count, max(result.sizes, default=0), True)


def test_a_parameter_that_is_left_out_is_swept():
    swept = cliquescope.sweep("balanced-plex", TINY, k=2)
    assert list(swept.axes) == ["min_side"]
    assert (3,) in swept.results


def test_a_cell_that_runs_out_of_time_is_marked():
    swept = cliquescope.sweep("balanced-clique", triples(40), min_side=[30, 1], time_limit=0.3)
    assert not swept.complete
    assert not swept.to_dataframe().complete[1]
    assert "PARTIAL" in repr(swept)


def test_a_grid_without_a_valid_cell_is_refused():
    with pytest.raises(cliquescope.InputError, match="at least k"):
        cliquescope.sweep("balanced-plex", TINY, k=[3], min_side=[1, 2])


def test_a_sweep_may_have_no_time_limit_but_not_endless_cells():
    assert cliquescope.sweep("balanced-clique", "sample:monks", min_side=[1, 2], time_limit=None).complete
    for values in (range(1, 102), itertools.count(1)):
        with pytest.raises(cliquescope.InputError, match="10,000 cells"):
            cliquescope.sweep("balanced-plex", "sample:monks", k=range(1, 101), min_side=values)
