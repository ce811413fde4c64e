"""`cliquescope camps`."""

import io
import json
import sys
from argparse import Namespace

from cliquescope.analysis.camps.split import camps
from cliquescope.cli.arguments import reading_options
from cliquescope.exports.cells import csv_line, text_cell
from cliquescope.exports.terminal import printable


def run(options: Namespace) -> None:
    split = camps(options.graph, options.camps, time_limit=options.time_limit, **reading_options(options))
    graph = split.graph
    for note in graph.notes:
        print(printable(note), file=sys.stderr)
    if options.format == "json":
        print(json.dumps(split.record()))
    elif options.format == "csv":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(csv_line(["id", "label", "camp", "frustrated_edges", "proven"]))
        for name, label, camp in zip(graph.ids, graph.names, split.camp_of.tolist(), strict=True):
            sys.stdout.write(
                csv_line([text_cell(name), text_cell(label), camp + 1, split.frustrated_edges, split.proven])
            )
    else:
        print(split.sentence())
        for number, nodes in enumerate(split.nodes_by_camp, 1):
            print(f"Camp {number}: {printable(', '.join(graph.names[node] for node in nodes))}")
