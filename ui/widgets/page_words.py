"""The library's messages name flags and keywords. On a page, they name the controls."""

import re
from functools import cache

from cliquescope.formats.options import ALL_OPTIONS, KIND
from cliquescope.models import all_models

CHOICE_LABELS = {
    "merge": {
        "negative": "Negative wins",
        "positive": "Positive wins",
        "sum": "The sign of their sum",
        "first": "The first row wins",
        "last": "The last row wins",
        "drop": "Drop the pair if they disagree",
        "max": "The highest wins",
        "min": "The lowest wins",
        "mean": "Their mean",
    },
    "similarity": {
        "jaccard": "Shared keywords (Jaccard)",
        "weighted-jaccard": "Shared keywords, weighted",
        "cosine": "Keyword profiles (cosine)",
        "euclidean": "Straight-line distance",
        "haversine": "Distance on Earth, in km",
    },
    "probability": {
        "as-is": "Probabilities, from 0 to 1",
        "percent": "Percentages, from 0 to 100",
        "per-mille": "Scores from 0 to 1000",
        "exponential": "Counts",
    },
}


def choice_label(option: str, choice: str) -> str:
    return CHOICE_LABELS.get(option, {}).get(choice, choice)


@cache
def _controls() -> dict[str, tuple[str, str, tuple[str, ...]]]:
    """Under each way that a message names an option: its name, its control's label and its choices."""
    parameters = [KIND, *ALL_OPTIONS, *(each for model in all_models().values() for each in model.parameters)]
    controls = {each.flag: (each.name, each.label, each.choices) for each in parameters if len(each.name) > 1}
    controls |= {each.name: (each.name, each.label, each.choices) for each in parameters if "_" in each.name[:-1]}
    return controls | {"--nodes": ("nodes", "Drop your files here", ())}


def in_page_words(message: str) -> str:
    """The message, with each flag replaced by the label of its control. Quoted text is the user's, and stays."""

    def reworded(found: re.Match[str]) -> str:
        if found["name"] not in _controls():
            return found[0]
        option, label, choices = _controls()[found["name"]]
        if found["choice"] in choices:
            return f"\u201c{label}: {choice_label(option, found['choice'])}\u201d"
        return f"\u201c{label}\u201d" + (f" {found['choice']}" if found["choice"] else "")

    quoted, name = r"(?<!\w)'[^']*'(?!\w)", r"(?<![\w-])(?P<name>--[a-z-]+|[a-z]+_[a-z_]+)(?!\.\w)"
    text = re.sub(rf"{quoted}|{name}(?: (?P<choice>[a-z][a-z-]*)\b(?!_))?", reworded, message)
    return re.sub(r"\b([Gg])ive (?=\u201c)", lambda found: "Use " if found[1] == "G" else "use ", text)
