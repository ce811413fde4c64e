"""Maximal (k,r)-cores: take or exclude one contested node at a time, until no two candidates are dissimilar.

Time is exponential in the number of nodes that have a dissimilar partner.
"""

from cliquescope.kernels import bitsets as bits
from cliquescope.kernels.intrinsics import carve, each
from cliquescope.kernels.jit import helper, kernel
from cliquescope.kernels.neighbourhood import forget_slots
from cliquescope.kernels.reach import spread
from cliquescope.kernels.search_loop import (
    FLOOR,
    FUEL,
    LOCAL_COUNT,
    PINNED,
    Space,
    emit,
    note_not_maximal,
    reserve,
    run_roots,
    set_frame_floor,
)
from cliquescope.models.kr_core.buffers import Frame, Local, Problem, frame_at, room_needed, view
from cliquescope.models.kr_core.closeness import closeness
from cliquescope.models.kr_core.cores import can_reach, keep_attachable, peel, prune_candidates
from cliquescope.models.kr_core.maximality import PROBE, start_check, step_probe


@helper
def _gather(problem: Problem, space: Space, root: int, whole: bool) -> int:
    """Number the root's component, or only the part that is reached through nodes similar to the root."""
    starts, neighbours, _ = problem.graph.adjacency
    refused, refusals = space.tallies[0], space.tallies[1]
    space.codes[0], space.slots[root] = 2 * root, 0
    head, count, refusal_count = 0, 1, 0
    while head < count:
        node = space.codes[head] >> 1
        head += 1
        for arc in range(starts[node], starts[node + 1]):
            other = neighbours[arc]
            if space.slots[other] >= 0 or refused[other]:
                continue
            if whole or closeness(problem.profiles, problem.origin[root], problem.origin[other]) >= problem.threshold:
                space.codes[count], space.slots[other] = 2 * other, count
                count += 1
            else:
                refused[other], refusals[refusal_count] = 1, other
                refusal_count += 1
    for at in range(refusal_count):
        refused[refusals[at]] = 0
        refusals[at] = 0
    return count


@helper
def _build_root(problem: Problem, space: Space, root: int, whole: bool) -> bool:
    graph, local, frame = problem.graph, view(problem, space), frame_at(space, 0)
    starts, neighbours, _ = graph.adjacency
    bits.clear(frame.state)
    lacking = len(graph.later) - graph.first_required
    for index in range(len(local.neighbours)):
        node = space.codes[index] >> 1
        lacking -= node >= graph.first_required
        if node >= graph.first_required or (node == root and not whole):
            bits.add(frame.members, index)
        else:
            bits.add(frame.candidates if node >= root else frame.excluded, index)
        for arc in range(starts[node], starts[node + 1]):
            if space.slots[neighbours[arc]] >= 0:
                bits.add(local.neighbours[index], space.slots[neighbours[arc]])
    if lacking or not prune_candidates(local, frame):
        return False
    bits.unite(local.pool, frame.members, frame.candidates)
    peel(local.neighbours, local.k, local.pool, frame.excluded, local.uncompared)
    return bits.size(local.pool) >= space.control[FLOOR]


@helper
def open_root(problem: Problem, space: Space, root: int) -> bool:
    graph, whole = problem.graph, problem.leaders[root] == root
    later = graph.adjacency.starts[root + 1] - graph.later[root]
    if not whole and (problem.leaders[root] >= 0 or later < problem.k):
        return False
    count = space.control[LOCAL_COUNT] = _gather(problem, space, root, whole)
    arena_words, frame_words = room_needed(count)
    promising = count >= space.control[FLOOR] and reserve(space, arena_words, frame_words)
    if promising:
        bits.clear(carve(space.arena, 0, arena_words))
        promising = _build_root(problem, space, root, whole)
    forget_slots(space, count)
    return promising


@helper
def _compare_one(local: Local, space: Space, node: int) -> None:
    """Fill one node's row and column of `similar`. A row a step keeps a large component interruptible."""
    problem = local.problem
    one = problem.origin[space.codes[node] >> 1]
    bits.remove(local.uncompared, node)
    bits.add(local.similar[node], node)
    for other in each(local.uncompared):
        if closeness(problem.profiles, one, problem.origin[space.codes[other] >> 1]) >= problem.threshold:
            bits.add(local.similar[node], other)
            bits.add(local.similar[other], node)


@helper
def _drop_dissimilar(local: Local, frame: Frame) -> bool:
    """Keep the nodes that are similar to every member. False if the members are not."""
    bits.unite(local.pool, frame.members, frame.candidates)
    bits.unite(local.pool, local.pool, frame.excluded)
    for node in each(frame.members):
        bits.intersect(local.pool, local.pool, local.similar[node])
    bits.intersect(frame.candidates, frame.candidates, local.pool)
    bits.intersect(frame.excluded, frame.excluded, local.pool)
    return bits.is_subset(frame.members, local.pool)


@helper
def _absorb_uncontested(local: Local, frame: Frame) -> bool:
    """Find nodes that would extend every group of this frame: similar to all, and attachable to the members.

    Such candidates become members (candidate retention). If any is excluded, no group here is maximal (early
    termination), and this returns False.
    """
    bits.unite(local.pool, frame.candidates, frame.excluded)
    for node in each(frame.candidates):
        bits.intersect(local.pool, local.pool, local.similar[node])
    for node in each(local.pool):
        if bits.has(frame.excluded, node):
            if bits.count_common(frame.members, local.neighbours[node]) >= local.k:
                return False
            if not bits.is_subset(local.pool, local.similar[node]):
                bits.remove(local.pool, node)
    if keep_attachable(local, frame.members, local.pool):
        if bits.count_common(local.pool, frame.excluded):
            return False
        bits.unite(frame.members, frame.members, local.pool)
        bits.subtract(frame.candidates, frame.candidates, local.pool)
        for node in each(local.pool):
            bits.intersect(frame.excluded, frame.excluded, local.similar[node])
    return True


@helper
def _choose_branch(local: Local, frame: Frame) -> int:
    """The candidate with the most dissimilar partners, then the fewest neighbours; -1 if none is contested.

    An excluded node with k neighbours among the members extends any group that is all similar to it, so the
    choice is made among the partners of the one that has fewest.
    """
    bits.copy(local.pool, frame.candidates)
    most = -1
    for node in each(frame.excluded):
        if bits.count_common(frame.members, local.neighbours[node]) >= local.k:
            alike = bits.count_common(frame.candidates, local.similar[node])
            if alike > most:
                most = alike
                bits.subtract(local.pool, frame.candidates, local.similar[node])
    choice, fewest, least_degree = -1, bits.size(frame.candidates), 0
    for node in each(local.pool):
        alike = bits.count_common(frame.candidates, local.similar[node])
        if alike <= fewest:
            degree = bits.count_common(frame.candidates, local.neighbours[node])
            if alike < fewest or degree < least_degree:
                choice, fewest, least_degree = node, alike, degree
    if choice < 0 <= most:
        return bits.first(local.pool)
    return choice


@helper
def _split_component(local: Local, frame: Frame, child: Frame) -> bool:
    """In a frame with no member, give one component of the candidates to the child, if there are several."""
    bits.clear(local.reached)
    bits.add(local.reached, bits.first(frame.candidates))
    spread(local.neighbours, frame.candidates, local.reached, local.frontier)
    if bits.is_subset(frame.candidates, local.reached):
        return False
    bits.copy(child.state, frame.state)
    bits.copy(child.candidates, local.reached)
    bits.subtract(frame.candidates, frame.candidates, local.reached)
    bits.unite(child.excluded, child.excluded, frame.candidates)
    bits.unite(frame.excluded, frame.excluded, child.candidates)
    return True


@helper
def step(local: Local, space: Space, top: int) -> int:
    uncompared = bits.first(local.uncompared)
    if uncompared >= 0:
        _compare_one(local, space, uncompared)
        space.control[FUEL] += 1  # A task that is handed on compares afresh, so a slice must get past this.
        return top
    frame, child = frame_at(space, top), frame_at(space, top + 1)
    set_frame_floor(space, frame.members, frame.candidates)
    if frame.state[0] == PROBE:
        return step_probe(local, space, frame, top)
    if frame.state[0] == PINNED:
        emit(space, local.problem.graph, frame.members, bits.size(frame.members))
        return top - 1
    if not _drop_dissimilar(local, frame) or not prune_candidates(local, frame):
        return top - 1
    if bits.first(frame.members) < 0:
        if _split_component(local, frame, child):
            return top + 1
    elif not _absorb_uncontested(local, frame):
        note_not_maximal(space)
        return top - 1
    if space.control[FLOOR] > local.k + 1 and not can_reach(local, frame, space.control[FLOOR]):
        return top - 1
    node = _choose_branch(local, frame)
    if node < 0:
        return start_check(local, space, frame, top)
    # Excluding the most contested node comes first, because it reaches the large groups early.
    bits.remove(frame.candidates, node)
    bits.copy(child.state, frame.state)
    bits.add(child.excluded, node)
    bits.add(frame.members, node)
    return top + 1


@kernel
def advance(problem: Problem, space: Space) -> int:
    return run_roots(problem, space, open_root, view, step)
