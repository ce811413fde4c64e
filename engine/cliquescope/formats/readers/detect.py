"""Recognises each kind of source, by its content where it can, and opens it as a document."""

import re
from dataclasses import replace
from typing import Any

from cliquescope.formats.guess.tuple_ids import with_tuples_whole
from cliquescope.formats.options import Reading
from cliquescope.formats.readers import excel_parquet, gml_pajek_sif, numbered_formats, ucinet
from cliquescope.formats.readers.delimited import read_delimited
from cliquescope.formats.readers.in_memory import open_object
from cliquescope.formats.readers.node_link_json import read_json
from cliquescope.formats.readers.unread import refuse_unread_format
from cliquescope.formats.table.encodings import to_utf8
from cliquescope.formats.table.table import Document
from cliquescope.formats.table.unpacking import File, is_file_like, read_file, unpack

_HEAD_BYTES = 1 << 16


def looks_like_json(file: File) -> bool:
    return (
        bool(re.match(rb'\s*(\{\s*("[^\n]*?"\s*:|\})|\[\s*[{\]])', file.content[:_HEAD_BYTES]))
        or file.suffix == ".json"
    )


def _open_graph_format(file: File, reading: Reading) -> Document | None:
    head = file.content[:_HEAD_BYTES]
    if re.match(rb"(?i)\s*<(\?xml|!--|!doctype|graph|gexf|html|rdf:|pathway)", head):
        from cliquescope.formats.readers.graphml_gexf import read_xml

        return read_xml(file)
    if re.match(rb"(?i)\s*%%MatrixMarket", head):
        return gml_pajek_sif.read_matrix_market(file)
    if re.match(rb"(?i)(?:\s++|%[^\n]*+)*+\*(vertices|network)\s", head):
        return gml_pajek_sif.read_pajek(file)
    if re.match(rb"(?:\s++|(?:#|Creator\s|Version\s)[^\n]*+)*+graph\s*\[", head) or file.suffix == ".gml":
        return gml_pajek_sif.read_gml(file)
    if numbered_formats.DIMACS.match(head):
        return numbered_formats.read_dimacs(file)
    if ucinet.DL.match(head):
        return ucinet.read_dl(file)
    if looks_like_json(file):
        return read_json(file)
    if re.match(rb"(?:#[^\n]*+\n)*+[^\n{]++(?<=[ \t,;])\{('[^\n]*)?\}[ \t]*(\n|\Z)", head):
        return gml_pajek_sif.read_edge_records(file)
    if file.suffix == ".sif":
        return gml_pajek_sif.read_sif(file)
    if reading["layout"] or reading["header"]:
        return None
    return numbered_formats.read_ncol(file) if file.suffix == ".ncol" else numbered_formats.read_metis(file)


def open_binary(source: Any, reading: Reading, notes: list[str], beside: list[File] | None = None) -> Document | File:
    """A workbook or a Parquet file as a document, and anything else as text. `beside` gets any node file."""
    refuse_unread_format(file := read_file(source))
    file = unpack(file, reading["member"], notes, beside)
    refuse_unread_format(file)
    if file.content.startswith((b"PK\3\4", excel_parquet.OLD_EXCEL)):
        return excel_parquet.read_workbook(file, reading, notes)
    if file.content.startswith(b"PAR1") and b"\0" in file.content[:_HEAD_BYTES]:
        return excel_parquet.read_parquet(file, reading, notes)
    refuse_unread_format(file := to_utf8(file, reading["encoding"], notes))
    return file


def open_document(source: Any, reading: Reading) -> Document:
    if is_file_like(source):
        notes, beside = list[str](), list[File]()
        document = open_binary(source, reading, notes, beside)
        if isinstance(document, File):
            document = document._replace(content=with_tuples_whole(document.content))
            own = _open_graph_format(document, reading)
            document = replace(own, notes=notes + own.notes) if own else read_delimited(document, reading, notes)
        return replace(document, node_file=next(iter(beside), None))
    return open_object(source, reading)
