"""What a sample of a column's cells says about its part in the table."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from cliquescope.formats.table import cell_text

DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.](\d\d?|[A-Za-z]{3})[-/.]\d\d(\d\d)?|\d{4}-(0\d|1[0-2]))([ "
    r"T].*)?|\d\d?:\d\d(:\d\d)?"
)
_TIME_HEADING = re.compile("(start|end|first|last)?(year|date|time|timestamp|month|day|wave|period)s?|(start|end)")
_ID_HEADING = re.compile("(.*[a-z]{3})?(id|ids)|(networkx)?key|index|suid|pmids?|pubmed.*|reference|refs?|unnamed0")
_P_VALUE_HEADING = re.compile("(adj|adjusted)?[pq](val|value)s?(adj|adjusted)?|padj|adjp|fdr|sig|significance")
_TOOL_HEADING = re.compile("selected|hidden|(is)?directed|isindirect")  # What a drawing program notes for itself.
_MOST_CHOICES = 10
_MOST_WORDS_OF_A_NAME = 30
_TELLING_ROWS = 8  # With fewer, any pattern may be chance.


class Profile:
    def __init__(self, cells: Sequence[str], heading: str) -> None:
        self.cells, self.heading = cells, heading
        self.counts = Counter(cell for cell in cells if not cell_text.is_blank(cell))
        self._numbers = {cell: cell_text.number(cell) for cell in self.counts}

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the filled cells that pass."""
        return sum(count for cell, count in self.counts.items() if test(cell)) / max(self.counts.total(), 1)

    @cached_property
    def numbers(self) -> list[float]:
        return [number for number in self._numbers.values() if number is not None]

    @cached_property
    def is_numeric(self) -> bool:
        return self.share(lambda cell: self._numbers[cell] is not None) > 0.5

    @cached_property
    def is_measurement(self) -> bool:
        return self.is_numeric and self.share(lambda cell: (self._numbers[cell] or 0) % 1) > 0.3

    @cached_property
    def is_dates(self) -> bool:
        return self.share(DATE.fullmatch) > 0.9

    @cached_property
    def is_times(self) -> bool:
        """Whether the cells are years or Unix times, or numbers under a heading that says so."""
        if not self.is_numeric or self.is_measurement:
            return False
        least, most = min(self.numbers), max(self.numbers)
        is_headed = bool(_TIME_HEADING.fullmatch(self.heading)) and least >= (
            1000 if self.heading in ("start", "end") else 0
        )
        return is_headed or (least >= 1800 and most <= 2100) or (least > 1e8 and most < 1e14)

    @cached_property
    def is_signs(self) -> bool:
        """Whether the cells are only -1, 0 and 1, or words for signs."""
        values = {cell_text.sign_of(cell) or self._numbers[cell] for cell in self.counts}
        return values <= {-1, 0, 1} and len(values) > 1 and (-1 in values or len(self.cells) >= _TELLING_ROWS)

    @cached_property
    def is_binary(self) -> bool:
        return {cell_text.YES_AND_NO.get(cell.lower(), self._numbers[cell]) for cell in self.counts} == {0, 1}

    @property
    def is_amounts_with_zeros(self) -> bool:
        return self.is_numeric and min(self.numbers) == 0 < max(self.numbers)

    @property
    def is_prose(self) -> bool:
        return self.share(lambda cell: cell.count(" ") > _MOST_WORDS_OF_A_NAME) > 0.5

    @property
    def is_constant(self) -> bool:
        return len(self.counts) == 1 and len(self.cells) >= _TELLING_ROWS

    @property
    def has_few_choices(self) -> bool:
        return 0 < len(self.counts) <= min(_MOST_CHOICES, max(len(self.cells) // 2, 3))

    @cached_property
    def is_mostly_missing(self) -> bool:
        """Dashes count as missing, unless the column is one of signs."""
        dashes = self.counts["-"]
        has_signs = (
            self.heading in cell_text.SIGN_HEADINGS
            or len(self.cells) < _TELLING_ROWS
            or (dashes < self.counts.total() and self.is_signs)
        )
        return 2 * (self.counts.total() - (0 if has_signs else dashes)) < len(self.cells)

    @property
    def is_identifier(self) -> bool:
        return bool(_ID_HEADING.fullmatch(self.heading))

    @property
    def is_bookkeeping(self) -> bool:
        """Whether it is no value, and could not be taken for one."""
        is_connector = len(self.counts) == 1 and self.cells[0] in cell_text.CONNECTORS - {"-"}
        is_empty = self.counts.keys() <= {"-"} and self.is_mostly_missing
        return (
            self.is_identifier
            or self.is_dates
            or is_connector
            or is_empty
            or bool(_TOOL_HEADING.fullmatch(self.heading))
        )

    @property
    def is_correlation(self) -> bool:
        return self.heading in cell_text.CORRELATION_HEADINGS and self.is_numeric and max(map(abs, self.numbers)) <= 1

    @property
    def is_p_value(self) -> bool:
        return bool(_P_VALUE_HEADING.fullmatch(self.heading))
