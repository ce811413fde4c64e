import bz2
import gzip
import io
import lzma
import zipfile

import pandas as pd
import pytest

from cliquescope import InputError, load_graph
from questions import edges_of

ROWS = [("007", "7", 1.5), ("7", "NA", -2.5), ("José", "007", -1.0)]
EXPECTED = {"007-7": 1, "7-NA": -1, "007-José": -1}
PLAIN = "007,7,1.5\n7,NA,-2.5\nJosé,007,-1\n"
MATRIX = ",007,7,NA,José\n007,0,1.5,,-1\n7,1.5,0,-2.5,0\nNA,0,-2.5,0,0\nJosé,-1,0,0,0\n"


def read(content, *arguments, **options):
    return load_graph(io.BytesIO(content.encode() if isinstance(content, str) else content), *arguments, **options)


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name), text)  # With no date, so that fuzzing it is repeatable.
    return content.getvalue()


def workbook(**sheets):
    content = io.BytesIO()
    with pd.ExcelWriter(content) as writer:
        for name, rows in sheets.items():
            pd.DataFrame([[*row, *[None] * (3 - len(row))] for row in rows]).to_excel(
                writer, sheet_name=name, header=False, index=False, startcol=1
            )
    with zipfile.ZipFile(content) as book:
        return zipped(**{part: book.read(part) for part in book.namelist() if part != "docProps/core.xml"})


LAYOUTS = {
    **{encoding: PLAIN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "decimal comma": PLAIN.replace(",", ";").replace(".", ","),
    "spaces and decimal comma": PLAIN.replace(",", " ").replace(".", ","),
    "quoted decimal comma": '007,7,"1,5"\n7,NA,"-2,5"\nJosé,007,-1\n',
    "bars": PLAIN.replace(",", " | "),
    "spaces and tabs": "007 7\t1.5\n7 NA\t-2.5\nJosé 007\t-1\n",
    "padded quotes": '"007", "7", 1\n"7", "NA", -1\n"José", "007", -1\n',
    "separator hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "header spelling": " FROM node ,To_Node,Weight\n" + PLAIN,
    "foreign header": "von,nach,Vorzeichen\n" + PLAIN,
    "commented header": "# a graph\n#sign\tsource\ttarget\n1\t007\t7\n-1\t7\tNA\n-1\tJosé\t007\n",
    "title": "Who likes whom\n\nsource,target,sign\n" + PLAIN,
    "padded title": "Survey,,\nWave 2,2020,\n,,\nsource,target,sign\n" + PLAIN,
    "counts": "4 3\n" + PLAIN.replace(",", " "),
    "comments between": PLAIN.replace("\n", "\n# so far, so good\n\n,,\n"),
    "trailing separator": PLAIN.replace("\n", ",\n"),
    "index": pd.DataFrame(ROWS, columns=["one", "other", "how"]).to_csv(),
    "index and no header": pd.DataFrame(ROWS).to_csv(header=False),
    "row names from R": '"a" "b" "weight"\n"1" "007" "7" 1\n"2" "7" "NA" -1\n"3" "José" "007" -1\n',
    "extra columns": "year,Source,Type,Target,mood\n90,007,Mixed,7,1\n91,7,Mixed,NA,-1\n92,José,Mixed,007,-1\n",
    "plus and minus": "007 7 +\n7 NA -\nJosé 007 \u2212\n",
    "words": "source,target,weight,relation\n007,7,3,Friend\n7,NA,2,FOE\nJosé,007,1,distrust\n",
    "odd minus signs": "007,7,+1\n7,NA,\u22122\nJosé,007,(1)\n",
    "a sign word as a heading": "from,to,trust\n" + PLAIN,
    "signs beside positive weights": "source,target,count,sentiment\n007,7,3,0.5\n7,NA,2,-0.1\nJosé,007,9,-1\n",
    "times before signs": "007,7,1289241911,4\n7,NA,1289241941,-2\nJosé,007,1289241999,-1\n",
    "arrows": "007 -> 7 1\n7 -> NA -1\nJosé -> 007 -1\n",
    "signs between the ends": "007 + 7\n7 - NA\nJosé - 007\n",
    "networkx's edge list": "007 7 {'weight': 1}\n7 NA {'weight': np.float64(-2.5)}\nJosé 007 {'weight': -1, 'a': 2}",
    "BioGRID": "#Interaction ID,Gene Interactor A,Gene Interactor B,Score\n9,007,7,1\n5,7,NA,-1\n6,José,007,-1\n",
    "a dash for no value": PLAIN + "7,José,-\n",
    "matrix with dashes and a crossed diagonal": ",007,7,NA,José\n007,x,1,-,-1\n7,1,x,-1,-\nNA,-,-1,x,-\nJosé,-1,-,-,x",
    "matrix": MATRIX,
    "matrix with no corner": MATRIX[1:],
    "matrix with blank edges": MATRIX.replace("\n", ",\n,,,,,\n"),
    "gzip": gzip.compress(PLAIN.encode(), mtime=0),
    "bzip2": bz2.compress(PLAIN.encode()),
    "xz": lzma.compress(PLAIN.encode()),
    "zip": zipped(edges=PLAIN, README="About", **{"__MACOSX/._edges": "x"}),
    "workbook": workbook(About=[["Notes"]], Ties=[["Survey"], ["Source", "Target", "Sign"], *ROWS]),
    "zipped workbook": zipped(book=workbook(Ties=[("007", 7, 1), (7.0, "NA", -1), ROWS[2]])),
    "Parquet": pd.DataFrame(ROWS, columns=["source", "target", "sign"], index=[5, 1, 3]).to_parquet(),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_graph(name):
    graph = read(LAYOUTS[name])
    assert (edges_of(graph), graph.node_count) == (EXPECTED, 4)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Node 1,Node 2\nNode 2,Node 3\n", {"Node 1-Node 2", "Node 2-Node 3"}),
        ("node1,node2\nnode3,node4\n", {"node1-node2", "node3-node4"}),
        ("node1,node2\nann,bob\n", {"ann-bob"}),
        ("user\tfriend\n1\t2\n2\t03\n", {"1-2", "03-2"}),
        ("Lee, A;Kim, B\nKim, B;Wu, C\n", {"Kim, B-Lee, A", "Kim, B-Wu, C"}),
        ("#red,#blue\n#blue,#green\n", {"#blue-#red", "#blue-#green"}),
        ("1,2\n2,3\n3,1\n", {"1-2", "2-3", "1-3"}),
        ("1 2\n01 2\n+1 2\n", {"1-2", "01-2", "+1-2"}),
        ("10 20\n010 20\n20 1\n", {"10-20", "010-20", "1-20"}),
        ("parent,child\nann,bob\n", {"ann-bob"}),
        ("u,v\nann,bob\n", {"ann-bob"}),
        ("u,v\nx,y\n", {"u-v", "x-y"}),
        ("a - b\nb - c\n", {"a-b", "b-c"}),
        ("a b {}\nb c {}\n", {"a-b", "b-c"}),
        ("Ann Lee   Bob Ray\nBob Ray   Cy\n", {"Ann Lee-Bob Ray", "Bob Ray-Cy"}),
        ("3 2\na b\nb c\n", {"a-b", "b-c"}),
    ],
)
def test_two_columns(content, expected):
    assert set(edges_of(read(content, "plain"))) == expected


def test_a_first_row_that_could_be_counts_is_asked_about():
    content = "3 2\n1 2\n1 3\n"
    with pytest.raises(InputError, match="an edge or the counts"):
        read(content, "plain")
    assert [read(content, "plain", header=header).edge_count for header in ("yes", "no")] == [2, 3]


def test_a_first_row_that_may_be_an_unusual_header_is_noted():
    assert "'Wer' to 'Wen'. If it is a header" in read("Wer,Wen\na,b\nb,c\n", "plain").notes[0]
    assert read("Wer,Wen\na,b\nb,c\nc,Wer\n", "plain").notes == ()


def test_weights_keep_their_place_given_a_threshold_or_a_late_minus():
    assert edges_of(read("source,target,count,mood\na,b,1,1\nb,c,9,-1\n", sign_threshold=5)) == {"a-b": -1, "b-c": 1}
    rows = "".join(f"a,n{row},{-2 if row == 299 else 2},-0.5\n" for row in range(300))
    assert read("source,target,rating,offset\n" + rows).negative_edge_count == 1


def test_a_first_column_that_counts_up_is_asked_about():
    content = "".join(f"{row},{row + 50},{row + 90},3\n" for row in range(30))
    with pytest.raises(InputError, match="row numbers or sources"):
        read(content)
    assert edges_of(read(content, source_column=2, target_column=3, sign_threshold=4))["50-90"] == -1


def test_options_settle_what_cannot_be_guessed():
    assert edges_of(read("a,b,cousin\nb,c,boss\n", positive="cousin", negative=["Boss"])) == {"a-b": 1, "b-c": -1}
    assert edges_of(read("a,b,-\nb,c,5\n", negative="-")) == {"a-b": -1, "b-c": 1}
    dashed = ",a,b,c\na,0,3,-\nb,3,0,2\nc,-,2,0\n"
    assert edges_of(read(dashed, negative="-")) == {"a-b": 1, "a-c": -1, "b-c": 1}
    assert edges_of(read("a,b,0\nb,c,1\n", negative="0")) == {"a-b": -1, "b-c": 1}
    assert edges_of(read("0,1,-1\n1,0,0\n-1,0,0\n", layout="matrix")) == {"1-2": 1, "1-3": -1}
    assert edges_of(read("a,Дире,1\n".encode("cp1251"), encoding="cp1251")) == {"a-Дире": 1}
    assert edges_of(read("x,y,z,w\n1,a,-1,b\n", source_column="y", target_column=4, value_column="z")) == {"a-b": -1}
    assert edges_of(read(zipped(one="a,b,1", two="c,d,1"), member="two")) == {"c-d": 1}
    assert edges_of(read(workbook(A=ROWS[:1], B=ROWS), member="B")) == EXPECTED
    signs = [edges_of(read("a;b;1,234\n", decimal=mark, sign_threshold=2))["a-b"] for mark in ("comma", "point")]
    assert signs == [-1, 1]
    for content in (zipped(one="a,b,1", two="c,d,1"), workbook(A=ROWS, B=ROWS)):
        with pytest.raises(InputError, match="--member"):
            read(content)


def test_blank_cells_and_look_alikes_are_counted():
    graph = read("a,b,1\nb,c,\n,d,1\nb,e,NA\nA,b,1\n")
    assert edges_of(graph) == {"a-b": 1, "A-b": 1}
    assert graph.notes[0] == "Rows skipped for a blank id or value: 3. The first is Line 2 of The file."
    assert "separate nodes: 1, such as 'a' and 'A'" in graph.notes[1]


@pytest.mark.parametrize(
    ("values", "options", "expected"),
    [
        ("0.5 1 0", {}, [0.5, 1]),
        ("50 100 0", {"probability": "percent"}, [0.5, 1]),
        ("50% 100% 0%", {}, [0.5, 1]),
        ("50% 100% 0%", {"probability": "percent"}, [0.5, 1]),
        ("500 999 0", {"probability": "per-mille"}, [0.5, 0.999]),
        ("2 4 0", {"probability": "exponential"}, [0.6321206, 0.8646647]),
        ("2 4 0", {"probability": "exponential", "lambda_": 4}, [0.3934693, 0.6321206]),
    ],
)
def test_probabilities(values, options, expected):
    graph = read(
        "".join(f"a,{end},{value}\n" for end, value in zip("bcd", values.split(), strict=True)), "uncertain", **options
    )
    assert list(edges_of(graph).values()) == pytest.approx(expected)
    assert "Rows with value 0 dropped: 1." in graph.notes


@pytest.mark.parametrize(
    ("values", "fitting"), [("1 40 95", "percent"), ("1 400 950", "per-mille"), ("1 3 2", "exponential")]
)
def test_values_out_of_range_name_a_row_and_the_conversion(values, fitting):
    content = "".join(f"a,n{at},{value}\n" for at, value in enumerate(values.split()))
    with pytest.raises(InputError, match=f"Line 2 .* --probability {fitting}"):
        read(content, "uncertain")


@pytest.mark.parametrize(
    ("rule", "expected"), [(None, 0.8), ("min", 0.2), ("mean", 0.5), ("first", 0.5), ("last", 0.2)]
)
def test_merging_probabilities(rule, expected):
    assert edges_of(read("a,b,.5\nb,a,.8\na,b,.2\n", "uncertain", merge=rule)) == {"a-b": pytest.approx(expected)}


def test_kinds():
    kinds = {"a,b,-2": "signed", "a,b,trust": "signed", "a,b,0.3": "uncertain", "a,b,7": "plain", "a,b": "plain"}
    assert {content: read(content, "auto").kind for content in kinds} == kinds
    assert read("source,target,p\na,b,0.7\nb,c,0.8\nTotal,,1.5\n", "auto").kind == "uncertain"
    assert read("source,target,count\n,,-\na,b,7\nb,c,8\n", "auto").kind == "plain"
    assert read("a,b,0.3").kind == "signed"
    with pytest.raises(InputError, match="merge sum is for signed graphs"):
        read("a,b,0.3", "uncertain", merge="sum")
