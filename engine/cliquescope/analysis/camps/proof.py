"""Proves a split into camps best, or improves it, by integer programming."""

import math
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from scipy import sparse

from cliquescope.kernels.adjacency import Adjacency
from cliquescope.kernels.subgraphs import edge_list
from cliquescope.threads import in_background

_MOST_TRIANGLE_CUTS = 30_000


def _unbalanced_triangles(graph: Adjacency, foes: tuple[int, ...]) -> np.ndarray:
    """Some of the triangles with one of these numbers of negative edges, as rows of three edge numbers."""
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
    unbalanced = (edges for edges in triangles if sum(negative[edge] for edge in edges) in foes)
    return np.array(list(islice(unbalanced, _MOST_TRIANGLE_CUTS)), int).reshape(-1, 3)


def _two_camps(graph: Adjacency) -> tuple[list[tuple[Any, Any, Any]], np.ndarray]:
    """A binary for each node's camp. Returns the constraints with their bounds, and each binary's upper bound."""
    (low, high, signs), rows = edge_list(graph), np.arange(graph.edge_count)
    shape = graph.edge_count, graph.node_count
    # Of a positive edge this is x_u - x_v, and of a negative one x_u + x_v, which should be 1.
    gaps = sparse.coo_array((np.ones(len(rows)), (rows, low)), shape) - sparse.coo_array((signs, (rows, high)), shape)
    wanted, each, most = (signs < 0).astype(float), sparse.eye_array(len(rows)), np.ones(graph.node_count)
    most[np.diff(graph.starts).argmax()] = 0  # Swapping the camps gives the same split.
    return [(sparse.hstack([gaps, each]), wanted, np.inf), (sparse.hstack([-gaps, each]), -wanted, np.inf)], most


def _more_camps(graph: Adjacency, count: int) -> tuple[list[tuple[Any, Any, Any]], np.ndarray]:
    """A binary for each node and camp. An edge is frustrated if a camp holds one end of a friendship, or both foes."""
    (low, high, signs), nodes, rows = edge_list(graph), graph.node_count, np.arange(graph.edge_count)
    shape = graph.edge_count, nodes
    gaps = sparse.coo_array((np.ones(len(rows)), (rows, low)), shape) - sparse.coo_array((signs, (rows, high)), shape)
    by_camp = sparse.hstack(
        [-sparse.kron(gaps, sparse.eye_array(count)), sparse.kron(sparse.eye_array(len(rows)), np.ones((count, 1)))]
    )
    one_each = sparse.hstack(
        [sparse.kron(sparse.eye_array(nodes), np.ones((1, count))), sparse.coo_array((nodes, len(rows)))]
    )
    # Camps can be renumbered, so the best-linked node is in the first, the next in one of two, and so on.
    ranks = np.argsort(np.argsort(-np.diff(graph.starts), kind="stable"))
    most = (np.arange(count) <= ranks[:, None]).ravel().astype(float)
    return [(by_camp, -np.repeat(signs < 0, count).astype(float), np.inf), (one_each, 1, 1)], most


def solve(graph: Adjacency, count: int, seconds: float) -> tuple[np.ndarray | None, int]:
    """The best split into at most `count` camps, if `milp` proves one in time, and how many edges any must frustrate.

    There is a variable for each edge's frustration. Each unbalanced triangle must hold a frustrated edge, which
    tightens the relaxation. With more than two camps, three foes are no such triangle.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    constraints, most = _two_camps(graph) if count == 2 else _more_camps(graph, count)
    binaries, edges = len(most), graph.edge_count
    if len(triangles := _unbalanced_triangles(graph, (1, 3) if count == 2 else (1,))):
        cuts = np.ones(triangles.size), binaries + triangles.ravel(), np.arange(0, triangles.size + 1, 3)
        constraints.append((sparse.csr_array(cuts, (len(triangles), binaries + edges)), 1, np.inf))
    costs = np.append(np.zeros(binaries), np.ones(edges))
    program = partial(
        milp,
        costs,
        constraints=[LinearConstraint(*each) for each in constraints],
        integrality=np.ones(len(costs)),
        bounds=Bounds(0, np.append(most, np.ones(edges))),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    solved = in_background("proof", program).result()  # No signal handler runs inside `milp`.
    bound = solved.get("mip_dual_bound")
    least = math.ceil(bound - 1e-6) if bound is not None and math.isfinite(bound) else 0
    if not solved.success:  # What it has by then would depend on the clock.
        return None, least
    chosen = solved.x[:binaries].round()
    return (chosen if count == 2 else chosen.reshape(-1, count).argmax(axis=1)).astype(np.int32), least
