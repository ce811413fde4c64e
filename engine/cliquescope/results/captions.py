"""Sentences to stand beside a drawing. A model's rule is given only for what meets it."""

from cliquescope.results.families import Families, Family
from cliquescope.results.groups import Group, Result
from cliquescope.wording import count_of, show_share


def rule_of(result: Result) -> str:
    state = "" if result.complete else " The search is PARTIAL."
    return f"{result.model.formal_name}: {result.model.sentence(result.settings)}{state}"


def _measured(family: Family) -> str:
    """What holds of all its members."""
    values, cover = family.metrics, family.result.cover
    linked = f"{show_share(values['density'])} of their pairs have an edge"
    if cover.model.two_sided:
        missing, wrong = count_of(values["missing_edges"], "missing edge"), values["wrong_signed_edges"]
        return f"Among them there are {missing} and {wrong:,} of the wrong sign.".replace(
            "are 1 missing edge ", "is 1 missing edge "
        )
    if cover.model.kind == "signed":
        return f"{linked}, with {count_of(values['negative_edges'], 'negative edge')} among those."
    if cover.model.kind == "uncertain":
        return f"{linked}, and the weakest has a probability of {show_share(values['weakest_edge'])}."
    if values["diameter"] is not None:
        unit = " km" if cover.settings["similarity"] == "haversine" else ""
        return (
            f"{linked}, and the furthest two are {cover.model.metric('diameter').show(values['diameter'])}{unit} apart."
        )
    return f"{linked}, and the least alike have a similarity of {values['least_similarity']:.3g}."


def caption_of(members: Group | Family) -> str:
    if isinstance(members, Group):
        return rule_of(members.result)
    sides = " against ".join(f"{len(side):,}" for side in members.nodes_by_side())
    start, cover = f"Family {members.number} has {sides} members.", members.result.cover
    if len(members) == len(members.leader):
        return f"{start} They are one group. {rule_of(cover)}"
    state = "" if cover.complete else " The search is PARTIAL."
    return (
        f"{start} {_measured(members)} It sums up overlapping groups ({cover.model.formal_name}s), of which the "
        f"largest has {len(members.leader):,}.{state}"
    )


def caption_of_all(families: Families) -> str:
    name = families.cover.model.formal_name
    return f"{families.caption()}. A family sums up overlapping groups ({name}s), and need not meet their rule."
