"""The public function for (k,r)-cores."""

from typing import Unpack

from cliquescope.api.find import find
from cliquescope.api.keywords import (
    SearchKeywords,
    Similarity,
    Source,
)
from cliquescope.models.kr_core import MODEL
from cliquescope.results.groups import Result


def kr_cores(
    graph: Source,
    k: int,
    r: float | None = None,
    similarity: Similarity | None = None,
    *,
    r_per_mille: float | None = None,
    **options: Unpack[SearchKeywords],
) -> Result:
    """Find the maximal connected groups in which each member has k neighbours and every pair is similar.

    Parameters
    ----------
    graph
        Anything that `load_graph` reads.
    k
        Each member has at least this many neighbours in the group.
    r
        The least similarity, or the greatest distance, of any two members.
    similarity
        How nodes are compared. By default, what suits the attributes.
    r_per_mille
        Instead of r: the share of all pairs that count as similar.
    **options
        The keywords of `find` and of `load_graph`, whose `nodes` gives the attributes.

    Returns
    -------
    Result
        The groups, largest first.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> len(cliquescope.kr_cores("sample:us-airports", k=6, r=800, maximum=True)[0])
    18

    References
    ----------
    Zhang, Zhang, Qin, Zhang and Lin. When Engagement Meets Similarity: Efficient (k,r)-Core Computation on Social
    Networks. Proceedings of the VLDB Endowment 10(10), 998-1009, 2017.
    """
    return find(MODEL, graph, k=k, r=r, similarity=similarity, r_per_mille=r_per_mille, **options)
