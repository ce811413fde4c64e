"""Signed cliques, by trying every set of nodes."""

from naive import maximal_sets, subsets


def signed_cliques(nodes, edges, friends, k):
    def fits(node, group):
        signs = [edges.get(frozenset((node, other))) for other in group - {node}]
        return None not in signs and signs.count(-1) <= k and signs.count(1) >= friends

    return maximal_sets([group for group in subsets(nodes) if all(fits(node, group) for node in group)])


def mc_core(nodes, edges, friends):
    """The largest set in which each node's friends hold a (friends - 1)-core."""

    def ego_core(node):
        ego = {other for other in left if edges.get(frozenset((node, other))) == 1}
        while weak := {one for one in ego if sum(frozenset((one, other)) in edges for other in ego) < friends - 1}:
            ego -= weak
        return ego

    left = set(nodes)
    while weak := {node for node in left if not ego_core(node)}:
        left -= weak
    return left
