"""The readings to offer for a table that looks like votes or measurements. Each has been tried."""

from collections.abc import Mapping
from typing import Any

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.clean_up import cleaned
from cliquescope.formats.observed.columns import Role, columns_of
from cliquescope.formats.observed.grid import Grid
from cliquescope.formats.observed.reading import read_grid, with_header
from cliquescope.formats.observed.wide import looks_turned
from cliquescope.formats.options import Reading
from cliquescope.formats.table.table import Document, Table
from cliquescope.wording import some_of

_MOST_FURTHER_QUESTIONS = 2


def _title(grid: Grid, layout: str) -> str:
    nodes = f"{len(grid.ids):,} {'voters' if layout == 'votes' else 'variables'}"
    examples = some_of([node[:20] for node in grid.ids], 2)
    if layout == "votes":
        return f"{nodes} ({examples}), linked by how they agree in {len(grid.names):,} votes"
    return f"{nodes} ({examples}), linked by their correlation over {len(grid.names):,} observations"


def _tried(
    table: Table, reading: Reading, options: Mapping[str, Any], questions: int
) -> list[tuple[Alternative, Grid]]:
    """The reading if it works, or else the answers to the question that it raises."""
    try:
        grid = read_grid(table, {**reading, **options}, "The table")
    except InputError as error:
        answers = error.readings if questions else ()
        return [
            (Alternative(f"{further.title}. {answer.title}", further.options), grid)
            for answer in answers
            for further, grid in _tried(table, reading, {**options, **answer.options}, questions - 1)
        ]
    return [(Alternative(_title(grid, options["layout"]), options), grid)]


def offers_for(document: Document, reading: Reading, layout: str) -> list[Alternative]:
    """Both ways round, unless the table's names tell which it is."""
    reading = reading | {"layout": layout}
    try:
        table = with_header(cleaned(document, reading).edges, reading)
    except InputError as error:
        return [Alternative(each.title, {"layout": layout, **each.options}) for each in error.readings]
    upright = _tried(table, reading, {"layout": layout}, _MOST_FURTHER_QUESTIONS)
    offers = [offer for offer, _ in upright]
    if upright and (Role.NODE in upright[0][1].roles or "transpose" in offers[0].options):
        return offers
    is_turned = looks_turned(columns_of(table, reading), upright[0][1].roles, layout) if upright else None
    if is_turned is False:
        return offers
    turned = [offer for offer, _ in _tried(table, reading, {"layout": layout, "transpose": True}, 1)]
    return (turned or offers) if is_turned else offers + turned
