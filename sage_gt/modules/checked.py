"""What all of the package's free modules share: checked input, and scalars that extend the ring."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from itertools import chain
from typing import Any

from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from sage_gt.modules.scalars import OverRing, scalar_action
from sage_gt.radicals.recognition import added_up, is_lazy
from sage_gt.radicals.rings import common_ring


class CheckedVector(IndexedFreeModuleElement):
    # Keeps a NumPy scalar on the left from treating the vector as an array.
    __array_ufunc__ = None

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        # Sage would store any Python object as a coefficient.
        scalar = py_scalar_to_element(scalar)
        if not isinstance(scalar, Element):
            return None
        return IndexedFreeModuleElement._acted_upon_(self, scalar, self_on_left)

    def __truediv__(self, scalar: Any) -> Any:
        # Sage's own division neither extends the scalars nor works over a polynomial ring.
        return self * (QQ.one() / scalar)

    def coefficient(self, m: Any) -> Any:
        r"""
        Return the coefficient at the basis label ``m``, as ``v[m]`` does.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('gl2', [3, 0]).highest_weight_vector()
            sage: v.f(1).f(1).e(1).coefficient([[3, 0], [2]])
            4
        """
        return self[m]

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return this vector in the same module over ``ring``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: (GelfandTsetlinModule('gl2', [1, 0]).highest_weight_vector() / 4).change_ring(RDF)
            0.25*xi(1 0 | 1)
        """
        return self.parent().change_ring(ring)(self)


class CheckedSpace(CombinatorialFreeModule):
    """A subclass supplies ``term``, ``change_ring``, ``_is_same_module`` and ``_identity``."""

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        return scalar_action(other, self, not self_on_left) if op is operator.mul else None

    def _pushout_(self, other: Any) -> Any:
        """Vectors of one module over unrelated rings meet in the first one's basis."""
        if self._is_same_module(other):
            return self.change_ring(common_ring(self.base_ring(), other.base_ring()))
        return None

    def _coerce_map_from_(self, other: Any) -> Any:
        is_same = self._is_same_module(other)
        return (is_same and self.base_ring().has_coerce_map_from(other.base_ring())) or None

    def _monomial(self, label: Any) -> Any:
        return self.term(label)

    def _sum_of_monomials(self, labels: Iterable[Any]) -> Any:
        return self.sum(map(self.term, labels))

    def sum(self, iter_of_elements: Iterable[Any]) -> Any:
        r"""
        Return the sum of these vectors, each converted into this module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: V.sum(V.basis())
            xi(1 0 | 1) + xi(1 0 | 0)
        """
        vectors, ring = map(self, iter_of_elements), self.base_ring()
        if not is_lazy(ring):
            return super().sum(vectors)
        return self._from_dict(added_up(ring, chain.from_iterable(vectors)), remove_zeros=False)

    def sum_of_terms(self, terms: Iterable[tuple[Any, Any]], distinct: bool = False) -> Any:
        r"""
        Return the vector with these pairs of a basis label and a coefficient.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: V.sum_of_terms(zip(V.patterns(), [3, 4]))
            3*xi(1 0 | 1) + 4*xi(1 0 | 0)
        """
        return self.sum(self.term(pattern, coefficient) for pattern, coefficient in terms)

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[tuple[Any, Any]], factor_on_left: bool = True
    ) -> Any:
        r"""
        Return the combination given by pairs of a vector and a scalar of the base ring.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: V.linear_combination(zip(V.basis(), [1/2, -1]))
            1/2*xi(1 0 | 1) - xi(1 0 | 0)
        """
        ring = self.base_ring()
        return self.sum(ring(scalar) * vector for vector, scalar in iter_of_elements_coeff)

    def base_extend(self, ring: Any) -> Any:
        r"""
        Return the module over ``ring``, which must contain the base ring.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sl2', [1, 0]).base_extend(QQ['t']).base_ring()
            Univariate Polynomial Ring in t over Rational Field
        """
        # Sage tries rings here while it looks for an action, and expects a TypeError.
        if ring in Rings() and not ring.has_coerce_map_from(self.base_ring()):
            raise TypeError(f"{ring} does not contain {self.base_ring()}; use change_ring")
        return self.change_ring(ring)

    def construction(self) -> Any:
        r"""
        Return the functor and the ring from which Sage's coercion model rebuilds the module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: functor, ring = GelfandTsetlinModule('sl2', [1, 0]).construction()
            sage: functor(AA).base_ring()
            Algebraic Real Field
        """
        return OverRing(self), self.base_ring()
