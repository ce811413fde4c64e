"""Shows a scene as an interactive figure."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cliquescope.drawing.scene import Scene
from ui.session.visitor import current_visitor
from ui.widgets.components import mount
from ui.widgets.figure_dialog import show_figure_dialog


def draw(
    scene: Scene,
    key: str,
    height: int | None = None,
    on_pick: Callable[[int], object] | None = None,
    on_pair: Callable[[int, int], object] | None = None,
    for_print: Callable[[], Scene] | None = None,
    print_controls: Callable[[], object] | None = None,
) -> None:
    """Without a height, the figure fills the window, less the scene's `reserve`.

    `for_print` gives the scene without what only the screen should show.
    """
    views = current_visitor().views

    def act(action: dict[str, Any]) -> None:
        drawn, pair = scene.get("nodes", {}).get("id", []), action.get("pair")
        if action.get("print"):
            views.printing = key
        elif on_pick and action.get("node") in drawn:
            on_pick(int(action["node"]))
        elif on_pair and isinstance(pair, list) and len(pair) == 2 and all(end in drawn for end in pair):
            on_pair(*map(int, pair))

    # As one text, the scene is quick to send and to compare with the last.
    text = json.dumps({**scene, "height": height, "editable": bool(on_pair)}, separators=(",", ":"))
    mount(Path(__file__).with_suffix(".js"), key, text, act)
    if views.printing == key:
        show_figure_dialog(for_print or (lambda: scene), print_controls)
