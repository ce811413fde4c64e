import random

import pytest

import cliquescope
from naive.balanced import balanced_plexes
from questions import build, check_all_questions, random_signed


@pytest.mark.parametrize("seed", range(120))
def test_every_question_matches_the_oracle(seed):
    rng = random.Random(seed)
    nodes, edges = random_signed(rng, rng.randint(4, 14), rng.uniform(0.6, 1), rng.uniform(0, 0.2))
    min_side = rng.randint(1, 3)
    expected = balanced_plexes(nodes, edges, 1, min_side)
    check_all_questions("balanced-clique", build(nodes, edges, "signed"), {"min_side": min_side}, expected, rng)


@pytest.mark.parametrize("seed", range(20))
def test_polarization_factor_is_the_largest_smaller_side(seed):
    nodes, edges = random_signed(random.Random(seed), 12, 0.9, 0.02 * seed)
    expected = max((min(map(len, group)) for group in balanced_plexes(nodes, edges, 1, 1)), default=0)
    assert cliquescope.polarization_factor(build(nodes, edges, "signed")) == expected
