"""The list, the scorecard and the answer about chance, which share the window's height."""

from pathlib import Path
from typing import Any

import numpy as np

from cliquescope.analysis.known.files import KnownGroups
from cliquescope.drawing.styles import family_colour
from cliquescope.results.chance import Chance
from cliquescope.results.families import Family
from cliquescope.results.relations import Relation
from ui.explore.chance_panel import ChanceState
from ui.explore.choosing import Listing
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
    return (
        f"Known group {-number} has {len(known.groups[-number - 1])} members, and holds {shared} of these {len(core)}."
    )


def _card(listing: Listing, known: KnownGroups | None) -> dict[str, Any] | None:
    if not listing.selected:
        return None
    entry = listing.selected[0]
    members, notes = entry.members, [keywords_in_words(entry.members)]
    size = " against ".join(f"{len(side):,}" for side in members.nodes_by_side()) + " members"
    if isinstance(members, Family):
        size += f", and a core of {len(members.core_nodes):,}" if members.fringe else ""
        notes += [_related("an ally", members.allies), _related("a rival", members.rivals)]
    return {
        "title": entry.title,
        "size": f"has {size}",
        "opens": entry.number if isinstance(members, Family) else None,
        "figures": scorecard(members, [each.values for each in listing.entries]),
        "note": " ".join(filter(None, [*notes, _closest_known(entry, known) if known else ""])),
    }


def _chance_answer(test: Chance) -> dict[str, Any]:
    draws, observed = test.count.draws, test.count.observed
    low, high = draws.min(initial=observed), draws.max(initial=observed)
    width = max(int(np.ceil((high - low + 1) / _BARS)), 1)
    counts = np.bincount((draws - low) // width, minlength=(high - low) // width + 1)
    return {
        "sentence": test.sentence() + ("" if test.complete else " PARTIAL."),
        "keeps": test.keeps,
        "bars": (counts / counts.max(initial=1)).tolist(),
        "real": int((observed - low) // width),
        "axis": f"Groups in each of {test.draws} draws, from {low:,} to {high:,}",
    }


def show_findings(
    visitor: Visitor, listing: Listing, several: bool, known: KnownGroups | None, chance: ChanceState
) -> None:
    def act(action: dict[str, Any]) -> None:
        if isinstance(numbers := action.get("select"), list):
            visitor.selected = [number for number in numbers if isinstance(number, int)]
        elif "open" in action:
            number = action["open"] if isinstance(action["open"], int) else None
            visitor.selected, visitor.opened = [visitor.opened] if visitor.opened and not number else [], number
        elif action.get("chance"):
            chance.ask()

    are_families = any(isinstance(entry.members, Family) for entry in listing.entries[:1])
    rows = [
        {
            "number": entry.number,
            "name": entry.name,
            "colour": family_colour(entry.number) if are_families else None,
            "values": [entry.figure(metric) for metric in listing.columns],
            "texts": [metric.show(entry.figure(metric)) or "none" for metric in listing.columns],
        }
        for entry in listing.entries
    ]
    two_sided = " With two sides, this is the mean of theirs." if visitor.model.two_sided else ""
    columns = [
        {
            "label": metric.label,
            "better": metric.better,
            "help": metric.help + (two_sided if metric.style == "signed" else ""),
        }
        for metric in listing.columns
    ]
    about = {"noun": "Family" if are_families else "Group", "caption": listing.caption, "opened": bool(listing.opened)}
    data = {
        "list": {**about, "columns": columns, "rows": rows},
        "selected": [entry.number for entry in listing.selected],
        "several": several,
        "card": _card(listing, known),
        "chance": _chance_answer(chance.result) if chance.result else {"running": chance.running},
    }
    mount(Path(__file__).with_suffix(".js"), "findings", data, act)
