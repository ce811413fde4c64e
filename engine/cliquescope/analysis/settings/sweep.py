"""Counts groups over a grid of settings, under one budget."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product
from typing import TYPE_CHECKING, Any, Unpack

from cliquescope.analysis.settings.scales import first_guess, scales_for, sliding
from cliquescope.api.keywords import ReadingKeywords, Similarity, Source
from cliquescope.api.load import load_graph
from cliquescope.errors import InputError, refuse_unknown
from cliquescope.graph.graph import Graph
from cliquescope.models import get_model
from cliquescope.models.spec.model import Model
from cliquescope.parameters import Settings, positive
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work, run_work

if TYPE_CHECKING:
    import pandas as pd

BUDGET_SECONDS = 20
MOST_CELLS = 10_000
_MOST_ROWS, _MOST_COLUMNS = 8, 12
_FIRST_PASS_SECONDS = 0.1
Cell = tuple[Any, ...]


class SweepKeywords(ReadingKeywords, total=False):
    k: int | Iterable[int]
    alpha: float | Iterable[float]
    min_side: int | Iterable[int]
    strict: bool | Iterable[bool]
    tau: float | Iterable[float]
    similarity: Similarity | Iterable[Similarity]
    r: float | Iterable[float]
    r_per_mille: float | Iterable[float]


class Sweep:
    """A count for each cell of a grid. A cell has a value for each of the `axes`, and is absent if forbidden.

    `results` holds what each cell has so far, and `unfinished` the searches that have not ended.
    """

    def __init__(self, model: Model, graph: Graph, settings: Settings, axes: Mapping[str, Sequence[Any]]) -> None:
        if math.prod(map(len, axes.values())) > MOST_CELLS:
            raise InputError(f"A sweep may have {MOST_CELLS:,} cells, and this one has more. Give fewer values.")
        self.axes = dict(axes)
        self.results: dict[Cell, Result] = {}
        self.unfinished: dict[Cell, Search] = {}
        refusal = InputError("A parameter has no values to sweep.")
        for cell in product(*axes.values()):
            try:
                chosen = {**settings, **dict(zip(axes, cell, strict=True))}
                self.unfinished[cell] = Search(model, graph, chosen, Question(count=True))
            except InputError as error:
                refusal = error
        if not self.unfinished:
            raise refusal
        self._cells = list(self.unfinished)

    @property
    def complete(self) -> bool:
        return not self.unfinished

    def fill(self, budget: float = BUDGET_SECONDS) -> Work:
        """Give every cell a short try, and then the unfinished ones longer and longer."""
        seconds = _FIRST_PASS_SECONDS
        while self.unfinished:
            for cell, search in list(self.unfinished.items()):
                before = search.progress().seconds
                yield search, min(seconds, budget)
                self.results[cell] = search.result()
                if search.finished:
                    del self.unfinished[cell]
                budget -= self.results[cell].seconds - before
                if budget <= 0:
                    return
            seconds *= 3

    def to_dataframe(self) -> pd.DataFrame:
        """A row a cell, with `count`, `largest` and `complete`. An unfinished cell's figures are lower bounds."""
        import pandas as pd

        rows = []
        for cell in self._cells:
            sizes = self.results[cell].sizes if cell in self.results else {}
            rows.append([*cell, sum(sizes.values()), max(sizes, default=0), cell not in self.unfinished])
        return pd.DataFrame(rows, columns=[*self.axes, "count", "largest", "complete"])

    def __repr__(self) -> str:
        state = "" if self.complete else f"; PARTIAL ({len(self.unfinished):,} unfinished)"
        return f"<Sweep: {len(self._cells):,} cells over {', '.join(self.axes)}{state}>"


def _steps(values: Sequence[Any], start: Any, most: int) -> list[Any]:
    """Neighbouring whole numbers around the starting value, or else an even spread. The strictest comes first."""
    values = list(values)
    if len(values) > most and isinstance(start, int):
        middle = min(range(len(values)), key=lambda at: abs(values[at] - start))
        first = max(min(middle - most // 2, len(values) - most), 0)
        values = values[first : first + most]
    return list(dict.fromkeys(values[round(step * (len(values) - 1) / (most - 1))] for step in range(most)))[::-1]


def default_axes(model: Model, graph: Graph, settings: Settings) -> dict[str, list[Any]]:
    """Values that suit the graph for the model's numeric parameters, the given ones among them."""
    scales, names = scales_for(model, graph, settings), sliding(model, settings)
    axes = {}
    for name in names:
        values = _steps(scales[name].values, scales[name].start, _MOST_COLUMNS if name == names[-1] else _MOST_ROWS)
        axes[name] = sorted({*values, settings[name]}, reverse=values[0] > values[-1])
    return axes


def sweep(
    model: str | Model,
    graph: Source,
    *,
    time_limit: float | None = BUDGET_SECONDS,
    threads: int | None = None,
    **options: Unpack[SweepKeywords],
) -> Sweep:
    """Count a model's groups at many settings, to see where the interesting ones are.

    Parameters
    ----------
    model
        A model's name, as for `find`.
    graph
        Anything that `load_graph` reads.
    time_limit
        The seconds for all cells together. Cells that need more are marked unfinished. None sets no limit.
    threads
        How many cores to use. By default, all.
    **options
        The model's parameters, each as one value or as several, and the keywords of `load_graph`. A number that is
        left out is swept over values that suit the graph.

    Returns
    -------
    Sweep
        The count and the largest size at each setting.

    Raises
    ------
    InputError
        If the graph cannot be read, a value is not valid, there are over 10,000 cells, or the model forbids
        every cell.

    Examples
    --------
    >>> table = cliquescope.sweep("balanced-clique", "sample:wordnet", min_side=[4, 5]).to_dataframe()
    >>> table["count"].tolist()
    [17, 1]
    """
    model, reading = get_model(model), dict[str, Any](options)
    refuse_unknown(options, [*(parameter.name for parameter in model.parameters), *ReadingKeywords.__annotations__])
    fixed, axes = {}, {}
    for parameter in model.parameters:
        value = reading.pop(parameter.name, None)
        if isinstance(value, Iterable) and not isinstance(value, str):
            axes[parameter.name] = [parameter.check(each) for each in islice(value, MOST_CELLS + 1)]
        elif value is not None:
            fixed[parameter.name] = parameter.check(value)
    loaded = load_graph(graph, model.kind, **reading)
    given = fixed | {name: values[0] for name, values in axes.items() if values}
    settings = first_guess(model, loaded, given)
    axes |= {
        name: values for name, values in default_axes(model, loaded, settings).items() if name not in {**fixed, **axes}
    }
    swept = Sweep(model, loaded, settings, axes)
    run_work(swept.fill(positive("time_limit", time_limit, float) or math.inf), positive("threads", threads))
    return swept
