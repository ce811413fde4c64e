"""A whole column of a table, and what its cells and its heading suggest."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property

import numpy as np
import pyarrow as pa

from cliquescope.formats.guess.column_profile import DATE
from cliquescope.formats.options import Reading
from cliquescope.formats.table import cell_text
from cliquescope.formats.table.edge_values import blank_labels, read_numbers
from cliquescope.formats.table.table import Table, factorise, to_numpy

_ID_WORDS = {"id", "ids", "code", "key", "no", "nr", "num", "number", "index", "icpsr", "uid", "uuid", "serial"}
_ID_HEADING = re.compile("|unnamed0|row|rownames?|obs|(case|subject|participant|respondent|sample|patient|user)(id)?")
_TIME_HEADING = re.compile("(year|date|time|timestamp|datetime|month|day|week|quarter|jahr|datum)s?")


class Role(StrEnum):
    ID = "id"
    CLASS = "class"
    TALLY = "tally"
    DATE = "date"
    VOTE = "vote"
    MEASUREMENT = "measurement"
    OTHER = "left out"
    # In a table with a row for each cell:
    NODE = "node"
    OBSERVATION = "observation"
    VALUE = "value"


class Column:
    def __init__(self, table: Table, at: int, name: str, reading: Reading) -> None:
        self.at, self.name = at, name
        self.title = table.header[at] if table.header else None
        self.heading, self.words = cell_text.heading(self.title or ""), cell_text.heading_words(self.title or "")
        self._cells, self._locate, self._reading = table.columns[at], table.locate, reading

    def __len__(self) -> int:
        return len(self._cells)

    @cached_property
    def _factorised(self) -> tuple[np.ndarray, list[str]]:
        return factorise(self._cells)

    @property
    def codes(self) -> np.ndarray:
        """Each cell's position in `texts`."""
        return self._factorised[0]

    @property
    def texts(self) -> list[str]:
        return self._factorised[1]

    def cells(self) -> list[str]:
        return np.array(self.texts, object)[self.codes].tolist()

    def locate(self, text: str) -> str:
        return self._locate(int(np.argmax(self.codes == self.texts.index(text))))

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each text occurs, without blanks."""
        uses, blanks = np.bincount(self.codes).tolist(), blank_labels(self._reading)
        return Counter(
            {text: n for text, n in zip(self.texts, uses, strict=True) if cell_text.tidy(text) not in blanks}
        )

    @cached_property
    def is_numeric(self) -> bool:
        try:
            return bool(np.isfinite(to_numpy(self._cells.cast(pa.float64()).chunks, np.float64)).any())
        except pa.ArrowInvalid:
            filled = {text: uses for text, uses in self.counts.items() if text not in ("-", ".", "?")}
            return 2 * sum(n for text, n in filled.items() if cell_text.number(text) is not None) > sum(filled.values())

    @cached_property
    def numbers(self) -> np.ndarray:
        """With NaN for blanks. A stray word is an error."""
        remedy = "a number belongs. Mend it, or name it with --ignore"
        blanks = blank_labels(self._reading) | {".", "?"}
        decimal = self._reading["decimal"]
        return read_numbers(self._cells, self._locate, decimal, blanks=blanks, remedy=remedy, option="ignore")

    @property
    def is_unique(self) -> bool:
        return len(self.texts) == len(self) and "" not in self.texts

    @property
    def is_dates(self) -> bool:
        texts = list(self.counts)[:200]
        return bool(texts) and sum(map(bool, map(DATE.fullmatch, texts))) > 0.9 * len(texts)

    @property
    def is_row_label(self) -> bool:
        """R and pandas write their row names and indexes first, under no heading."""
        return self.title == "" and self.at < 2

    @property
    def is_headed_as_id(self) -> bool:
        return self.title is not None and bool(_ID_HEADING.fullmatch(self.heading) or _ID_WORDS & {*self.words[-1:]})

    @property
    def is_headed_as_time(self) -> bool:
        return bool(_TIME_HEADING.fullmatch(self.heading))


def columns_of(table: Table, reading: Reading) -> list[Column]:
    return [Column(table, at, name, reading) for at, name in enumerate(table.names)]


def _pattern(name: str) -> str:
    return re.sub(r"\d+", "0", cell_text.heading(name)) if re.search(r"\d", name) else ""


def series_in(names: Sequence[str]) -> list[bool] | None:
    """Which names belong to a numbered series such as rc1, rc2, if most of them do."""
    patterns = list(map(_pattern, names))
    uses = Counter(patterns)
    belongs = [bool(pattern) and uses[pattern] > 1 for pattern in patterns]
    return belongs if 2 * sum(belongs) > len(names) > 2 else None


def given_roles(table: Table, reading: Reading, data_role: Role) -> dict[int, Role]:
    """What the user has said of the columns."""
    roles = dict.fromkeys(table.find_listed(reading, "data_columns"), data_role)
    roles |= dict.fromkeys(table.find_listed(reading, "class_columns"), Role.CLASS)
    if reading["source_column"] is not None:
        roles[table.find(reading["source_column"], "source_column")] = Role.ID
    return roles | dict.fromkeys(table.find_listed(reading, "ignore_columns"), Role.OTHER)
