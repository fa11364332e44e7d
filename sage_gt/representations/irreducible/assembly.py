"""
From a local action to the whole matrix, with no pattern made (docs/architecture.md).

Each factor is evaluated once on each distinct level. The rest is index arithmetic.
"""

from collections.abc import Callable
from math import gcd
from typing import NamedTuple

import numpy as np
from sage.all import Integer

from sage_gt.formulas.local import Factor, LocalAction, Term
from sage_gt.linear.arrays import indices, join, objects, ranges
from sage_gt.linear.entries import Entries, combine
from sage_gt.patterns.graph import Layer
from sage_gt.patterns.rules import Level
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Array


class _Table(NamedTuple):
    """A factor's terms on a layer: term t takes level sources[t] to targets[t] by steps[t]."""

    sources: Array
    targets: Array
    steps: Array
    codes: Array
    values: Array


def _tabulate(factor: Factor, layer: Layer, sign: int) -> _Table:
    numbers = layer.numbers
    codes: dict[tuple[int, int], int] = {}
    flat: list[int] = []
    for source, level in enumerate(tracked(layer.levels, "evaluating matrix elements")):
        for step, target, above, below in factor(level):
            # A lower factor may reach a row that this module lacks; no upper term matches it.
            if (number := numbers.get(target)) is None:
                continue
            common = gcd(above, below) if below > 0 else -gcd(above, below)
            code = codes.setdefault((above // common, below // common), len(codes))
            flat += (source, number, step, code)
    values = objects(Integer(sign * above) / Integer(below) for above, below in codes)
    sources, targets, steps, term_codes = indices(flat).reshape(-1, 4).T
    return _Table(sources, targets, steps, term_codes, values)


def assemble(action: LocalAction, layers: list[Layer]) -> Entries:
    """The entries of the action, in normal form."""
    layer = layers[action.depth]
    upper = _tabulate(action.upper, layer, action.sign)
    levels = upper.sources
    rows, columns = layer.offsets[upper.targets], layer.offsets[upper.sources]
    if action.lower is None:
        codes, values, lengths = upper.codes, upper.values, layer.sizes[levels]
    else:
        below = layers[action.depth + 1]
        lower = _tabulate(action.lower, below, 1)
        # Two terms go together if they start from the same shared row and take the same step.
        upper_keys = (layer.lower_rows[levels].astype(np.int64) << 32) + upper.steps
        lower_keys = (below.upper_rows[lower.sources].astype(np.int64) << 32) + lower.steps
        order = np.argsort(lower_keys, kind="stable")
        u, position = join(upper_keys, lower_keys[order])
        d = order[position]
        levels = levels[u]
        rows = rows[u] + below.offsets[lower.targets][d]
        columns = columns[u] + below.offsets[lower.sources][d]
        lengths = below.sizes[lower.sources][d]
        codes, values = combine(
            np.multiply, upper.codes[u], upper.values, lower.codes[d], lower.values
        )

    # The rows further down do not change, so each entry repeats along a diagonal...
    owners = np.repeat(layer.upper_rows[levels], lengths)
    shifts, codes = np.repeat(columns - rows, lengths), np.repeat(codes, lengths)
    rows = indices(ranges(rows, lengths))
    # ...and the rows further up do not matter, so it repeats in every block of its top row.
    # The terms come by increasing column, and the stable sort keeps that order within a row.
    order = np.argsort((owners.astype(np.int64) << 32) + rows, kind="stable")
    block, entry = join(layer.block_rows, owners)
    rows = layer.block_starts[block] + rows[order][entry]
    return Entries(rows, rows + shifts[order][entry], codes[order][entry], values)


def assemble_diagonal(layer: Layer, eigenvalue: Callable[[Level], int]) -> Entries:
    """The entries of the operator that acts on each level by the integer ``eigenvalue(level)``."""

    def factor(level: Level) -> list[Term]:
        return [(0, level, eigenvalue(level), 1)]

    return assemble(LocalAction(0, 1, factor, None), [layer])
