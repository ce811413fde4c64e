"""Attributed (k,r)-cores (Zhang et al., PVLDB 2017)."""

from cliquescope.errors import InputError
from cliquescope.models.spec.model import DENSITY, SIZE, Metric, Model
from cliquescope.parameters import Parameter, Settings

OVERLAPS = ("jaccard", "weighted-jaccard", "cosine")
DISTANCES = ("euclidean", "haversine")


def _check_together(settings: Settings) -> None:
    if (settings["r"] is None) == (settings["r_per_mille"] is None):
        raise InputError("Give either r or r_per_mille: a threshold, or the share of pairs that should be similar.")
    if (settings["r"] or 0) < 0 and settings["similarity"] != "cosine":
        raise InputError(f"r must be at least 0, not {settings['r']:g}. Only a cosine can be negative.")


def likeness(settings: Settings) -> str:
    """What two similar nodes are, in words."""
    if settings["r"] is None:
        return f"among the most similar {settings['r_per_mille']:g} per mille of pairs"
    if settings["similarity"] in DISTANCES:
        unit = " km" if settings["similarity"] == "haversine" else ""
        return f"at most {settings['r']:.10g}{unit} apart"
    return f"at least {settings['r']:.10g} alike ({settings['similarity']})"


MODEL = Model(
    name="kr-core",
    title="Well linked and alike",
    formal_name="Attributed (k,r)-core",
    group_noun="group that is well linked and alike",
    kind="plain",
    parameters=(
        Parameter("k", "Least neighbours k", "Each member has at least this many neighbours in the group.", int, 1),
        Parameter(
            "similarity",
            "Similarity",
            "How nodes are compared: by keywords, or by distance (haversine is in km). "
            "Default: what suits the attributes.",
            str,
            choices=(*OVERLAPS, *DISTANCES),
            optional=True,
        ),
        Parameter(
            "r",
            "Threshold r",
            "Every pair is at least this similar, or at most this far apart.",
            float,
            -1,
            optional=True,
        ),
        Parameter(
            "r_per_mille",
            "Similar pairs, per mille",
            "Instead of r: the most similar X per mille of all pairs count as similar.",
            float,
            0,
            1000,
            above_minimum=True,
            optional=True,
            metavar="X",
            replaces="r",
        ),
    ),
    metrics=(
        SIZE,
        DENSITY,
        Metric(
            "least_degree",
            "Least degree",
            "The fewest neighbours that a member has in the group.",
            "higher",
            style="count",
        ),
        Metric("least_similarity", "Least similarity", "The similarity of the two least similar members.", "higher"),
        Metric("mean_similarity", "Mean similarity", "The mean over all pairs of members.", "higher"),
        Metric("diameter", "Diameter", "The distance between the two furthest members: on Earth, in km.", "lower"),
        Metric("mean_distance", "Mean distance", "The mean over all pairs of members.", "lower"),
        Metric("shared_keywords", "Shared keywords", "The keywords that every member has.", style="words"),
    ),
    quality="density",
    figures=("least_degree", "density", "least_similarity", "diameter"),
    sentence=lambda settings: (
        f"A connected group in which everyone has at least {settings['k']} neighbours, "
        f"and any two members are {likeness(settings)}."
    ),
    check_together=_check_together,
)
