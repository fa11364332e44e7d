"""
A basis whose vectors are radicals times those of a rational basis (docs/architecture.md).

Normalizing needs no lengths: if X is rational in an orthogonal basis and X* is its adjoint, the
entry of X in the orthonormal basis is the root of X[a, b] X*[b, a], with the sign of X[a, b].
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from operator import mul
from typing import Any, NamedTuple

import numpy as np
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Pair, collect
from sage_gt.arrays import objects
from sage_gt.entries import Entries
from sage_gt.formulas.local import Factor, LocalAction, Term
from sage_gt.modules.assembly import assemble
from sage_gt.modules.pattern_action import PatternAction, apply_bracket
from sage_gt.patterns import graph
from sage_gt.patterns.rules import Level, Rows
from sage_gt.progress import Progress
from sage_gt.radicals.conversion import converter, multiplier
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.sparse import SparseOperator

Column = dict[Rows, Radical]


class Twist(NamedTuple):
    """Multiplies a vector by a power of ``unit``; ``exponent`` is a level's part of it, doubled."""

    unit: Radical
    exponent: Callable[[Level], int]


@lru_cache(maxsize=1 << 14)
def _by_target(factor: Factor, level: Level) -> dict[Level, tuple[int, int]]:
    return {target: (abs(above), abs(below)) for _, target, above, below in factor(level)}


def _squared_factor(factor: Factor, adjoint: Factor, level: Level) -> list[Term]:
    return [
        (step, target, above * back[0], below * back[1])
        for step, target, above, below in factor(level)
        if (back := _by_target(adjoint, target).get(level))
    ]


@lru_cache(maxsize=1 << 12)
def _squared(action: LocalAction, adjoint: LocalAction) -> LocalAction:
    """The action whose entries are the signed squares of those in the orthonormal basis."""
    upper = partial(_squared_factor, action.upper, adjoint.upper)
    if action.lower is None or adjoint.lower is None:
        return action._replace(upper=upper)
    return action._replace(upper=upper, lower=partial(_squared_factor, action.lower, adjoint.lower))


def signed_squares(operator: SparseOperator, adjoint: SparseOperator) -> Entries:
    """Those of the operator's entries in the orthonormal basis."""
    back = adjoint._entries.merged().transposed()
    return operator._entries.merged().map_pairs(mul, back.codes, abs(back.values))


class Scaling:
    def __init__(self, action: PatternAction, is_normalized: bool, twist: Twist | None) -> None:
        self.action = action
        self.is_normalized = is_normalized
        self._twist = twist

    def is_trivial(self) -> bool:
        return not self.is_normalized and self._twist is None

    def _twisted(self, rows: Rows, other: Rows) -> Radical:
        """The twist of ``rows`` over that of ``other``."""
        if self._twist is None:
            return ONE
        own, base = (sum(map(self._twist.exponent, self.action.levels(x))) for x in (rows, other))
        return self._twist.unit ** ((own - base) // 2)

    def scale(self, rows: Rows) -> Radical:
        """The basis vector over the rational one."""
        result = self._twisted(rows, self.action.highest)
        return result / Radical.sqrt(self.action.norm(rows)) if self.is_normalized else result

    def column(self, pair: Pair, rows: Rows) -> Column:
        """The generator applied to a basis vector."""
        if self.is_normalized:
            column = self._normalized(pair, {rows: ONE})
        else:
            column = {x: Radical.rational(c) for x, c in self.action.apply(pair, {rows: 1}).items()}
        if self._twist is None:
            return column
        return {target: c * self._twisted(rows, target) for target, c in column.items()}

    def _squared_action(self, pair: Pair) -> LocalAction | None:
        (adjoint,) = self.action.algebra.adjoint({pair: QQ.one()})
        action = self.action.local_action(pair)
        return None if action is None else _squared(action, self.action.local_action(adjoint))

    def _normalized(self, pair: Pair, vector: Column) -> Column:
        squared = self._squared_action(pair)
        if squared is None:
            return apply_bracket(self._normalized, pair, vector) if vector else {}
        return collect(
            (target, c * Radical((square, False)))
            for rows, c in vector.items()
            for target, square in self.action.local_terms(squared, {rows: 1})
        )

    def local_squares(self, pair: Pair) -> Entries | None:
        """What ``signed_squares`` gives for a generator with a local formula, found sooner."""
        squared = self._squared_action(pair)
        return None if squared is None else assemble(squared, self.action.layers())

    def finish(self, entries: Entries, unit: Radical, ring: Any) -> Entries:
        """
        ``unit`` times an operator, from its rational entries or, if normalized, its signed squares.

        The entries lie in ``ring``, or stay radicals if it is ``None``.
        """
        entries = entries.merged()
        codes, units = np.zeros_like(entries.codes), objects([unit])
        if self._twist is not None:
            exponents = graph.level_sums(self.action.layers(), self._twist.exponent)
            gaps = (exponents[entries.columns] - exponents[entries.rows]) // 2
            span = range(gaps.min(initial=0), gaps.max(initial=0) + 1)
            codes, units = gaps - span[0], objects(unit * self._twist.unit**gap for gap in span)
        if not self.is_normalized:
            product = multiplier(ring) if ring is not None else lambda r, x: Radical.rational(r) * x
            return entries.map_pairs(product, codes, units)
        convert = converter(ring) if ring is not None else lambda x: x
        with Progress("taking square roots", len(entries.values)) as progress:

            def root(square: Any, unit: Radical) -> Any:
                progress.advance()
                ((scale, imaginary),) = unit.roots
                return convert(Radical((square * scale, imaginary)))

            return entries.map_pairs(root, codes, units)
