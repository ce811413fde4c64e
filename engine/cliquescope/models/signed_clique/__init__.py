"""Signed (alpha,k)-cliques (Li et al., TKDE 2019)."""

import math
from dataclasses import replace
from fractions import Fraction

from cliquescope.models.shared.signed_description import SIGNED_METRICS
from cliquescope.models.spec.model import Model
from cliquescope.parameters import LARGEST_WHOLE_NUMBER, Parameter, Settings


def least_friends(settings: Settings) -> int:
    """ceil(alpha * k), with alpha read as the decimal that was typed: 1.1 * 50 is 55."""
    return min(math.ceil(Fraction(str(settings["alpha"])) * settings["k"]), LARGEST_WHOLE_NUMBER)


MODEL = Model(
    name="signed-clique",
    title="Friends, with a few foes",
    formal_name="Signed (alpha,k)-clique",
    group_noun="circle of friends",
    kind="signed",
    parameters=(
        Parameter("alpha", "Friends per foe, alpha", "Each member needs alpha times k friends.", float, 1),
        Parameter("k", "Most foes k", "Each member has at most this many foes in the group.", int, 0),
    ),
    metrics=SIGNED_METRICS,
    quality="signed_conductance",
    figures=("signed_conductance", "strong_balance", "weak_balance"),
    sentence=lambda settings: (
        f"Everyone is linked to everyone. Each member's friends number at least {least_friends(settings)}, "
        f"and foes at most {settings['k']}."
    ),
)

_BASELINE = replace(MODEL, folder="signed_clique", is_baseline=True)
BASELINES = {
    "core": replace(
        _BASELINE,
        name="core",
        title="A core of friends",
        formal_name="Core",
        sentence=lambda settings: (
            f"A set that is connected by friendships, in which each member has at least "
            f"{max(least_friends(settings), 1)} friends."
        ),
    ),
    "signed-core": replace(
        _BASELINE,
        name="signed-core",
        title="A core of friends and foes",
        formal_name="SignedCore",
        sentence=lambda settings: (
            f"A connected set in which each member's friends number at least {least_friends(settings)}, "
            f"and foes at least {settings['k']}."
        ),
    ),
}
