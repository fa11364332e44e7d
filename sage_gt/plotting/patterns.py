"""A pattern as an array of entries, each joined to those that bound it."""

from sage_gt.patterns.numbering import Patterns
from sage_gt.patterns.rules import Rows
from sage_gt.plotting.branching import subalgebra_names
from sage_gt.plotting.page import GREY, PALE, TINT, Canvas, number, text_width
from sage_gt.support.sage_types import Given, Picture

_ROW_HEIGHT, _BOX_HEIGHT = 34, 19


def pattern_picture(patterns: Patterns, pattern: Rows, options: dict[str, Given]) -> Picture:
    canvas = Canvas("this pattern", "print it instead", options)
    canvas.require(0, _ROW_HEIGHT * (len(pattern) - 2))
    rows = [list(map(number, row)) for row in patterns.written(pattern)]
    width = max(_BOX_HEIGHT, *(text_width(cell) + 8 for row in rows for cell in row))
    step = max(width / 2 + 5, 20)
    cells = {(depth + 2 * a, depth): x for depth, row in enumerate(rows) for a, x in enumerate(row)}
    right = step * max(column for column, _ in cells) + width / 2
    canvas.require(right, 0)
    for column, depth in cells:
        for side in (column - 1, column + 1):
            if (side, depth + 1) in cells:
                start = step * column, _ROW_HEIGHT * depth
                canvas.line([start, (step * side, _ROW_HEIGHT * (depth + 1))], "#a6a6a6")
    names = subalgebra_names(patterns)
    stride = 1 if len(names) == len(rows) else 2
    for (column, depth), cell in cells.items():
        centre = step * column, _ROW_HEIGHT * depth
        canvas.box(centre, width, _BOX_HEIGHT, PALE if depth % stride else TINT)
        canvas.text(cell, centre)
    for level, name in enumerate(names):
        at = -width / 2 - 14 - text_width(name) / 2, _ROW_HEIGHT * stride * level
        canvas.text(name, at, colour=GREY)
    for level, sigma in enumerate(patterns.sigmas(pattern)):
        at = right + 28, _ROW_HEIGHT * (2 * level + 1)
        canvas.text(f"\N{GREEK SMALL LETTER SIGMA} = {sigma}", at, colour=GREY)
    return canvas.finished()
