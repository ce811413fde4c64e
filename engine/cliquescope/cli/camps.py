"""`cliquescope camps`."""

import io
import json
import sys
from argparse import Namespace

from cliquescope.analysis.camps.split import camps
from cliquescope.cli.arguments import reading_options
from cliquescope.cli.progress_bar import progress_bar
from cliquescope.exports.camps_table import write_camps
from cliquescope.exports.terminal import printable


def run(options: Namespace) -> None:
    asked = {
        name: getattr(options, name) for name in ("time_limit", "chance", "null", "seed", "annotations", "threads")
    }
    with progress_bar("draws") as show:
        split = camps(options.graph, options.camps, progress=show, **asked, **reading_options(options))
    graph = split.graph
    for note in (*graph.notes, *(split.details() if options.format == "csv" else ())):
        print(printable(note), file=sys.stderr)
    if options.format == "json":
        print(json.dumps(split.record()))
    elif options.format == "csv":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        write_camps(split, sys.stdout)
    else:
        print(*map(printable, [split.sentence(), *split.details()]), sep="\n")
        for number, (nodes, traits) in enumerate(zip(split.nodes_by_camp, split.traits, strict=True), 1):
            name = f" ({split.names[number - 1]})" if traits else ""
            print(printable(f"Camp {number}{name}: {', '.join(graph.names[node] for node in nodes)}"))
