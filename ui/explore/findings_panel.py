"""The list, the scorecard and the answer about chance, which share the window's height."""

from pathlib import Path
from typing import Any

import numpy as np

from cliquescope.analysis.known.files import KnownGroups
from cliquescope.drawing.styles import family_colour
from cliquescope.results.chance import Chance
from cliquescope.results.evidence import FIRM, Stability, Trait
from cliquescope.results.families import Family
from cliquescope.results.relations import Relation
from cliquescope.wording import count_of, some_of
from ui.explore.choosing import Listing
from ui.explore.evidence import TestState
from ui.explore.listing import Entry
from ui.explore.scorecard import keywords_in_words, scorecard
from ui.session.visitor import Visitor
from ui.widgets.components import mount

_BARS = 30


def _related(word: str, relations: list[Relation]) -> str:
    if not relations:
        return ""
    closest = relations[0]
    return f"Side {closest.side} is {word} of side {closest.their_side} of family {closest.family}."


def _closest_known(entry: Entry, known: KnownGroups) -> str:
    graph, core = entry.members.graph, entry.members.core_nodes.tolist()
    ids = {graph.ids[node] for node in core} | {graph.names[node] for node in core}
    shared, _, number = max(
        (len(ids.intersection(group)), -len(group), -number) for number, group in enumerate(known.groups, 1)
    )
    if not shared:
        return "No known group holds any of it."
    name = known.names[-number - 1] if known.names else f"Known group {-number}"
    return f"{name} has {len(known.groups[-number - 1])} members, and holds {shared} of these {len(core)}."


def _about_family(family: Family) -> list[str]:
    """What is known of a family beyond its figures."""
    test, stability, graph = family.result.chance, family.result.evidence.stability, family.graph
    notes = [f"Shares: {'; '.join(map(_trait_in_words, _leading(family.traits)))}." if family.traits else ""]
    if test and test.draws:
        notes.append(
            f"Its largest group has {len(family.leader):,} members ({test.of_size(len(family.leader)).show_p()})."
        )
    if stability and stability.resamples:
        shares = family.stability or {}
        doubtful = [
            graph.names[graph.indices([node])[0]]
            for node in sorted(family.core, key=shares.__getitem__)
            if shares[node] < FIRM
        ]
        resamples = count_of(stability.resamples, "resample")
        firm = f"{len(stability.firm(family.number - 1)):,} of {len(family):,} members are firm in {resamples}."
        notes.append(firm + (f" In the core, but in doubt: {some_of(doubtful, 4)}." if doubtful else ""))
    notes += [
        f"Closest known group{f' to side {match.side}' if match.side else ''}: {match}." for match in family.matches
    ]
    return [*notes, _related("an ally", family.allies), _related("a rival", family.rivals)]


def _leading(traits: list[Trait]) -> list[Trait]:
    """The first of each side, or the first two."""
    firsts = {trait.side: trait for trait in reversed(traits)}
    return traits[:2] if "" in firsts else sorted(firsts.values(), key=lambda trait: trait.side)


def _trait_in_words(trait: Trait) -> str:
    return f"{trait} on side {trait.side}" if trait.side else str(trait)


def _card(listing: Listing, known: KnownGroups | None, stability: TestState[Stability]) -> dict[str, Any] | None:
    if not listing.selected:
        return None
    entry = listing.selected[0]
    members, notes = entry.members, [keywords_in_words(entry.members)]
    size = " against ".join(f"{len(side):,}" for side in members.nodes_by_side()) + " members"
    if isinstance(members, Family):
        size += f", and a core of {len(members.core_nodes):,}" if members.fringe else ""
        notes += _about_family(members)
    elif known:
        notes.append(_closest_known(entry, known))
    return {
        "title": entry.title,
        "size": f"has {size}",
        "opens": entry.number if isinstance(members, Family) else None,
        "mayResample": isinstance(members, Family) and not (stability.running or stability.result),
        "figures": scorecard(members, [each.values for each in listing.entries]),
        "note": " ".join(filter(None, notes)),
    }


def _chance_answer(test: Chance) -> dict[str, Any]:
    draws, observed = test.largest.draws, test.largest.observed
    low, high = draws.min(initial=observed), draws.max(initial=observed)
    width = max(int(np.ceil((high - low + 1) / _BARS)), 1)
    counts = np.bincount((draws - low) // width, minlength=(high - low) // width + 1)
    return {
        "sentence": test.sentence() + ("" if test.complete else " PARTIAL."),
        "keeps": test.caveat or test.keeps,
        "bars": (counts / counts.max(initial=1)).tolist(),
        "real": int((observed - low) // width),
        "axis": f"The largest group of each of {test.draws} draws, from {low:,} to {high:,} members",
    }


def show_findings(
    visitor: Visitor,
    listing: Listing,
    several: bool,
    known: KnownGroups | None,
    chance: TestState[Chance],
    stability: TestState[Stability],
) -> None:
    def act(action: dict[str, Any]) -> None:
        if isinstance(numbers := action.get("select"), list):
            visitor.selected = [number for number in numbers if isinstance(number, int)]
        elif "open" in action:
            number = action["open"] if isinstance(action["open"], int) else None
            visitor.selected, visitor.opened = [visitor.opened] if visitor.opened and not number else [], number
        elif action.get("chance"):
            chance.ask()
        elif action.get("stability"):
            stability.ask()

    are_families = any(isinstance(entry.members, Family) for entry in listing.entries[:1])
    rows = [
        {
            "number": entry.number,
            "name": entry.name,
            "colour": family_colour(entry.number) if are_families else None,
            "values": [entry.values[metric.name] for metric in listing.columns],
            "texts": [metric.show(entry.values[metric.name]) for metric in listing.columns],
            "isFolded": entry.has_no_real_core,
        }
        for entry in listing.entries
    ]
    columns = [
        {
            "label": metric.label,
            "better": metric.better,
            "help": metric.help,
        }
        for metric in listing.columns
    ]
    about = {"noun": "Family" if are_families else "Group", "caption": listing.caption, "opened": bool(listing.opened)}
    data = {
        "list": {**about, "columns": columns, "rows": rows},
        "selected": [entry.number for entry in listing.selected],
        "several": several,
        "card": _card(listing, known, stability),
        "chance": _chance_answer(chance.result) if chance.result else {"running": chance.running},
    }
    mount(Path(__file__).with_suffix(".js"), "findings", data, act)
