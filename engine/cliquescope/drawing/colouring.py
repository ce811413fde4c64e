"""Which colour each node has. One colouring serves every view, so a node keeps its colour."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from cliquescope.drawing import styles
from cliquescope.drawing.scene import Scene, legend_entry
from cliquescope.graph.graph import Graph
from cliquescope.graph.members import Members


class Colouring(NamedTuple):
    classes: np.ndarray  # Each node's class, from 1, or 0 for none.
    names: Sequence[str]  # Of each class.
    colours: Sequence[str]
    unclassed: str  # What a node with no class is called.
    about: str = ""  # A sentence for a caption.
    parts_sides: bool = False  # Whether one colour means "together", so that opposed sides may not share it.
    clusters: Sequence[tuple[str, np.ndarray]] = ()  # Names to write beside these nodes, where colours run out.
    singled_out: Sequence[int] = ()  # Nodes whose names come first.

    def colour_of(self, node: int) -> str:
        return self.colours[self.classes[node] - 1] if self.classes[node] else styles.GREY

    def legend(self, nodes: np.ndarray) -> list[dict[str, Any]]:
        """An entry for each colour that these nodes have."""
        present = np.unique(self.classes[nodes]).tolist()
        entries = [(self.names[each - 1], self.colours[each - 1]) for each in present if each]
        if 0 in present:
            entries.append((self.unclassed, styles.GREY + "99"))
        return [legend_entry(name, {"shape": "dot", "color": colour}) for name, colour in entries]


def uncoloured(graph: Graph) -> Colouring:
    return Colouring(np.zeros(graph.node_count, int), [], [], "node")


def by_classes(classes: np.ndarray, names: Sequence[str], plural: str, unclassed: str) -> Colouring:
    """The first classes get a colour each, and the rest share a neutral one. `names` need only cover the first."""
    count, most = int(classes.max(initial=0)), len(styles.FAMILY_COLOURS)
    if count <= most:
        return Colouring(classes, names[:count], styles.FAMILY_COLOURS[:count], unclassed)
    colours = [*styles.FAMILY_COLOURS, styles.OTHERS[0]]
    return Colouring(np.minimum(classes, most + 1), [*names[:most], f"other {plural}"], colours, unclassed)


def _by_scale(numbers: np.ndarray, name: str) -> Colouring:
    """In steps that hold about equally many nodes."""
    known = np.isfinite(numbers)
    shares = np.arange(1, len(styles.SCALE_COLOURS)) / len(styles.SCALE_COLOURS)
    steps = np.searchsorted(np.quantile(numbers[known], shares), numbers[known])
    used, classes = np.unique(steps), np.zeros(len(numbers), int)
    classes[known] = np.searchsorted(used, steps) + 1
    spans = (numbers[classes == step] for step in range(1, len(used) + 1))
    names = [" to ".join(dict.fromkeys(f"{end:.6g}" for end in (span.min(), span.max()))) for span in spans]
    return Colouring(classes, names, [styles.SCALE_COLOURS[step] for step in used], f"no {name}")


def by_column(graph: Graph, name: str) -> Colouring:
    about, scale = f"Colours show each node's {name}.", graph.scale(name)
    if scale is not None:
        return _by_scale(scale, name)._replace(about=about)
    cells = graph.columns[name]
    numbers = {value: number for number, (value, _) in enumerate(Counter(filter(None, cells)).most_common(), 1)}
    classes = np.array([numbers.get(cell, 0) for cell in cells])
    return by_classes(classes, list(numbers), "values", f"no {name}")._replace(about=about)


def with_sides_apart(colouring: Colouring, members: Members | None) -> Colouring:
    """A colour stays with the side whose core has most of it. On the other side, its nodes get another."""
    if members is None or members.node_sides is None or not colouring.parts_sides:
        return colouring
    count, classes = len(colouring.names), colouring.classes.copy()
    cores = [side[np.isin(side, members.core_nodes)] for side in members.nodes_by_side()]
    owners = np.argmax([np.bincount(classes[core], minlength=count + 1) for core in cores], axis=0)
    for side, core in enumerate(cores):
        classes[core[owners[classes[core]] != side]] = count + 1 + side
    names = [*colouring.names, "side A, coloured apart from side B", "side B, coloured apart from side A"]
    return colouring._replace(classes=classes, names=names, colours=[*colouring.colours, *styles.APART])


def coloured(scene: Scene, colouring: Colouring, members: Members | None = None) -> Scene:
    """A close scene or a matrix in these colours. Shapes still tell the kinds of node."""
    colouring = with_sides_apart(colouring, members)
    nodes = scene["rowNodes"] if scene["type"] == "matrix" else scene["nodes"]["id"]
    colours, key = list(map(colouring.colour_of, nodes)), colouring.legend(np.array(nodes, int))
    if scene["type"] == "matrix":
        return scene | {"rowColours": colours, "legend": [*key, *scene["legend"]]}
    pairs = list(zip(scene["nodes"]["look"], colours, strict=True))
    numbers = {pair: number for number, pair in enumerate(dict.fromkeys(pairs))}
    looks = [scene["looks"][look] | {"color": colour} for look, colour in numbers]
    kinds = [entry | styles.SHAPE_SAMPLE if "shape" in entry else entry for entry in scene["legend"]]
    table = scene["nodes"] | {"look": [numbers[pair] for pair in pairs]}
    return scene | {"nodes": table, "looks": looks, "legend": [*key, *kinds]}
