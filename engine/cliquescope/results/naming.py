"""Short names for groups and families, chosen so that rows that differ look different."""

from collections.abc import Sequence

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.graph.members import Members
from cliquescope.results.evidence import Trait

_MOST_NAMED = 3
_LONGEST_NAME = 20
_LONGEST_LIST = 2 * _LONGEST_NAME + 2


def _clipped(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1].rstrip() + "…"


def some_names(graph: Graph, nodes: Sequence[int], most: int) -> str:
    names = [_clipped(graph.names[node]) for node in nodes[:most]]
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
        parts.append(some_names(members.graph, by_degree, _MOST_NAMED + 1 - len(sides)))
    return " vs ".join(parts)


def _trait_name(traits: Sequence[Trait], terms: int) -> str:
    """The first trait of each side, with its counts, and then further terms."""
    parts = []
    for side in dict.fromkeys(sorted(trait.side for trait in traits)):
        first, *others = (trait for trait in traits if trait.side == side)
        parts.append("; ".join([str(first), *(trait.term for trait in others[: terms - 1])]))
    is_one_of_two = len(parts) == 1 and traits[0].side
    return " vs ".join(parts) + (" vs others" if is_one_of_two else "")


def _leading_terms(traits: Sequence[Trait], terms: int) -> frozenset[str]:
    by_side = ([trait.term for trait in traits if trait.side == side] for side in ("", "A", "B"))
    return frozenset(term for own in by_side for term in own[:terms])


def distinct_names(traits: Sequence[Sequence[Trait]], plain: Sequence[str], noun: str) -> list[str]:
    """A name for each set: by its traits, or else its `plain` one. No two differ only in their counts."""
    taken, names = set[object](), []
    for number, (own, fallback) in enumerate(zip(traits, plain, strict=True), 1):
        offers: dict[object, str] = {}
        for terms in (1, 2) if own else ():
            offers.setdefault(_leading_terms(own, terms), _trait_name(own, terms))
        with_members = f"{_trait_name(own, 1)} ({fallback})" if own else fallback
        offers |= {with_members: with_members, number: f"{with_members}, {noun} {number}"}
        key = next(key for key in offers if key not in taken)
        taken.add(key)
        names.append(offers[key])
    return names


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
        words = [f"{word} {some_names(group.graph, changed, _MOST_NAMED)}" for word, changed in changes if changed]
        names.append(f"Like {like}, {'; '.join(words) or 'with other sides'}")
    return names
