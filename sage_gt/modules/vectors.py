"""The vectors of a module whose basis is labelled by patterns."""

from __future__ import annotations

from typing import Any

from sage.modules.free_module import FreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.structure.element import parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.symbolic.ring import SR

from sage_gt.modules import form
from sage_gt.modules.checked import CheckedVector
from sage_gt.options import LARGEST_INDEX, check_size
from sage_gt.radicals.recognition import shows_as_radicals, times
from sage_gt.saving import Reduction, reads, saved_as


class PatternVector(CheckedVector):
    r"""
    A vector of a :class:`~sage_gt.GelfandTsetlinModule`.

    A basis vector prints as its rows, top row first, followed in type B by its flags.
    ``v[p]`` is the coefficient at the pattern ``p``.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('so5', [1, 0])
        sage: v = V.highest_weight_vector().f(1).f(2); v
        2*xi(1 0 | 1 0 | 1 | 1; 0 1)
        sage: v[V.patterns()[2]]
        2
    """

    def _latex_(self) -> Any:
        if not shows_as_radicals(self.base_ring()):
            return super()._latex_()
        return self.change_ring(SR)._latex_()

    def __reduce__(self) -> Reduction:
        return saved_as("vector", self.parent(), [(p._rows, c) for p, c in self])

    def __getitem__(self, pattern: Any) -> Any:
        return IndexedFreeModuleElement.__getitem__(self, self.parent().pattern(pattern))

    def subs(self, *values: Any, **named: Any) -> Any:
        r"""
        Substitute in each coefficient. The module stays, so its weight must not change.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: t = polygen(QQ, 't')
            sage: v = GelfandTsetlinModule('gl2', [1, 0]).highest_weight_vector()
            sage: (t^2 * v + v.f(1)).subs(t=3)
            9*xi(1 0 | 1) + xi(1 0 | 0)
        """
        weight = self.parent().patterns()._weight
        if weight.shift.subs(*values, **named) != weight.shift:
            raise ValueError(
                f"this would change the highest weight {weight}; make the module W of the new "
                "weight, and take W.from_vector(v.to_vector().subs(...))"
            )
        return self.parent().sum_of_terms((p, c.subs(*values, **named)) for p, c in self)

    substitute = subs

    def weight(self) -> Any:
        r"""
        Return the weight of this vector, which must be a weight vector in a weight basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('D3', [2, 1, -1]).highest_weight_vector()
            sage: v.f(2).weight()
            (2, 0, 0)
            sage: (v + v.f(2)).weight()
            Traceback (most recent call last):
            ...
            ValueError: this is not a weight vector: it has parts of 2 different weights
        """
        patterns = self.parent().patterns()
        weights = {patterns._rule.weight(pattern._rows) for pattern, _ in self}
        if not weights:
            raise ValueError("the zero vector has no weight")
        if len(weights) > 1:
            raise ValueError(
                f"this is not a weight vector: it has parts of {len(weights)} different weights"
            )
        return patterns._weight.to_sage(weights)[0]

    def inner_product(self, other: Any) -> Any:
        r"""
        Return the contravariant form on this vector and ``other``, which may be in another basis.

        It is Hermitian: the coefficients of this vector are conjugated. Variables count as real.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('C2', [10^9, 5]).highest_weight_vector()
            sage: v.f(1).inner_product(v.f(1)), v.inner_product(v.f(1))
            (999999995, 0)
            sage: (I * v).inner_product(v)
            -I
        """
        return form.inner_product(self, other)

    def to_vector(self, new_base_ring: Any = None, order: Any = None, sparse: bool = False) -> Any:
        r"""
        Return the coordinates in the basis order, as a Sage vector.

        INPUT:

        - ``new_base_ring`` -- the ring of the result, by default the module's
        - ``order`` -- a list of patterns whose coefficients are wanted, by default all
        - ``sparse`` -- whether the result is sparse, which frees it from the size limit

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: v = V.highest_weight_vector().f(1)
            sage: v.f(2).to_vector()
            (0, 0, 0, 1/2, 0, 1/2, 0, 0)
            sage: V.f_matrix(2) * v.to_vector() == v.f(2).to_vector()
            True
        """
        patterns = self.parent().patterns()
        size = patterns.cardinality() if order is None else len(order)
        if not sparse or size > LARGEST_INDEX:
            check_size(int(size), "list all coordinates")
        if order is None:
            coordinates = {patterns.rank(pattern): value for pattern, value in self}
        else:
            coordinates = {position: self[pattern] for position, pattern in enumerate(order)}
        ring = self.base_ring() if new_base_ring is None else new_base_ring
        result = FreeModule(ring, size, sparse=True)(coordinates)
        return result if sparse else result.dense_vector()

    _vector_ = to_vector


class LazyRingVector(PatternVector):
    # Over AA, QQbar and SR: Sage would take minutes to see that a sum of a few roots is 0.
    __doc__ = PatternVector.__doc__

    def _add_(self, other: Any) -> Any:
        return self.parent().sum([self, other])

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        module, ring = self.parent(), self.base_ring()
        if not ring.has_coerce_map_from(parent(scalar)):
            return PatternVector._acted_upon_(self, scalar, self_on_left)
        return module._from_dict({pattern: times(ring, c, ring(scalar)) for pattern, c in self})

    def _neg_(self) -> Any:
        return self._acted_upon_(-1, True)

    def _sub_(self, other: Any) -> Any:
        return self._add_(-other)

    def _richcmp_(self, other: Any, op: int) -> Any:
        if op in (op_EQ, op_NE):
            return (len(self._sub_(other)) == 0) == (op == op_EQ)
        return PatternVector._richcmp_(self, other, op)


@reads("vector")
def _read_vector(module: Any, terms: list[tuple[Any, Any]]) -> Any:
    return module._from_rows(dict(terms))
