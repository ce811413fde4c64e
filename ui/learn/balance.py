"""Balanced triangles, balance ratio and signed conductance, worked on a group that the student picks."""

import numpy as np
import streamlit as st

from cliquescope.analysis.metrics import balance_of, signed_conductance, triangles_by_sign
from cliquescope.datasets.catalogue import get_sample
from cliquescope.drawing.group_scenes import compose, ring
from cliquescope.graph.graph import Graph
from cliquescope.kernels.signals import new_signal
from cliquescope.kernels.subgraphs import arcs_from, select
from cliquescope.models.shared.signed_description import CONDUCTANCE
from cliquescope.wording import show_share
from ui.learn.triangles import show_triangles
from ui.session import current_graph
from ui.session.visitor import Visitor, synced
from ui.widgets.network_view import draw
from ui.widgets.safe_text import footnote, plain_table

_FIRST_MEMBERS = 6
_TRIANGLES = (  # By the number of positive edges.
    ("\u2212 \u2212 \u2212", "All three are foes", "Only weakly"),
    ("+ \u2212 \u2212", "Two friends share a foe", "Yes"),
    ("+ + \u2212", "My two friends are foes", "No"),
    ("+ + +", "All three are friends", "Yes"),
)


def _show_balance(graph: Graph, nodes: np.ndarray) -> None:
    counts = triangles_by_sign(select(graph.whole(), nodes, new_signal()))
    st.markdown("**Balance ratio.** A triangle is balanced if its three nodes fit into two camps with no wrong sign.")
    rows = [(*words, str(count)) for words, count in zip(_TRIANGLES, counts, strict=True)]
    plain_table(("Signs", "Meaning", "Balanced?", "In your group"), rows[::-1])
    if not (total := counts.sum()):
        footnote("Your group has no triangle, so it has no balance ratio.")
        return
    balance = balance_of(counts)
    footnote(
        f"The balance ratio is ({counts[3]} + {counts[1]}) / {total} = {show_share(balance.strong or 0)}. The weak "
        f"ratio allows more than two camps, and so counts three foes too: {show_share(balance.weak or 0)}."
    )


def _show_conductance(graph: Graph, nodes: np.ndarray) -> None:
    _, neighbours, values = graph.adjacency
    arcs, rows, terms = arcs_from(graph.adjacency, nodes), [], []
    for name, sign in (("Positive", 1), ("Negative", -1)):
        own = arcs[values[arcs] == sign]
        cut, others = np.count_nonzero(~np.isin(neighbours[own], nodes)), np.count_nonzero(values == sign) - len(own)
        rows.append((name, str(cut), str(len(own)), str(others)))
        terms.append(f"{cut}/{min(len(own), others)}" if cut else "0")
    st.markdown("**Signed conductance.** A good group keeps its friendships inside, and points its hostility outward.")
    plain_table(("Edges", "That leave the group", "Ends in the group", "Ends elsewhere"), rows)
    conductance = signed_conductance(graph, [graph.ids[node] for node in nodes])
    footnote(
        "Divide those that leave by the smaller number of ends, and take negative from positive: "
        f"{terms[0]} \u2212 {terms[1]} = {CONDUCTANCE.show(conductance)}. The best is \u22121, and the worst is 1."
    )


def show_balance(visitor: Visitor) -> None:
    graph = current_graph.sample_graph(sample := get_sample("monks"))
    picked = list(graph.ids[:_FIRST_MEMBERS]) if visitor.views.picked is None else visitor.views.picked

    def store(members: list[str]) -> None:
        visitor.views.picked = members

    def toggle(node: int) -> None:
        store([each for each in graph.ids if (each in picked) != (each == graph.ids[node])])

    with st.sidebar:
        footnote(f"{sample.title}. {sample.story} Click a monk to add him to your group, or to take him out.")
        synced(st.multiselect, "Your group", "picked", picked, store, options=list(graph.ids), default=picked)
    nodes, (drawing, working) = np.sort(graph.indices(picked)), st.columns(2, gap="medium")
    with drawing:
        kinds = {node: "member" if node in nodes else "outside" for node in range(graph.node_count)}
        scene = compose(
            graph,
            "Your group, and the edges that touch it",
            ring(list(kinds)),
            kinds,
            treat=lambda one, other: None if one in nodes or other in nodes else "hidden",
        )
        draw(scene, "balance", 330, toggle)
    with working, st.container(key="working"):
        _show_balance(graph, nodes)
        _show_conductance(graph, nodes)
    with drawing:
        show_triangles(graph, nodes)
