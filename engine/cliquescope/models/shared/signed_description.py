"""Parts of the description that the signed models share."""

from cliquescope.models.spec.model import DENSITY, SIZE, Metric
from cliquescope.parameters import Parameter

MIN_SIDE = Parameter("min_side", "Smallest side", "Each of the two sides has at least this many members.", int, 1)
_CONDUCTANCE = "From -1 to 1. Low means that friendships stay inside and hostility points outward."
CONDUCTANCE = Metric("signed_conductance", "Signed conductance", _CONDUCTANCE, "lower", "signed")
SIGNED_METRICS = (
    SIZE,
    DENSITY,
    Metric("negative_edges", "Negative edges", "Hostile edges between members.", style="count"),
    CONDUCTANCE,
    Metric(
        "strong_balance",
        "Balance ratio",
        "The share of triangles with one or three positive edges.",
        "higher",
        "share",
    ),
    Metric(
        "weak_balance",
        "Weak balance ratio",
        "The share of triangles without exactly two positive edges.",
        "higher",
        "share",
    ),
)
MEAN_CONDUCTANCE = Metric(
    "mean_side_conductance",
    "Signed conductance, mean of sides",
    f"The mean of the two sides' own. {_CONDUCTANCE}",
    "lower",
    "signed",
    is_appended=True,
)
TWO_SIDED_METRICS = (
    *SIGNED_METRICS,
    Metric("smaller_side", "Smaller side", "The number of members on the smaller side.", "higher", style="count"),
    Metric("missing_edges", "Missing edges", "Pairs of members with no edge.", "lower", style="count"),
    Metric(
        "wrong_signed_edges",
        "Wrong-signed edges",
        "Foes on one side, or friends on opposite sides.",
        "lower",
        style="count",
    ),
    Metric("side_a_conductance", "Signed conductance, side A", _CONDUCTANCE, "lower", "signed"),
    Metric("side_b_conductance", "Signed conductance, side B", _CONDUCTANCE, "lower", "signed"),
    MEAN_CONDUCTANCE,
)
TWO_SIDED_FIGURES = ("side_a_conductance", "side_b_conductance", "strong_balance", "weak_balance")
