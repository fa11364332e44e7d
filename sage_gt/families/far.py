"""
Generic entries, as integers that are far apart (docs/verma.md, "Method").

Each parameter of a module has a huge integer that stands for it. Patterns of those integers obey
just the inequalities between entries of one parameter, so the finite rules list and check them.
A formula compares the integers, and computes with the values.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from sage.all import prod
from sage.rings.fraction_field import FractionField_generic

from sage_gt.algebras.lattice import Row
from sage_gt.formulas.local import Evaluation, Factor
from sage_gt.patterns.rules import Level
from sage_gt.support.sage_types import Ring, Scalar

# Parameter k stands at k * GAP, in doubled entries.
GAP = 1 << 128
# An entry may be this far from its parameter, so that no sum of distances comes near the gap.
REACH = 1 << 100


def _arithmetic(operation: Callable[[Scalar, Scalar], Scalar]) -> Callable[[Far, Far | int], Far]:
    def method(self: Far, other: Far | int) -> Far:
        return Far(operation(self.place, int(other)), operation(self.value, _value(other)))

    return method


def _comparison(operation: Callable[[int, int], bool]) -> Callable[[Far, Scalar], bool]:
    return lambda self, other: operation(self.place, int(other))


class Far:
    __slots__ = ("place", "value")

    def __init__(self, place: int, value: Scalar) -> None:
        self.place, self.value = place, value

    __add__ = __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda x, y: y - x)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __lt__, __le__, __eq__ = map(_comparison, (operator.lt, operator.le, operator.eq))
    __gt__, __ge__, __ne__ = map(_comparison, (operator.gt, operator.ge, operator.ne))

    def __int__(self) -> int:
        return self.place

    def __bool__(self) -> bool:
        return bool(self.value)

    def __neg__(self) -> Far:
        return self * -1

    def __abs__(self) -> Far:
        return -self if self.place < 0 else self

    def __lshift__(self, bits: int) -> Far:
        return self * (1 << bits)

    def __floordiv__(self, divisor: int) -> Far:
        """The formulas only halve doubled numbers."""
        return Far(self.place // divisor, self.value / divisor)


def _value(number: Far | int) -> Scalar:
    return number.value if isinstance(number, Far) else number


def _parameter(entry: int) -> int:
    return (entry + GAP // 2) // GAP


def _offset(entry: int) -> int:
    return entry - _parameter(entry) * GAP


def _signed(values: list[Scalar], k: int) -> Scalar:
    return values[k] if k >= 0 else -values[-k]


@dataclass(frozen=True)
class FarEvaluation(Evaluation):
    field: Ring
    # The values at GAP, 2 * GAP, and so on.
    parameters: tuple[Scalar, ...]

    @cached_property
    def _doubled(self) -> list[Scalar]:
        # Polynomials multiply with no search for common factors.
        values = [2 * x for x in (self.field.zero(), *self.parameters)]
        if isinstance(self.field, FractionField_generic):
            ring = self.field.ring()
            return [ring(x) if x.denominator().is_unit() else x for x in values]
        return values

    def _lift(self, entry: int) -> Far:
        return Far(entry, _signed(self._doubled, _parameter(entry)) + _offset(entry))

    def lifted(self, row: Row) -> Row:
        return cast(Row, tuple(map(self._lift, row)))

    def entries(self, row: Row) -> list[Scalar]:
        """The undoubled values."""
        values = [self.field.zero(), *self.parameters]
        return [_signed(values, _parameter(x)) + _offset(x) // 2 for x in row]

    def quotient(self, above: Scalar, below: Scalar) -> Scalar:
        return self.field(_value(above)) / self.field(_value(below))

    def rising(self, low: Scalar, high: Scalar) -> Scalar:
        return self.field(prod(_value(low) + k for k in range(1, int(high - low) + 1)))

    def terms(self, factor: Factor, level: Level) -> list[tuple[int, Level, Scalar]]:
        return [
            (step, tuple([tuple(map(int, row)) for row in target]), self.quotient(above, below))
            for step, target, above, below in factor(tuple(map(self.lifted, level)))
            if above
        ]
