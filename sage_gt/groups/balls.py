"""Floating-point results from ball arithmetic, at a precision that rises until it suffices."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.real_mpfr import RealField

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.groups import rational
from sage_gt.groups.factors import Factors, factorize
from sage_gt.groups.scalars import exact_matrix, is_real_float


def factorize_floats(algebra: ClassicalAlgebra, g: Any, floats: Any) -> Factors:
    exact = exact_matrix(g, floats)
    return factorize(algebra, exact, bool if algebra.letter == "A" else lambda x: x.norm())


def dense(balls: Any, size: int, terms: Iterable[tuple[Any, dict[tuple[int, int], Any]]]) -> Any:
    """The sum of matrices with disjoint supports, each times a scalar."""
    result = matrix(balls, size, size)
    for scalar, entries in terms:
        ball = balls(scalar)
        for position, value in entries.items():
            result[position] = ball * value
    return result


def scale(balls: Any, split: tuple[Any, int]) -> Any:
    return balls(split[1]).sqrt() * split[0]


def columns_in_module(module: Any, result: Any) -> list[list[Any]]:
    """The columns in the module's basis of a ball matrix in the basis xi."""
    balls, size = result.base_ring(), result.nrows()
    if change := rational.changes(module):
        there, back = (dense(balls, size, [(1, x.dict())]) for x in change)
        result = there * result * back
    values = result.list()
    columns = [values[b::size] for b in range(size)]
    if module._scaling.is_trivial():
        return columns
    scales = [scale(balls, x) for x in rational.scales(module)]
    inverses = [~x for x in scales]
    return [[x * s * r for x, r in zip(column, inverses)] for column, s in zip(columns, scales)]


def _is_accurate(column: list[Any], bits: int) -> bool:
    doubtful = [x for x in column if x.accuracy() < bits + 4]
    if not doubtful:
        return True
    largest = max(x.below_abs().lower() for x in column)
    floor = min(largest, RealField()(1)) >> 2 * bits
    return all(x.rad() <= floor for x in doubtful)


def _rounded(x: Any, floats: Any) -> Any:
    real, imaginary = (0 if part.contains_zero() else part.mid() for part in (x.real(), x.imag()))
    value = floats(real) if is_real_float(floats) else floats(real, imaginary)
    if not (value - value).is_zero():
        raise out_of_range()
    return value


def out_of_range() -> ValueError:
    return ValueError(
        "an entry of the result is outside the range of doubles; "
        "use a module and entries over RealField() or ComplexField()"
    )


def refine(module: Any, floats: Any, compute: Callable[[Any], list[list[Any]]]) -> list[list[Any]]:
    """The columns that ``compute`` gives in a ball field, rounded to ``floats``."""
    bits = floats.precision()
    working = 2 * bits + 64 + min(sum(map(abs, module._weight.top)), 2000)
    while True:
        columns = compute(ComplexBallField(working))
        if all(_is_accurate(column, bits) for column in columns):
            return [[_rounded(x, floats) for x in column] for column in columns]
        working *= 2
        if working > 100 * bits + 200_000:
            raise ValueError("the entries are too large: the result cannot be rounded")
