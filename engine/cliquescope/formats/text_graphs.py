"""GML, Pajek, Matrix Market, SIF, JSON and networkx's edge lists, and graphs in memory."""

import ast
import io
import json
import re
from typing import Any

import numpy as np
import pyarrow as pa

from cliquescope.errors import InputError
from cliquescope.formats import files
from cliquescope.formats.cells import number
from cliquescope.formats.files import File
from cliquescope.formats.tables import Document, Table, as_text, graph_document

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
_LONGEST_RECORD = 10_000  # Python's parser is not made for huge input.
_BYTES_A_NODE = 200  # A header may claim any number of nodes; this prices them against the unpacking limit.


def _named_by_label(
    name: str, nodes: dict[Any, dict[str, Any]], edges: list[tuple[Any, Any, dict[str, Any]]]
) -> Document:
    """For formats whose ids are only positions: labels become the ids, if every node has its own."""
    labels = {node: as_text(data.get("label")).strip() for node, data in nodes.items()}
    if all(labels.values()) and len(set(labels.values())) == len(labels):
        nodes = {labels[node]: data for node, data in nodes.items()}
        edges = [(labels[source], labels[target], data) for source, target, data in edges]
    return graph_document(name, list(nodes.items()), edges)


def read_gml(file: File) -> Document:
    import networkx as nx

    # As an undirected multigraph, repeated and reciprocal edges all survive, in file order.
    text = re.sub(r'("[^"]*")|\b(?:directed|multigraph)\s+[01]\b', lambda found: found[1] or "", file.content.decode())
    try:
        graph = nx.parse_gml(re.sub(r"(?m)(^|\s)graph\s*\[", r"\g<0> multigraph 1 ", text, count=1), label=None)
    except (nx.NetworkXError, RecursionError, AttributeError, TypeError, ValueError, IndexError) as error:
        raise InputError(f"{file.name} is malformed, truncated or too deeply nested GML: {str(error)[:200]}.") from None
    return _named_by_label(file.name, dict(graph.nodes(data=True)), list(graph.edges(data=True)))


def read_pajek(file: File) -> Document:
    nodes: dict[int, dict[str, Any]] = {}
    edges: list[tuple[Any, Any, dict[str, Any]]] = []
    section, matrix_row, second_mode = "", 0, 0
    for line_number, line in enumerate(file.content.decode().split("\n"), 1):
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if not words or words[0].startswith("%"):
            continue
        try:
            added = len(edges)
            if words[0].startswith("*"):
                previous, section, matrix_row = section, words[0].lower(), 0
                if section == "*vertices" and previous in ("", "*network"):
                    if nodes:
                        raise InputError(f"{file.name} holds more than one network. Save the one that you want.")
                    files.refuse_if_huge(int(words[1]) * _BYTES_A_NODE, file.name)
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
            if any(end not in nodes for edge in edges[added:] for end in edge[:2]):
                raise KeyError
        except InputError:
            raise
        except (ValueError, LookupError):
            raise InputError(
                f"Line {line_number} of {file.name} is malformed, or names an unlisted vertex: {line.strip()[:60]!r}."
            ) from None
    return _named_by_label(file.name, nodes, edges)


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


def read_edge_records(file: File) -> Document:
    """networkx's edge list, in which a Python dictionary follows the two ends."""
    edges = []
    for line_number, line in enumerate(file.content.decode().split("\n"), 1):
        if not line.strip() or line.startswith("#"):
            continue
        ends, brace, record = line.partition("{")
        separator = ends[-1:] if ends[-1:] in (",", ";", "\t") else None
        try:
            source, target = ends.removesuffix(separator or "").split(separator)
            data = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", brace + record[:_LONGEST_RECORD]))
            edges.append((source, target, dict(data.items())))
        except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
            raise InputError(
                f"Line {line_number} of {file.name} is not two ids and a dictionary, such as a b {{'weight': 1}}."
            ) from None
    return graph_document(file.name, [], edges)


def from_sparse(matrix: Any, name: str = "", first_id: int = 0) -> Document:
    if matrix.shape != (matrix.shape[0],) * 2:
        raise InputError(f"The matrix has shape {matrix.shape}. An adjacency matrix is square.")
    if matrix.dtype.kind == "c":
        raise InputError("The matrix holds complex numbers. Edge values are real.")
    rows, columns = matrix.row + first_id, matrix.col + first_id
    arrays = np.arange(matrix.shape[0]) + first_id, rows, columns, matrix.data.astype(float)
    ids, *cells = (pa.chunked_array([pa.array(array).cast(pa.string())]) for array in arrays)
    edges = Table(cells, lambda row: f"Edge {rows[row]}-{columns[row]}", ["source", "target", "weight"])
    return Document(edges, name, nodes=Table([ids], lambda row: f"Node {row + first_id}", ["id"]), ends_fixed=True)


def read_matrix_market(file: File) -> Document:
    from scipy import io as scipy_io
    from scipy import sparse

    try:
        rows, columns, entries, _, _, symmetry = scipy_io.mminfo(io.BytesIO(file.content))
        files.refuse_if_huge(max(rows, columns) * _BYTES_A_NODE + 16 * entries, file.name)
        matrix = sparse.coo_array(scipy_io.mmread(io.BytesIO(file.content.rstrip() + b"\n"), spmatrix=False))
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        raise InputError(f"{file.name} is a malformed Matrix Market file: {error}") from None
    return from_sparse(sparse.tril(matrix) if symmetry == "symmetric" else matrix, file.name, 1)


def parse_json(file: File) -> Any:
    try:
        return json.loads(file.content)
    except RecursionError:
        raise InputError(f"{file.name} is nested too deeply to be a graph.") from None
    except ValueError as error:
        raise InputError(f"{file.name} is malformed or truncated JSON: {error}.") from None


def read_json(file: File) -> Document:
    """Node-link data as networkx, D3, vis and Cytoscape write it, or a list of edge records."""
    data = parse_json(file)
    try:
        data = {"edges": data} if isinstance(data, list) else data.get("elements", data)
        listed, links = (
            [item.get("data", item) if isinstance(item, dict) else {"id": item} for item in items]
            for items in (data.get("nodes", []), data["links" if "links" in data else "edges"])
        )
        ends = ("from", "to") if links and "from" in links[0] else ("source", "target")
        edges = [(link.pop(ends[0]), link.pop(ends[1]), link) for link in links]
        edges = [(*(end["id"] if isinstance(end, dict) else end for end in edge[:2]), edge[2]) for edge in edges]
        if all("id" in node for node in listed):
            return graph_document(file.name, [(node["id"], node) for node in listed], edges)
        if not all(isinstance(edge[0], int) for edge in edges):
            return graph_document(file.name, [(node["name"], node) for node in listed], edges)
        return _named_by_label(
            file.name, {at: {"label": node.get("name"), **node} for at, node in enumerate(listed)}, edges
        )
    except (AttributeError, LookupError, TypeError, RecursionError):
        raise InputError(
            f"{file.name} is not node-link JSON: it needs 'nodes', and 'links' or 'edges' with a source and a target "
            "each."
        ) from None


def from_networkx(graph: Any) -> Document:
    if len(set(map(str, graph.nodes))) < len(graph):
        raise InputError("Two nodes have the same id as text, such as 1 and '1'. Rename one.")
    edges = [(str(source), str(target), data) for source, target, data in graph.edges(data=True)]
    if any("sign" in data for _, _, data in edges):
        edges = [(source, target, {"sign": data.get("weight"), **data}) for source, target, data in edges]
    return graph_document("", [(str(node), data) for node, data in graph.nodes(data=True)], edges)
