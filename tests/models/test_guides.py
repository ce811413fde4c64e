import pytest

import cliquescope
from cliquescope.analysis.settings.scales import first_guess, looser_settings
from cliquescope.datasets.catalogue import get_sample
from cliquescope.models import all_models, get_model


def explained(model, node, **settings):
    """About the largest group of the model's tiny sample."""
    result = cliquescope.find(model, f"sample:tiny-{model}", **get_sample(f"tiny-{model}").settings[model] | settings)
    graph = result.graph
    explanation = result.model.guide.explain(graph, result.settings, result[0].codes, graph.index(node))
    return " ".join(explanation.facts), "".join(sorted(graph.ids[member] for member in explanation.marked))


@pytest.mark.parametrize(
    ("model", "node", "settings", "fact", "marked"),
    [
        ("signed-clique", "A", {}, "3 friends here; 2 needed, so 1 to spare. It has 1 foe here; 1 allowed, so 0", "E"),
        ("signed-clique", "F", {}, "No edge to 2 members (A, B), and a clique needs them all. It has 2 foes", "ABCD"),
        ("balanced-clique", "C", {}, "On side A: 1 missing edge (F); none allowed.", "F"),
        ("balanced-plex", "B", {}, "1 friend on the other side (E); 1 allowed, so 0 to spare", "E"),
        ("balanced-plex", "G", {}, "On side B: 4 missing edges (A, B, D, E); 1 allowed.", "ABDE"),
        ("balanced-plex", "E", {"strict": True, "min_side": 2}, "(B); no wrong sign is allowed", "B"),
        ("uncertain-clique", "A", {}, "probability is 0.6598; 0.5 needed", "D"),
        ("uncertain-clique", "E", {}, "No edge to 1 member (A)", "A"),
        ("kr-core", "A", {}, "unlike 3 members. The least similar is G, at 6.083", "EFG"),
        ("kr-core", "D", {}, "2 neighbours here; 2 needed, so 0 to spare", "G"),
    ],
)
def test_explanations(model, node, settings, fact, marked):
    facts, edges = explained(model, node, **settings)
    assert fact in facts
    assert edges == marked


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_every_outsider_has_a_reason(model):
    graph = cliquescope.planted_graph(model, groups=2, size=9, nodes=24, edges=120, noise=0.15, missing=0.05).graph
    result = cliquescope.find(model, graph, **first_guess(model, graph, {}), top=25)
    assert len(result)
    for group in result:
        for node in set(range(graph.node_count)) - set(group.nodes.tolist()):
            explanation = model.guide.explain(graph, result.settings, group.codes, node)
            assert explanation.facts
            assert explanation.marked or "needed" in explanation.facts[0]


def test_looser_settings_come_nearest_first_and_are_valid():
    model, graph = get_model("balanced-plex"), cliquescope.load_graph("sample:tiny-balanced-plex")
    steps = [(s["k"], s["min_side"]) for s in looser_settings(model, graph, {"k": 2, "min_side": 4, "strict": False})]
    assert steps == [(2, 3), (3, 4), (2, 2), (3, 3), (4, 4)]
