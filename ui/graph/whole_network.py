"""The Graph page's picture of the whole network, with its camps if it is signed."""

import io
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from cliquescope.analysis.camps.significance import CampsTest
from cliquescope.analysis.camps.split import AUTO, find_camps
from cliquescope.analysis.chance.significance import DRAWS
from cliquescope.analysis.traits import traits_from
from cliquescope.drawing.matrix_scene import block_matrix
from cliquescope.drawing.network_scene import Colouring, network_scene
from cliquescope.errors import InputError
from cliquescope.exports.camps_table import write_camps
from cliquescope.graph.graph import Graph
from cliquescope.results.camps import Camps
from cliquescope.results.captions import caption_of_all
from cliquescope.results.families import Families
from cliquescope.results.gathering import families_of
from cliquescope.results.question import Question
from cliquescope.search.runner import Search
from cliquescope.search.work import Work
from ui.session import current_graph, jobs
from ui.session.visitor import Visitor, remembered
from ui.widgets.colours import choose_ground
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, notice
from ui.widgets.terms import terms_or_notice

_HEIGHT = 540
_PROOF_SECONDS = 5
_TEST_SECONDS = 30
_FAMILY_SECONDS = 5


def _work(search: Search) -> Work:
    yield search, _FAMILY_SECONDS


def _families(visitor: Visitor, graph: Graph) -> Families | None:
    """The families at the Explore page's settings, once they are found."""
    try:
        settings = visitor.model.check(current_graph.settings_for(visitor, graph, visitor.model_name))
    except InputError:  # The graph lacks what the model needs, as Explore will say.
        return None
    request = visitor.model_name, graph, *settings.items()
    job = jobs.job_for("graph", request, lambda: Search(visitor.model, graph, settings, Question(cover=True)), _work, 1)
    if not job.done:
        jobs.show_until_done(job, lambda: footnote("Finding the families."))
        return None
    return visitor.remember("graph families", job.outcome, lambda: families_of(job.outcome.result()))


def _camps(visitor: Visitor, graph: Graph) -> Camps:
    offered: dict[str, Any] = {"options": [AUTO, 2, 3, 4, 5, 6], "format_func": lambda each: str(each).capitalize()}
    count = remembered(st.segmented_control, "Camps, at most", "camps", 2, required=True, **offered)
    terms = terms_or_notice(visitor, graph)
    with st.spinner("Splitting the graph into camps"):
        split = visitor.remember("camps", (graph, count), lambda: find_camps(graph, count, None, _PROOF_SECONDS), 5)
    return replace(split, traits=traits_from(split, terms))


def _with_chance(visitor: Visitor, split: Camps) -> Camps:
    """The test runs once the visitor has asked for it."""
    question = split.graph, len(split.nodes_by_camp)
    if visitor.views.get("asked/camps") != hash(question):
        st.button(
            "Test the camps against chance", on_click=visitor.views.__setitem__, args=("asked/camps", hash(question))
        )
        return split
    job = jobs.job_for("camps", question, lambda: CampsTest(*question, DRAWS), _test_work, 1)
    if not job.done:
        jobs.show_until_done(
            job, lambda: footnote(f"Splitting random graphs: {job.outcome.progress().found} of {DRAWS}.")
        )
        return split
    return replace(split, chance=job.outcome.result())


def _test_work(test: CampsTest) -> Work:
    yield test, _TEST_SECONDS


def _as_csv(split: Camps) -> str:
    write_camps(split, out := io.StringIO())
    return out.getvalue()


def show_whole_network(visitor: Visitor, graph: Graph) -> None:
    split, status = None, st.container()
    with status:
        families = _families(visitor, graph)
    ways = {} if families else {"No colours": lambda: Colouring(np.zeros(graph.node_count, int), [], "", "node")}
    drawing, beside = st.columns([3, 2]) if graph.kind == "signed" else (st.container(), st.container())
    if graph.kind == "signed":
        with beside:
            split = _camps(visitor, graph)
            about = st.container(key="camps")
            with st.container(horizontal=True):
                split = _with_chance(visitor, split)
                st.download_button(
                    "Save the camps", partial(_as_csv, split), "camps.csv", "text/csv", on_click="ignore"
                )
            with about:
                notice("info", split.sentence(), *split.details())
            scene = block_matrix(graph, split.nodes_by_camp, "The adjacency matrix, camp by camp")
            draw(scene | {"caption": split.sentence()}, "blocks", _HEIGHT - 110)
        names = [f"Camp {number}: {name}" for number, name in enumerate(split.names, 1)]
        ways = {"Colour by camp": lambda: Colouring(split.camp_of + 1, names, "camps", "")}

    def pick(node: int) -> None:
        if families and families.homes[node]:
            visitor.views["list"], visitor.selected, visitor.opened = "Families", [int(families.homes[node])], None

    with drawing:
        with st.container(horizontal=True):
            ground = choose_ground(visitor, graph, families or None, others=ways)
        number = (
            next(iter(visitor.selected), 0)
            if visitor.views.get("list", "Families") == "Families" and not visitor.opened
            else 0
        )
        if families and ground.colouring.plural == "families" and 0 < number <= len(families):
            scene = network_scene(ground, f"Family {number} in the network", families[number - 1], number)
        else:
            scene = network_scene(ground, "The whole network")
        is_by_family = families and ground.colouring.plural == "families"
        caption = caption_of_all(families) if families and is_by_family else ""
        draw(scene | {"caption": caption}, "whole", _HEIGHT, pick)
        if caption:
            footnote(caption)
