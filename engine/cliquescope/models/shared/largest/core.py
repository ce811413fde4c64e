"""Seeks one (k,r)-core of the wanted size, within a clique of similar nodes. Conflicts are dissimilar pairs.

Here a member is a node that conflicts with none of the pool. It still leaves if it has too few links.
"""

from cliquescope.kernels import bitsets as bits
from cliquescope.kernels.bitsets import Bitset
from cliquescope.kernels.intrinsics import each
from cliquescope.kernels.jit import helper, kernel
from cliquescope.kernels.reach import spread
from cliquescope.kernels.search_loop import FLOOR, Space, emit, run_roots
from cliquescope.models.shared.largest.colouring import can_reach
from cliquescope.models.shared.largest.conflicts import (
    DenseProblem,
    Frame,
    Local,
    copy_frame,
    frame_at,
    most_contested,
    open_root,
    view,
)


@helper
def _peel(local: Local, frame: Frame) -> bool:
    """Drop nodes with too few links or too many conflicts. False if too few are left."""
    pool, changed = local.pool, True
    bits.unite(pool, frame.members, frame.candidates)
    spare = bits.size(pool) - local.problem.wanted
    while changed and spare >= 0:
        changed = False
        for node in each(pool):
            degree = bits.count_common(pool, local.conflicts[node]) if bits.has(frame.candidates, node) else 0
            if degree > spare or bits.count_common(pool, local.links[node]) < local.problem.least_links:
                bits.remove(pool, node)
                changed, spare = True, spare - 1
            elif degree == 0:
                bits.remove(frame.candidates, node)
    bits.intersect(frame.candidates, frame.candidates, pool)
    bits.subtract(frame.members, pool, frame.candidates)
    return spare >= 0


@helper
def _take_component(local: Local, nodes: Bitset, reached: Bitset) -> None:
    bits.clear(reached)
    bits.add(reached, bits.first(nodes))
    spread(local.links, nodes, reached, local.other)
    bits.subtract(nodes, nodes, reached)


@helper
def step(local: Local, space: Space, top: int) -> int:
    frame, wanted = frame_at(local, space, top), local.problem.wanted
    if space.control[FLOOR] > wanted or not _peel(local, frame):
        return top - 1
    if bits.first(frame.candidates) < 0:
        while bits.size(frame.members) >= wanted:
            _take_component(local, frame.members, local.one)
            if bits.size(local.one) >= wanted:
                emit(space, local.problem.graph, local.one, bits.size(local.one))
                break
        return top - 1
    if not can_reach(local, frame, wanted - bits.size(frame.members)):
        return top - 1
    node, child = most_contested(local, frame.candidates, frame.candidates), frame_at(local, space, top + 1)
    copy_frame(child, frame)
    bits.remove(child.candidates, node)
    bits.subtract(frame.candidates, frame.candidates, local.conflicts[node])
    return top + 1


@kernel
def advance(problem: DenseProblem, space: Space) -> int:
    return run_roots(problem, space, open_root, view, step)
