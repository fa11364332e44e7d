"""The weights of any module, in one form that can be added and hashed whatever their shifts."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import repeat, starmap
from operator import add, mul, sub
from typing import NamedTuple

from sage.all import QQ

from sage_gt.algebras.classical import SUM_LETTER, ClassicalAlgebra
from sage_gt.scalars.floats import tidy
from sage_gt.scalars.numbers import parse_number, rational_difference
from sage_gt.support.sage_types import Given, Scalar

# Twice the entries of a weight or of a pattern's row, less the shift, in Sage's convention.
Row = tuple[int, ...]


class Shifts(tuple[Scalar, ...]):
    """The shifts or the charges of a direct sum of algebras, which add like numbers."""

    def __add__(self, other: Given) -> Shifts:
        return Shifts(map(_normalized, map(add, self, other))) if other else self

    def __sub__(self, other: Given) -> Shifts:
        return Shifts(map(_normalized, map(sub, self, other))) if other else self

    def __mul__(self, times: Given) -> Shifts:
        return Shifts(_normalized(x * times) for x in self)

    __radd__, __rmul__ = __add__, __mul__


class Weight(NamedTuple):
    """
    The coordinates ``row / 2 + shift``. Outside type A the shift is 0.

    In type A the row is even, and its sum is from 0 to under 2n. So equal weights are equal as
    tuples, a root changes the row alone, and weights that differ by a constant have one row.
    A direct sum of algebras has a shift for each coordinate.
    """

    row: Row
    shift: Scalar = 0

    def moved(self, root: Row, times: int = 1) -> Weight:
        steps = root if times == 1 else [times * x for x in root]
        return Weight(tuple(map(add, self.row, steps)), self.shift)

    def coordinates(self) -> list[Scalar]:
        shifts = self.shift if isinstance(self.shift, Shifts) else repeat(self.shift)
        return [shift + QQ((entry, 2)) for entry, shift in zip(self.row, shifts)]


def dot(a: Sequence[int], b: Sequence[int]) -> int:
    return sum(map(mul, a, b))


def _normalized(number: Scalar) -> Scalar:
    """One form for equal numbers, since they are hashed."""
    if type(number) in (int, Shifts):
        return number
    number = parse_number(tidy(number))
    return int(number) if number.parent() is QQ and number.denominator() == 1 else number


def by_factors(algebra: ClassicalAlgebra, weight: Weight) -> list[Weight]:
    row, shift = weight
    return [
        Weight(row[x], shift[x.start] if isinstance(shift, Shifts) else shift)
        for x in algebra.spans()
    ]


def concatenated(weights: Iterable[Weight]) -> Weight:
    """The weight of a direct sum, from those of two or more algebras."""
    pairs = list(weights)
    shifts = (shift if isinstance(shift, Shifts) else [shift] * len(row) for row, shift in pairs)
    return Weight(
        tuple(x for row, _ in pairs for x in row), Shifts(x for own in shifts for x in own)
    )


def _factorwise(
    algebra: ClassicalAlgebra, weight: Weight
) -> Iterator[tuple[ClassicalAlgebra, Weight]]:
    return zip(algebra.factors(), by_factors(algebra, weight))


def zero(algebra: ClassicalAlgebra) -> Weight:
    return weight_from(algebra, (0,) * algebra.n, 0)


def negative(algebra: ClassicalAlgebra, weight: Weight) -> Weight:
    return minus(algebra, zero(algebra), weight)


def class_of(algebra: ClassicalAlgebra, weight: Weight) -> Hashable:
    """What the algebra sees of a weight: sl_n does not see the shift."""
    return weight.row, *(
        x.shift for factor, x in _factorwise(algebra, weight) if factor.family != "sl"
    )


def weight_from(algebra: ClassicalAlgebra, row: Row, shift: Scalar) -> Weight:
    if algebra.letter == SUM_LETTER:
        return concatenated(weight_from(x, *y) for x, y in _factorwise(algebra, Weight(row, shift)))
    if algebra.letter != "A":
        return Weight(row)
    carry = sum(row) // (2 * algebra.n)
    shift = shift + carry if type(shift) is int else _normalized(shift + carry)
    return Weight(tuple([x - 2 * carry for x in row]) if carry else row, shift)


def doubled(entries: Iterable[Scalar], shift: Scalar) -> Row | None:
    """Twice the entries less the shift, or ``None`` unless these are integers."""
    gaps = [rational_difference(entry, shift) for entry in entries]
    if any(gap is None or gap.denominator() > 2 for gap in gaps):
        return None
    return tuple(int(2 * gap) for gap in gaps)


def from_coordinates(algebra: ClassicalAlgebra, entries: Sequence[Scalar]) -> Weight | None:
    """The weight with these coordinates, or ``None`` if no module has it."""
    if algebra.letter == SUM_LETTER:
        parts = [
            from_coordinates(x, entries[span])
            for x, span in zip(algebra.factors(), algebra.spans())
        ]
        return None if None in parts else concatenated(filter(None, parts))
    shift = entries[-1] if algebra.letter == "A" else 0
    row = doubled(entries, shift)
    if row is None or any(label % 2 for label in algebra.labels(row)):
        return None
    return weight_from(algebra, row, shift)


def total(algebra: ClassicalAlgebra, weights: Iterable[Weight]) -> Weight:
    rows, shifts = zip(Weight((0,) * algebra.n), *weights)
    return weight_from(algebra, tuple(map(sum, zip(*rows))), sum(shifts))


def plus(algebra: ClassicalAlgebra, first: Weight, second: Weight) -> Weight:
    return weight_from(algebra, tuple(map(add, first.row, second.row)), first.shift + second.shift)


def minus(algebra: ClassicalAlgebra, first: Weight, second: Weight) -> Weight:
    return weight_from(algebra, tuple(map(sub, first.row, second.row)), first.shift - second.shift)


def charge(algebra: ClassicalAlgebra, weight: Weight) -> Scalar:
    """What no generator changes: the sum of the coordinates in type A and for so_2, or else 0."""
    if algebra.letter == SUM_LETTER:
        return Shifts(starmap(charge, _factorwise(algebra, weight)))
    if algebra.rank() == algebra.n:
        return 0
    return _normalized(QQ((sum(weight.row), 2)) + algebra.n * weight.shift)


def sums_of_charges(first: Iterable[Scalar], second: Sequence[Scalar]) -> list[Scalar]:
    return list(dict.fromkeys(_normalized(a + b) for a in first for b in second))


def with_charge(algebra: ClassicalAlgebra, weight: Weight, wanted: Scalar) -> Weight:
    """The weight of the same class that has this charge, as far as the class leaves it free."""
    if algebra.letter == SUM_LETTER:
        return concatenated(
            with_charge(*x, c) for x, c in zip(_factorwise(algebra, weight), wanted)
        )
    if algebra.family != "sl":
        return weight
    return Weight(weight.row, _normalized((wanted - QQ((sum(weight.row), 2))) / algebra.n))


def height(algebra: ClassicalAlgebra, top: Weight, weight: Weight) -> int:
    """About the number of simple roots between two weights of one irreducible module."""
    gaps = map(sub, top.row, weight.row)
    return abs(sum(gap * (algebra.n - place) for place, gap in enumerate(gaps))) // 2
