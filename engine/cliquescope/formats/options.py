"""The choices that a reader offers, described once for flags and widgets."""

from cliquescope.models.description import Parameter

MERGE = Parameter(
    "merge",
    "Repeated pairs",
    "How to settle rows that name one pair: negative or positive wins, their sum, the first or last row, "
    "or drop the pair if its signs disagree.",
    str,
    choices=("negative", "positive", "sum", "first", "last", "drop"),
    default="negative",
)
SIGN_THRESHOLD_HELP = (
    "Values of at least this number, or of at least the mean if it is 'mean', are positive; the rest negative."
)
