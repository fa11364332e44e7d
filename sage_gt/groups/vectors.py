"""The action of a group element on a vector, without the matrix where the entries are numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.categories.action import Action
from sage.matrix.matrix_space import MatrixSpace
from sage.structure.element import parent

from sage_gt.algebras.classical import collect
from sage_gt.groups import balls, doubles, matrices, rational
from sage_gt.groups.elements import determinant_power, group_element, is_matrix_group
from sage_gt.groups.factors import Factors
from sage_gt.groups.fields import Field
from sage_gt.groups.scalars import gaussian_rational, is_float, joined, tidy
from sage_gt.modules.pattern_action import Coefficients
from sage_gt.options import size_limit
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import ONE
from sage_gt.radicals.recognition import added_up, as_radicals, is_lazy
from sage_gt.sparse import SparseOperator


def own_vector(module: Any, vector: Any) -> Any:
    """The user's vector in the basis of ``module``, over a ring that holds it."""
    source = parent(vector)
    if not module._is_same_module(source):
        raise ValueError(f"{vector!r} is not a vector of {module}")
    return module.change_ring(joined(module.base_ring(), source.base_ring()))(vector)


def by_matrix(result: Any, vector: Any) -> Any:
    module = vector.parent().change_ring(result.base_ring())
    image = SparseOperator(result)(module(vector))
    return module._from_rows({pattern._rows: tidy(c) for pattern, c in image})


def _rational_parts(vector: Any) -> list[tuple[Any, int, Coefficients]] | None:
    """Triples (c, d, x) of which the vector is the sum of the c sqrt(d) x, with x rational."""
    scale, terms = vector.parent()._scaling.scale, [(p._rows, c) for p, c in vector]
    radicals = as_radicals(c for _, c in terms)
    if radicals is None:
        if not is_lazy(vector.base_ring()):
            return None
        splits = [rational.split(scale(rows)) for rows, _ in terms]
        return [(c, d, {rows: r}) for (rows, c), (r, d) in zip(terms, splits)]
    parts: dict[int, Coefficients] = {}
    for (rows, _), c in zip(terms, radicals):
        for r, d in (c * scale(rows)).terms():
            parts.setdefault(int(d), {})[rows] = r
    return [(None, d, x) for d, x in parts.items()]


def exact_image(
    vector: Any, field: Field, factors: Factors, ring: Any, act: Callable[..., Coefficients]
) -> Any:
    """``act`` takes factors and coefficients in the rational basis to those of the image."""
    module = vector.parent().change_ring(ring)
    scale, parts = module._scaling.scale, _rational_parts(vector)
    if parts is None:
        convert = converter(ring)
        factors = factors.map(lambda t: field.image(ring, field.coordinates(t)))
        image = act(factors, {p._rows: ring(c) * convert(scale(p._rows)) for p, c in vector})
        return module._from_rows({x: c * convert(ONE / scale(x)) for x, c in image.items()})
    terms = []
    for scalar, above, part in parts:
        for rows, c in act(factors, part).items():
            r, below = rational.split(scale(rows))
            value = field.image(ring, field.coordinates(c / r), above, below)
            terms.append((rows, value if scalar is None else tidy(ring(scalar) * value)))
    return module._from_rows(added_up(ring, terms))


def float_image(vector: Any, floats: Any, act: Callable[..., Coefficients]) -> Any:
    """``act`` takes a ball field and coefficients in the rational basis to those of the image."""
    module = vector.parent().change_ring(floats)
    support: list[Any] = []

    def columns(ring: Any) -> list[list[Any]]:
        def scale(rows: Any) -> Any:
            return balls.scale(ring, rational.split(module._scaling.scale(rows)))

        exact = ((p._rows, gaussian_rational(c, floats)) for p, c in vector)
        image = act(ring, {rows: ring(c) * scale(rows) for rows, c in exact})
        support[:] = image
        return [[c / scale(rows) for rows, c in image.items()]]

    (column,) = balls.refine(module, floats, columns)
    return module._from_rows(collect(zip(support, column)))


def group_action(module: Any, g: Any, vector: Any) -> Any:
    vector = own_vector(module, vector)
    module = vector.parent()
    element = group_element(module, g)
    (g, ring, floats), shift = element, determinant_power(module)
    if vector:
        rational.check_full(module, g)

    def act(factors: Factors, coefficients: Coefficients) -> Coefficients:
        return rational.apply_factors(module, factors, shift, coefficients)

    if is_float(ring):
        if module.dimension() <= size_limit() and (logs := doubles.logarithms(module, g, floats)):
            return doubles.apply(module, logs, shift, vector, floats)
        factors = balls.factorize_floats(module._algebra, g, floats)
        return float_image(vector, floats, lambda field, x: act(factors.map(field), x))
    if floats is None and (found := matrices.exact_factors(module, g)):
        return exact_image(vector, *found, ring, act)
    if floats is None and g.is_diagonal() and module._basis_name == "weight":
        torus, weight = g.change_ring(ring).diagonal(), module._action._rule.weight
        if module._algebra.letter != "A":
            # The inverses stand in the other half of the diagonal, even where the ring has none.
            return _by_torus(vector, ring, torus, lambda rows: _unfolded(weight(rows), len(torus)))
        return _by_torus(vector, ring, torus, lambda rows: [x + 2 * shift for x in weight(rows)])
    return by_matrix(matrices.element_matrix(module, element), vector)


def _unfolded(weight: Any, size: int) -> list[int]:
    middle = [0] * (size % 2)
    return [max(x, 0) for x in weight] + middle + [max(-x, 0) for x in reversed(weight)]


def _by_torus(vector: Any, ring: Any, torus: list[Any], weight: Callable[[Any], Any]) -> Any:
    return (
        vector.parent()
        .change_ring(ring)
        ._from_rows(
            {p._rows: ring(c) * rational.torus_value(torus, weight(p._rows), 0) for p, c in vector}
        )
    )


class _GroupAction(Action):
    def __init__(self, group: Any, module: Any) -> None:
        Action.__init__(self, group, module, True, operator.mul)

    def _act_(self, g: Any, vector: Any) -> Any:
        return vector.parent().group_action(g, vector)


def action(group: Any, module: Any) -> Any:
    """``g * v``, for matrices of any size and ring, so that a wrong one gets a clear error."""
    is_group = isinstance(group, MatrixSpace) or is_matrix_group(group)
    return _GroupAction(group, module) if is_group else None
