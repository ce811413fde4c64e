"""A graph's own coordinates as places on the page. The outlines ship with cliquescope, so maps work offline."""

import gzip
import json
import math
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np

from cliquescope.graph.graph import Graph
from cliquescope.paths import shipped

_MOST_OUTLINE_POINTS = 12_000
_outlines_by_graph: WeakKeyDictionary[Graph, list[list[float]]] = WeakKeyDictionary()


def has_map(graph: Graph) -> bool:
    places = graph.coordinates
    return bool(places and places.are_places and len(places.names) > 1 and np.isfinite(places.points).any())


@cache
def _outlines() -> list[np.ndarray]:
    """Coasts and borders, as lines of longitude and latitude."""
    return list(
        map(np.array, json.loads(gzip.decompress((shipped("sample_graphs") / "outlines.json.gz").read_bytes())))
    )


def _project(longitudes: np.ndarray, latitudes: np.ndarray, graph: Graph) -> np.ndarray:
    """Equirectangular, true to scale at the nodes' middle latitude, and cut where they leave the widest gap."""
    assert graph.coordinates
    north, east = graph.coordinates.points[~np.isnan(graph.coordinates.points[:, 0])].T
    east = np.sort(east % 360)
    gaps = np.diff(east, append=east[0] + 360)
    cut = east[gaps.argmax()] + gaps.max() / 2 if gaps.max() > 60 else 190  # A whole world is cut in the Pacific.
    squeeze = max(math.cos(math.radians(float(np.median(north)))), 0.2)
    return np.column_stack([(longitudes - cut) % 360 * squeeze, -latitudes])


def map_points(graph: Graph) -> np.ndarray:
    """Each node's place, or NaN if it has none."""
    assert graph.coordinates
    points = graph.coordinates.points[:, :2]
    if graph.coordinates.geographic:
        return _project(points[:, 1], points[:, 0], graph)
    points = (points - np.nanmin(points, axis=0)) * (1, -1)
    return 100 * points / (np.nanmax(np.abs(points)) or 1)


def outlines_around(graph: Graph) -> list[list[float]]:
    """The coasts and borders near the nodes, each line as x and y in turn; none unless they are on Earth."""
    if not (graph.coordinates and graph.coordinates.geographic):
        return []
    if graph not in _outlines_by_graph:
        _outlines_by_graph[graph] = _nearby_outlines(graph)
    return _outlines_by_graph[graph]


def _nearby_outlines(graph: Graph) -> list[list[float]]:
    places, lines = map_points(graph), _outlines()
    low, high = np.nanmin(places, axis=0), np.nanmax(places, axis=0)
    margin = (high - low).max() / 2 + 3
    longitudes, latitudes = np.concatenate(lines).T
    points = _project(longitudes, latitudes, graph)
    near = ((points > low - margin) & (points < high + margin)).all(axis=1)
    breaks = np.abs(np.diff(points[:, 0], prepend=0)) > 30
    breaks[np.cumsum([len(line) for line in lines[:-1]])] = True
    breaks[1:] |= ~near[:-1]
    stride = int(near.sum()) // _MOST_OUTLINE_POINTS + 1
    pieces = np.split(points[near], np.flatnonzero(breaks[near]))
    return [
        np.vstack([piece[::stride], piece[-1:]]).round(2).ravel().tolist() for piece in pieces if len(piece) > stride
    ]
