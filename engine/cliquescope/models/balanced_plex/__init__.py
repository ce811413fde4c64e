"""Balanced k-plexes, relaxed and strict (Yao, Zhang and Chang)."""

from cliquescope.errors import InputError
from cliquescope.models.shared.signed_description import MIN_SIDE, TWO_SIDED_FIGURES, TWO_SIDED_METRICS
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Parameter, Settings


def _check_together(settings: Settings) -> None:
    if settings["min_side"] < settings["k"]:
        raise InputError(
            f"min_side ({settings['min_side']}) must be at least k ({settings['k']}). Raise min_side or lower k."
        )


def _sentence(settings: Settings) -> str:
    flaws = settings["k"] - 1
    kind = "missing" if settings["strict"] else "missing or wrong-signed"
    ending = ", and no edge has the wrong sign." if settings["strict"] else "."
    return (
        f"Two sides of at least {settings['min_side']} each, friendly inside and hostile across, where each member "
        f"has at most {flaws} {kind} {'edge' if flaws == 1 else 'edges'}{ending}"
    )


MODEL = Model(
    name="balanced-plex",
    title="Two sides, with a few flaws",
    formal_name="Balanced k-plex",
    group_noun="stand-off",
    kind="signed",
    parameters=(
        Parameter("k", "Tolerance k", "Each member may have k - 1 missing or wrong-signed edges.", int, 1),
        MIN_SIDE,
        Parameter("strict", "No wrong signs", "Allow missing edges but no wrong-signed edge.", bool, default=False),
    ),
    metrics=TWO_SIDED_METRICS,
    quality="density",
    figures=TWO_SIDED_FIGURES,
    sentence=_sentence,
    two_sided=True,
    check_together=_check_together,
)
