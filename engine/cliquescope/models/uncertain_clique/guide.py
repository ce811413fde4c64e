"""Scales, definition and reasons for uncertain cliques."""

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.triangles import value_table
from cliquescope.models.spec.guide import (
    Guide,
    Reasons,
    Scale,
    degeneracy,
    name_some,
    to_spare,
    told_apart,
    unlinked,
    whole_numbers,
)
from cliquescope.parameters import Settings

# Finer at both ends, where a step of 0.01 would pass over everything of interest.
_TAUS = (0.001, 0.002, 0.005, 0.01, 0.02, *(step / 20 for step in range(1, 20)), 0.98, 0.99, 0.995, 0.998, 0.999)


def _scales(graph: Graph, settings: Settings) -> dict[str, Scale]:
    most = max(degeneracy(graph), 2)
    return {
        "k": Scale(whole_numbers(1, most), 2, loosest_informative=2),
        "tau": Scale(_TAUS, 0.1, loosest_informative=0.01),
    }


def _explain(graph: Graph, settings: Settings, codes: np.ndarray, node: int) -> Reasons:
    members, tau = codes >> 1, settings["tau"]
    chances = value_table(graph.adjacency, np.array([node]), members)[0]
    together = value_table(graph.adjacency, members, members)[np.triu_indices(len(members), 1)].prod()
    others, chances = members[members != node], chances[members != node]
    if not chances.all():
        return Reasons([unlinked(graph, others[chances == 0])], others[chances == 0].tolist())
    weakest = others[chances == chances.min()]
    own = f"Its own edges multiply to {told_apart(chances.prod(), 1)}; "
    own += f"the weakest is {told_apart(chances.min(), 1)}, to {name_some(graph, weakest)}."
    if node not in members:
        after = together * chances.prod()
        fall = (
            f"It would take the group's probability from {told_apart(together, after, tau, 1)} to "
            f"{told_apart(after, together, tau)}"
        )
        return Reasons([f"{fall}; {tau:.12g} needed.", own], weakest.tolist())
    needed = settings["k"] + 1
    size = f"The group has {len(members)} members; {needed} needed, so {len(members) - needed} to spare."
    slack = (
        f"The group's probability is {told_apart(together, tau, 1)}; {tau:.12g} needed, so {to_spare(together, tau)}."
    )
    return Reasons([slack, own, size], weakest.tolist())


GUIDE = Guide(
    "Each edge exists with some probability. A group has more than k members, every two are linked, and the "
    "chance that all those edges exist together is at least tau. No other node could join.",
    r"|C| > k, \qquad \prod_{\{u,v\} \subseteq C} p(u,v) \ge \tau",
    _scales,
    _explain,
    "too few candidates are left whose edges keep the group likely enough.",
)
