"""`cliquescope suggest`."""

import json
import sys
from argparse import Namespace
from dataclasses import asdict

from cliquescope.analysis.settings.suggest import suggest
from cliquescope.api.load import load_graph
from cliquescope.cli.arguments import reading_options
from cliquescope.exports.terminal import printable
from cliquescope.models import get_model
from cliquescope.wording import count_of


def run(options: Namespace) -> None:
    kind = get_model(options.model).kind if options.model else "auto"
    graph = load_graph(options.graph, kind, **reading_options(options))
    for note in graph.notes:
        print(printable(note), file=sys.stderr)
    found = suggest(graph, options.model, threads=options.threads)
    if options.format == "json":
        print(json.dumps(asdict(found)))
        return
    given = ((each, found.parameters[each.name]) for each in get_model(found.model).parameters)
    print(found.model, *(f"{each.flag} {value}" for each, value in given if value is not None and value is not False))
    if not found.complete:
        print("No setting that was tried ends quickly. Give find a --time-limit.")
    elif found.covered:
        nodes = count_of(graph.node_count, "node")
        print(f"Its groups cover {found.covered:,} of {nodes}, and the largest has {found.largest:,}.")
    else:
        print("No setting that was tried has a group.")
