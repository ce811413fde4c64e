"""Lists of families or groups to choose from, with a name and a few figures each."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from cliquescope.analysis.metrics import fair_conductance
from cliquescope.analysis.selection import membership, subset
from cliquescope.models.shared.signed_description import CONDUCTANCE
from cliquescope.models.spec.model import SIZE, Metric
from cliquescope.results.families import Families, Family
from cliquescope.results.groups import Group, Result
from ui.explore.naming import names_of_groups, short_name
from ui.explore.scorecard import Values

MOST_LISTED = 200
MOST_FAMILIES = 400
_MOST_MEASURED_PAIRS = 3_000_000


class Entry(NamedTuple):
    number: int
    name: str
    members: Group | Family
    values: Values

    def figure(self, metric: Metric) -> Any:
        return fair_conductance(self.values) if metric is CONDUCTANCE else self.values[metric.name]

    @property
    def title(self) -> str:
        return f"{type(self.members).__name__} {self.number}"


def _affordable(sizes: Sequence[int]) -> int:
    """How many of the first rows can be measured at once. Fewer if they are huge."""
    return max(int(np.searchsorted(np.cumsum(np.square(sizes, dtype=float)), _MOST_MEASURED_PAIRS)), 3)


def group_sizes(result: Result) -> np.ndarray:
    """The size of each kept group."""
    return np.repeat([block.size for block in result.blocks], [block.count for block in result.blocks] or 0)


def list_groups(result: Result, positions: Sequence[int]) -> list[Entry]:
    positions = list(positions[:MOST_LISTED])
    part = subset(result, positions[: _affordable(group_sizes(result)[positions].tolist())])
    groups = list(part)
    rows = zip(names_of_groups(groups), groups, part.records(), strict=True)
    return [Entry(number, name, group, record["metrics"]) for number, (name, group, record) in enumerate(rows, 1)]


def family_entry(family: Family, values: Values) -> Entry:
    own = family.result.homes[family.nodes] == family.number
    return Entry(family.number, short_name(family, family.nodes[own]), family, values)


def list_families(families: Families) -> list[Entry]:
    listed = families[:MOST_FAMILIES]
    listed = listed[: _affordable(list(map(len, listed)))]
    return list(map(family_entry, listed, families.metrics_of(listed)))


def columns_for(entries: Sequence[Entry]) -> list[Metric]:
    """The size, and the two figures by which the list sorts and filters."""
    first = entries[0].members
    model = first.result.cover.model if isinstance(first, Family) else first.result.model
    if model.kind == "signed":
        return [SIZE, CONDUCTANCE, model.metric("strong_balance")]
    names = first.result.figures if isinstance(first, Family) else model.figures
    return [
        SIZE,
        *[model.metric(name) for name in names if any(entry.values[name] is not None for entry in entries)][-2:],
    ]


def groups_of_family(result: Result, family: Family) -> list[int]:
    """The positions of the kept groups that are most like this family's leader, or else most like its members."""
    families, groups = family.result, membership(result)
    # A node in common with the leader outweighs any number in common with the rest.
    weights = [np.where(np.isin(each.nodes, each.leader.nodes), groups.shape[1], 1) for each in families]
    cells = (
        np.concatenate(weights),
        np.concatenate([each.nodes for each in families]),
        np.cumsum([0, *map(len, weights)]),
    )
    shared = groups @ sparse.csr_array(cells, (len(families), groups.shape[1])).T
    shared.sort_indices()
    return np.flatnonzero(shared.argmax(axis=1) == family.number - 1).tolist()
