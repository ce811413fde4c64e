"""Uncertain (k,tau)-cliques (Li et al., ICDE 2019)."""

from cliquescope.models.spec.model import DENSITY, SIZE, Metric, Model
from cliquescope.parameters import RELATIVE_TOLERANCE, Parameter, Settings


def least_probability(settings: Settings) -> float:
    """tau, less the tolerance."""
    return settings["tau"] * (1 - RELATIVE_TOLERANCE)


MODEL = Model(
    name="uncertain-clique",
    title="Probably all linked",
    formal_name="Uncertain (k,tau)-clique",
    group_noun="group that is probably all linked",
    kind="uncertain",
    parameters=(
        Parameter(
            "k", "Smallest group", "A group has more than k members, so the smallest has k + 1.", int, 1, shown_above=1
        ),
        Parameter(
            "tau",
            "Least probability tau",
            "The probabilities of a group's edges multiply to at least this.",
            float,
            0,
            1,
            above_minimum=True,
        ),
    ),
    metrics=(
        SIZE,
        Metric(
            "clique_probability",
            "Clique probability",
            "The chance that all the edges exist together.",
            "higher",
            "share",
        ),
        Metric("weakest_edge", "Weakest edge", "The lowest probability of an edge between members.", "higher", "share"),
        DENSITY,
    ),
    quality="clique_probability",
    figures=("clique_probability", "weakest_edge"),
    sentence=lambda settings: (
        f"At least {settings['k'] + 1} members, all linked to each other, with a chance of at least "
        f"{100 * settings['tau']:.6g}% that every link is real."
    ),
)
