"""The button that copies a link to the view. It also writes the address."""

from pathlib import Path
from urllib.parse import urlencode

from cliquescope.formats.workspace import UPLOAD
from ui.session.snapshot import own_files
from ui.session.url import address_of
from ui.session.visitor import Visitor
from ui.widgets.components import mount


def share_button(visitor: Visitor) -> None:
    help = "Copy a link to this view." + (" It does not carry your file." if visitor.source == UPLOAD else "")
    address = address_of(visitor) | ({"work": visitor.work} if visitor.work and own_files(visitor) else {})
    mount(Path(__file__).with_suffix(".js"), "share", {"query": urlencode(address), "help": help}, width="content")
