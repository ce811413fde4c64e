"""The list of nodes. It is sorted and searched here, since a browser is sent only its first rows."""

from typing import Any

import numpy as np
import pandas as pd

from cliquescope.drawing.colouring import Colouring
from cliquescope.results.camps import Camps
from cliquescope.results.families import Families
from cliquescope.wording import count_of
from ui.session.visitor import Visitor

_MOST_ROWS = 300
_NAME, _MARGIN = "Node", "Margin"
_FORMS = {_MARGIN: "{:.2f}", "Stability": "{:.2f}"}
_HELP = {
    _MARGIN: "How much closer it is to its own camp than to any other. The lowest are in between.",
    "Stability": "The share of resamples that keep it in its family's core.",
}


def node_table(families: Families, split: Camps | None) -> pd.DataFrame:
    graph, homes = families.graph, families.homes
    columns: dict[str, Any] = {_NAME: list(graph.names)}
    if split and split.camp_of.any():
        columns |= {"Camp": split.camp_of + 1, _MARGIN: split.node_margins}
    columns["Family"] = np.where(homes > 0, homes, np.nan)
    if families.cover.model.two_sided:
        columns["Side"] = np.where(homes > 0, np.array(["A", "B"])[families.home_sides], None)
    attributes = families.node_attributes()
    for heading, name in (("Role", "role"), ("Stability", "stability"), ("Known", "known")):
        cells = {node: data[name] for node, data in attributes.items() if name in data}
        if cells:
            columns[heading] = pd.Series(cells).reindex(range(graph.node_count))
    for heading, own in graph.columns.items():
        scale = graph.scale(heading)
        columns[f"{heading} (own)" if heading in columns else heading] = (
            [cell or None for cell in own] if scale is None else scale
        )
    return pd.DataFrame(columns)


def _rows_in_order(table: pd.DataFrame, sought: str, order: tuple[str, bool]) -> pd.DataFrame:
    if sought:
        texts = table.select_dtypes(exclude="number")
        table = table[
            np.any([texts[name].str.contains(sought, case=False, regex=False, na=False) for name in texts], axis=0)
        ]
    return table.sort_values(order[0], ascending=not order[1], kind="stable")


def _text(heading: str, value: Any) -> str:
    if pd.isna(value):
        return ""
    return value if isinstance(value, str) else _FORMS.get(heading, "{:.10g}").format(value)


def listed_nodes(
    visitor: Visitor, families: Families, split: Camps | None, colouring: Colouring, chosen: int | None
) -> dict[str, Any]:
    """By default those in between come first."""
    table = visitor.remember("node table", (families, split), lambda: node_table(families, split))
    order, sought = visitor.views.node_order, visitor.sought
    if not order or order[0] not in table:
        order = _MARGIN if _MARGIN in table else "Family", False
    found = visitor.remember(
        "node rows", (families, split, sought, order), lambda: _rows_in_order(table, sought, order)
    )
    shown = found[:_MOST_ROWS]
    if chosen is not None and chosen not in shown.index:
        shown = pd.concat([table.loc[[chosen]], shown])
    rows = [
        {"key": int(node), "texts": list(map(_text, table.columns, cells)), "colours": [colouring.colour_of(node)]}
        for node, *cells in shown.itertuples()
    ]
    numeric = table.select_dtypes("number").columns
    first = f" The first {_MOST_ROWS} in this order are listed." if len(found) > _MOST_ROWS else ""
    return {
        "noun": _NAME,
        "caption": f"{count_of(len(found), 'node')}{' found' if sought else ''}.{first}",
        "columns": [{"label": name, "help": _HELP.get(name, ""), "isText": name not in numeric} for name in table],
        "rows": rows,
        "order": {"column": table.columns.get_loc(order[0]), "direction": -1 if order[1] else 1},
    }
