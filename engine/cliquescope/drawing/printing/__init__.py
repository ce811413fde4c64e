"""Paints a scene for print, with matplotlib. All lengths are in points, from the top left corner."""

WIDTHS = {"one-column": 3.4, "two-column": 7.0}  # In inches.
