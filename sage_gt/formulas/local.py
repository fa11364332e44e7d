"""The form that all matrix elements share: each depends on one level or on two neighbours."""

from collections.abc import Callable
from typing import NamedTuple

from sage_gt.algebras.lattice import Row
from sage_gt.patterns.rules import Level
from sage_gt.support.sage_types import Scalar

# A step, the level that it leads to, and the numerator and denominator of its coefficient.
Term = tuple[int, Level, int, int]
Factor = Callable[[Level], list[Term]]


class LocalAction(NamedTuple):
    """
    The operator ``sign * sum over the steps of upper (x) lower``.

    ``upper`` acts on the level at ``depth``, counted from the top, and ``lower`` on the next one.
    A step says how the row that they share changes. Each factor gives only terms whose target is a
    valid level and whose coefficient is not zero. With no ``lower``, the rows below stay.
    """

    depth: int
    sign: int
    upper: Factor
    lower: Factor | None


def rational_term(step: int, level: Level, value: Scalar) -> Term:
    return step, level, int(value.numerator()), int(value.denominator())


def diagonal(eigenvalue: Callable[[Level], Scalar]) -> Factor:
    """The factor that multiplies each level by a non-zero Rational."""
    return lambda level: [rational_term(0, level, eigenvalue(level))]


def moved(row: Row, position: int, change: int) -> Row:
    """The doubled ``row`` with one entry changed by the undoubled ``change``."""
    return (*row[:position], row[position] + 2 * change, *row[position + 1 :])
