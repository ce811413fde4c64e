"""Why a node is in a group, or why it is not."""

from collections.abc import Hashable
from dataclasses import dataclass

from cliquescope.errors import InputError
from cliquescope.results.families import Family
from cliquescope.results.groups import Group


@dataclass(frozen=True)
class Explanation:
    """How one node stands to one group or family. It prints as plain sentences."""

    node: str  # Its name.
    member: bool
    facts: list[str]  # A member's slack against each rule, or what keeps another node out.
    about: list[str]  # The ids of the members whose edges to the node the facts are about.
    subject: str = "the group"

    def __str__(self) -> str:
        return " ".join([f"{self.node} is {'in' if self.member else 'not in'} {self.subject}.", *self.facts])


def _explain_in_family(family: Family, node: Hashable) -> Explanation:
    why, index = explain(family.leader, node), int(family.graph.indices([node])[0])
    role = family.roles().get(index)
    if role is None:
        facts = [f"Against its leading group: {why.facts[0]}", *why.facts[1:]]
    elif index in family.makeup.attached:
        facts = ["It is in the core for its ties, though none of the family's groups holds it.", *why.facts]
    else:
        leading = "and in" if why.member else "but not in"
        facts = [f"It is in the {role}, {leading} the leading group.", *why.facts]
    return Explanation(why.node, role is not None, facts, why.about, f"family {family.number}")


def explain(group: Group | Family, node: Hashable) -> Explanation:
    """Say how much slack a member of a group has, or what keeps another node out.

    Parameters
    ----------
    group
        A group of any of the five models, or a family. A family has no rule, so its leader's is used.
    node
        An id, a label that only one node has, or the caller's own node object.

    Returns
    -------
    Explanation
        The verdict and its reasons.

    Raises
    ------
    InputError
        If the graph lacks the node, or the group is a baseline's component.

    Examples
    --------
    >>> group = cliquescope.balanced_cliques("sample:tiny-balanced-clique", 2)[0]
    >>> why = cliquescope.explain(group, "C")
    >>> why.member, why.facts[0]
    (False, 'On side A: 1 missing edge (F); none allowed.')
    """
    if isinstance(group, Family):
        return _explain_in_family(group, node)
    graph, model = group.graph, group.result.model
    if model.is_baseline:
        raise InputError(
            f"The baseline {model.formal_name} has components, with no rule for a single group to explain."
        )
    index = int(graph.indices([node])[0])
    reasons = model.guide.explain(graph, group.result.settings, group.codes, index)
    about = [graph.ids[member] for member in reasons.marked]
    return Explanation(graph.names[index], index in group.nodes, reasons.facts, about)
