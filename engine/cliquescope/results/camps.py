"""A split of a whole signed graph into camps."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import edge_list
from cliquescope.results.chance import LowStatistic, Statistic, verdict
from cliquescope.results.evidence import Trait
from cliquescope.results.naming import distinct_names, some_names
from cliquescope.wording import count_of, show_share, some_of

_MOST_NAMED = 10


@dataclass(frozen=True)
class CampsChance:
    """How well camps fit a graph, against how well as many fit random graphs like it.

    A redrawn table keeps few edges, or only friendly ones, and any split fits those. So under that null the test is of
    the edges that the camps explain: those that one camp would frustrate, less those that they do.
    """

    null: str
    keeps: str
    caveat: str
    seed: int
    asked: int
    frustrated_share: LowStatistic
    explained_edges: Statistic

    @property
    def tested(self) -> Statistic:
        return self.explained_edges if self.null == "table" else self.frustrated_share

    @property
    def p(self) -> float:
        return self.tested.p

    @property
    def draws(self) -> int:
        return len(self.tested.draws)

    @property
    def complete(self) -> bool:
        return self.draws == self.asked

    def sentence(self) -> str:
        tested = self.tested
        if tested.mean is None:
            return "No draw was made in time."
        if tested is self.frustrated_share:
            real, drawn = f"frustrate {show_share(tested.observed)} of the edges", show_share(tested.mean)
        else:
            real, drawn = f"explain {tested.observed:,.0f} more edges than one camp would", f"about {tested.mean:,.0f}"
        found = f"The camps {real}, where chance gives {drawn}"
        return f"{found} ({tested.show_p()}). {verdict(tested, self.caveat)}"

    def details(self) -> list[str]:
        state = "" if self.complete else f" PARTIAL: {self.asked:,} were asked for."
        method = f"This is from {count_of(self.draws, 'draw')} with seed {self.seed}. {self.keeps}{state}"
        return [self.caveat, method] if self.caveat else [method]

    def record(self) -> dict[str, Any]:
        figures = {"frustrated_share": self.frustrated_share, "explained_edges": self.explained_edges}
        return {
            "null": self.null,
            "draws": self.draws,
            "seed": self.seed,
            "complete": self.complete,
            "p": self.p,
            "tested": next(name for name, figure in figures.items() if figure is self.tested),
            **{name: {"observed": figure.observed, "mean": figure.mean} for name, figure in figures.items()},
            "sentence": self.sentence(),
            "caveat": self.caveat or None,
        }


@dataclass(frozen=True, eq=False, repr=False)
class Camps:
    """A split of all of a graph's nodes. An edge is frustrated if it is negative inside a camp or positive across."""

    graph: Graph
    camp_of: np.ndarray  # Each node's camp, from 0. The largest camp comes first.
    frustrated_edges: int
    proven: bool  # Whether it is proved that no split frustrates fewer.
    traits: Sequence[Sequence[Trait]] = ()  # By camp, once they are worked out.
    chance: CampsChance | None = None
    accuracies: Sequence[float] = ()  # If their number was chosen: the held-out signs that 1, 2, ... camps predicted.
    complete: bool = True  # False if the time limit cut short the annealing or the choice of their number.

    @property
    def nodes_by_camp(self) -> list[np.ndarray]:
        return [np.flatnonzero(self.camp_of == camp) for camp in range(self.camp_of.max(initial=-1) + 1)]

    @property
    def camps(self) -> list[list[str]]:
        """The ids in each camp."""
        return [[self.graph.ids[node] for node in nodes.tolist()] for nodes in self.nodes_by_camp]

    @property
    def originals(self) -> list[list[Hashable]]:
        """The caller's own node objects in each camp."""
        return [list(map(self.graph.original, nodes.tolist())) for nodes in self.nodes_by_camp]

    @property
    def frustrated_share(self) -> float:
        return self.frustrated_edges / max(self.graph.edge_count, 1)

    @cached_property
    def node_margins(self) -> np.ndarray:
        """Each node's mean tie to its own camp, less its highest mean tie to another. A tie is the signed weight."""
        graph, sizes = self.graph, np.bincount(self.camp_of)
        low, high, signs = edge_list(graph.adjacency)
        ties, sums = signs * (1.0 if graph.weights is None else graph.weights), np.zeros(graph.node_count * len(sizes))
        for node, other in ((low, high), (high, low)):
            sums += np.bincount(node.astype(np.int64) * len(sizes) + self.camp_of[other], ties, len(sums))
        is_own = np.arange(len(sizes)) == self.camp_of[:, None]
        means = sums.reshape(is_own.shape) / np.maximum(sizes - is_own, 1)
        elsewhere = np.where(is_own, -np.inf, means).max(axis=1, initial=-np.inf) if len(sizes) > 1 else 0
        return means[is_own] - elsewhere

    @cached_property
    def loose_nodes(self) -> np.ndarray:
        """Those with no edge, or with a margin under a third of their camp's upper quartile. The loosest come first."""
        margins = self.node_margins
        quartiles = np.array([np.quantile(margins[nodes], 0.75) for nodes in self.nodes_by_camp])
        loose = np.flatnonzero((margins < quartiles[self.camp_of] / 3) | (np.diff(self.graph.adjacency.starts) == 0))
        return loose[np.argsort(margins[loose], kind="stable")]

    @property
    def margins(self) -> dict[str, float]:
        """By id, how much closer each node is to its own camp than to any other."""
        return dict(zip(self.graph.ids, self.node_margins.tolist(), strict=True))

    @property
    def loose(self) -> list[str]:
        """The ids of the nodes that belong only loosely, the loosest first. Each is still in one of the camps."""
        return [self.graph.ids[node] for node in self.loose_nodes.tolist()]

    @cached_property
    def names(self) -> list[str]:
        """What each camp's members share, or else the names of its firmest."""
        firmest = (nodes[np.argsort(-self.node_margins[nodes], kind="stable")] for nodes in self.nodes_by_camp)
        plain = [some_names(self.graph, nodes.tolist(), 3) for nodes in firmest]
        return distinct_names(self.traits or [()] * len(plain), plain, "camp")

    def details(self) -> list[str]:
        """How their number was chosen, who is loose, and what chance gives, a sentence each."""
        lines = []
        if self.accuracies:
            share = show_share(self.accuracies[min(len(self.nodes_by_camp), len(self.accuracies)) - 1])
            lines.append(
                f"This number of camps predicts {share} of held-out signs, and more camps do no better. That is no "
                "test: noise also has a best split."
            )
        if len(self.loose_nodes):
            loose = some_of([self.graph.names[node] for node in self.loose_nodes.tolist()], _MOST_NAMED, "; ")
            lines.append(f"Only loosely in their camps: {loose}.")
        if not self.complete:
            lines.append("PARTIAL: the time limit cut the search short.")
        return lines + ([self.chance.sentence(), *self.chance.details()] if self.chance else [])

    def sentence(self) -> str:
        sizes = " and ".join(", ".join(f"{len(nodes):,}" for nodes in self.nodes_by_camp).rsplit(", ", 1))
        proof = (
            "It is proved that no split into so many does better."
            if self.proven
            else "UNPROVED: a better split may exist."
        )
        return (
            f"{count_of(len(self.nodes_by_camp), 'camp')} of {sizes or 0} nodes. {self.frustrated_edges:,} of "
            f"{count_of(self.graph.edge_count, 'edge')} ({show_share(self.frustrated_share)}) are frustrated: "
            f"negative inside a camp, or positive across. {proof}"
        )

    def record(self) -> dict[str, Any]:
        """The split as plain data, as JSON holds it."""
        return {
            "camps": self.camps,
            "frustrated_edges": self.frustrated_edges,
            "frustrated_share": self.frustrated_share,
            "proven": self.proven,
            "fingerprint": self.graph.fingerprint,
            "notes": list(self.graph.notes),
            "complete": self.complete,
            "names": self.names,
            "traits": [[trait._asdict() for trait in own] for own in self.traits],
            "margins": self.margins,
            "loose": self.loose,
            **({"accuracies": list(self.accuracies)} if self.accuracies else {}),
            **({"chance": self.chance.record()} if self.chance else {}),
        }

    def __repr__(self) -> str:
        return f"<Camps: {self.sentence()}>"
