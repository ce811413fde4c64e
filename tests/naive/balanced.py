"""Balanced k-plexes, and with k = 1 balanced cliques."""


def balanced_plexes(nodes, edges, k, min_side, strict=False):
    def fits(placed):
        for node, side in placed.items():
            agreement = [
                edges.get(frozenset((node, other)), 0) * side * other_side
                for other, other_side in placed.items()
                if other != node
            ]
            if sum(value != 1 for value in agreement) > k - 1 or (strict and -1 in agreement):
                return False
        return True

    # Every part of a fitting placement fits, so growing them node by node reaches them all.
    placements = [{}]
    for node in nodes:
        grown = ({**placed, node: side} for placed in placements for side in ((1, -1) if placed else (1,)))
        placements = placements + [placed for placed in grown if fits(placed)]
    groups = set()
    for placed in placements:
        sides = [frozenset(node for node in placed if placed[node] == side) for side in (1, -1)]
        if min(map(len, sides)) >= min_side and not any(
            fits({**placed, node: side}) for node in nodes if node not in placed for side in (1, -1)
        ):
            groups.add(frozenset(sides))
    return groups
