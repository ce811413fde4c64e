"""Signed cliques, by trying every set of nodes."""

from naive import maximal_sets, subsets


def signed_cliques(nodes, edges, friends, k):
    def fits(node, group):
        signs = [edges.get(frozenset((node, other))) for other in group - {node}]
        return None not in signs and signs.count(-1) <= k and signs.count(1) >= friends

    return maximal_sets([group for group in subsets(nodes) if all(fits(node, group) for node in group)])
