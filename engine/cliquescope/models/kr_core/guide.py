"""Scales, definition and reasons for (k,r)-cores."""

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.triangles import value_table
from cliquescope.models.kr_core import DISTANCES, likeness, similarity
from cliquescope.models.spec.guide import (
    Guide,
    Reasons,
    Scale,
    degeneracy,
    name_some,
    to_spare,
    told_apart,
    whole_numbers,
)
from cliquescope.parameters import Settings
from cliquescope.wording import count_of

_COMMON = (1000, 800, 600, 500, 400, 300, 250, 200, 150, 100)
_PER_MILLE = (*_COMMON, 70, 50, 40, 30, 20, 15, 10, 7, 5, 3, 2, 1, 0.5, 0.2, 0.1)


def _scales(graph: Graph, settings: Settings) -> dict[str, Scale]:
    measures = similarity.suitable_measures(graph)
    measure = settings["similarity"] if settings.get("similarity") in measures else measures[0]
    ranked, most = similarity.sample_pairs(graph, measure), max(degeneracy(graph), 2)
    by_share = {share: float(f"{max(similarity.value_at_share(ranked, share), 0):.2g}") for share in _PER_MILLE}
    by_share[1000] = float(f"{ranked[-1] * 1.06:.2g}") if measure in DISTANCES else 0.0
    steps = set() if measure in DISTANCES else {step / 20 for step in range(21)}
    start = 300 if graph.node_count < 100 else 20
    return {
        "k": Scale(whole_numbers(1, most), min(max(most // 2, 2), 5), loosest_informative=2),
        "similarity": Scale(measures, measure),
        "r": Scale(
            sorted({*by_share.values(), *steps}, reverse=measure in DISTANCES), by_share[start], ranked, by_share[300]
        ),
        "r_per_mille": Scale(list(map(float, _PER_MILLE)), float(start)),
    }


def _explain(graph: Graph, settings: Settings, codes: np.ndarray, node: int) -> Reasons:
    members, k, measure = codes >> 1, settings["k"], settings["similarity"]
    others = members[members != node]
    linked = value_table(graph.adjacency, np.array([node]), others)[0] != 0
    closeness = similarity.closeness_of(graph, measure, np.full_like(others, node), others)
    if np.isnan(closeness).any():
        return Reasons(["It has no attributes, so it is similar to nobody."])
    furthest = others[[closeness.argmin()]]
    value = similarity.compare(graph, measure, np.array([node]), furthest)[0]
    worst = f"The least similar is {name_some(graph, furthest)}, at {told_apart(value, settings['r'])}"
    if node in members:
        facts = [
            f"It has {count_of(linked.sum(), 'neighbour')} here; {k} needed, so {linked.sum() - k} to spare.",
            f"{worst}; r is {settings['r']:.12g}, so {to_spare(value, settings['r'])}.",
        ]
        return Reasons(facts, furthest.tolist())
    facts, unlike = [], others[closeness < similarity.threshold_for(settings)]
    if len(unlike):
        facts.append(f"It is unlike {count_of(len(unlike), 'member')}. {worst}; any two must be {likeness(settings)}.")
    if linked.sum() < k:
        facts.append(f"It has {count_of(linked.sum(), 'neighbour')} here; {k} needed.")
    return Reasons(facts, (unlike if len(unlike) else others[linked]).tolist())


GUIDE = Guide(
    "The group is connected, and each member has at least k neighbours in it. Every two members, linked or not, "
    "are similar: near each other, or sharing enough keywords. No larger such group contains it.",
    r"C \text{ is connected}, \qquad d_C(v) \ge k, \qquad "
    r"\operatorname{distance}(u,v) \le r \; \text{ or } \; \operatorname{similarity}(u,v) \ge r",
    _scales,
    _explain,
    "some member cannot get k neighbours that are connected and all alike.",
    step_cost=10,
)
