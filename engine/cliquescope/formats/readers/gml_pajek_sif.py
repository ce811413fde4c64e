"""GML, Pajek, Matrix Market, SIF, JSON and networkx's edge lists, and graphs in memory."""

import ast
import io
import math
import re
from typing import Any

from cliquescope.errors import InputError
from cliquescope.formats.guess.separator import split_line
from cliquescope.formats.readers.in_memory import from_sparse
from cliquescope.formats.table import unpacking
from cliquescope.formats.table.cell_text import number
from cliquescope.formats.table.table import Document, as_text, graph_document
from cliquescope.formats.table.unpacking import File

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
_GML_ITEM = re.compile(r'"[^"]*"|#[^\n]*|\b(?P<key>[A-Za-z_]\w*+)\s++(?P<value>[^\s\[\]"#]+)')
_LONGEST_RECORD = 10_000  # Python's parser is not made for huge input.
BYTES_A_NODE = 200  # A header may claim any number of nodes; this prices them against the unpacking limit.


def named_by_label(
    name: str, nodes: dict[Any, dict[str, Any]], edges: list[tuple[Any, Any, dict[str, Any]]]
) -> Document:
    """For formats whose ids are only positions: labels become the ids, if every node has its own."""
    labels = {node: as_text(data.get("label")).strip() for node, data in nodes.items()}
    if all(labels.values()) and len(set(labels.values())) == len(labels):
        nodes = {labels[node]: data for node, data in nodes.items()}
        edges = [(labels[source], labels[target], data) for source, target, data in edges]
    return graph_document(name, list(nodes.items()), edges)


def _plain_gml_item(found: re.Match[str]) -> str:
    """networkx would read 1e-05 as 1, and refuses bare words, which Gephi writes as ids."""
    key, value = found["key"], found["value"]
    if key is None:
        return found[0]
    if key in ("directed", "multigraph"):
        return ""
    if re.fullmatch(r"[+-]?(\d+|\d*\.\d+|\d+\.)", value):
        return found[0]
    is_number = re.fullmatch(r"[+-]?[\d.]+[eE][+-]?\d+", value) and key not in ("id", "source", "target", "label")
    return f"{key} {number(value):.17e}" if is_number and 0 < abs(number(value) or 0) < math.inf else f'{key} "{value}"'


def read_gml(file: File) -> Document:
    import networkx as nx

    # As an undirected multigraph, repeated and reciprocal edges all survive, in file order.
    text = _GML_ITEM.sub(_plain_gml_item, file.content.decode())
    try:
        graph = nx.parse_gml(re.sub(r"(?m)(^|\s)graph\s*\[", r"\g<0> multigraph 1 ", text, count=1), label=None)
    except (nx.NetworkXError, RecursionError, AttributeError, TypeError, ValueError, IndexError) as error:
        raise InputError(f"{file.name} is malformed, truncated or too deeply nested GML: {str(error)[:200]}.") from None
    return named_by_label(file.name, dict(graph.nodes(data=True)), list(graph.edges(data=True)))


def read_pajek(file: File) -> Document:
    nodes: dict[int, dict[str, Any]] = {}
    edges: list[tuple[Any, Any, dict[str, Any]]] = []
    section, matrix_row, second_mode = "", 0, 0
    relations: dict[str, str] = {}  # Names by number.
    own = None  # The number of the section's relation.
    for line_number, line in enumerate(file.content.decode().split("\n"), 1):
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if not words or words[0].startswith("%"):
            continue
        try:
            added, relation = len(edges), own
            if section in ("*arcs", "*edges") and re.fullmatch(r"\d+:", words[0]):
                relation = words.pop(0)[:-1]
            if words[0].startswith("*"):
                previous, section, matrix_row = section, words[0].lower(), 0
                own = words[1][1:] if len(words) > 1 and words[1].startswith(":") else None
                if own and len(words) > 2:
                    relations[own] = words[2]
                if section == "*vertices" and previous in ("", "*network"):
                    if nodes:
                        raise InputError(f"{file.name} holds more than one network. Save the one that you want.")
                    unpacking.refuse_if_huge(int(words[1]) * BYTES_A_NODE, file.name)
                    nodes = {node: {} for node in range(1, int(words[1]) + 1)}
                    second_mode = int(words[2]) if len(words) > 2 else 0
                elif section == "*vertices":
                    section = "*skipped"  # A partition's or a vector's values.
            elif section == "*vertices":
                nodes[int(words[0])].update(label=words[1] if len(words) > 1 else "")
            elif section in ("*arcs", "*edges"):
                weight = words[2] if len(words) > 2 and number(words[2]) is not None else 1
                if weight == 1 and len(words) == 3:
                    raise ValueError
                edges.append((int(words[0]), int(words[1]), {"weight": weight}))
            elif section in ("*arcslist", "*edgeslist"):
                edges += [(int(words[0]), int(other), {"weight": 1}) for other in words[1:]]
            elif section == "*matrix" and nodes:
                matrix_row += 1
                if len(words) != len(nodes) - second_mode:
                    raise ValueError
                edges += [(matrix_row, at, {"weight": w}) for at, w in enumerate(words, second_mode + 1) if float(w)]
            for _, _, data in edges[added:] if relation else ():
                data["relation"] = relations.get(relation or "", f"relation {relation}")
            if any(end not in nodes for edge in edges[added:] for end in edge[:2]):
                raise KeyError
        except InputError:
            raise
        except (ValueError, LookupError):
            raise InputError(
                f"Line {line_number} of {file.name} is malformed, or names an unlisted vertex: {line.strip()[:60]!r}."
            ) from None
    return named_by_label(file.name, nodes, edges)


def read_sif(file: File) -> Document:
    """A line is a lone node, or a source, an interaction and one or more targets."""
    nodes, edges, tabbed = [], [], b"\t" in file.content
    for line_number, line in enumerate(file.content.decode().split("\n"), 1):
        words = [word.strip() for word in line.split("\t" if tabbed else None) if word.strip()]
        if len(words) == 2:
            raise InputError(f"Line {line_number} of {file.name} needs a source, an interaction and a target.")
        nodes += words[:1] + words[2:]
        edges += [(words[0], target, {"interaction": words[1]}) for target in words[2:]]
    return graph_document(file.name, [(node, {}) for node in dict.fromkeys(nodes)], edges)


def _edge_record(line: str) -> tuple[str, str, dict[str, Any]] | None:
    ends, brace, record = line.partition("{")
    separator = ends[-1:] if ends[-1:] in (",", ";", "\t") else " "
    try:
        source, target = split_line(ends.removesuffix(separator), separator)
        data = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", brace + record[:_LONGEST_RECORD]))
        return source, target, dict(data.items())
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        return None


def read_edge_records(file: File) -> Document:
    """networkx's edge list, in which a Python dictionary follows the two ends. An id may start with #."""
    edges = []
    for line_number, line in enumerate(file.content.decode().split("\n"), 1):
        edge = _edge_record(line)
        if edge and edge[0] != "#":
            edges.append(edge)
        elif line.strip() and not line.startswith("#"):
            raise InputError(
                f"Line {line_number} of {file.name} is not two ids and a dictionary, such as a b {{'weight': 1}}."
            )
    return graph_document(file.name, [], edges)


def read_matrix_market(file: File) -> Document:
    from scipy import io as scipy_io
    from scipy import sparse

    # Some collections comment out the line of sizes.
    sizes = re.match(rb"(?:%[^\n]*\n)+?(%) *(\d+) +\2 +(\d{1,15}) *\n(?!%)", file.content)
    if sizes and len(re.findall(rb"(?m)^ *\d", file.content)) == int(sizes[3]):
        file = File(file.content[: sizes.start(1)] + file.content[sizes.end(1) :], file.name)
    try:
        rows, columns, entries, _, _, symmetry = scipy_io.mminfo(io.BytesIO(file.content))
        unpacking.refuse_if_huge(max(rows, columns) * BYTES_A_NODE + 16 * entries, file.name)
        matrix = sparse.coo_array(scipy_io.mmread(io.BytesIO(file.content.rstrip() + b"\n"), spmatrix=False))
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        raise InputError(f"{file.name} is a malformed Matrix Market file: {error}") from None
    return from_sparse(sparse.tril(matrix) if symmetry == "symmetric" else matrix, file.name, 1)
