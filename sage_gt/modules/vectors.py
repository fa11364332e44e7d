"""The vectors of a module whose basis is labelled by patterns, and the family of basis vectors."""

from __future__ import annotations

from typing import Any

from sage.modules.free_module import FreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.rational_field import QQ
from sage.sets.family import LazyFamily

from sage_gt.options import LARGEST_INDEX, check_size
from sage_gt.saving import Reduction, reads, saved_as


class PatternVector(IndexedFreeModuleElement):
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

    def __reduce__(self) -> Reduction:
        return saved_as("vector", self.parent(), [(p._rows, c) for p, c in self])

    def __getitem__(self, pattern: Any) -> Any:
        return IndexedFreeModuleElement.__getitem__(self, self.parent().pattern(pattern))

    def __truediv__(self, scalar: Any) -> Any:
        # Sage's own division neither extends the scalars nor works over a polynomial ring.
        return self * (QQ.one() / scalar)

    def weight(self) -> Any:
        r"""
        Return the weight of this vector, which must be a weight vector.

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


class Basis(LazyFamily):
    """The basis vectors, keyed by patterns and made on demand."""

    def __init__(self, module: Any) -> None:
        self._module = module
        LazyFamily.__init__(self, module.patterns(), module.monomial)

    def _repr_(self) -> str:
        return f"Basis of {self._module}"

    def __reduce__(self) -> Reduction:
        return saved_as("basis", self._module)

    def __len__(self) -> int:
        check_size(int(self.cardinality()), "list the basis")
        return int(self.cardinality())

    def __contains__(self, vector: Any) -> bool:
        return vector in self._module and list(vector.monomial_coefficients().values()) == [1]

    def __getitem__(self, pattern: Any) -> Any:
        return self._module.monomial(pattern)

    def list(self) -> Any:
        return list(self)

    def tuple(self) -> Any:
        return tuple(self)

    def unrank(self, rank: Any) -> Any:
        return self[self.keys().unrank(rank)]

    def random_element(self) -> Any:
        return self[self.keys().random_element()]


@reads("vector")
def _read_vector(module: Any, terms: list[tuple[Any, Any]]) -> Any:
    return module._from_rows(dict(terms))


@reads("basis")
def _read_basis(module: Any) -> Any:
    return module.basis()
