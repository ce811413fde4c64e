"""Results as text for a terminal, with the figures that the dashboard shows."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, TextIO

from cliquescope.exports.record import Export
from cliquescope.exports.terminal import printable
from cliquescope.results.families import CAVEAT, Family
from cliquescope.wording import count_of

Row = tuple[dict[str, Any], str]  # The metrics, and the members in words.


def _write_rows(export: Export, names: Sequence[str], rows: Iterable[Row], out: TextIO) -> None:
    """A figure that does not apply, such as a distance between keywords, gets no column."""
    rows = iter(rows)
    if (first := next(rows, None)) is None:
        return
    names = [name for name in names if first[0][name] is not None or export.result.graph.kind == "signed"]
    metrics = list(map(export.result.model.metric, names))
    out.write("  ".join([*names, "members"]) + "\n")
    for values, members in chain([first], rows):
        cells = (metric.show(values[metric.name]).rjust(len(metric.name)) for metric in metrics)
        out.write("  ".join([*cells, printable(members)]) + "\n")


def _family_in_words(family: Family) -> str:
    """Its members, and then what is known of it."""
    notes, stability = [family.name] if family.traits else [], family.result.evidence.stability
    if family.p is not None:
        notes.append(f"p = {family.p:.2g}")
    if stability:
        notes.append(f"{len(stability.firm(family.number - 1)):,} of {len(family):,} firm")
    notes += map(str, family.matches)
    return family.in_words() + (f"  [{'; '.join(notes)}]" if notes else "")


def write_table(export: Export, out: TextIO) -> None:
    result, families = export.result, export.families
    findings = "".join(line + "\n" for line in export.findings())
    if families is not None:
        out.write(f"{families.caption()}\n{CAVEAT} Fringe members are in brackets.\n{findings}")
        rows = ((family.metrics, _family_in_words(family)) for family in families)
        _write_rows(export, ["size", "core_size", *families.figures], rows, out)
        return
    state = "" if result.complete else f" so far: PARTIAL ({result.stopped})"
    out.write(f"{count_of(result.count, 'group')}{state}\n{findings}")
    if result.question.count and not len(result):
        out.write("size       groups\n" + "".join(f"{size:>4} {count:>12,}\n" for size, count in result.sizes.items()))
    described = ((record["metrics"], group.describe()) for group, record in zip(result, export.records(), strict=True))
    _write_rows(export, ["size", *result.model.figures], described, out)
