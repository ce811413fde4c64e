"""Redraws a table of votes by curveball trades (Strona et al., Nature Communications 2014)."""

import numpy as np

from cliquescope.kernels.jit import helper, kernel

_TRADES_A_VOTER = 10
_MULTIPLIER, _INCREMENT = np.uint64(6364136223846793005), np.uint64(1442695040888963407)
_HALF_WORD = np.uint64(32)


@helper
def _below(state: np.ndarray, count: int) -> int:
    """A random number from 0 to `count` - 1, from the upper half of a congruential generator."""
    state[0] = state[0] * _MULTIPLIER + _INCREMENT
    return int(np.int64((state[0] >> _HALF_WORD) * np.uint64(count) >> _HALF_WORD))


@kernel
def _trade(cast: np.ndarray, pairs: np.ndarray, state: np.ndarray, differing: np.ndarray) -> None:
    """Each pair of voters deals out again the votes that both cast and differ on, and each keeps its number of yeas."""
    for trade in range(len(pairs)):
        one, other = cast[pairs[trade, 0]], cast[pairs[trade, 1]]
        count = yeas = 0
        for vote in range(len(one)):
            differs = one[vote] * other[vote] < 0
            differing[count] = vote
            count += differs
            yeas += differs & (one[vote] > 0)
        for at in range(count):
            is_yea = _below(state, count - at) < yeas
            yeas -= is_yea
            one[differing[at]] = 2 * is_yea - 1
            other[differing[at]] = 1 - 2 * is_yea


def traded(cast: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """It keeps each vote's tally, each voter's number of yeas, and who was absent."""
    drawn, voters = np.array(cast, order="C"), len(cast)
    pairs = rng.integers(voters, size=(_TRADES_A_VOTER * voters, 2))
    pairs[:, 1] = (pairs[:, 0] + rng.integers(1, max(voters, 2), len(pairs))) % voters
    _trade(drawn, pairs, rng.integers(1 << 63, size=1, dtype=np.uint64), np.empty(cast.shape[1] + 1, np.int32))
    return drawn
