"""Tables that the first three columns would misread. Each gives the right graph, or asks."""

import io
import json
import tarfile
from itertools import combinations, product

import numpy as np
import pytest

from cliquescope import InputError, load_graph
from cliquescope.formats.table.unpacking import File
from questions import edges_of

NAMES = ["Ada", "Ben", "Cy", "Di", "Eve", "Flo", "Gus"]
SIGNS = {pair: 1 if (pair[0] < "D") == (pair[1] < "D") else -1 for pair in combinations(NAMES, 2)}
SIGNS = {pair: sign for at, (pair, sign) in enumerate(SIGNS.items()) if at % 5}
ROWS = [(*pair, sign) for pair, sign in SIGNS.items()]
NUMBERED = [(NAMES.index(one) + 1, NAMES.index(other) + 1, sign) for one, other, sign in ROWS]
SQUARE = [[SIGNS.get((one, other), SIGNS.get((other, one), 0)) for other in NAMES] for one in NAMES]


def text(*rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def read(content, name="g.csv", **options):
    return load_graph(File(content.encode() if isinstance(content, str) else content, name), **options)


def signs_of(graph):
    names = [NAMES[int(node[-1]) - 1] if node[-1].isdecimal() else node for node in graph.ids]
    table = graph.adjacency
    return {
        (names[one], names[table.neighbours[at]]): int(table.values[at])
        for one in range(graph.node_count)
        for at in range(table.starts[one], table.starts[one + 1])
        if names[one] < names[table.neighbours[at]]
    }


def nominations(sign):
    return [[b for a, b, value in ROWS if a == name and value == sign] for name in NAMES]


def tar_of(name, content):
    packed, entry = io.BytesIO(), tarfile.TarInfo(name)
    entry.size = len(content)
    with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
        archive.addfile(entry, io.BytesIO(content.encode()))
    return packed.getvalue()


WORDS = {1: "Activation", -1: "Repression"}
SIGNED = {
    "dates first.csv": text(
        ("when", "actor", "partner", "sign"), *((f"2020-01-{10 + n}", *r) for n, r in enumerate(ROWS))
    ),
    "years first.csv": text(
        ("start", "end", "state1", "state2", "sign"), *((1900 + n, 1950 + n, *r) for n, r in enumerate(ROWS))
    ),
    "p-values.csv": text(("row", "column", "p", "cor"), *((a, b, 0.01, sign / 2) for a, b, sign in ROWS)),
    "sign between.txt": text(*((a, WORDS[sign], b) for a, b, sign in ROWS), mark="\t"),
    "dashes.tsv": text(("a", "b", "score", "effect"), *((a, b, "-", WORDS[sign]) for a, b, sign in ROWS), mark="\t"),
    "missing values.csv": text(*ROWS, *(("Ada", "Ben", blank) for blank in ("NA", "nan", "\\N", "#DIV/0!"))),
    "hash corner.csv": text(("#id", *NAMES), *((name, *row) for name, row in zip(NAMES, SQUARE, strict=True))),
    "triangle.csv": text(
        ("", *NAMES), *((NAMES[n], *["NaN"] * (n + 1), *row[n + 1 :]) for n, row in enumerate(SQUARE))
    ),
    "numbered headings.csv": text(
        ("", *(f"V{n + 1}" for n in range(7))), *((n, *r) for n, r in zip(NAMES, SQUARE, strict=True))
    ),
    "no names.txt": text(*SQUARE, mark=" "),
    "survey.csv": text(
        ("name", "friend1", "friend2", "friend3", "foe1", "foe2", "foe3", "foe4"),
        *(
            (name, *[*friends, "", "", ""][:3], *[*foes, "", "", "", ""][:4])
            for name, friends, foes in zip(NAMES, nominations(1), nominations(-1), strict=True)
        ),
    ),
    "ucinet.dl": "dl n=7 format=fullmatrix\nlabels:\n" + text(NAMES) + "data:\n" + text(*SQUARE, mark=" "),
    "cytoscape.csv": text(("SUID", "name", "weight"), *((n, f"{a} (pp) {b}", s) for n, (a, b, s) in enumerate(ROWS))),
    "d3.json": json.dumps(
        {
            "nodes": [{"id": name} for name in NAMES],
            "links": [{"source": a - 1, "target": b - 1, "value": sign} for a, b, sign in NUMBERED],
        }
    ),
    "ndex.cx2": json.dumps(
        [
            {"CXVersion": "2.0"},
            {"nodes": [{"id": at + 1, "v": {"name": name}} for at, name in enumerate(NAMES)]},
            {"edges": [{"id": n, "s": a, "t": b, "v": {"weight": s}} for n, (a, b, s) in enumerate(NUMBERED)]},
        ]
    ),
    "konect.tar.bz2": tar_of("toy/out.toy", "% sym signed\n" + text(*NUMBERED, mark=" ")),
}
TIES = {pair: 1 for pair, sign in SIGNS.items() if sign > 0}
EVERY_PAIR = [(a, b, int((a, b) in TIES or (b, a) in TIES)) for a, b in product(NAMES, repeat=2)]
PLAIN = {
    "zeros.csv": text(("ego", "alter", "advice_tie"), *EVERY_PAIR),
    "counts with zeros.csv": text(("ego", "alter", "talks"), *((a, b, tie * len(a)) for a, b, tie in EVERY_PAIR)),
    "a series of ids.csv": text([f"id{n + 1}" for n in range(7)], *np.clip(SQUARE, 0, 1)),
    "dimacs.clq": f"p edge 7 {len(TIES)}\n" + text(*(("e", a, b) for a, b, sign in NUMBERED if sign > 0), mark=" "),
    "metis.graph": text((7, len(TIES)), *(np.flatnonzero(np.array(row) > 0) + 1 for row in SQUARE), mark=" "),
    "lists.adjlist": text(*((name, *others) for name, others in zip(NAMES, nominations(1), strict=True)), mark=" "),
}


@pytest.mark.parametrize("name", [*SIGNED, *PLAIN])
def test_the_evidence_picks_the_right_reading(name):
    assert signs_of(read((SIGNED | PLAIN)[name], name, kind="auto")) == (SIGNS if name in SIGNED else TIES)


def test_the_users_labels_outrank_a_numeric_column():
    rows = text(("a", "b", "weight", "stance"), *((a, b, 3, "with" if s > 0 else "against") for a, b, s in ROWS))
    assert signs_of(read(rows + "Ada,Ben,3,unclear\n", positive="with", negative="against", ignore="unclear")) == SIGNS


def test_a_missing_mark_in_an_unused_column_drops_no_edge():
    rows = text(*(("XY", "\\N" if at == 2 else 40, a, 1, b, 0) for at, (a, b, _) in enumerate(ROWS)))
    assert read(rows, kind="plain", source_column="3", target_column="5").edge_count == len(ROWS)


def test_a_row_with_one_name_is_a_node():
    graph = read(text(("source", "target", "sign"), *ROWS, ("Hal", "", "")))
    assert (graph.ids[-1], signs_of(graph)) == ("Hal", SIGNS)


def test_several_columns_of_ties_ask_and_each_answer_reads():
    rows = text(("ego", "alter", "friend_tie", "task_tie"), *((a, b, tie, 1 - tie) for a, b, tie in EVERY_PAIR))
    with pytest.raises(InputError, match=r"--value-column friend_tie.*--value-column task_tie") as raised:
        read(rows, kind="auto")
    assert signs_of(read(rows, kind="plain", **raised.value.readings[0].options)) == TIES


def test_a_column_of_prose_is_no_end():
    with pytest.raises(InputError, match="not clear how to read"):
        read(text(("obs", "text"), *((number, "word " * (40 + number)) for number in range(30))), kind="auto")


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [("g.dot", "graph G {\na -- b;\n}", "Graphviz"), ("g.txt", "nodedef>name VARCHAR\na\n", "GDF")],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_format_that_is_not_read_is_named(name, content, named, encoding):
    with pytest.raises(InputError, match=f"{named}.*export it as GraphML"):
        read(content.encode(encoding), name)


def test_gml_reads_an_exponent_without_a_point():
    gml = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 1e-05 ] ]"
    assert read(gml, "g.gml", kind="uncertain").adjacency.values.tolist() == [1e-05, 1e-05]


def test_a_survey_may_have_its_names_anywhere_and_a_row_twice():
    rows = [line.split(",") for line in SIGNED["survey.csv"].splitlines()]
    assert signs_of(read(text(*([*row[1:], row[0]] for row in rows)), kind="auto")) == SIGNS
    assert signs_of(read(text(*rows, rows[1]), kind="auto")) == SIGNS


def test_a_survey_with_no_answers_has_no_edge():
    with pytest.raises(InputError, match="has a header but no rows"):
        read("name,friend1,friend2,foe1\n", kind="auto")
    with pytest.raises(InputError, match="has a header but no rows"):
        read(text(["", *NAMES]), kind="auto")


@pytest.mark.parametrize(
    "rows",
    [
        [("row", "column", "cor", "p"), *((a, b, sign / 2, 0.001) for a, b, sign in ROWS)],
        [("SUID", "name", "weight"), *((n, f"{a} (pp) {b}", sign) for n, (a, b, sign) in enumerate(ROWS))],
        [("", *NAMES), *((number, *row) for number, row in enumerate(SQUARE, 1))],
    ],
)
def test_ruled_lines_and_code_fences_are_no_rows(rows):
    rule = ["---"] * len(rows[0])
    for content in (text(rows[0], ["", *"-" * (len(rule) - 1)], *rows[1:]), text(*rows[:4], rule, *rows[4:], rule)):
        assert signs_of(graph := read(content, kind="auto")) == SIGNS
        assert graph.node_count == len(NAMES)
        assert any("ruled lines" in note for note in graph.notes)
    assert read(f"```csv\n{text(*rows)}```\n", kind="auto").node_count == len(NAMES)


def test_a_row_of_dashes_in_a_bare_matrix_is_a_node():
    rows = [[cell or "-" for cell in [*row, 0]] for row in [*SQUARE, [0] * len(NAMES)]]
    graph = read(text(*rows), kind="signed", layout="matrix")
    assert (graph.node_count, graph.edge_count) == (len(NAMES) + 1, len(SIGNS))


def test_one_odd_name_does_not_hide_a_cytoscape_table():
    graph = read(SIGNED["cytoscape.csv"] + "99,unnamed,1\n", kind="auto")
    assert (signs_of(graph), graph.node_count) == (SIGNS, len(NAMES))


@pytest.mark.parametrize("diagonal", ["", "NA", "n/a"])
@pytest.mark.parametrize("step", [0, 1 / 16, 2.5])
def test_a_bare_matrix_with_no_diagonal_keeps_its_first_node(diagonal, step):
    rows = [
        [diagonal if a == b else sign * ((a + b + 1) * step or 1) for b, sign in enumerate(row)]
        for a, row in enumerate(SQUARE)
    ]
    assert signs_of(read(text(*rows), kind="auto")) == SIGNS


def test_a_matrix_may_be_labelled_with_measurements():
    masses = [f"{100 + at}.5" for at in range(len(NAMES))]
    graph = read(text(("", *masses), *((mass, *row) for mass, row in zip(masses, SQUARE, strict=True))), kind="auto")
    assert (list(graph.ids), graph.edge_count) == (masses, len(SIGNS))


@pytest.mark.parametrize("space", ["\u00a0", "\u2009", "\u3000"])
def test_special_spaces_part_cells_unless_they_belong_to_names(space):
    def edges(content, **options):
        return sorted(edges_of(read(content.replace("~", space), kind="auto", **options)))

    for content in ("a~b~1\nb c -1\na c 1\n", "a~b~1\nb~c~-1\na~c~1\n", "a b 1\nb c -1\na c~1\n"):
        assert edges(content) == ["a-b", "a-c", "b-c"]
    for content in ("a b~c d\nb c\nc\nd\n", "a~b~c~d\nb~c\nc\nd\n", "a~b~c~d\nb c\nc\nd\n"):
        assert edges(content, layout="adjacency") == ["a-b", "a-c", "a-d", "b-c"]
    assert edges("x~y b 1\nb c -1\n") == ["b-c", f"b-x{space}y"]
    assert edges("x~y b c\nb c\nc\n", layout="adjacency") == ["b-c", f"b-x{space}y", f"c-x{space}y"]


@pytest.mark.parametrize("total", ["Total", "All", "Grand Total"])
def test_a_matrix_loses_its_sums_and_keeps_a_node_of_that_name(total):
    rows = [[name, *row, sum(row)] for name, row in zip(NAMES, SQUARE, strict=True)]
    sums = [total, *map(sum, SQUARE), sum(map(sum, SQUARE))]
    graph = read(text(["", *NAMES, total], *rows, sums))
    assert (signs_of(graph), graph.node_count) == (SIGNS, len(NAMES))
    assert any(repr(total) in note for note in graph.notes)
    assert read(text([*NAMES, total], *(row[1:] for row in (*rows, sums)))).ids == NAMES
    rows[0][-1] = sums[1] = sums[1] + 1
    assert total in read(text(["", *NAMES, total], *rows, sums)).ids


@pytest.mark.parametrize("corner", ["", "row"])
def test_a_numbered_matrix_that_lacks_a_column_is_refused(corner):
    rows = [(number, *row[:-1]) for number, row in enumerate(SQUARE, 1)]
    with pytest.raises(InputError, match=f"{len(NAMES)} numbered rows but {len(NAMES) - 1} columns"):
        read(text((corner, *NAMES[:-1]), *rows), layout="matrix")
    distances = [[abs(row - column) for column in range(8)] for row in range(8)]
    assert read(text(*distances)).edge_count == 28


def test_unknown_words_for_signs_are_pointed_out():
    rows = [(a, b, "amigo" if sign > 0 else "enemigo", 2 + at % 5) for at, (a, b, sign) in enumerate(ROWS)]
    for kind in ("auto", "signed"):
        assert any("If the column '3' ('amigo', 'enemigo')" in note for note in read(text(*rows), kind=kind).notes)
    graph = read(text(*rows), kind="auto", value_column="3", positive="amigo", negative="enemigo")
    assert signs_of(graph) == SIGNS
    assert not any("No edge is negative" in note for note in graph.notes)


def test_a_matrix_whose_names_may_be_values_says_how_to_choose():
    content = ",3,5,7,2\n3,,4,6,8\n5,4,,9,1\n7,6,9,,3\n2,8,1,3,\n"
    assert (graph := read(content)).ids == ["3", "5", "7", "2"]
    assert "write 0 in the top left cell" in graph.notes[0]
    assert read("0" + content).edge_count == 10
