"""The public function for (k,r)-cores. `options` are those of `cliquescope.find`."""

from typing import Any

from cliquescope.api import find
from cliquescope.models.kr_core import MODEL
from cliquescope.results import Result


def kr_cores(graph: Any, k: int, r: float | None = None, similarity: str | None = None, **options: Any) -> Result:
    """Maximal connected groups in which each member has k neighbours and every pair is similar.

    `nodes` gives the attributes, and `r_per_mille` may replace r. Zhang et al., PVLDB 2017.
    """
    return find(MODEL, graph, k=k, r=r, similarity=similarity, **options)
