"""Which families or groups are listed, and which of them are selected."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import streamlit as st

from cliquescope.analysis.selection import distinct_groups
from cliquescope.models.shared.signed_description import CONDUCTANCE, MEAN_CONDUCTANCE
from cliquescope.models.spec.model import SIZE, Metric
from cliquescope.results.families import Family
from cliquescope.wording import count_of
from ui.explore.listing import (
    MOST_LISTED,
    Entry,
    columns_for,
    family_entry,
    group_sizes,
    groups_of_family,
    list_families,
    list_groups,
)
from ui.explore.search_state import Findings
from ui.session.visitor import Visitor, choose_view, synced

FAMILIES, LARGEST, DISTINCT = "Families", "Largest", "Distinct"
_MOST_OVERLAID = 6
Limits = dict[str, tuple[float | None, float | None]]  # The least and the most of each figure, by name.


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
        return entries, f"A family sums up overlapping groups, and need not meet the rule itself.{first}"
    if kind == DISTINCT:
        entries = list_groups(findings.cover, distinct_groups(findings.cover, MOST_LISTED))
        covered = len({node for entry in entries for node in entry.members.nodes.tolist()})
        source = "the whole result" if families.complete else "those found so far"
        return (
            entries,
            f"{count_of(len(entries), 'group')} with little overlap, from {source}, hold {covered:,} of the "
            f"{families.covered:,} covered nodes.",
        )
    every = group_sizes(largest)
    entries = list_groups(
        largest, np.flatnonzero((every >= (sizes[0] or 0)) & (every <= (sizes[1] or np.inf))).tolist()
    )
    shown = findings.pool.capitalize() if len(entries) == len(largest) else f"{len(entries)} from {findings.pool}"
    return entries, f"{shown}."


def _filter_controls(visitor: Visitor, columns: list[Metric]) -> None:
    limits: Limits = visitor.views.setdefault("limits", {})
    for metric in columns:
        scale, bounds = 100 if metric.style == "share" else 1, limits.get(_limit_name(metric), (None, None))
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


def node_search(visitor: Visitor) -> None:
    options = {
        "placeholder": "Find a node's groups",
        "icon": ":material/search:",
        "label_visibility": "collapsed",
        "width": 215,
    }
    synced(
        st.text_input,
        "Groups with a node",
        "containing",
        visitor.containing or "",
        lambda text: visitor.set_containing(text.strip() or None),
        **options,
    )


def choose_listing(visitor: Visitor, findings: Findings, several: bool) -> Listing:
    """Show the controls of the list, and work out its rows. `several` lets more than one be selected."""
    kind, families = (
        choose_view("List", "list", [FAMILIES, LARGEST, DISTINCT], visitor.forget_selection),
        findings.families,
    )
    opened = (
        families[visitor.opened - 1]
        if kind == FAMILIES and 0 < (visitor.opened or 0) <= len(families) and visitor.opened
        else None
    )
    limits: Limits = visitor.views.get("limits", {})
    sizes = limits.get(SIZE.name, (None, None))
    key = findings.serial, kind, opened, sizes
    entries, caption = visitor.remember("listing", key, lambda: _entries(findings, kind, opened, sizes), 3)
    if kind == FAMILIES and not opened:  # A click in the drawing can select a family beyond the list's end.
        beyond = [families[number - 1] for number in visitor.selected if len(entries) < number <= len(families)]
        entries = entries + [family_entry(family, family.metrics) for family in beyond]
    columns = columns_for(entries) if entries else [SIZE]
    in_use = [metric for metric in columns if limits.get(_limit_name(metric), (None, None)) != (None, None)]
    popover = st.popover("Filter", key="filter", on_change="rerun")
    if popover.open:
        with popover:
            _filter_controls(visitor, columns)
    passing = [
        entry
        for entry in entries
        if all(_passes(entry.values[metric.name], limits[_limit_name(metric)]) for metric in in_use)
    ]
    if in_use:
        caption += f" {len(passing):,} of these pass the filter."
    by_number = {entry.number: entry for entry in passing}
    selected = [by_number[number] for number in visitor.selected if number in by_number]
    if several and not selected:
        selected = passing[:3]
    return Listing(
        passing, columns, caption, (selected or passing)[: _MOST_OVERLAID if several and selected else 1], opened
    )
