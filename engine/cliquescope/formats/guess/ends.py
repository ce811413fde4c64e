"""Takes the pair of columns that is clearly best as the ends of the edges, and else asks."""

from collections.abc import Callable, Sequence

from cliquescope.errors import Alternative, InputError
from cliquescope.formats.guess.column_profile import Profile
from cliquescope.formats.guess.end_evidence import (
    MARGIN,
    MOST_WEIGHED_COLUMNS,
    NAMED_EXACTLY,
    Candidate,
    heading_evidence,
    is_signs_or_chances,
    weigh_pairs,
)
from cliquescope.formats.guess.table_shapes import Shape, is_mostly_numbers, shape_of
from cliquescope.formats.options import EDGE_COLUMNS, Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.table import SAMPLE_ROWS, Document, Table

_SUSPICIOUS_RUN = 20
_MOST_OFFERED = 3
# Gives the readings of the table under a layout, "votes" or "variables", that work.
Offers = Callable[[str], list[Alternative]]


def _same_graph(columns: Sequence[Profile], one: Candidate, other: Candidate) -> bool:
    """Whether two readings only call the nodes differently, as by number and by name."""
    for own, theirs in zip(one.ends, other.ends, strict=True):
        both = {*zip(columns[own].cells, columns[theirs].cells, strict=True)}
        if len(both) > 1.1 * min(len({*columns[at].cells}) for at in (own, theirs)):
            return False
    return True


def _doubt_of_the_rows(table: Table, columns: Sequence[Profile], best: Candidate) -> str | None:
    one, third = columns[best.ends[0]], columns[2]
    if is_signs_or_chances(third) or third.heading in cell_text.VALUE_HEADINGS:
        return None
    if best.ends[0] == 0 and len(columns) > 3 and cell_text.is_numbering(one.cells[:SAMPLE_ROWS]):
        return "the first column counts up, so it could hold row numbers or sources"
    if table.header and not best.shared and len(one.counts) == len(one.cells) == len(table):
        return "each row has a name of its own, as in a table of nodes, and no other column holds those names"
    return None


def _doubt(table: Table, columns: Sequence[Profile], best: Candidate, rivals: list[Candidate]) -> str | None:
    """Why the best reading cannot simply be taken."""
    if best.evidence <= 0:
        return "no two columns look like the ends of edges"
    if rivals and best.evidence - rivals[0].evidence < MARGIN:
        return "more than one pair of columns could be the ends of the edges"
    if heading_evidence(columns, best.ends) > 0 or len(columns[0].cells) < _SUSPICIOUS_RUN or len(columns) < 3:
        return None
    return _doubt_of_the_rows(table, columns, best)


def _best_and_rivals(columns: Sequence[Profile], candidates: list[Candidate]) -> tuple[Candidate, list[Candidate]]:
    """Of readings that are as good and give the same graph, the first in the table is taken."""
    best = candidates[0]
    close = (each for each in candidates[1:] if best.evidence - each.evidence < MARGIN and each.evidence > 0)
    if twins := [each for each in close if _same_graph(columns, best, each)]:
        best = min([best, *twins], key=lambda each: each.ends)._replace(evidence=best.evidence)
    rivals = [
        each
        for each in candidates[: 4 * _MOST_OFFERED]
        if not _same_graph(columns, best, each) or (each.ends != best.ends and each.evidence < best.evidence - MARGIN)
    ]
    return best, rivals


def _as_edges(table: Table, candidates: Sequence[Candidate]) -> list[Alternative]:
    """Only those that are about as likely as the first."""
    readings = []
    for candidate in candidates[:_MOST_OFFERED]:
        source, target = (table.names[at] for at in candidate.ends)
        if candidate.evidence > min(candidates[0].evidence - MARGIN, 0):
            title = f"Edges from {source!r} to {target!r}"
            readings.append(Alternative(title, {"source_column": source, "target_column": target}))
    return readings


def _could_be_edges(columns: Sequence[Profile], candidate: Candidate, is_table_of_numbers: bool) -> bool:
    """Among columns of numbers, any two share some by chance, so the headings must speak for them too."""
    ends = [columns[at] for at in candidate.ends]
    if any(end.is_measurement or end.is_dates for end in ends):
        return False
    is_headed = heading_evidence(columns, candidate.ends) > 0 or all(
        len(end.heading) == 1 or end.is_identifier for end in ends
    )
    return is_headed or not (is_table_of_numbers and any(end.is_numeric for end in ends))


def _question(
    document: Document, doubt: str, layouts: Sequence[str], offers: Offers, edges: list[Alternative]
) -> InputError:
    readings = [reading for layout in layouts for reading in offers(layout)] + edges
    way_out = "" if edges else " If its rows are edges, name their ends with --source-column and --target-column."
    message = f"It is not clear how to read {document.name or 'the table'}: {doubt}.{way_out}"
    return InputError(message, "source_column", readings=readings)


def _settle(
    document: Document, columns: Sequence[Profile], candidates: list[Candidate], is_settled: bool, offers: Offers
) -> tuple[int, int]:
    """`is_settled` says that the user has called it a list of edges."""
    table, (best, rivals) = document.edges, _best_and_rivals(columns, candidates)
    shape: Shape | None = None
    if not is_settled and heading_evidence(columns, best.ends) < NAMED_EXACTLY:
        shape = shape_of(table, columns, best.ends)
    if shape:
        raise _question(
            document, shape.doubt, shape.layouts, offers, _as_edges(table, [best] if shape.may_be_edges else [])
        )
    doubt = _doubt(table, columns, best, rivals)
    if doubt is None or (is_settled and len(columns) == 2):
        return best.ends
    if is_settled:
        raise _question(document, doubt, [], offers, _as_edges(table, [best, *rivals]))
    is_table_of_numbers = bool(table.header) and is_mostly_numbers(columns)
    layouts = ["variables"] if is_table_of_numbers or any(column.is_measurement for column in columns) else []
    possible = [each for each in (best, *rivals) if _could_be_edges(columns, each, is_table_of_numbers)]
    raise _question(document, doubt, layouts, offers, _as_edges(table, possible))


def choose_ends(document: Document, reading: Reading, offers: Offers) -> tuple[int, int]:
    """The columns of the source and the target: those that the user names, or else those that the evidence favours."""
    table = document.edges
    source, target, value = (table.find_chosen(reading, option.name) for option in EDGE_COLUMNS)
    chosen = [at for at in (source, target, value) if at is not None]
    columns, candidates = [], list[Candidate]()
    if len({*chosen}) == len(chosen):
        if source is not None and target is not None:
            return source, target
        columns = list(map(Profile, table.sample(MOST_WEIGHED_COLUMNS), table.headings))
        candidates = weigh_pairs(table, columns, reading)
    if not candidates:
        raise InputError("The source, target and value must be different columns.", "source_column")
    if max(candidates[0].ends) >= len(columns) or not len(table):
        return candidates[0].ends
    is_settled = reading["layout"] == "edges" or source is not None or target is not None
    return _settle(document, columns, candidates, is_settled, offers)
