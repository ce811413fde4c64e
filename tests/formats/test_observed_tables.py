"""The roles of a table's columns and the coding of its choices, as users' tables have them."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from cliquescope import InputError, load_graph
from cliquescope.cli import main
from cliquescope.formats.table.unpacking import File
from questions import weights_of

RNG = np.random.default_rng(5)
NAMES = ["Ash", "Birch", "Cedar", "Dune", "Elm", "Fern", "Gorse", "Heath", "Ivy", "Juniper"]
CAST = pd.DataFrame(RNG.choice([1, -1, 0], (10, 14), p=[0.45, 0.45, 0.1]), NAMES).add_prefix("rc").rename_axis("member")
WORDS = CAST.replace({1: "yea", -1: "nay", 0: "absent"})
LEVELS = pd.DataFrame(RNG.integers(10, 99, (12, 5)), columns=NAMES[:5]).rename(index="site {}".format)


def as_file(table, **options):
    return File(table.to_csv(**options).encode(), "table.csv")


def agreements(cast):
    both = {frozenset(pair): cast.loc[pair[0]] * cast.loc[pair[1]] for pair in combinations(cast.index, 2)}
    return {pair: each.sum() / each.abs().sum() for pair, each in both.items() if each.sum()}


def correlations(table):
    matrix = table.corr()
    return {frozenset(pair): matrix.loc[pair] for pair in combinations(table, 2)}


def with_row(table, label, cells, at=None):
    at = len(table) if at is None else at
    return pd.concat([table[:at], pd.DataFrame([list(cells)], [label], table.columns), table[at:]])


LONG = WORDS.reset_index().melt("member", var_name="bill", value_name="choice")
VOTES = {
    "headings like facts": WORDS.set_axis(["foreign-aid", "state-pension", "party-funding", *"abcdefghijk"], axis=1),
    "tallies": CAST.assign(**{"n-agree": (CAST == 1).sum(axis=1), "mystery": (CAST == -1).sum(axis=1)}),
    "a coded party": CAST.assign(party=[0, 1] * 5, district=range(1, 11)),
    "a district among words": WORDS.assign(ward=[1, 2, 3, 4, 5] * 2),
    "Voteview": CAST.replace({1: 1, -1: 6, 0: 9}).assign(cd=[1, 2, 3, 4, 5] * 2),
    "degrees": CAST.replace({1: "Strongly agree", -1: "Somewhat disagree", 0: "Neutral"}),
    "a row of tallies": with_row(WORDS, "Yeas", (CAST == 1).sum()),
    "a row of sums": with_row(CAST, "Total", CAST.sum()),
    "empty rows": with_row(with_row(WORDS, "", [""] * 14), "", [""] * 14, 3),
    "long": LONG.set_index("member"),
    "long, the vote first": LONG.set_index("bill"),
    "long, beside a party": LONG.assign(party=LONG.member.str.len() % 2).set_index("member"),
}


@pytest.mark.parametrize("name", VOTES)
def test_only_the_votes_count(name):
    assert weights_of(load_graph(as_file(VOTES[name]), layout="votes")) == pytest.approx(agreements(CAST))


VARIABLES = {
    "numbered cases": LEVELS.set_axis(pd.Index(range(52001, 52013), name="Befragter")),
    "random ids": LEVELS.set_axis(pd.Index(RNG.integers(10**7, 10**8, 12), name="Kennung")),
    "years": LEVELS.set_axis(pd.Index(range(1990, 2014, 2), name="Year")),
    "a row of sums": with_row(LEVELS, "Total", LEVELS.sum()),
    "an unnamed row of sums": with_row(LEVELS, "", LEVELS.sum()),
    "sums on top": with_row(LEVELS, "All", LEVELS.sum(), 0),
    "means": with_row(LEVELS, "Mean", LEVELS.mean().round(2)),
    "subtotals": with_row(with_row(LEVELS, "Total south", LEVELS[6:].sum()), "Total north", LEVELS[:6].sum(), 6),
    "a column of sums": LEVELS.assign(birds=LEVELS.sum(axis=1)),
    "units": with_row(LEVELS, "", ["kg", "kg", "m", "cm", "s"], 0),
    "a coded class": LEVELS.assign(cluster=[1, 2, 3] * 4),
}


@pytest.mark.parametrize("name", VARIABLES)
def test_only_the_measurements_count(name):
    assert weights_of(load_graph(as_file(VARIABLES[name]), layout="variables")) == pytest.approx(correlations(LEVELS))


def test_a_time_that_was_measured_is_a_variable():
    table = LEVELS.assign(time=RNG.random(12), index=RNG.random(12), rank=RNG.permutation(12))
    assert load_graph(as_file(table), layout="variables").ids == list(table.columns)


def test_one_decimal_mark_serves_the_whole_table():
    table = LEVELS.assign(Ash=LEVELS.Ash * 31, Birch=LEVELS.Birch / 10)
    written = table.assign(Ash=table.Ash.map("{:,}".format).str.replace(",", "."))
    graph = load_graph(as_file(written, sep=";", decimal=","), layout="variables")
    assert weights_of(graph) == pytest.approx(correlations(table))
    with pytest.raises(InputError, match="--decimal comma"):
        load_graph(as_file(written.drop(columns="Birch"), sep=";"), layout="variables")


def offered(source, **options):
    with pytest.raises(InputError) as raised:
        load_graph(source, **options)
    return [reading.options for reading in raised.value.readings]


def test_turned_and_long_tables_give_the_same_graph_and_are_offered():
    down = as_file(
        with_row(WORDS.T, "party", ["Red", "Blue"] * 5, 0).assign(yeas=[0, *(CAST == 1).sum()]), index_label="bill"
    )
    assert offered(down) == [{"layout": "votes", "transpose": True}]
    assert offered(down, layout="votes") == [{"transpose": True}]
    graph = load_graph(down, layout="votes", transpose=True)
    assert (weights_of(graph), graph.columns) == (pytest.approx(agreements(CAST)), {"party": ["Red", "Blue"] * 5})
    for table in (WORDS, VOTES["headings like facts"].iloc[:6, :4]):
        assert offered(as_file(table)) == [{"layout": "votes"}]

    genes = as_file((LEVELS.T / 7).set_axis(range(2001, 2013), axis=1), index_label="gene")
    assert offered(genes) == [{"layout": "variables", "transpose": True}]
    assert weights_of(load_graph(genes, layout="variables", transpose=True)) == pytest.approx(correlations(LEVELS))
    assert weights_of(load_graph(LEVELS.T, layout="variables", transpose=True)) == pytest.approx(correlations(LEVELS))


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y"])
def test_changes_of_long_measurements_follow_their_dates(form):
    dated = (LEVELS / 7).set_axis(pd.date_range("2024-01-25", periods=12, name="date").strftime(form))
    rows = dated.reset_index().melt("date", var_name="stock", value_name="close").sample(frac=1, random_state=1)
    graph = load_graph(as_file(rows, index=False), layout="variables", differences=True)
    assert weights_of(graph) == pytest.approx(correlations(LEVELS.diff()))
    assert offered(as_file(rows, index=False)) == [{"layout": "variables"}]


def test_a_scale_is_asked_about_and_each_answer_is_right(tmp_path, capsys):
    for levels in ({1: [4, 5], -1: [1, 2], 0: [3]}, {1: [1, 2], -1: [-2, -1], 0: [0]}):
        scale = CAST.map(lambda choice, levels=levels: RNG.choice(levels[choice]))
        scale.to_csv(path := tmp_path / "survey.csv")
        (answer,) = offered(path, layout="votes")
        assert weights_of(load_graph(path, layout="votes", **answer)) == pytest.approx(agreements(CAST))
        assert main(["info", str(path), "--layout", "votes"]) == 2
        assert main(["info", str(path), "--layout", "votes", *capsys.readouterr().err.split(": ")[-1].split()]) == 0


def test_a_column_that_could_be_either_is_asked_about_and_can_be_left_out():
    table = as_file(CAST.assign(incumbent=[0, 1] * 5))
    assert offered(table, layout="votes") == [{"class_columns": "incumbent"}, {"data_columns": "incumbent"}]
    assert load_graph(table, layout="votes", class_columns="incumbent").columns.keys() == {"incumbent"}
    graph = load_graph(table, layout="votes", ignore_columns=["incumbent", "rc0"])
    assert (weights_of(graph), graph.columns) == (pytest.approx(agreements(CAST.drop(columns="rc0"))), {})


def test_the_last_vote_in_time_counts():
    earlier = LONG[:30].assign(choice="yea", timestamp=range(1_600_000_000, 1_600_000_030))
    table = pd.concat([LONG.assign(timestamp=1_700_000_000), earlier])
    assert offered(table, layout="votes") == [{"merge": "last"}]
    for rows in (table, table[::-1].drop(columns="timestamp")):
        assert weights_of(load_graph(rows, layout="votes", merge="last")) == pytest.approx(agreements(CAST))


def test_the_rules_that_weigh_votes():
    cast = pd.DataFrame(RNG.choice([1, -1], (10, 60), p=[0.8, 0.2]), NAMES).add_prefix("rc")
    cast.iloc[0, 2:] = 0
    notes = " ".join(load_graph(cast, layout="votes").notes)
    assert "fewer than 10 votes" in notes
    assert "Left without edges, for too few votes or for not varying: Ash." in notes
    assert "--centre" in notes
    assert weights_of(load_graph(cast, layout="votes")) == pytest.approx(agreements(cast[1:]))
    assert weights_of(load_graph(cast, layout="votes", min_shared=2)) == pytest.approx(agreements(cast))

    cast = cast[1:]
    contested = cast.loc[:, np.minimum((cast == 1).mean(), (cast == -1).mean()) >= 1 / 3]
    assert weights_of(load_graph(cast, layout="votes", min_minority=1 / 3)) == pytest.approx(agreements(contested))
    centred = CAST.where(CAST != 0) - CAST.where(CAST != 0).mean()
    shared = {frozenset(pair): centred.loc[list(pair)].dropna(axis=1).to_numpy() for pair in combinations(NAMES, 2)}
    cosines = {pair: one @ other / np.sqrt(one @ one * (other @ other)) for pair, (one, other) in shared.items()}
    assert weights_of(load_graph(CAST, layout="votes", centre=True)) == pytest.approx(cosines)


def test_drifting_columns_call_for_differences_and_flags_keep_to_their_layout():
    steps = pd.DataFrame(RNG.normal(size=(100, 6))).add_prefix("stock ")
    assert "--differences" in load_graph(steps.cumsum(), layout="variables").notes[-1]
    assert "--differences" not in " ".join(load_graph(steps, layout="variables").notes)
    with pytest.raises(InputError, match="--centre is for a table of votes"):
        load_graph(steps, layout="variables", centre=True)


def test_a_members_file_joins_by_number_and_its_numbers_are_no_places():
    ids = [f"{14_200 + at}.0" for at in range(20)]
    votes = pd.DataFrame(RNG.choice([1, 6], (20, 9)), ids).add_prefix("rc")
    members = pd.DataFrame({"icpsr": range(14_200, 14_220), "name": [f"Member {at}" for at in range(20)]})
    members = members.assign(
        congress=117, born=range(1940, 1960), died=[2020] + [None] * 19, party_code=[100, 200] * 10
    )
    graph = load_graph(as_file(votes, index_label="icpsr"), layout="votes", nodes=as_file(members, index=False))
    notes = " ".join(graph.notes)
    assert (graph.names[3], graph.scale("born")[3], graph.class_columns[-1]) == ("Member 3", 1943, "party_code")
    assert "'14200' to '14200.0'" in notes
    assert "without attributes" not in notes
    assert not graph.coordinates.are_places
