"""The panels under Details that describe a whole result."""

import numpy as np
import streamlit as st

from cliquescope.analysis.known.files import KnownGroups
from cliquescope.analysis.known.scores import compare_with_known
from cliquescope.results.agreement import SCORE_LABELS
from cliquescope.results.families import Family
from cliquescope.results.groups import Result
from ui.explore.listing import MOST_LISTED, Entry, columns_for, list_groups
from ui.explore.search_state import Findings
from ui.session.visitor import Visitor, remembered
from ui.widgets import charts
from ui.widgets.page_words import in_page_words
from ui.widgets.safe_text import footnote, plain_table

_MOST_MATCHES = 50
_NO_COLUMN = "(none)"


def show_overview(visitor: Visitor, findings: Findings) -> None:
    counted, largest = findings.counted, findings.largest
    spread = np.unique(np.linspace(0, len(largest) - 1, MOST_LISTED).astype(int)).tolist()
    entries = visitor.remember("overview", findings.serial, lambda: list_groups(largest, spread))
    sizes, quality = st.columns(2)
    with sizes:
        footnote(f"Sizes of all {counted.count:,} groups{'' if counted.complete else ' counted so far'}")
        steps = {"dtick": 1} if max(counted.sizes, default=0) - min(counted.sizes, default=0) < 14 else {}
        charts.bars(list(counted.sizes), list(counted.sizes.values()), "Members", "Groups", **steps)
    with quality:
        size, metric, *_ = columns_for(entries)
        footnote(f"Size against quality ({metric.better} is better), for {len(entries):,} of {findings.pool}")
        x, y = ([entry.values[each.name] for entry in entries] for each in (size, metric))
        charts.scatter(x, y, [entry.name for entry in entries], "Members", metric.label)


def show_stages(result: Result, with_reader_notes: bool) -> None:
    if notes := " ".join((*result.notes, *(result.graph.notes if with_reader_notes else ()))):
        footnote(in_page_words(notes))
    rows = [(stage.name, f"{stage.nodes:,}", f"{stage.edges:,}", stage.rule) for stage in result.stages]
    plain_table(("Step", "Nodes left", "Edges left", "Rule"), rows)


def show_agreement(visitor: Visitor, findings: Findings, known: KnownGroups | None, selected: list[Entry]) -> None:
    if (columns := findings.families.graph.class_columns) and not visitor.known:
        label = "Take the known groups from a column"
        remembered(st.selectbox, label, "known", _NO_COLUMN, options=[_NO_COLUMN, *columns], width=300)
    if known is None:
        footnote("Drop a file of groups that are known to be real, to see how well these match them.")
        return
    families = findings.families
    by_family, by_group = visitor.remember(
        "agreement",
        (findings.serial, id(known)),
        lambda: (compare_with_known(families, known), compare_with_known(findings.largest, known)),
    )
    rows = [
        [title, *("" if score is None else f"{score:.3f}" for score in agreement.scores().values())]
        for title, agreement in (("The families' cores", by_family), (findings.pool.capitalize(), by_group))
    ]
    plain_table(
        [
            f"Against {len(known.groups):,} known groups",
            *(label[0].upper() + label[1:] for label in SCORE_LABELS.values()),
        ],
        rows,
    )
    footnote(
        "Precision is the share of found pairs that lie in a known group, and recall the share of known pairs that "
        "were found. The other three match whole groups of three or more, and 1 is best. "
        f"{by_family.absent_nodes:,} known nodes are not in the graph. {' '.join(known.notes)}"
    )
    members = selected[0].members if selected else None
    if isinstance(members, Family) and (match := by_family.best_match[members.number - 1]):
        group = known.groups[match - 1]
        names = ", ".join(group[:_MOST_MATCHES]) + (" …" if len(group) > _MOST_MATCHES else "")
        footnote(
            f"Family {members.number} is closest to known group "
            f"{known.names[match - 1] if known.names else match}: {names}"
        )
