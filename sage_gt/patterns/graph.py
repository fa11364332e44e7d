"""All patterns of a module as the paths through a graph of rows, whose edges are levels."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sage_gt.algebras.lattice import Row
from sage_gt.linear.arrays import indices, join
from sage_gt.patterns.rules import Level, Rule
from sage_gt.support.cache import remember
from sage_gt.support.footprint import footprint, measured_by
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Array


@dataclass(frozen=True)
class Layer:
    """
    The distinct levels at one depth, sorted by their upper row and then in the basis order.

    The patterns that agree down to an unprimed row form a *block* of consecutive basis vectors,
    which is a copy of a smaller module. Rows are known by their numbers within a depth.
    """

    levels: list[Level]
    numbers: dict[Level, int]
    # For each level: its two rows, its place in a block of the upper row, and its length.
    upper_rows: Array
    lower_rows: Array
    offsets: Array
    sizes: Array
    # For each block at this depth, in order: its row, and its first basis vector.
    block_rows: Array
    block_starts: Array


# The levels stand in both the list and the dictionary, and share their rows.
measured_by(Layer, lambda x: footprint(x.numbers) + 24 * len(x.levels) + 2 * x.block_rows.nbytes)


def layers(rule: Rule, top: Row) -> list[Layer]:
    """The graph of the patterns under ``top``, top layer first."""

    return remember(("layers", rule, top), lambda: _build_layers(rule, top))


def _build_layers(rule: Rule, top: Row) -> list[Layer]:
    edges = []
    rows = {top: 0}
    depths = len(rule.cuts(top)) - 1
    for depth in range(depths):
        levels: list[Level] = []
        for row in tracked(rows, f"listing level {depths - depth}"):
            levels += rule.levels_at(depth, row)
        upper = indices([rows[level[0]] for level in levels])
        rows = {}
        lower = indices([rows.setdefault(level[-1], len(rows)) for level in levels])
        edges.append((levels, upper, lower))

    placements = []
    dimensions = np.ones(1, dtype=np.int64)
    for _, upper, lower in reversed(edges):
        sizes = dimensions[lower]
        before = np.cumsum(sizes) - sizes
        firsts = np.flatnonzero(np.diff(upper, prepend=-1))
        placements.append((indices(before - before[firsts][upper]), indices(sizes)))
        dimensions = np.add.reduceat(sizes, firsts)

    result: list[Layer] = []
    block_rows = block_starts = indices([0])
    for (levels, upper, lower), (offsets, sizes) in zip(edges, reversed(placements)):
        if result:
            last = result[-1]
            block, level = join(block_rows, last.upper_rows)
            block_rows = last.lower_rows[level]
            block_starts = block_starts[block] + last.offsets[level]
        numbers = dict(zip(levels, range(len(levels))))
        result.append(
            Layer(levels, numbers, upper, lower, offsets, sizes, block_rows, block_starts)
        )
    return result


def level_sums(layers: list[Layer], part: Callable[[Level], int]) -> Array:
    """For each basis vector, the sum of ``part`` over its levels, less that of the first vector."""
    sums = np.zeros(1, dtype=np.int64)
    for layer in layers:
        block, level = join(layer.block_rows, layer.upper_rows)
        first = part(layer.levels[0])
        sums = sums[block] + np.array([part(x) - first for x in layer.levels])[level]
    return sums


def weight_multiplicities(rule: Rule, top: Row) -> dict[Row, int]:
    """The number of patterns of each weight, counted once for each row from the bottom up."""
    below: dict[Row, Counter[Row]] = {(): Counter({(): 1})}
    for layer in reversed(layers(rule, top)):
        edges = Counter((level[0], rule.level_weight(level), level[-1]) for level in layer.levels)
        tables: dict[Row, Counter[Row]] = {}
        for (lam, coordinate, mu), copies in tracked(edges.items(), "counting weights"):
            table = tables.setdefault(lam, Counter())
            for rest, count in below[mu].items():
                table[(coordinate, *rest)] += copies * count
        below = tables
    return {rule.in_coordinate_order(weight): count for weight, count in below[top].items()}
