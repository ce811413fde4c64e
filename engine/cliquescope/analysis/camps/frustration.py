"""Splits a signed graph into camps: quickly by annealing, and for two camps exactly by integer programming."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from cliquescope.analysis.camps.annealing import Split, fill_pull, sweep
from cliquescope.kernels.adjacency import Adjacency
from cliquescope.kernels.subgraphs import component_leaders, edge_list
from cliquescope.threads import in_background

_POWER_STEPS = 60
_HEATS = (0.6, 1.2, 0.4, 2.5)  # Tried in turn: a low heat polishes a good start, and a high one escapes a poor one.
_LAST_HEAT = 0.15
_SWEEPS = 150
_MOST_TRIANGLE_CUTS = 30_000


def count_frustrated(graph: Adjacency, camps: np.ndarray) -> int:
    """How many edges are negative inside a camp or positive across."""
    together = np.repeat(camps, np.diff(graph.starts)) == camps[graph.neighbours]
    return int(np.count_nonzero(together != (graph.values > 0))) // 2


def _as_matrix(graph: Adjacency) -> sparse.csr_array:
    return sparse.csr_array((graph.values.astype(float), graph.neighbours, graph.starts), (graph.node_count,) * 2)


def _spectral_starts(graph: Adjacency, rng: np.random.Generator) -> Iterator[np.ndarray]:
    """Two camps by the signs of leading eigenvectors: the adjacency's, which heeds hubs, and the random walk's."""
    matrix, degrees = _as_matrix(graph), np.maximum(np.diff(graph.starts), 1)
    leaders = component_leaders(graph)
    for scale in (1.0, degrees):
        vector = rng.normal(size=graph.node_count)
        for _ in range(_POWER_STEPS):
            pulled = matrix @ vector / scale
            vector = vector + pulled / np.sqrt(np.bincount(leaders, pulled**2))[leaders].clip(1e-300)
            vector /= np.sqrt(np.bincount(leaders, vector**2))[leaders].clip(1e-300)
        yield (vector < 0).astype(np.int32)


def _tree_start(graph: Adjacency) -> np.ndarray:
    """Two camps that frustrate no edge, if there are any: the components of the signed double cover."""
    low, high, signs = edge_list(graph)
    ends = np.concatenate([2 * low, 2 * low + 1]), np.concatenate([2 * high + (signs < 0), 2 * high + (signs > 0)])
    cover = sparse.coo_array((np.ones(len(ends[0])), ends), (2 * graph.node_count,) * 2)
    labels = connected_components(cover, directed=False)[1]
    return (labels[::2] > labels[1::2]).astype(np.int32)


def anneal(graph: Adjacency, count: int, rounds: int) -> Iterator[np.ndarray]:
    """Yield the best split into at most `count` camps so far, after each small step. It is seeded."""
    rng = np.random.default_rng(0)
    best = _tree_start(graph)
    yield best
    starts, least = [best, *_spectral_starts(graph, rng)], count_frustrated(graph, best)
    cells = graph.node_count * count
    noise = rng.gumbel(size=2 * cells + (1 << 16))
    for attempt in range(rounds):
        split = Split(starts[attempt % len(starts)].copy(), np.zeros((graph.node_count, count), np.int32))
        if attempt >= rounds // 2 and attempt % 2:
            split.camps[:] = best
        fill_pull(graph, split)
        frustrated = count_frustrated(graph, split.camps)
        for heat in np.geomspace(_HEATS[attempt % len(_HEATS)], _LAST_HEAT, _SWEEPS):
            frustrated -= sweep(graph, split, noise, int(rng.integers(len(noise) - cells)), heat)
            yield best
        while mended := sweep(graph, split, noise, 0, 0.0):
            frustrated -= mended
        if frustrated < least:
            best, least = split.camps, frustrated
        yield best
        if not least:
            return


def _unbalanced_triangles(graph: Adjacency) -> np.ndarray:
    """Some of the triangles with an odd number of negative edges, as rows of three edge numbers."""
    low, high, signs = edge_list(graph)
    later: list[dict[int, int]] = [{} for _ in range(graph.node_count)]
    for edge, (one, other) in enumerate(zip(low.tolist(), high.tolist(), strict=True)):
        later[one][other] = edge
    triangles = (
        (edge, onward[third], later[other][third])
        for onward in later
        for other, edge in onward.items()
        for third in onward.keys() & later[other].keys()
    )
    negative = (signs < 0).tolist()
    unbalanced = (edges for edges in triangles if sum(negative[edge] for edge in edges) % 2)
    return np.array(list(islice(unbalanced, _MOST_TRIANGLE_CUTS)), int).reshape(-1, 3)


def solve_two_camps(graph: Adjacency, seconds: float) -> tuple[np.ndarray | None, int]:
    """The best two camps that `milp` finds in this time, if any, and a number of edges that every split frustrates.

    There is a binary for each node's camp and a variable for each edge's frustration.
    Each unbalanced triangle must hold a frustrated edge, which tightens the relaxation.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    (low, high, signs), nodes, edges = edge_list(graph), graph.node_count, graph.edge_count
    rows, shape = np.arange(edges), (edges, nodes)
    # Of a positive edge this is x_u - x_v, and of a negative one x_u + x_v, which should be 1.
    gaps = sparse.coo_array((np.ones(edges), (rows, low)), shape) - sparse.coo_array((signs, (rows, high)), shape)
    wanted, each = (signs < 0).astype(float), sparse.eye_array(edges)
    constraints = [
        LinearConstraint(sparse.hstack([gaps, each]), wanted),
        LinearConstraint(sparse.hstack([-gaps, each]), -wanted),
    ]
    if len(triangles := _unbalanced_triangles(graph)):
        cuts = np.ones(triangles.size), nodes + triangles.ravel(), np.arange(0, triangles.size + 1, 3)
        constraints.append(LinearConstraint(sparse.csr_array(cuts, (len(triangles), nodes + edges)), 1))
    upper = np.ones(nodes + edges)
    upper[np.diff(graph.starts).argmax()] = 0  # Swapping the camps gives the same split.
    costs = np.append(np.zeros(nodes), np.ones(edges))
    options = {"time_limit": seconds, "mip_rel_gap": 0}
    solve = partial(milp, costs, constraints=constraints, integrality=np.ones(len(costs)), bounds=Bounds(0, upper))
    # No signal handler runs inside `milp`.
    solved = in_background("proof", partial(solve, options=options)).result()
    bound = solved.get("mip_dual_bound")
    least = math.ceil(bound - 1e-6) if bound is not None and math.isfinite(bound) else 0
    return (None if solved.x is None else solved.x[:nodes].round().astype(np.int32)), least
