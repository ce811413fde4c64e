"""Connectedness among bitset rows."""

import numpy as np

from cliquescope.kernels import bitsets as bits
from cliquescope.kernels.bitsets import Bitset, words
from cliquescope.kernels.intrinsics import each
from cliquescope.kernels.jit import subroutine


@subroutine
def spread(rows: np.ndarray, within: Bitset, reached: Bitset, frontier: Bitset) -> None:
    """Grow `reached` along the edges inside `within`."""
    bits.copy(frontier, reached)
    while bits.first(frontier) >= 0 and not bits.is_subset(within, reached):
        for node in each(frontier):
            bits.remove(frontier, node)
            row = rows[node]
            for word in words(reached):
                found = row[word] & within[word] & ~reached[word]
                reached[word] |= found
                frontier[word] |= found
