"""The action of a group element on a vector, without the matrix where the entries are numbers."""

from collections.abc import Iterator

from sage.all import FreeModule

from sage_gt.groups import balls, doubles, matrices, root_elements
from sage_gt.groups.elements import determinant_power, group_element
from sage_gt.groups.factorization import Factorization
from sage_gt.groups.number_fields import BasedField
from sage_gt.linear.columns import Coordinates, Image, Letters, collect, in_ring
from sage_gt.linear.sparse import SparseOperator
from sage_gt.patterns.rules import Rows
from sage_gt.representations.frame import RootParts
from sage_gt.representations.record import Irreducible
from sage_gt.scalars.floats import gaussian_rational, is_float, tidy
from sage_gt.scalars.radical import ONE
from sage_gt.scalars.recognition import is_lazy
from sage_gt.support.limits import size_limit
from sage_gt.support.sage_types import Given, Ring, SageMatrix, Scalar


def by_matrix(result: SageMatrix, module: Irreducible, vector: Coordinates[Rows]) -> Image[Rows]:
    ring, labels = result.base_ring(), module.labels
    column = FreeModule(ring, module.dimension, sparse=True)(labels.numbered(in_ring(ring, vector)))
    image = SparseOperator(result)(column).dict()
    return ring, labels.keyed({a: tidy(c) for a, c in image.items()})


def exact_image(
    module: Irreducible,
    vector: Coordinates[Rows],
    field: BasedField,
    factors: Factorization,
    ring: Ring,
    act: Letters[Factorization, Rows],
) -> Image[Rows]:
    """``act`` takes factors and coefficients in the rational basis to those of the image."""
    frame = module.frame

    def terms(parts: RootParts[Rows]) -> Iterator[tuple[Rows, Scalar]]:
        for root, part in parts:
            for rows, c in act(factors, part).items():
                yield rows, field.image(ring, field.coordinates(c), root / frame.scale(rows))

    if (parts := frame.split(vector)) is not None:
        return ring, collect(terms(parts), ring)
    if is_lazy(module.ring):
        units = ((ring(c), frame.split({rows: 1}) or []) for rows, c in vector.items())
        return ring, collect(((x, tidy(c * y)) for c, unit in units for x, y in terms(unit)), ring)
    factors = factors.map(lambda t: field.image(ring, field.coordinates(t)))
    image = act(factors, frame.unscaled(in_ring(ring, vector), ring))
    return ring, frame.joined([(ONE, image)], ring)


def float_image(
    module: Irreducible, vector: Coordinates[Rows], floats: Ring, act: Letters[Ring, Rows]
) -> Image[Rows]:
    """``act`` takes a ball field and coefficients in the rational basis to those of the image."""
    support: list[Rows] = []

    def columns(ring: Ring) -> list[list[Scalar]]:
        def scale(rows: Rows) -> Scalar:
            return balls.as_ball(ring, module.frame.scale(rows))

        exact = ((rows, gaussian_rational(c, floats)) for rows, c in vector.items())
        image = act(ring, {rows: ring(c) * scale(rows) for rows, c in exact})
        support[:] = image
        return [[c / scale(rows) for rows, c in image.items()]]

    (column,) = balls.refine(module, floats, columns)
    return floats, collect(zip(support, column))


def group_action(module: Irreducible, g: Given, vector: Coordinates[Rows]) -> Image[Rows]:
    element = group_element(module, g)
    (g, ring, floats), shift = element, determinant_power(module)
    if vector and module.dimension > size_limit():
        root_elements.check_full(module, g)

    def act(factors: Factorization, coefficients: Coordinates[Rows]) -> Coordinates[Rows]:
        return root_elements.apply_factors(module, factors, shift, coefficients)

    if is_float(ring):
        if module.dimension <= size_limit() and (logs := doubles.logarithms(module, g, floats)):
            return doubles.apply(module, logs, shift, vector, floats)
        factors = balls.factorize_floats(module.algebra, g, floats)
        return float_image(module, vector, floats, lambda field, x: act(factors.map(field), x))
    if floats is None and (found := matrices.exact_factors(module, g)):
        return exact_image(module, vector, *found, ring, act)
    if floats is None and g.is_diagonal() and not module.has_chain:
        torus = g.change_ring(ring).diagonal()

        def value(rows: Rows) -> Scalar:
            weight = module.labels.rule.weight(rows)
            if module.algebra.letter != "A":
                # The other half of the diagonal has the inverses, which the ring may lack.
                above, below = (tuple(max(sign * x, 0) for x in weight) for sign in (1, -1))
                weight = above + (0,) * (len(torus) % 2) + below[::-1]
            return root_elements.torus_value(torus, weight, shift)

        return ring, {rows: ring(c) * value(rows) for rows, c in vector.items()}
    return by_matrix(matrices.element_matrix(module, element), module, vector)
