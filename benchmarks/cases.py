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
_COLLINS, _STRING = "uncertain/collins2007.txt", "uncertain/4932.protein.physical.links.v12.0.txt.gz"
_PER_MILLE = {"probability": "per-mille"}
_UNCERTAIN = [
    (_COLLINS, {}, 6, 0.75),
    (_COLLINS, {}, 10, 0.1),
    (_COLLINS, {}, 8, 0.5),
    (_STRING, _PER_MILLE, 2, 0.997),
    (_STRING, _PER_MILLE, 5, 0.97),
    (_STRING, _PER_MILLE, 7, 0.95),
]
_FLIGHTS = "attributed/openflights_edges.csv", {"nodes": "attributed/openflights_nodes.csv"}

CASES = [
    *(Case("mbpe", "balanced-plex", file, read, {"k": k, "min_side": side}) for file, read, k, side in _PLEXES),
    *(
        Case(peer, "balanced-clique", file, read, {"min_side": side}, maximum=peer == "msbc")
        for peer in ("bce", "msbc", "igraph")
        for file, read, side in _CLIQUES
    ),
    *(Case("uclique", "uncertain-clique", file, read, {"k": k, "tau": tau}) for file, read, k, tau in _UNCERTAIN),
    *(
        Case("krcore", "kr-core", *_FLIGHTS, {"k": k, "r": r, "similarity": "euclidean"})
        for k, r in ((10, 15), (10, 20), (15, 25), (8, 20), (10, 30))
    ),
]
