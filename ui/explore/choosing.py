"""Which families or groups are listed, and which of them are selected."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import streamlit as st

from cliquescope.models.shared.signed_description import CONDUCTANCE, MEAN_CONDUCTANCE
from cliquescope.models.spec.model import SIZE, Metric
from cliquescope.results.families import Families, Family
from cliquescope.wording import count_of
from ui.explore.listing import (
    Entry,
    columns_for,
    family_entry,
    group_sizes,
    groups_of_family,
    list_families,
    list_groups,
)
from ui.explore.search_state import Findings
from ui.session.views import FAMILIES, NODES
from ui.session.visitor import Visitor, synced

_MOST_OVERLAID = 6
_NO_LIMITS = None, None


@dataclass(frozen=True)
class Listing:
    entries: list[Entry]  # Those that pass the filter.
    columns: list[Metric]
    caption: str
    selected: list[Entry]
    opened: Family | None


def _limit_name(metric: Metric) -> str:
    """Released workspaces keep the limits on the sides' mean under this name."""
    return CONDUCTANCE.name if metric is MEAN_CONDUCTANCE else metric.name


def _passes(value: float | None, limits: tuple[float | None, float | None]) -> bool:
    least, most = limits
    if value is None:
        return least is None and most is None
    return (least is None or value >= least) and (most is None or value <= most)


def _entries(
    findings: Findings, kind: str, opened: Family | None, sizes: tuple[float | None, float | None]
) -> tuple[list[Entry], str]:
    """The rows, and what they are."""
    families, largest = findings.families, findings.largest
    if opened and findings.is_whole:
        positions = groups_of_family(largest, opened)
        entries = list_groups(largest, positions)
        first = f" These are the {len(entries)} largest." if len(entries) < len(positions) else ""
        return entries, f"Family {opened.number} sums up {count_of(len(positions), 'group')}.{first}"
    if opened:
        caption = f"Of family {opened.number}'s groups, only the largest of each member is listed."
        return list_groups(findings.cover, opened.makeup.positions.tolist()), caption
    if kind == FAMILIES:
        entries = list_families(families)
        first = f" The first {len(entries)} of {len(families):,} are listed." if len(entries) < len(families) else ""
        return entries, f"A family sums up overlapping groups, and need not meet the rule.{first}"
    every = group_sizes(largest)
    entries = list_groups(
        largest, np.flatnonzero((every >= (sizes[0] or 0)) & (every <= (sizes[1] or np.inf))).tolist()
    )
    shown = findings.pool.capitalize() if len(entries) == len(largest) else f"{len(entries)} from {findings.pool}"
    return entries, f"{shown}."


def _filter_controls(visitor: Visitor, columns: list[Metric]) -> None:
    limits = visitor.views.limits
    for metric in columns:
        scale, bounds = 100 if metric.style == "share" else 1, limits.get(_limit_name(metric), _NO_LIMITS)
        for end, column in enumerate(st.columns(2)):

            def store(value: float | None, name: str = _limit_name(metric), end: int = end, scale: int = scale) -> None:
                both = list(limits.get(name, (None, None)))
                both[end] = None if value is None else value / scale
                limits[name] = both[0], both[1]

            label = f"{metric.label}{' in %' if scale > 1 else ''}, {('at least', 'at most')[end]}"
            now = bounds[end]
            with column:
                synced(
                    _number_field,
                    label,
                    f"limit/{metric.name}/{end}",
                    None if now is None else round(now * scale, 9),
                    store,
                    step=0.05 if metric.style == "signed" else 1.0,
                )


def _number_field(label: str, **options: Any) -> Any:
    return st.number_input(label, value=None, format="%g", **options)


def _filtered(visitor: Visitor, entries: list[Entry], columns: list[Metric]) -> list[Entry] | None:
    """Show the filter. Returns the entries that pass it, or None if it sets no limit."""
    popover, limits = st.popover("Filter", key="filter", on_change="rerun"), visitor.views.limits
    if popover.open:
        with popover:
            _filter_controls(visitor, columns)
    in_use = {metric.name: limits.get(_limit_name(metric), _NO_LIMITS) for metric in columns}
    if {*in_use.values()} == {_NO_LIMITS}:
        return None
    return [entry for entry in entries if all(_passes(entry.values[name], ends) for name, ends in in_use.items())]


def choose_listing(visitor: Visitor, findings: Findings, kind: str) -> Listing:
    """Work out the rows of the list. Beside the list of nodes, a family is selected, and there is no filter."""
    families, has_filter, opened = findings.families, kind != NODES, None
    kind = kind if has_filter else FAMILIES
    if kind == FAMILIES and visitor.opened and visitor.opened <= len(families):
        opened = families[visitor.opened - 1]
    sizes = visitor.views.limits.get(SIZE.name, _NO_LIMITS)
    key = findings.serial, kind, opened, sizes
    entries, caption = visitor.remember("listing", key, lambda: _entries(findings, kind, opened, sizes), 3)
    if kind == FAMILIES and not opened:
        entries = entries + _selected_beyond(visitor, families, len(entries))
    columns = columns_for(entries) if entries else [SIZE]
    passing = _filtered(visitor, entries, columns) if has_filter else None
    if passing is not None:
        entries, caption = passing, f"{caption} {len(passing):,} of these pass the filter."
    by_number = {entry.number: entry for entry in entries}
    selected = [by_number[number] for number in visitor.selected if number in by_number]
    return Listing(entries, columns, caption, selected[:_MOST_OVERLAID] or entries[:1], opened)


def _selected_beyond(visitor: Visitor, families: Families, listed: int) -> list[Entry]:
    """A click in the drawing can select a family beyond the list's end."""
    beyond = [families[number - 1] for number in visitor.selected if listed < number <= len(families)]
    return [family_entry(family, family.metrics) for family in beyond]
