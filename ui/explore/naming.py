"""Short names for groups and families, chosen so that rows that differ look different."""

from collections.abc import Sequence

import numpy as np

from cliquescope.graph.members import Members

_MOST_NAMED = 3
_LONGEST_NAME = 20
_LONGEST_LIST = 2 * _LONGEST_NAME + 2


def _clipped(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1].rstrip() + "…"


def _some(members: Members, nodes: Sequence[int], most: int) -> str:
    names = [_clipped(members.graph.names[node]) for node in nodes[:most]]
    while len(", ".join(names)) > _LONGEST_LIST:
        names.pop()
    return ", ".join(names) + (f" +{len(nodes) - len(names):,}" if len(nodes) > len(names) else "")


def short_name(members: Members, own: np.ndarray | None = None) -> str:
    """Such as "Ash, Birch +9 vs Elm +3". Members that are `own` come first, then the core, then the best linked."""
    starts, sides, parts = members.graph.adjacency.starts, members.nodes_by_side(), []
    first, core = set([] if own is None else own.tolist()), set(members.core_nodes.tolist())
    for side in sides:
        by_degree = side[np.argsort(starts[side] - starts[side + 1], kind="stable")].tolist()
        by_degree.sort(key=lambda node: (node not in first, node not in core))
        parts.append(_some(members, by_degree, _MOST_NAMED + 1 - len(sides)))
    return " vs ".join(parts)


def names_of_groups(groups: Sequence[Members]) -> list[str]:
    """A near-copy of an earlier group is named by how it differs. Groups are numbered from 1."""
    models: list[tuple[int, set[int]]] = []
    names = []
    for number, group in enumerate(groups, 1):
        nodes = set(group.nodes.tolist())
        like, model = max(models, key=lambda earlier: len(nodes & earlier[1]), default=(0, set[int]()))
        if 3 * len(nodes & model) < 2 * len(nodes):
            models.append((number, nodes))
            names.append(short_name(group))
            continue
        changes = (("with", sorted(nodes - model)), ("without", sorted(model - nodes)))
        words = [f"{word} {_some(group, changed, _MOST_NAMED)}" for word, changed in changes if changed]
        names.append(f"Like {like}, {'; '.join(words) or 'with other sides'}")
    return names
