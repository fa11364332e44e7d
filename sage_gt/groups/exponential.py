"""exp(t x) for an element x of the Lie algebra."""

from __future__ import annotations

import operator
from functools import reduce
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_double import CDF
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent
from sage.symbolic.ring import SR

from sage_gt.algebras.classical import Combination, collect
from sage_gt.groups import balls, doubles, rational, spectral, vectors
from sage_gt.groups.elements import Element, as_combination, lie_element
from sage_gt.groups.matrices import frozen
from sage_gt.groups.scalars import (
    exact_matrix,
    gaussian_rational,
    is_float,
    is_interval,
    joined,
    natural_ring,
    tidy,
)
from sage_gt.modules.pattern_action import Coefficients
from sage_gt.radicals.rings import is_scalar


def _parse(module: Any, x: Any, t: Any) -> tuple[Element, Any]:
    t = py_scalar_to_element(t)
    if not is_scalar(t):
        raise TypeError(f"t must be a number or a variable, not {t!r}")
    t = natural_ring(parent(t), [t])(t)
    if is_float(parent(t)) and not ((t - t).is_zero() and t == t):
        raise ValueError(f"t must be finite, not {t}")
    return lie_element(module, x, t), t


def _is_nilpotent(x: Any) -> bool:
    return bool((x ** x.nrows()).apply_map(tidy).is_zero())


def _shift(module: Any) -> Any:
    """The number that multiplies the trace of an element of gl_n."""
    return module._weight.shift if module._algebra.family == "gl" else QQ.zero()


def _series(module: Any, x: Any, t: Any, ring: Any) -> Any:
    words = [(QQ.one(), [as_combination(module._algebra, x)])]
    generator = module._words_operator(words, joined(module.base_ring(), x.base_ring()))
    terms = (y.change_ring(ring) * t**k for k, y in enumerate(rational.divided_powers(generator)))
    result = reduce(operator.add, terms).change_ring(ring).matrix().dense_matrix()
    return result.apply_map(tidy) if ring is SR else result


def _ball_columns(module: Any, x: Any, t: Any, ring: Any) -> list[list[Any]]:
    x = x.change_ring(ring) * ring(t)
    entries = rational.operator_entries(
        rational.xi_action(module), as_combination(module._algebra, x)
    )
    result = balls.dense(ring, int(module.dimension()), [(1, entries)]).exp()
    return balls.columns_in_module(module, result * (x.trace() * ring(_shift(module))).exp())


def _exact_product(x: Any, t: Any, floats: Any) -> Any:
    return exact_matrix(x, floats) * gaussian_rational(t, floats)


def _exponent_in_doubles(module: Any, element: Element, t: Any) -> Any:
    if not doubles.applies(module, element.floats):
        return None
    exponent = doubles.as_array(element.matrix) * complex(CDF(t))
    return exponent if doubles.is_hermitian_multiple(exponent) else None


def _exp_matrix(module: Any, element: Element, t: Any) -> Any:
    x, ring, floats = element
    rational.check_dense(module)
    if floats is not None:
        if (exponent := _exponent_in_doubles(module, element, t)) is not None:
            return doubles.product(module, [exponent], complex(_shift(module)), floats)
        x = _exact_product(x, t, floats)
        columns = balls.refine(module, floats, lambda field: _ball_columns(module, x, 1, field))
        return matrix(floats, columns).transpose()
    if _is_nilpotent(x):
        return _series(module, x, t, ring)
    if is_interval(ring):
        field = ComplexBallField(2 * ring.precision() + sum(map(abs, module._weight.top)))
        is_real = isinstance(ring, (abc.RealIntervalField, abc.RealBallField))
        columns = _ball_columns(module, x, t, field)
        return matrix(ring, [[c.real() if is_real else c for c in y] for y in columns]).transpose()
    result, nilpotent, t = spectral.semisimple_exponential(module, x, t, _shift(module))
    if nilpotent.is_zero():
        return result
    return (result * _series(module.change_ring(SR), nilpotent, t, SR)).apply_map(tidy)


def exp_matrix(module: Any, x: Any, t: Any) -> Any:
    return frozen(_exp_matrix(module, *_parse(module, x, t)))


def _ball_series(module: Any, x: Combination, vector: Coefficients) -> Coefficients:
    xi = rational.xi_action(module)
    term = rational.to_xi(module, vector)
    terms: list[tuple[Any, Any]] = []
    k = 0
    while term:
        terms += term.items()
        k += 1
        rational.check_series(k, len(terms))
        term = collect(
            (rows, c * scalar / k)
            for pair, scalar in x.items()
            for rows, c in xi.apply(pair, term).items()
        )
    return rational.from_xi(module, collect(terms))


def exp_action(module: Any, x: Any, vector: Any, t: Any) -> Any:
    vector = vectors.own_vector(module, vector)
    module, algebra = vector.parent(), module._algebra
    element, t = _parse(module, x, t)
    x, ring, floats = element
    if len(pairs := as_combination(algebra, x)) == 1 and t and module._basis_name == "weight":
        rational.check_root(
            rational.xi_action(module), next(iter(pairs)), (p._rows for p, _ in vector)
        )
    if t and module._basis_name == "weight":
        rational.check_exponential(rational.xi_action(module), pairs, (p._rows for p, _ in vector))
    if floats is not None:
        if (exponent := _exponent_in_doubles(module, element, t)) is not None:
            return doubles.apply(module, [exponent], complex(_shift(module)), vector, floats)
        exact = as_combination(algebra, _exact_product(x, t, floats))
        # Only a triangular x ends its series whatever the rounding errors are.
        if all(i < j for i, j in exact) or all(i > j for i, j in exact):
            return vectors.float_image(vector, floats, lambda _, y: _ball_series(module, exact, y))
    elif (ring.is_exact() or ring is SR) and _is_nilpotent(x):
        module, combination = module.change_ring(ring), as_combination(algebra, x)
        terms, count = [module(vector)], 0
        while term := module._apply_combination(combination, terms[-1]):
            count += len(term)
            rational.check_series(len(terms), count)
            terms.append(term * ring(t * QQ((1, len(terms)))))
        return module.sum(terms)
    return vectors.by_matrix(_exp_matrix(module, element, t), vector)
