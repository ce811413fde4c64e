"""`cliquescope info`."""

import json
from argparse import Namespace
from typing import Any

from cliquescope.formats import load_graph
from cliquescope.formats.writers import printable
from cliquescope.models.balanced_clique.functions import polarization_factor


def run(options: Namespace) -> None:
    graph = load_graph(options.graph, merge=options.merge, sign_threshold=options.sign_threshold)
    facts: dict[str, Any] = {
        "nodes": graph.node_count,
        "edges": graph.edge_count,
        "negative_edges": graph.negative_edge_count,
    }
    if options.polarization:
        facts["polarization_factor"] = polarization_factor(graph)
    if options.format == "json":
        print(json.dumps({**facts, "notes": graph.notes}))
    else:
        lines = [f"{name.replace('_', ' ').capitalize()}: {value:,}" for name, value in facts.items()]
        print(*lines, *map(printable, graph.notes), sep="\n")
