"""Scales, definition and reasons for signed cliques."""

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.triangles import value_table
from cliquescope.models.signed_clique import least_friends
from cliquescope.models.spec.guide import Guide, Reasons, Scale, degeneracy, name_some, unlinked
from cliquescope.parameters import Settings
from cliquescope.wording import count_of


def _scales(graph: Graph, settings: Settings) -> dict[str, Scale]:
    most = min(max(degeneracy(graph), 4), 20)
    alphas = [half / 2 for half in range(2, 2 * most + 1) if half < 10 or half % 2 == 0]
    return {
        "alpha": Scale(alphas, float(min(max(degeneracy(graph) // 4, 2), 10)), loosest_informative=2),
        "k": Scale(range(most + 1), 1, loosest_informative=1),
    }


def _explain(graph: Graph, settings: Settings, codes: np.ndarray, node: int) -> Reasons:
    members, needed, allowed = codes >> 1, least_friends(settings), settings["k"]
    signs = value_table(graph.adjacency, np.array([node]), members)[0]
    friends, foes = int((signs > 0).sum()), members[signs < 0]
    if node in members:
        facts = [
            f"It has {count_of(friends, 'friend')} here; {needed} needed, so {friends - needed} to spare.",
            f"It has {count_of(len(foes), 'foe')} here; {allowed} allowed, so {allowed - len(foes)} to spare.",
        ]
        return Reasons(facts, foes.tolist())
    facts, marked = [], members[signs == 0].tolist()
    if marked:
        facts.append(unlinked(graph, members[signs == 0]))
    if len(foes) > allowed:
        facts.append(f"It has {count_of(len(foes), 'foe')} here ({name_some(graph, foes)}); {allowed} allowed.")
        marked += foes.tolist()
    elif len(full := foes[(value_table(graph.adjacency, foes, members) < 0).sum(axis=1) >= allowed]):
        facts.append(f"It would be one foe too many for {name_some(graph, full)}; {allowed} allowed.")
        marked += full.tolist()
    if friends < needed:
        facts.append(f"It has {count_of(friends, 'friend')} here; {needed} needed.")
    return Reasons(facts, marked)


GUIDE = Guide(
    "Every two members are linked. Each member has at most k foes in the group, and at least alpha times k "
    "friends. No larger such group contains it.",
    r"C \text{ is a clique}, \qquad d^-_C(v) \le k, \qquad d^+_C(v) \ge \lceil \alpha k \rceil \quad \forall v \in C",
    _scales,
    _explain,
    "some member cannot get enough friends from the candidates.",
)
