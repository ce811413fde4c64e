"""Sums up all of a model's groups as families, without listing them."""

from typing import Unpack

from cliquescope.analysis.subject import subject_of
from cliquescope.api.keywords import Source, SummaryKeywords
from cliquescope.models.spec.model import Model
from cliquescope.results.families import Families
from cliquescope.results.gathering import families_of
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.runner import Search


def families(model: str | Model | Result, graph: Source = None, **options: Unpack[SummaryKeywords]) -> Families:
    """Sum up all of a model's groups as a few families, each around a real group that leads it.

    The search finds one largest group for each node, so it is usually far quicker than counting.

    Parameters
    ----------
    model
        A model's name, as for `find`; or an earlier result, whose graph and settings are then used.
    graph
        Anything that `load_graph` reads.
    **options
        The model's parameters; `containing`, `time_limit`, `threads`, `scheduler` and `progress` as for `find`;
        and the keywords of `load_graph`.

    Returns
    -------
    Families
        The families, in order of their leaders' size. A family need not itself meet the model's definition.

    Raises
    ------
    InputError
        If the graph cannot be read, or a keyword or its value is not valid.

    Examples
    --------
    >>> found = cliquescope.families("kr-core", "sample:us-airports", k=6, r=800)
    >>> found.caption(), len(found[0].leader)
    ('5 families, covering 60 of 305 nodes', 18)
    """
    subject = subject_of(model, graph, options)
    question = Question(containing=subject.containing, cover=True)
    search = Search(
        subject.model,
        subject.graph,
        subject.settings,
        question,
        threads=options.get("threads"),
        scheduler=options.get("scheduler"),
    )
    return families_of(search.run(options.get("time_limit"), on_progress=options.get("progress")))
