"""Peeling and connectivity on bitsets, and the (k,k')-core bound."""

import numpy as np

from cliquescope.kernels import bitsets as bits
from cliquescope.kernels.bitsets import Bitset
from cliquescope.kernels.intrinsics import each
from cliquescope.kernels.jit import helper, subroutine
from cliquescope.kernels.neighbourhood import has_colours
from cliquescope.kernels.reach import spread
from cliquescope.models.kr_core.buffers import Frame, Local


@subroutine
def peel(rows: np.ndarray, least: int, base: Bitset, pool: Bitset, alive: Bitset) -> bool:
    """Drop pool nodes with under `least` neighbours in base and pool, which `alive` then holds. True if any went."""
    bits.unite(alive, base, pool)
    dropped, changed = False, True
    while changed:
        changed = False
        for node in each(pool):
            if bits.count_common(alive, rows[node]) < least:
                bits.remove(pool, node)
                bits.remove(alive, node)
                dropped = changed = True
    return dropped


@helper
def keep_attachable(local: Local, base: Bitset, pool: Bitset) -> bool:
    """Keep the pool nodes that could join `base` together, similarity aside. False if there are none."""
    peel(local.neighbours, local.k, base, pool, local.alive)
    if bits.first(pool) < 0:
        return False
    bits.copy(local.reached, base)
    spread(local.neighbours, local.alive, local.reached, local.frontier)
    bits.intersect(pool, pool, local.reached)
    return bits.first(pool) >= 0


@subroutine
def all_have(rows: np.ndarray, least: int, nodes: Bitset, within: Bitset) -> bool:
    for node in each(nodes):  # noqa: SIM110 - numba compiles no generator expressions
        if bits.count_common(within, rows[node]) < least:
            return False
    return True


@helper
def prune_candidates(local: Local, frame: Frame) -> bool:
    """Exclude candidates outside the members' component of the k-core. False if no group is left."""
    bits.unite(frame.excluded, frame.excluded, frame.candidates)
    peel(local.neighbours, local.k, frame.members, frame.candidates, local.alive)
    seed = bits.first(frame.members)
    if seed >= 0:
        if not all_have(local.neighbours, local.k, frame.members, local.alive):
            return False
        bits.clear(local.reached)
        bits.add(local.reached, seed)
        spread(local.neighbours, local.alive, local.reached, local.frontier)
        if not bits.is_subset(frame.members, local.reached):
            return False
        bits.intersect(frame.candidates, frame.candidates, local.reached)
    bits.subtract(frame.excluded, frame.excluded, frame.candidates)
    return seed >= 0 or bits.first(frame.candidates) >= 0


@helper
def can_reach(local: Local, frame: Frame, wanted: int) -> bool:
    """The (k,k')-core bound with k' = wanted - 1, then the colour bound on the similar pairs of that core."""
    bits.copy(local.pool, frame.candidates)
    while peel(local.similar, wanted, frame.members, local.pool, local.alive):
        if not peel(local.neighbours, local.k, frame.members, local.pool, local.alive):
            break
    if not all_have(local.neighbours, local.k, frame.members, local.alive):
        return False
    return has_colours(local.similar, local.pool, local.spare, wanted - bits.size(frame.members))
