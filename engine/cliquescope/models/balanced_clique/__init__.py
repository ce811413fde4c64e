"""Balanced cliques (Chen et al., TKDE 2022)."""

from cliquescope.models.shared.signed_description import MIN_SIDE, TWO_SIDED_FIGURES, TWO_SIDED_METRICS
from cliquescope.models.spec.model import Model

MODEL = Model(
    name="balanced-clique",
    title="Two opposing sides",
    formal_name="Balanced clique",
    group_noun="perfect stand-off",
    kind="signed",
    parameters=(MIN_SIDE,),
    metrics=TWO_SIDED_METRICS,
    quality="smaller_side",
    figures=TWO_SIDED_FIGURES,
    sentence=lambda settings: (
        f"Two sides of at least {settings['min_side']} each, where everyone is a friend of their whole side "
        "and a foe of the whole other side."
    ),
    two_sided=True,
)
