"""Wigner's D matrices."""

from collections.abc import Sequence
from functools import partial

from sage.all import CyclotomicField

from sage_gt.algebras.hermitian import Hermitian, spin_operators
from sage_gt.groups.elements import PlacedElement, as_matrix
from sage_gt.groups.exponential import exp_matrix, parse_parameter
from sage_gt.representations.record import Irreducible
from sage_gt.scalars.conversion import converter
from sage_gt.scalars.floats import is_float, result_ring, tidy
from sage_gt.scalars.radical import IMAGINARY_UNIT, Radical
from sage_gt.support.sage_types import Given, SageMatrix, Scalar


def _rotation(module: Irreducible, axis: Hermitian, angle: Scalar) -> SageMatrix:
    """exp(-i angle J)."""
    unit, x = axis
    field = CyclotomicField(8)
    values = {
        pair: converter(field)(-IMAGINARY_UNIT * unit * Radical.rational(c))
        for pair, c in x.items()
    }
    generator = as_matrix(module.algebra, values, field)
    ring = result_ring((module.ring, []), (field, []), (angle.parent(), [angle]))
    return exp_matrix(
        module, PlacedElement(generator, ring, ring if is_float(ring) else None), angle
    )


def wigner_matrix(module: Irreducible, angles: Sequence[Given]) -> SageMatrix:
    y, z = spin_operators(module.algebra)
    given = list(map(parse_parameter, angles))
    ring = result_ring((module.ring, []), *((x.parent(), [x]) for x in given))
    first, tilt, last = map(
        partial(_rotation, module), (z, y, z), map(ring, given) if is_float(ring) else given
    )
    return (first * tilt * last).apply_map(tidy)
