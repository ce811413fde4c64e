"""Guidance that balanced cliques and balanced k-plexes share. A clique is the case k = 1."""

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.triangles import value_table
from cliquescope.models.shared.balanced_reductions import reduce_vertices
from cliquescope.models.spec.guide import Reasons, name_some
from cliquescope.parameters import Settings
from cliquescope.wording import count_of


def largest_side_by_degree(graph: Graph) -> int:
    """The largest `min_side` at which a balanced clique's vertex reduction leaves anything."""
    part, side, stride = graph.whole(), 0, 1
    while stride:
        left = reduce_vertices(graph, part, {"min_side": side + stride}, new_signal())
        part, side, stride = (left, side + stride, 2 * stride) if left.origin.size else (part, side, stride // 2)
    return side


def _flaws(graph: Graph, members: np.ndarray, signs: np.ndarray, expected: np.ndarray) -> str:
    kinds = (
        (signs == 0, "missing edge", ""),
        ((signs < 0) & (expected > 0), "foe", " on this side"),
        ((signs > 0) & (expected < 0), "friend", " on the other side"),
    )
    parts = [
        f"{count_of(found.sum(), noun)}{where} ({name_some(graph, members[found])})"
        for found, noun, where in kinds
        if found.any()
    ]
    return ", ".join(parts) or "no missing or wrong-signed edge"


def explain(graph: Graph, settings: Settings, codes: np.ndarray, node: int) -> Reasons:
    members, camps, allowed = codes >> 1, 1 - 2 * (codes & 1), settings.get("k", 1) - 1
    signs = value_table(graph.adjacency, np.array([node]), members)[0]
    if node in members:
        others, camp = members != node, camps[members == node][0]
        flawed, side = (signs != camp * camps) & others, int((camps == camp).sum())
        flaws = _flaws(graph, members[others], signs[others], camp * camps[others])
        facts = [
            f"It has {flaws}; {allowed} allowed, so {allowed - flawed.sum()} to spare.",
            f"Its side has {count_of(side, 'member')}; {settings['min_side']} needed, so "
            f"{side - settings['min_side']} to spare.",
        ]
        return Reasons(facts, members[flawed].tolist())
    full = (value_table(graph.adjacency, members, members) != np.outer(camps, camps)).sum(axis=1) - 1 >= allowed
    verdicts = []
    for name, camp in (("A", 1), ("B", -1)):
        flawed, wrong = signs != camp * camps, signs == -camp * camps
        if flawed.sum() > allowed:
            reason, marked = f"{allowed or 'none'} allowed", flawed
        elif settings.get("strict") and wrong.any():
            reason, marked = "no wrong sign is allowed", wrong
        else:
            marked = flawed & full
            reason = f"that is allowed, but {name_some(graph, members[marked])} can take no further flaw"
        verdicts.append(
            (flawed.sum(), f"On side {name}: {_flaws(graph, members, signs, camp * camps)}; {reason}.", marked)
        )
    verdicts.sort(key=lambda verdict: verdict[0])
    return Reasons([text for _, text, _ in verdicts], members[verdicts[0][2]].tolist())
