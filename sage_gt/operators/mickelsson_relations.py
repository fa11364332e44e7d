"""Multiplication in Z(gl_n, gl_{n-1}), and its action (survey, section 2.3)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import prod
from operator import add
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra, collect
from sage_gt.operators.enveloping import written
from sage_gt.operators.formula import Formula, makes, pole, power_of, product_of, sum_of
from sage_gt.operators.generators import require_type_a
from sage_gt.operators.highest_vectors import Within
from sage_gt.operators.lowering import lowering, raising
from sage_gt.operators.spaces import ModuleSpace, Point, Space, State
from sage_gt.operators.subalgebras import Subalgebra

Exponents = tuple[int, ...]
# The exponents of the z_ni and of the z_in, which stand in this order.
Monomial = tuple[Exponents, Exponents]
# Coefficients are rational functions of h_1, ..., h_n, and stand on the right.
Terms = dict[Monomial, Any]


def _bumped(exponents: Exponents, i: int, step: int) -> Exponents:
    return (*exponents[:i], exponents[i] + step, *exponents[i + 1 :])


def _at(function: Any, values: Sequence[Any]) -> Any:
    return function.numerator()(*values) / function.denominator()(*values)


@lru_cache(maxsize=32)
def relations(n: int) -> Relations:
    return Relations(n)


class Relations:
    """Indices count from 0 here."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.polynomials = PolynomialRing(QQ, n, [f"h{i}" for i in range(1, n + 1)])
        self.field = self.polynomials.fraction_field()
        self.none = (0,) * (n - 1)
        self._raised = lru_cache(maxsize=1 << 12)(self._raise)

    def past(self, function: Any, monomial: Monomial) -> Any:
        """The coefficient that ``function`` becomes on moving to the right of the monomial."""
        steps = [b - a for a, b in zip(*monomial)]
        if not any(steps):
            return function
        return self.field(
            _at(function, list(map(add, self.polynomials.gens(), [*steps, -sum(steps)])))
        )

    def _raise(self, i: int, lowered: Exponents) -> Terms:
        """z_in times a product of lowering operators, by Proposition 2.12."""
        if not lowered[i]:
            return {(lowered, _bumped(self.none, i, 1)): self.field.one()}
        h, inner = self.field.gens(), range(self.n - 1)
        rest = (_bumped(lowered, i, -1), self.none)
        free = prod(h[i] - h[j] - 1 for j in range(self.n) if j != i)
        terms = [(rest, self.past(free, rest))]
        for j in inner:
            ratios = ((h[i] - h[k] - 1) / (h[j] - h[k]) for k in inner if k != j)
            right = self.past(prod(ratios, start=self.field.one()), rest)
            terms += [
                ((_bumped(a, j, 1), b), c * right) for (a, b), c in self._raised(j, rest[0]).items()
            ]
        return collect(terms)

    def _times_raising(self, i: int, terms: Terms) -> Terms:
        return collect(
            ((new_a, tuple(map(add, new_b, b))), self.past(factor, (self.none, b)) * c)
            for (a, b), c in terms.items()
            for (new_a, new_b), factor in self._raised(i, a).items()
        )

    def product(self, left: Terms, right: Terms) -> Terms:
        total = []
        for (lowered, raised), function in left.items():
            terms = {monomial: self.past(function, monomial) * c for monomial, c in right.items()}
            for i, exponent in enumerate(raised):
                for _ in range(exponent):
                    terms = self._times_raising(i, terms)
            total += [((tuple(map(add, lowered, a)), b), c) for (a, b), c in terms.items()]
        return collect(total)


def to_plain(terms: Terms) -> list[Any]:
    def listed(polynomial: Any) -> list[Any]:
        return [[list(exponents), c] for exponents, c in polynomial.dict().items()]

    return [
        [list(a), list(b), listed(c.numerator()), listed(c.denominator())]
        for (a, b), c in terms.items()
    ]


def from_plain(n: int, data: list[Any]) -> Terms:
    def polynomial(listed: list[Any]) -> Any:
        return relations(n).polynomials({tuple(exponents): c for exponents, c in listed})

    field = relations(n).field
    return {(tuple(a), tuple(b)): field(polynomial(x), polynomial(y)) for a, b, x, y in data}


def _word(algebra: ClassicalAlgebra, n: int, monomial: Monomial) -> Formula:
    lowered = (power_of(lowering(algebra, n, i), a) for i, a in enumerate(monomial[0], 1))
    raised = (power_of(raising(algebra, i, n), b) for i, b in enumerate(monomial[1], 1))
    return product_of([*lowered, *raised])


def as_written(algebra: ClassicalAlgebra, n: int, terms: Terms) -> Formula:
    def term(monomial: Monomial, c: Any) -> Formula:
        unit = c.denominator().lc()
        above, below = (written(algebra, x / unit) for x in (c.numerator(), c.denominator()))
        return product_of([_word(algebra, n, monomial), above, power_of(below, -1)])

    order = sorted(terms, key=lambda m: (sum(map(sum, m)), [-x for x in m[0] + m[1]]))
    return sum_of(term(monomial, terms[monomial]) for monomial in order)


class Action(Formula):
    """An element of the algebra as an operator on V^+."""

    def __init__(self, algebra: ClassicalAlgebra, n: int, data: list[Any]) -> None:
        require_type_a(algebra, f"the action of Z(gl{n}, gl{n - 1}) is")
        if n > algebra.n:
            raise ValueError(f"Z(gl{n}, gl{n - 1}) does not act on a module of {algebra}")
        self._algebra, self._n, self._terms = algebra, n, from_plain(n, data)
        self._written = as_written(algebra, n, self._terms)
        self.domain = Within(Subalgebra(algebra, "level", n - 1))
        self.precedence = self._written.precedence
        self.recipe = ("mickelsson", n, data)

    def label(self) -> Any:
        return self._written.label()

    def apply(self, space: Space, state: State) -> State:
        images = []
        for point, part in space.points(self.domain.apply(space, state), [self._n]):
            try:
                images.append((1, self._written.apply(space, part)))
            except ZeroDivisionError:
                images += self._past_poles(point, part)
        return space.combine(images)

    def _past_poles(self, point: Point, state: State) -> list[tuple[Any, State]]:
        """
        Ordering a product makes poles that cancel between its terms. By Lemma 2.13 each z_ni z_in
        is a polynomial in the m_i and l_j, so the terms of one weight are added up before m and l
        get their values.
        """
        n, space = self._n, point.space
        assert isinstance(space, ModuleSpace)
        field = PolynomialRing(QQ, 2 * n - 1, "x").fraction_field()
        variables = field.gens()
        m, top = variables[: n - 1], variables[n - 1 :]
        values = [point.cartan(i + 1) - i for i in range(n - 1)]
        values += [x - i for i, x in enumerate(space.highest.entries(point.rows[n]))]

        def raised_by(exponents: Exponents) -> Any:
            steps = ((i, t) for i, exponent in enumerate(exponents) for t in range(exponent))
            return prod(-prod(m[i] + t - x for x in top) for i, t in steps)

        totals: dict[Monomial, Any] = {}
        for (a, b), c in self._terms.items():
            key = (
                tuple(max(x - y, 0) for x, y in zip(a, b)),
                tuple(max(y - x, 0) for x, y in zip(a, b)),
            )
            term = _at(c, [*m, sum(top) - sum(m)]) * raised_by(b)
            totals[key] = totals.get(key, field.zero()) + term
        images = []
        for key, total in totals.items():
            if not total.denominator()(*values):
                raise pole(self, point)
            if image := _word(self._algebra, n, key).apply(space, state):
                images.append((_at(total / raised_by(key[1]), values), image))
        return images


makes("mickelsson")(Action)
