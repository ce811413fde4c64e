"""The few figures by which a group or a family is judged, each with a reading."""

from typing import Any, NamedTuple

import numpy as np

from cliquescope.analysis.metrics import balance_of, whole_triangles
from cliquescope.kernels.triangles import touching_triangles
from cliquescope.models.shared.signed_description import CONDUCTANCE, MEAN_CONDUCTANCE
from cliquescope.models.spec.model import Model
from cliquescope.results.families import Family
from cliquescope.results.groups import Group
from cliquescope.wording import count_of, show_share

Values = dict[str, Any]  # Metrics by name.


class Figure(NamedTuple):
    label: str
    value: str
    reading: str


def _conductance(values: Values) -> Figure:
    """Two sides are judged apart: that of the whole would count their hostility against them."""
    metric, label, shown = CONDUCTANCE, CONDUCTANCE.label, CONDUCTANCE.show(values[CONDUCTANCE.name])
    if MEAN_CONDUCTANCE.name in values:
        metric, label = MEAN_CONDUCTANCE, f"{CONDUCTANCE.label}, by side"
        shown = "A {}, B {}".format(*(CONDUCTANCE.show(values[f"side_{side}_conductance"]) for side in "ab"))
    mean = values[metric.name]
    if mean < -0.1:
        reading = "Hostility points outward more than friendship does."
    elif mean > 0.1:
        reading = "Friendship points outward more than hostility does."
    else:
        reading = "Friendship and hostility point outward alike."
    return Figure(label, shown, f"{reading} The best is -1.")


def _balance(members: Group | Family, values: Values, model: Model) -> Figure:
    label, whole = model.metric("strong_balance").label, balance_of(whole_triangles(members.graph)).strong
    against = "" if whole is None else f" Whole graph: {show_share(whole)}."
    if values["strong_balance"] is None:
        return Figure(label, "", f"It has none, since its members form no triangle.{against}")
    shown = f"{show_share(values['strong_balance'])} (weak {show_share(values['weak_balance'])})"
    if not model.two_sided or values["wrong_signed_edges"]:
        return Figure(
            label,
            shown,
            f"The share of its triangles that are three friends, or two friends with a common foe.{against}",
        )
    touching = touching_triangles(members.graph.adjacency, members.nodes)
    around = (
        f"{count_of(int(touching.sum()), 'triangle')} that touch it: {show_share(balance_of(touching).strong or 0)}."
    )
    return Figure(label, shown, f"Always 100% with no wrong sign. Of the {around}{against}")


def scorecard(members: Group | Family) -> list[Figure]:
    values = members.metrics
    model = members.result.cover.model if isinstance(members, Family) else members.result.model
    if model.kind == "signed":
        return [_conductance(values), _balance(members, values, model)]
    figures = []
    for metric in map(model.metric, members.result.figures if isinstance(members, Family) else model.figures):
        if values[metric.name] is not None:
            figures.append(Figure(metric.label, metric.show(values[metric.name]), metric.help))
    return figures


def keywords_in_words(members: Group | Family) -> str:
    """The keywords that all members have, and the next commonest; nothing if the graph has none."""
    if not (keywords := members.graph.keywords):
        return ""
    counts, size = keywords.frequencies(np.asarray(members.nodes)), len(members)
    shared = [word for word, count in counts.items() if count == size]
    common = [f"{word} ({count} of {size})" for word, count in counts.items() if count < size][:3]
    more = f" and {len(shared) - 8} more" if len(shared) > 8 else ""
    return f"All share: {', '.join(shared[:8]) or 'no keyword'}{more}." + (
        f" Next commonest: {', '.join(common)}." if common else ""
    )
