"""The groups' members and the edges among them, for Gephi and Cytoscape."""

import json
import re
from typing import Any, TextIO

from cliquescope.exports.record import Export
from cliquescope.graph.networkx_form import as_networkx

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def _xml_text(text: str) -> str:
    """XML cannot hold control characters, even escaped."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", lambda found: repr(found[0])[1:-1], text)


def _network(export: Export) -> Any:
    graph = export.result.graph
    network = as_networkx(graph, export.node_attributes(), lambda node: _xml_text(graph.ids[node]))
    for _, data in network.nodes(data=True):
        data |= {name: _xml_text(data[name]) for name in ("label", "family_name") if name in data}
        if "keywords" in data:
            data["keywords"] = json.dumps(data["keywords"])
    return network


def write_graphml(export: Export, out: TextIO) -> None:
    from networkx import generate_graphml

    network = _network(export)
    network.graph.update(export.provenance, parameters=json.dumps(export.provenance["parameters"]))
    out.write(_DECLARATION + "\n".join(generate_graphml(network)) + "\n")


def write_gexf(export: Export, out: TextIO) -> None:
    from networkx import generate_gexf

    # networkx gives the graph a name, which the schema does not allow.
    text = re.sub(r'(<graph [^>]*) name=""', r"\1", "\n".join(generate_gexf(_network(export))), count=1)
    description = f"<description>{json.dumps(export.provenance)}</description>"  # It holds no user's text.
    out.write(_DECLARATION + text.replace("</meta>", f"  {description}\n  </meta>", 1) + "\n")
