"""A format that is recognised is read by its specification."""

import io
import json

import networkx as nx
import openpyxl
import pytest

import cliquescope
from cliquescope import InputError, load_graph
from cliquescope.formats.table.unpacking import File
from questions import edges_of


def read(text, kind="auto", name="edges.txt", **options):
    return load_graph(File(text.encode(), name), kind, **options)


def tabbed(*rows):
    return "\n".join("\t".join(map(str, row)) for row in rows)


def mitab(one, other, score="-", causal="-"):
    row = [f"db:{one}", f"db:{other}", *["-"] * 44]
    row[6], row[14], row[45] = 'psi-mi:"MI:0018"(two hybrid)', score, causal
    return row


BIOGRID = tabbed(
    [
        "#BioGRID Interaction ID",
        *(f"{what} Interactor {end}" for what in ("Organism Name", "Entrez Gene", "Official Symbol") for end in "AB"),
        "Score",
    ],
    [-1, "Yeast", "Man", 1, 2, "P", "Q", "-"],
    [-2, "Man", "Yeast", 2, 3, "Q", "P", -0.4],
)
CX = [
    {"metaData": []},
    {"nodes": [{"@id": at, "n": name} for at, name in enumerate("abcd")]},
    {
        "edges": [
            {"@id": at, "s": at, "t": at + 1, "i": effect}
            for at, effect in enumerate(["up-regulates", "down-regulates activity", "form complex"])
        ]
    },
]
DL_RELATIONS = (
    "dl n=3 nm=2\nlabels:\na,b,c\nlevel labels:\nGAMAPOS\nGAMANEG\ndata:\n0 1 0 1 0 0 0 0 0\n0 0 0 0 0 1 0 1 0"
)
ONE_OF_EACH = {"a-b": 1, "b-c": -1}
CASES = {
    "BioGRID": (BIOGRID, {"P (1)-Q": 1, "P (3)-Q": 1}),
    "causal statements": (
        tabbed(
            mitab("a", "b", causal='psi-mi:"MI:2235"(up-regulates)'),
            mitab("b", "c", causal='psi-mi:"MI:2241"(down-regulates activity)'),
            mitab("a", "c"),
        ),
        {"db:a-db:b": 1, "db:b-db:c": -1},
    ),
    "negative scores": (
        tabbed(mitab("a", "b", "score:2.5"), mitab("b", "c", "author score:-3")),
        {"db:a-db:b": 1, "db:b-db:c": -1},
    ),
    "brackets": (
        "name,selected,weight\nA (R) (pp) B (D),false,1\nB (D) (pp) C,true,-1",
        {"A (R)-B (D)": 1, "B (D)-C": -1},
    ),
    "OmniPath": (
        tabbed(["source", "target", "is_stimulation", "is_inhibition"], "ab10", "bc01", "cd11", "ad00"),
        ONE_OF_EACH | {"c-d": -1},
    ),
    "SIGNOR in CX": (json.dumps(CX), ONE_OF_EACH),
    "DL with settings last": ("dl\nlabels:\na,b,c\nnr=3 nc=3 format=lowerhalf\ndata:\n0\n1 0\n0 -1 0", ONE_OF_EACH),
    "hashtags": ("# made by a script\n#a b {'weight': 1}\nb c {'weight': -1}", {"#a-b": 1, "b-c": -1}),
    "hashtags with weights": ("#a b 1\nb c -1\n#a c 1\n#d c 1", {"#a-b": 1, "b-c": -1, "#a-c": 1, "#d-c": 1}),
    "tuples": ("(0, 1) (1, 1) 1\n(1, 1) ('x', 2) -1", {"(0, 1)-(1, 1)": 1, "('x', 2)-(1, 1)": -1}),
    "tuples with records": ("(0, 1) (1, 1) {'weight': -1}", {"(0, 1)-(1, 1)": -1}),
    "rho beside p": ("from,to,p,rho\na,b,0,0.9\nb,c,0.01,0.5", {"a-b": 0.9, "b-c": 0.5}),
    "a last row of sums": ("a,b,2\nb,c,-7\nTotal,,-5", ONE_OF_EACH),
}


@pytest.mark.parametrize("name", CASES)
def test_each_format_gives_its_graph(name):
    text, expected = CASES[name]
    assert edges_of(read(text)) == expected


def test_biogrid_gives_its_score_on_request():
    assert edges_of(read(BIOGRID, value_column="Score")) == {"P (3)-Q": -1}


def test_friendly_and_hostile_relations_are_asked_about():
    with pytest.raises(InputError, match="several relations") as raised:
        read(DL_RELATIONS)
    (reading,) = raised.value.readings
    assert edges_of(read(DL_RELATIONS, **reading.options)) == ONE_OF_EACH


def test_a_multigraphs_keys_are_no_weights():
    network = nx.MultiGraph([("a", "b", {"weight": 2}), ("a", "b", {"weight": 3}), ("b", "c", {"weight": -1})])
    for source in (network.edges, network.edges(keys=True, data=True)):
        assert edges_of(load_graph(source)) == ONE_OF_EACH
    assert edges_of(load_graph(list(network.edges))) == {"a-b": 1, "b-c": 1}
    bare = nx.MultiGraph(list(network.edges()))
    assert edges_of(read("\n".join(nx.generate_gexf(bare)), "signed")) == {"a-b": 1, "b-c": 1}


def test_a_hidden_sheet_loses_to_a_visible_one():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for sheet, rows in (
        (book.active, [("source", "target"), "xy"]),
        (book.create_sheet(), [("a", "b", 1), ("b", "c", -1)]),
    ):
        for row in rows:
            sheet.append(tuple(row))
    book.active = 1
    book.worksheets[0].sheet_state = "hidden"
    book.save(saved)
    assert edges_of(load_graph(File(saved.getvalue(), "book.xlsx"))) == ONE_OF_EACH


def test_plain_pairs_are_friends_or_certain_and_a_refusal_names_what_it_passed_over():
    pairs = [("a", "b"), ("b", "c"), ("a", "c")]
    for source in (pairs, load_graph(pairs)):
        friends, certain = cliquescope.signed_cliques(source, 1, 0), cliquescope.uncertain_cliques(source, 2, 1)
        assert friends.sizes == certain.sizes == {3: 1}
        assert "is a friend" in friends.graph.notes[-1]
        assert "is certain" in certain.graph.notes[-1]
    with pytest.raises(InputError, match=r"Passed over.*'pvalue'"):
        read("from,to,pvalue\na,b,0.01", "uncertain")
    assert edges_of(read("from,to,pvalue\na,b,0.01", "uncertain", ignore_columns="pvalue")) == {"a-b": 1}
