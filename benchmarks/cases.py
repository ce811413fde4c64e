"""The graphs and settings that are timed. File names are relative to the data folder."""

from typing import Any, NamedTuple

from cliquescope.models.description import Settings


class Case(NamedTuple):
    peer: str
    model: str
    file: str
    reading: dict[str, Any]
    settings: Settings
    maximum: bool = False


_BITCOIN = "signed/soc-sign-bitcoinotc.csv.gz"
_SLASHDOT = "signed/soc-sign-Slashdot090221.txt.gz"
_EPINIONS = "signed/soc-sign-epinions.txt.gz"
_REFERENDUM = "signed/twitterreferendum.txt"
_FIRST, _LAST = {"merge": "first"}, {"merge": "last"}
_PLEXES = [
    (_BITCOIN, _LAST, 3, 5),
    (_BITCOIN, _LAST, 4, 6),
    (_SLASHDOT, _LAST, 2, 4),
    (_SLASHDOT, _LAST, 4, 6),
    ("signed/wikielections.txt", {}, 3, 5),
    (_REFERENDUM, {}, 2, 4),
    (_EPINIONS, _FIRST, 2, 4),
    (_REFERENDUM, {}, 3, 5),
]
_CLIQUES = [(_SLASHDOT, {}, 2), (_REFERENDUM, {}, 3), (_EPINIONS, _FIRST, 3)]

CASES = [
    *(Case("mbpe", "balanced-plex", file, read, {"k": k, "min_side": side}) for file, read, k, side in _PLEXES),
    *(
        Case(peer, "balanced-clique", file, read, {"min_side": side}, maximum=peer == "msbc")
        for peer in ("bce", "msbc", "igraph")
        for file, read, side in _CLIQUES
    ),
]
