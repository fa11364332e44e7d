"""The matrix of a group element, by the method that suits the ring of its entries."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from sage.matrix.constructor import matrix

from sage_gt.groups import balls, doubles, minors, rational
from sage_gt.groups.elements import Element, determinant_power, group_element
from sage_gt.groups.factors import Factors, Root, factorize
from sage_gt.groups.fields import Field, number_field
from sage_gt.groups.scalars import tidy
from sage_gt.progress import Progress


def exact_factors(module: Any, g: Any) -> tuple[Field, Factors] | None:
    """The factors of ``g`` over a number field, if its entries lie in one."""
    found = number_field(g.base_ring(), g.list())
    if found is None:
        return None
    field, values = found
    return field, factorize(module._algebra, matrix(field.field, g.nrows(), values))


def _product(
    module: Any, factors: Factors, dense: Callable[..., Any], times: Callable[[Any, Any], Any]
) -> Any:
    """The matrix in the basis xi, from ways to make and to multiply dense matrices."""
    xi, size, shift = rational.xi_action(module), int(module.dimension()), determinant_power(module)
    spaces: dict[Any, dict[tuple[int, int], int]] = {}
    for a, weight in enumerate(rational.weights(xi)):
        spaces.setdefault(weight, {})[a, a] = 1
    order = [*factors.left, None, *factors.right]

    def single(root: Root | None) -> Any:
        if root is None:
            values = (rational.torus_value(factors.torus, weight, shift) for weight in spaces)
            return dense(size, zip(values, spaces.values()))
        series = rational.root_series(xi, root.pair)
        return dense(size, ((root.t**k, term.dict()) for k, term in enumerate(series)))

    def balanced(part: list[Root | None]) -> Any:
        if len(part) == 1:
            return single(part[0])
        result = times(balanced(part[: len(part) // 2]), balanced(part[len(part) // 2 :]))
        progress.advance()
        return result

    with Progress("multiplying root elements", len(order) - 1) as progress:
        return balanced(order)


def _float_matrix(module: Any, g: Any, floats: Any) -> Any:
    if exponents := doubles.logarithms(module, g, floats):
        return doubles.product(module, exponents, determinant_power(module), floats)
    factors = balls.factorize_floats(module._algebra, g, floats)

    def columns(ring: Any) -> list[list[Any]]:
        result = _product(module, factors.map(ring), partial(balls.dense, ring), operator.mul)
        return balls.columns_in_module(module, result)

    return matrix(floats, balls.refine(module, floats, columns)).transpose()


def element_matrix(module: Any, element: Element) -> Any:
    rational.check_dense(module)
    g, ring, floats = element
    if floats is not None:
        return _float_matrix(module, g, floats).change_ring(ring)
    if found := exact_factors(module, g):
        field, factors = found
        return field.in_module(module, _product(module, factors, field.dense, field.times), ring)
    entries = minors.entries(rational.xi_action(module), g)
    if power := determinant_power(module):
        factor = tidy(g.det()) ** power
        entries = {position: x * factor for position, x in entries.items()}
    return minors.in_module(module, entries, ring)


def frozen(result: Any) -> Any:
    result.set_immutable()
    return result


def group_matrix(module: Any, g: Any) -> Any:
    return frozen(element_matrix(module, group_element(module, g)))
