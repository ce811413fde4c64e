import random
from collections import Counter
from itertools import combinations

import pytest

import cliquescope
from cliquescope.analysis.explaining.trace import trace_search
from cliquescope.models import all_models
from cliquescope.search.seeds import canonical
from questions import build, random_signed
from ui.learn.lesson_graph import Lesson


def examples(model):
    lesson = Lesson.start(model)
    yield lesson.read(model), model.check(lesson.settings)
    for rng in map(random.Random, range(8 if model.kind != "plain" else 0)):
        chances = {frozenset(pair): rng.choice([0.1, 0.7, 0.9, 1]) for pair in combinations("abcdefgh", 2)}
        edges = random_signed(rng, 9, 0.9, 0.1)[1] if model.kind == "signed" else chances
        yield build([], edges, model.kind), model.check(lesson.settings)


@pytest.mark.parametrize("reduced", [True, False])
@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_a_trace_ends_on_the_groups_of_the_search_and_explains_every_leaf(model, reduced):
    for graph, settings in examples(model):
        trace, result = (
            trace_search(model, graph, settings, reduced=reduced),
            cliquescope.find(model, graph, **settings),
        )
        assert Counter(tuple(canonical(list(codes))) for codes in trace.groups) == Counter(
            tuple(group.codes) for group in result
        )
        ended = {event.branch for event in trace.events if event.kind not in ("start", "branch")}
        assert {*range(len(trace.parents))} - {*trace.parents} == ended
        for event in trace.events:
            if event.kind == "not maximal" and not model.two_sided:
                members = {code >> 1 for code in event.sets.members}
                assert all({*group.nodes} != members for group in result)


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_every_reduction_removes_something_from_its_lesson(model):
    graph, settings = next(examples(model))
    edges = [stage.edges for stage in cliquescope.reduce(model, graph, **settings).stages]
    assert edges == sorted({*edges}, reverse=True)
    assert edges[-1] > 0
    with_them, without = (len(trace_search(model, graph, settings, reduced=each).parents) for each in (True, False))
    assert with_them <= without


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_each_lesson_starts_from_the_candidates_and_branches_backtracks_and_prunes(model):
    graph, settings = next(examples(model))
    trace = trace_search(model, graph, settings)
    first, second, *rest = trace.events
    assert ({code >> 1 for code in first.sets.candidates}, second.kind) == ({*trace.survivors}, "branch")
    assert max(Counter(parent for parent in trace.parents if parent > 0).values()) > 1
    assert any(each.kind in ("cannot fit", "not maximal") and trace.parents[each.branch] > 0 for each in rest)
    assert len(trace.groups) > 1
    assert not {"A", "B"} & {*graph.ids}


def test_an_edited_lesson_comes_back_from_its_link():
    for model in all_models().values():
        edited, opened = Lesson.start(model), Lesson.start(model)
        edited.click(model.kind, ("Ash", "Pear"))
        opened.take_exercise(model, edited.as_exercise(model))
        assert (
            opened.read(model).fingerprint
            == edited.read(model).fingerprint
            != Lesson.start(model).read(model).fingerprint
        )
        with pytest.raises(cliquescope.InputError, match="exercise is not valid"):
            opened.take_exercise(model, f'{{"model": "{model.name}", "edges": [[1]]}}')
