"""The positive core and the MCCore."""

import numpy as np

from cliquescope.adjacency import Adjacency, Subgraph
from cliquescope.graph import Graph
from cliquescope.kernels.jit import kernel
from cliquescope.kernels.peeling import degree_core
from cliquescope.kernels.signals import Signal, interrupted, raise_if_stopped
from cliquescope.kernels.subgraphs import select
from cliquescope.models.description import Settings
from cliquescope.models.signed_clique import least_friends
from cliquescope.search.solver import Step


@kernel
def _drop_thin_egos(graph: Adjacency, friends: int, flags: np.ndarray, signal: Signal) -> int:
    """Drop each unchecked node whose friends hold no (friends - 1)-core, and uncheck its neighbours."""
    starts, neighbours, values = graph
    alive, unchecked, in_ego = flags[0], flags[1], flags[2]
    dropped = 0
    for node in range(len(alive)):
        if not (alive[node] and unchecked[node]):
            continue
        unchecked[node] = False
        size, before = 0, -1
        for arc in range(starts[node], starts[node + 1]):
            in_ego[neighbours[arc]] = values[arc] > 0 and alive[neighbours[arc]]
            size += in_ego[neighbours[arc]]
        while friends <= size != before:
            before = size
            for arc in range(starts[node], starts[node + 1]):
                friend = neighbours[arc]
                if in_ego[friend]:
                    if interrupted(signal, node, len(alive)):
                        return 0
                    lacking, onward = friends - 1, starts[friend]
                    while 0 < lacking <= starts[friend + 1] - onward:
                        lacking -= in_ego[neighbours[onward]]
                        onward += 1
                    if lacking > 0:
                        in_ego[friend] = False
                        size -= 1
        alive[node] = size >= friends
        dropped += size < friends
        for arc in range(starts[node], starts[node + 1]):
            in_ego[neighbours[arc]] = False
            unchecked[neighbours[arc]] |= size < friends
    return dropped


def _positive_core(graph: Graph, part: Subgraph, settings: Settings, signal: Signal) -> Subgraph:
    return degree_core(part, signal, positive=max(least_friends(settings), 1))


def _mc_core(graph: Graph, part: Subgraph, settings: Settings, signal: Signal) -> Subgraph:
    flags = np.ones((3, part.adjacency.node_count), bool)
    flags[2] = False
    while _drop_thin_egos(part.adjacency, least_friends(settings), flags, signal):
        pass
    raise_if_stopped(signal)
    return select(part, np.flatnonzero(flags[0]), signal)


POSITIVE_CORE = Step(
    "Positive core",
    lambda settings: f"A member needs at least {max(least_friends(settings), 1)} friends.",
    _positive_core,
)
MC_CORE = Step(
    "MCCore",
    lambda settings: (
        f"A member needs friends who are each linked to {max(least_friends(settings) - 1, 0)} of the others."
    ),
    _mc_core,
    evidence=lambda ties, among, settings: (
        f"links among its friends: {np.count_nonzero(among[ties > 0][:, ties > 0]) // 2}"
    ),
)
