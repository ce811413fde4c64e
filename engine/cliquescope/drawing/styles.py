"""Colours, after Okabe and Ito's colour-blind-safe palette. Kinds also differ in shape, dashes or width.

Nodes never take the colour of an edge.
"""

from typing import Any

BLUE, RED, MAGENTA, GREY = "#2B8CCB", "#D55E00", "#E6007E", "#8A8A8A"
GREEN, PURPLE, ORANGE = "#009E73", "#8E5FC9", "#E69F00"
MARK = "#F0C808"
FAMILY_COLOURS = (GREEN, PURPLE, ORANGE, "#17BECF", "#E377C2", "#9C6B30", "#9CBF2E", "#5254A3")  # All that tell apart.
OTHERS = ("#5F7482", "#B9AE9C")  # For all further families: their side A, and their side B.
APART = ("#AD494A", "#C9B458")  # For members of side A and of side B whose own colour is the other side's.
SHAPE_SAMPLE = {"color": GREY}  # In a legend, for a shape that comes in any colour.
SCALE_COLOURS = ("#F2D43D", "#7AC45A", "#21918C", "#4A63A8", "#7B2D8E")  # From low to high, ever darker.
NODES: dict[str, dict[str, Any]] = {
    "member": {"shape": "dot", "color": GREEN},
    "side A": {"shape": "dot", "color": GREEN},
    "side B": {"shape": "square", "color": PURPLE},
    "fringe": {"shape": "dot", "color": GREEN, "hollow": True},
    "side A, fringe": {"shape": "dot", "color": GREEN, "hollow": True},
    "side B, fringe": {"shape": "square", "color": PURPLE, "hollow": True},
    "outside": {"shape": "triangle", "color": GREY},
    "in one group": {"shape": "dot", "color": GREEN},
    "in several": {"shape": "square", "color": PURPLE},
    "in all": {"shape": "diamond", "color": ORANGE},
    "stays": {"shape": "dot", "color": GREEN},
    "goes now": {"shape": "triangleDown", "color": ORANGE},
    "gone": {"shape": "square", "color": GREY + "66"},
    "candidate": {"shape": "diamond", "color": ORANGE},
    "excluded": {"shape": "triangleDown", "color": PURPLE},
}
# Later kinds are painted over earlier ones. The more there are of a kind, the paler it is.
EDGES: dict[str, dict[str, Any]] = {
    "dropped": {"color": GREY + "66", "width": 1, "dashes": [2, 4]},
    "link": {"color": BLUE, "width": 1.3, "dashes": False},
    "link, wider if likelier": {"color": BLUE, "width": 3, "dashes": False},
    "positive": {"color": BLUE, "width": 1.5, "dashes": False},
    "negative": {"color": RED, "width": 1.5, "dashes": [8, 5]},
    "missing": {"color": GREY, "width": 3.5, "dashes": [1, 8]},
    "wrong-signed, positive": {"color": MAGENTA, "width": 4, "dashes": False},
    "wrong-signed, negative": {"color": MAGENTA, "width": 4, "dashes": [12, 10]},
}
SIDE_OF_KIND = {"side A": 0, "side B": 1, "side A, fringe": 0, "side B, fringe": 1}
