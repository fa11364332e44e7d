"""The branching diagram: the modules that occur down the chain, and their multiplicities."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from sage_gt.algebras.weights import Row
from sage_gt.patterns import ranking
from sage_gt.patterns.chain_rules import under_even, under_odd
from sage_gt.patterns.choices import all_rows
from sage_gt.patterns.rules import RULES
from sage_gt.plotting.canvas import (
    GREY,
    LARGEST_PAGE,
    TINT,
    Canvas,
    colours,
    coordinates,
    module_name,
    text_width,
)

MOST_MODULES = 50
_ROW_HEIGHT, _BOX_HEIGHT, _LEAST_GAP = 27, 18, 44


def _sizes(patterns: Any) -> range:
    """The sizes of the matrices down the chain."""
    algebra = patterns._weight.algebra
    step = 1 if patterns._is_chain or algebra.letter == "A" else 2
    return range(len(algebra.indices()), int(algebra.letter != "A"), -step)


def subalgebra_names(patterns: Any) -> list[str]:
    algebra = patterns._weight.algebra
    family = "gl" if algebra.letter == "A" else algebra.family
    return [str(algebra), *(f"{family}{size}" for size in _sizes(patterns)[1:])]


def _label(patterns: Any, size: int, row: Row) -> str:
    rule = RULES["DB"[size % 2]] if patterns._is_chain else patterns._rule
    return f"{coordinates(patterns._weight.entries(row))}  [{Integer(ranking.count(rule, row))}]"


def _rows_under(patterns: Any, size: int, row: Row) -> Iterator[Row]:
    """The highest weights of the next algebra, each as often as it occurs."""
    if patterns._is_chain:
        return all_rows((under_odd if size % 2 else under_even)(row))
    return (level[-1] for level in patterns._rule.levels(row))


def _restrictions(patterns: Any, canvas: Canvas) -> tuple[list[list[Row]], list[Counter[Any]]]:
    """The distinct rows of each algebra, and the multiplicities from each algebra to the next."""
    columns, edges = [[patterns._weight.top]], []
    for size, name in zip(_sizes(patterns), subalgebra_names(patterns)[1:]):
        counts: Counter[tuple[Row, Row]] = Counter()
        found = set()
        for upper in columns[-1]:
            for lower in _rows_under(patterns, size, upper):
                counts[upper, lower] += 1
                found.add(lower)
                if len(found) > MOST_MODULES:
                    raise canvas.refusal(f"over {MOST_MODULES} different modules of {name} occur")
        columns.append(sorted(found, reverse=True))
        edges.append(counts)
    return columns, edges


def branching_diagram(patterns: Any, options: dict[str, Any]) -> Any:
    weight, names = patterns._weight, subalgebra_names(patterns)
    canvas = Canvas(
        "this branching diagram", "V.branching() lists the summands of one step", options
    )
    canvas.require(_LEAST_GAP * len(names), 0)
    columns, edges = _restrictions(patterns, canvas)
    labels = [
        [_label(patterns, size, row) for row in rows]
        for size, rows in zip(_sizes(patterns), columns)
    ]
    widths = [max(map(text_width, column)) + 8 for column in labels]
    tallest = max(map(len, columns))
    # Steep lines are hard to follow, so tall columns stand further apart.
    gap = max(_LEAST_GAP, min(40 + 10 * tallest, (LARGEST_PAGE - 9 - sum(widths)) / len(names)))
    centres = [sum(widths[:a]) + a * gap + width / 2 for a, width in enumerate(widths)]
    heights = [
        {row: _ROW_HEIGHT * tallest * ((a + 0.5) / len(rows) - 0.5) for a, row in enumerate(rows)}
        for rows in columns
    ]
    multiplicities = sorted({m for counts in edges for m in counts.values()})
    styles = {
        m: (colour, min(0.4 + 0.4 * m, 2), "-")
        for m, colour in zip(multiplicities, colours(len(multiplicities)))
    }
    for a, counts in enumerate(edges):
        start, end = centres[a] + widths[a] / 2, centres[a + 1] - widths[a + 1] / 2
        for (upper, lower), m in sorted(counts.items(), key=lambda item: item[1]):
            canvas.line([(start, heights[a][upper]), (end, heights[a + 1][lower])], *styles[m])
    for a, name in enumerate(names):
        canvas.text(name, (centres[a], -_ROW_HEIGHT * (tallest + 1) / 2), colour=GREY)
        for y, label in zip(heights[a].values(), labels[a]):
            canvas.box((centres[a], y), widths[a], _BOX_HEIGHT, TINT)
            canvas.text(label, (centres[a], y))
    canvas.title(module_name(weight))
    canvas.caption("(highest weight)  [dimension]" + "; multiplicities:" * (len(styles) > 1))
    if len(styles) > 1:
        canvas.key([(str(m), *style) for m, style in styles.items()])
    return canvas.finished()
