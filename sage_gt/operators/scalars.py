"""The ring in which the scalars of an operator meet."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.number_field.number_field import GaussianField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import coercion_model
from sage.symbolic.ring import SR

from sage_gt.algebras.rings import extended_by

_REAL = (abc.RealField, abc.RealDoubleField)
_COMPLEX = (abc.ComplexField, abc.ComplexDoubleField)


def _has_variables(ring: Any) -> bool:
    return isinstance(ring, MPolynomialRing_base) or isinstance(ring.zero(), Polynomial)


def _flattened(ring: Any) -> tuple[Any, set[str], bool]:
    """The constants of a tower of polynomial rings, its variables, and whether it has fractions."""
    if isinstance(ring, FractionField_generic):
        return *_flattened(ring.ring())[:2], True
    if not _has_variables(ring):
        return ring, set(), False
    constants, names, has_fractions = _flattened(ring.base_ring())
    return constants, names | set(ring.variable_names()), has_fractions


# Sage takes milliseconds to find the ring over two others.
@lru_cache(maxsize=64)
def joint_ring(first: Any, second: Any) -> Any:
    """As ``extended_by``, but unrelated variables go side by side, in whatever order they come."""
    (a, names, fractions), (b, more, more_fractions) = _flattened(first), _flattened(second)
    if names and more:
        try:
            coercion_model.common_parent(first, second)
        except TypeError:
            ring = PolynomialRing(extended_by(a, b), sorted(names | more))
            ring = ring.fraction_field() if fractions or more_fractions else ring
            if ring.has_coerce_map_from(first) and ring.has_coerce_map_from(second):
                return ring
    return extended_by(first, second)


def _unrounded_ring(ring: Any) -> Any:
    if isinstance(ring, FractionField_generic):
        return _unrounded_ring(ring.ring()).fraction_field()
    if _has_variables(ring):
        return ring.change_ring(_unrounded_ring(ring.base_ring()))
    return (
        QQ if isinstance(ring, _REAL) else GaussianField() if isinstance(ring, _COMPLEX) else ring
    )


def has_floats(ring: Any) -> bool:
    return isinstance(_flattened(ring)[0], _REAL + _COMPLEX)


def unrounded(number: Any) -> Any:
    """``number``, with each float read as the simplest fraction that rounds to it."""
    ring = number.parent()
    if not has_floats(ring):
        return number
    if isinstance(ring, _REAL):
        return QQ(number)
    if isinstance(ring, _COMPLEX):
        return QQ(number.real()) + QQ(number.imag()) * GaussianField().gen()
    if isinstance(ring, FractionField_generic):
        return unrounded(number.numerator()) / unrounded(number.denominator())
    return _unrounded_ring(ring)({key: unrounded(c) for key, c in number.dict().items()})


def unsymbolic(number: Any) -> Any:
    """A symbolic polynomial over QQ as a polynomial, which is far quicker to compare with zero."""
    if number.parent() is not SR:
        return number
    try:
        names = sorted(map(str, number.variables()))
        plain = number.polynomial(ring=PolynomialRing(QQ, names)) if names else QQ(number)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        return number
    # The conversion also accepts floats, and another variable of the same name.
    back, given = SR(plain).expand(), number.expand()
    return plain if (back - given).is_trivial_zero() and str(back) == str(given) else number
