"""The unseen component that keeps the browser's key."""

from pathlib import Path

from ui.session.browser_key import key_check
from ui.session.snapshot import own_files
from ui.session.visitor import Visitor
from ui.widgets.components import mount


def keep_browser_key(visitor: Visitor) -> None:
    """If files are waiting for the key, its arrival runs the page again."""
    data = key_check(visitor) | {"hasFiles": bool(own_files(visitor))}
    mount(Path(__file__).with_suffix(".js"), "browser key", data, height=0)
