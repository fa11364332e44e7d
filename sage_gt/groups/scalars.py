"""The rings of a group element's entries and of the result, and what counts as zero in them."""

from __future__ import annotations

from functools import reduce
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent
from sage.symbolic.operators import add_vararg
from sage.symbolic.ring import SR

from sage_gt.algebras.rings import extended_by

_INTERVALS = (
    abc.RealIntervalField,
    abc.ComplexIntervalField,
    abc.RealBallField,
    abc.ComplexBallField,
)


def is_real_float(ring: Any) -> bool:
    return ring is RDF or isinstance(ring, abc.RealField)


def is_float(ring: Any) -> bool:
    return is_real_float(ring) or ring is CDF or isinstance(ring, abc.ComplexField)


def is_interval(ring: Any) -> bool:
    return isinstance(ring, _INTERVALS)


def joined(first: Any, second: Any) -> Any:
    """A ring for products of elements of both; Sage has none for RDF and a complex number field."""
    for ring, other in ((first, second), (second, first)):
        # Sage claims that every number field coerces into every fraction field.
        if isinstance(ring, FractionField_generic) and ring is not other:
            return joined(other, ring.ring()).fraction_field()
    for ring, other in ((first, second), (second, first)):
        # Sage does not know the characteristic of a quotient ring, which extended_by asks for.
        if ring.has_coerce_map_from(other) and ring.has_coerce_map_from(QQ):
            return ring
        if is_real_float(ring) and other.is_exact() and not ring.has_coerce_map_from(other):
            numbers = ring.complex_field()
            if numbers.has_coerce_map_from(other):
                return numbers
    try:
        return extended_by(first, second)
    except NotImplementedError:
        raise ValueError(
            f"cannot extend {second} by {first}; take the entries from a ring that contains both"
        ) from None


def _floats_in(x: Any) -> list[Any]:
    """The floating-point numbers in a symbolic expression."""
    if x.is_numeric():
        number = py_scalar_to_element(x.pyobject())
        return [number] * is_float(parent(number))
    return [number for part in x.operands() for number in _floats_in(part)]


def natural_ring(ring: Any, values: list[Any]) -> Any:
    """``ring`` with QQ in it; symbolic constants that hold floats are floats."""
    is_constant = ring is SR and not any(x.variables() for x in values)
    if is_constant and (floats := [number for x in values for number in _floats_in(x)]):
        bits = min(x.prec() for x in floats)
        return CDF if bits == 53 else ComplexField(bits)
    return joined(QQ, ring)


def result_ring(*parts: tuple[Any, list[Any]]) -> Any:
    """A ring for these rings and their given elements; floats absorb symbolic constants."""
    constants = [x for ring, values in parts if ring is SR for x in values]
    others = [ring for ring, values in parts if ring is not SR or not values]
    ring = reduce(joined, others, QQ)
    if not is_float(ring) or any(x.variables() for x in constants):
        return reduce(joined, (ring for ring, _ in parts))
    is_complex = any(ComplexField(200)(x).imag() for x in constants)
    return ring.complex_field() if is_complex and is_real_float(ring) else ring


def gaussian_rational(x: Any, floats: Any) -> Any:
    """A float exactly, or an irrational number to twice the precision of ``floats``."""
    field = QuadraticField(-1, "I")
    if x.parent() is QQ or x.parent() is field:
        return field(x)
    bits = max(2 * floats.precision() + 20, x.prec() if is_float(x.parent()) else 0)
    z = ComplexField(bits)(x)
    return field([z.real().exact_rational(), z.imag().exact_rational()])


def exact_matrix(g: Any, floats: Any) -> Any:
    return matrix(g.nrows(), [gaussian_rational(x, floats) for x in g.list()])


def tidy(x: Any) -> Any:
    return x.expand() if x.parent() is SR else x


def _symbolic_is_zero(x: Any) -> bool:
    # Sage's proofs can take for ever, or miss an identity; three points at 200 bits do neither.
    x = x.expand()
    if x.is_trivial_zero():
        return True
    terms = x.operands() if x.operator() is add_vararg else [x]

    def vanishes(base: int) -> bool:
        point = {v: QQ((37, base + 13 * k**2)) for k, v in enumerate(x.variables())}
        values = [ComplexField(200)(term.subs(point)) for term in terms]
        size = max(map(abs, values))
        return bool(abs(sum(values)) <= (1e-8 * max(size, 1) if _floats_in(x) else 1e-45 * size))

    try:
        if all(map(vanishes, (101, 211, 307))):
            return True
    except (TypeError, ValueError, ArithmeticError):
        pass
    # The identity may still follow from the user's assumptions.
    return bool(x.is_zero())


def is_negligible(x: Any, size: Any = 1) -> bool:
    """Whether ``x`` is 0, or may be a rounding error in a sum of terms as large as ``size``."""
    ring = x.parent()
    if ring is SR:
        return _symbolic_is_zero(x)
    if is_float(ring):
        two, bits = RealField()(2), ring.precision()
        return bool(abs(x) <= two ** -(bits // 2) + two ** (8 - bits) * size)
    if is_interval(ring):
        return bool(x.contains_zero())
    if not ring.is_exact() and hasattr(x, "coefficients"):
        return all(is_negligible(c, size) for c in x.coefficients())
    if not ring.is_exact() and hasattr(x, "numerator") and x.numerator().parent() is not ring:
        return is_negligible(x.numerator(), size)
    return bool(x.is_zero())


def size_of(g: Any) -> Any:
    """The square of the largest entry of a floating-point matrix."""
    return RealField()(max(map(abs, g.list()))) ** 2 if is_float(g.base_ring()) else 1


def is_negligible_matrix(difference: Any, size: Any = 1) -> bool:
    return all(is_negligible(x, size) for x in difference.list())
