"""For a table of votes or measurements: each column's role and each choice's meaning, and controls to change them."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from cliquescope.formats.observed.columns import Role
from cliquescope.formats.observed.grid import Grid
from cliquescope.formats.options import join_list, split_list
from cliquescope.formats.table.cell_text import is_blank
from cliquescope.wording import some_of
from ui.session.visitor import Visitor, remembered, synced
from ui.widgets.safe_text import plain_table

_ROLE_WORDS = {
    Role.ID: "Names the rows",
    Role.VOTE: "A vote",
    Role.MEASUREMENT: "A measurement",
    Role.CLASS: "Describes the rows",
    Role.TALLY: "A tally, left out",
    Role.DATE: "A date",
    Role.OTHER: "Left out",
    Role.NODE: "Names the nodes",
    Role.OBSERVATION: "Names the vote or observation",
    Role.VALUE: "Holds the choice or measurement",
}
_LIST_OF_ROLE = {
    Role.VOTE: "data_columns",
    Role.MEASUREMENT: "data_columns",
    Role.CLASS: "class_columns",
    Role.OTHER: "ignore_columns",
}
_MEANINGS = {1: "Yes", -1: "No", 0: "Absent"}
_OPTION_OF_MEANING = {1: "positive", -1: "negative", 0: "ignore"}
_MOST_CHOICES = 16


class Roles(NamedTuple):
    by_column: dict[str, Role]
    meanings: dict[str, int]  # Of each choice that is not blank.


def roles_in(grid: Grid, names: list[str]) -> Roles:
    meanings = grid.coding.meanings if grid.coding else {}
    return Roles(
        dict(zip(names, grid.roles, strict=True)),
        {text: meanings[text] for text in sorted(meanings) if not is_blank(text)},
    )


def _set_role(visitor: Visitor, column: str, role: Role) -> None:
    for option in set(_LIST_OF_ROLE.values()):
        names = [name for name in split_list(visitor.reading.get(option)) if name != column]
        if _LIST_OF_ROLE.get(role) == option:
            names.append(column)
        visitor.reading[option] = join_list(names) or None
    if role == Role.ID:
        visitor.reading["source_column"] = column
    elif visitor.reading.get("source_column") == column:
        visitor.reading["source_column"] = None


def _set_meaning(visitor: Visitor, roles: Roles, text: str, meaning: int) -> None:
    """Every choice is then spelt out, so that changing one leaves the others as they are shown."""
    meanings = roles.meanings | {text: meaning}
    for own, option in _OPTION_OF_MEANING.items():
        visitor.reading[option] = join_list(each for each in meanings if meanings[each] == own) or None


def _show_columns(visitor: Visitor, roles: Roles) -> None:
    by_role = {role: [name for name, own in roles.by_column.items() if own == role] for role in _ROLE_WORDS}
    rows = [(_ROLE_WORDS[role], f"{len(names):,}", some_of(names, 6)) for role, names in by_role.items() if names]
    with st.container(key="roles"):
        plain_table(("Role", "Columns", "Which"), rows)
    if by_role[Role.NODE]:  # The source, target and value columns set these roles.
        return
    data_role = Role.VOTE if visitor.reading.get("layout") == "votes" else Role.MEASUREMENT
    with st.container(horizontal=True):
        names = list(roles.by_column)
        column = remembered(st.selectbox, "Change a column", "role_column", names[0], options=names, width=220)
        role = roles.by_column[column]
        offered = list(dict.fromkeys([Role.ID, data_role, Role.CLASS, Role.OTHER, role]))
        store = partial(_set_role, visitor, column)
        synced(
            st.selectbox,
            "Its role",
            f"role/{column}",
            role,
            store,
            options=offered,
            format_func=_ROLE_WORDS.get,
            width=220,
        )


def show_roles(visitor: Visitor, roles: Roles) -> None:
    _show_columns(visitor, roles)
    with st.container(horizontal=True, key="choices"):
        for text, meaning in list(roles.meanings.items())[:_MOST_CHOICES]:
            # A label is read as Markdown, so the user's text goes into the options.
            synced(
                st.selectbox,
                "A choice and its meaning",
                f"meaning/{text}",
                meaning,
                partial(_set_meaning, visitor, roles, text),
                options=list(_MEANINGS),
                format_func=partial(_in_words, text),
                label_visibility="collapsed",
                width=220,
            )


def _in_words(text: str, meaning: int) -> str:
    return f"{text[:20]!r} means {_MEANINGS[meaning].lower()}"
