"""Operators that depend rationally on a spectral parameter, and their values at the user's u."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from sage.categories.fields import Fields
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent
from sage.symbolic.ring import SR

from sage_gt.algebras.classical import as_integer
from sage_gt.algebras.rings import extended_by
from sage_gt.algebras.weights import parse_number
from sage_gt.cache import remember
from sage_gt.entries import Entries
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.radicals.rings import is_scalar
from sage_gt.sparse import SparseOperator
from sage_gt.yangians.formulas import Columns


def parse_indices(a: Any, b: Any, n: int = 1) -> tuple[int, int]:
    """The signs of the user's indices, which are -1 and 1, or -n and n."""
    row, column = as_integer(a), as_integer(b)
    if row is None or column is None or not {abs(row), abs(column)} <= {1, n}:
        also = f" (or -{n} and {n})" * (n > 1)
        raise ValueError(
            f"({a!r}, {b!r}) is not a pair of indices: they are -1 and 1{also}, "
            "for the survey's -n and n"
        )
    return row // abs(row), column // abs(column)


def _variables(ring: Any) -> dict[str, Any]:
    """The generators of ``ring`` and of its base rings, by name."""
    if (base := ring.base_ring()) is ring or ring is SR:
        return {}
    return _variables(base) | {str(x): ring(x) for x in ring.gens()}


def parse_point(u: Any, ring: Any) -> tuple[Any, Any]:
    """The user's ``u``, and the ring over both it and ``ring``."""
    if u is None:
        u = _variables(ring).get("u") or PolynomialRing(ring, "u").gen()
    elif isinstance(u, str) and u.isidentifier():
        raise TypeError(f"u must be a number or a variable, such as polygen(QQ, {u!r}), not text")
    u = py_scalar_to_element(u)
    if not isinstance(u, Element) and hasattr(u, "category"):
        raise TypeError(f"u must be a number or a variable, not {u!r}")
    if not is_scalar(u):
        u = parse_number(u)
    own = parent(u)
    if (
        (isinstance(u, Polynomial) or isinstance(own, MPolynomialRing_base))
        and not ring.has_coerce_map_from(own)
        and _variables(ring).keys().isdisjoint(own.variable_names())
    ):
        # New variables go outside, so that the entries are polynomials in them: QQ[a][u].
        larger = own.change_ring(extended_by(ring, own.base_ring()))
        return larger(u), larger
    return u, extended_by(ring, own)


class Point:
    """Evaluates at the user's ``u`` the polynomials over a fixed denominator."""

    def __init__(self, u: Any, ring: Any, denominator: Any) -> None:
        u, self.ring = parse_point(u, ring)
        self._denominator = denominator
        exact = denominator.base_ring()
        # Staying exact as long as possible rounds each entry once.
        inner = exact if exact.has_coerce_map_from(parent(u)) else self.ring
        self._u = inner(u)
        self._is_variable = (
            isinstance(self._u, Polynomial) and self._u.is_gen() and inner is not exact
        ) and inner.base_ring().has_coerce_map_from(exact)
        self._below, self._divides = self._value(denominator), not denominator.is_one()
        if self._below and self.ring not in Fields() and not self._below.is_unit():
            self.ring = self.ring.fraction_field()

    def _value(self, polynomial: Any) -> Any:
        ring = parent(self._u)
        if self._is_variable:
            return ring(polynomial.list())
        if ring is polynomial.base_ring():
            return polynomial(self._u)
        value = ring.zero()
        for coefficient in reversed(polynomial.list()):
            value = value * self._u + ring(coefficient)
        return value

    def _limit(self, numerator: Any) -> Any:
        """The value at a root of the denominator, all of which are rational."""
        root, denominator = parse_number(self._u), self._denominator
        linear = denominator.parent().gen() - root
        while not denominator(root):
            if numerator(root):
                raise ValueError(f"this operator has a pole at u = {self._u}")
            numerator, denominator = numerator // linear, denominator // linear
        return numerator(root) / denominator(root)

    def __call__(self, numerator: Any) -> Any:
        if not self._below:
            return self.ring(self._limit(numerator))
        value = self._value(numerator)
        return self.ring(value / self._below if self._divides else value)


class Series(NamedTuple):
    """An operator whose entries are the polynomials of ``columns`` over ``denominator``."""

    # What fixes the columns.
    key: Hashable
    columns: Columns
    denominator: Any

    def map(self, name: Hashable, function: Callable[[Any], Any]) -> Series:
        """The polynomial operator got by applying ``function`` to each numerator."""

        def columns(index: int) -> dict[int, Any]:
            images = ((row, function(value)) for row, value in self.columns(index).items())
            return {row: value for row, value in images if value}

        return Series((self.key, name), columns, self.denominator.parent().one())

    def coefficient(self, power: int, scalar: Any = 1) -> Series:
        """``scalar`` times the coefficient of u^power in the numerators."""
        ring = self.denominator.parent()
        return self.map((power, scalar), lambda value: ring(value[power] * QQ(scalar)))

    def _entries(self, size: int) -> Entries:
        def build() -> tuple[Entries, int]:
            entries = {}
            with Progress("building a Yangian operator", size) as progress:
                for index in range(size):
                    for row, value in self.columns(index).items():
                        entries[row, index] = value
                    progress.advance()
            return Entries.from_dict(entries), 3 * len(entries)

        return remember(("series", self.key, self.denominator.parent()), build)

    def operator(self, size: int, u: Any, ring: Any) -> SparseOperator:
        point = Point(u, ring, self.denominator)
        check_size(size, "build a matrix")
        return SparseOperator._make(point.ring, (size, size), self._entries(size).map(point))


def summed(
    key: Hashable,
    parts: list[Series],
    to_summand: Callable[[int], tuple[int, int]],
    from_summand: Callable[[int, int], int],
) -> Series:
    """The direct sum of series over QQ with one denominator, with its basis renumbered."""

    def columns(index: int) -> dict[int, Any]:
        sigma, inner = to_summand(index)
        return {from_summand(sigma, row): x for row, x in parts[sigma].columns(inner).items()}

    return Series(key, columns, parts[0].denominator if parts else QQ["u"].one())
