"""Gathers groups into families."""

import time
from dataclasses import replace

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.kernels.subgraphs import arc_sources
from cliquescope.results.families import Families, Makeup
from cliquescope.results.family_kernels import CORE, FIXED, Choice, Nodes, Sets, choose_leaders, settle_core
from cliquescope.results.groups import Result
from cliquescope.results.storage import Block


def _choose(groups: Sets, owners: np.ndarray, node_count: int) -> Choice:
    count = len(groups.starts) - 1
    choice = Choice(np.empty(count, np.int32), np.empty(count, np.int32))
    choose_leaders(groups, owners, np.full(node_count, -1, np.int32), np.zeros((4, len(owners)), np.int32), choice)
    return choice


def _scratch(graph: Graph) -> Nodes:
    adjacency, count = graph.adjacency, graph.node_count
    strength = np.diff(adjacency.starts).astype(float)
    if graph.kind == "uncertain":
        strength = np.bincount(arc_sources(adjacency), adjacency.values, count)
    return Nodes(
        strength, np.zeros(count), np.zeros(count, np.int8), np.zeros(count, np.int8), np.empty(count, np.int32)
    )


def _runs(keys: np.ndarray) -> list[slice]:
    """The runs of equal keys."""
    ends = (np.flatnonzero(np.diff(keys)) + 1).tolist()
    return list(map(slice, [0, *ends], [*ends, len(keys)]))


def _makeups(graph: Graph, groups: Sets, owners: np.ndarray) -> list[Makeup]:
    leaders, flips = _choose(groups, owners, graph.node_count)
    # A member takes its side from the family's first group that holds it.
    _, cells = np.unique(leaders[owners].astype(np.int64) << 32 | groups.codes >> 1, return_index=True)
    codes, holders = groups.codes[cells] ^ flips[owners[cells]], owners[cells]
    # Where edges are certain, so is the leader. Where they are not, an edge that a group lacks may just be unobserved.
    is_uncertain = graph.kind == "uncertain"
    roles = np.where((leaders[holders] == holders) & (not is_uncertain), FIXED, CORE).astype(np.int8)
    by_family, scratch, makeups = np.argsort(leaders, kind="stable"), _scratch(graph), []
    for members, positions in zip(_runs(leaders[holders]), _runs(leaders[by_family]), strict=True):
        weights = np.zeros(2)
        count = settle_core(graph.adjacency, scratch, codes[members], roles[members], is_uncertain, weights)
        attached, own, is_core = np.sort(scratch.listed[:count]), codes[members], roles[members] >= CORE
        if count:
            order = np.argsort(own := np.concatenate([own, 2 * attached]))
            own, is_core = own[order], np.concatenate([is_core, np.ones(count, bool)])[order]
        makeups.append(Makeup(by_family[positions], own, is_core, attached, *weights.tolist()))
    return makeups


def _joined(first: Makeup, later: Makeup) -> Makeup:
    """For two with the same core."""
    codes = np.concatenate([first.codes, later.codes])
    _, kept = np.unique(codes >> 1, return_index=True)
    return first._replace(
        positions=np.union1d(first.positions, later.positions),
        codes=codes[kept],
        is_core=np.concatenate([first.is_core, later.is_core])[kept],
        attached=np.intersect1d(first.attached, later.attached),
    )


def _one_for_each_core(makeups: list[Makeup]) -> list[Makeup]:
    """Leaders in different corners of one dense set can settle on the same core, and are then one family."""
    by_core: dict[bytes | int, Makeup] = {}
    for at, makeup in enumerate(makeups):
        core = makeup.codes[makeup.is_core].astype(np.int32).tobytes() or at
        by_core[core] = _joined(by_core[core], makeup) if core in by_core else makeup
    return list(by_core.values())


def families_of(cover: Result) -> Families:
    """Gather the groups of a cover, whole or partial, into families."""
    started, largest_sizes, makeups = time.perf_counter(), np.zeros(cover.graph.node_count, np.int32), []
    if tables := list(cover.tables()):
        for table in reversed(tables):
            largest_sizes[table >> 1] = table.shape[1]
        sizes = np.repeat([table.shape[1] for table in tables], list(map(len, tables)))
        groups = Sets(np.append(0, np.cumsum(sizes)), np.concatenate([table.ravel() for table in tables]))
        makeups = _makeups(cover.graph, groups, np.repeat(np.arange(len(sizes), dtype=np.int32), sizes))
    return Families(cover, _one_for_each_core(makeups), largest_sizes, cover.seconds + time.perf_counter() - started)


def cover_among(result: Result) -> Result:
    """Each node's first kept group. If all groups were kept, that is the cover."""
    is_covered, blocks = np.zeros(len(result.origin), bool), []
    for block in result.blocks:
        codes = block.load()
        nodes, cells = np.unique(codes >> 1, return_index=True)
        if len(rows := np.unique(cells[~is_covered[nodes]] // block.size)):
            blocks.append(Block(codes[rows]))
        is_covered[nodes] = True
    return replace(result, blocks=blocks)
