"""A free module whose basis is labelled by tuples, and on which series in u act."""

from __future__ import annotations

from typing import Any

from sage.categories.modules import Modules
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.structure.element import Vector

from sage_gt.algebras.weights import parse_numbers, tuple_text
from sage_gt.modules.checked import CheckedSpace
from sage_gt.options import check_size
from sage_gt.sparse import SparseOperator
from sage_gt.yangians.formulas import Coordinates
from sage_gt.yangians.labels import LabelledBasis, Labels
from sage_gt.yangians.series import Series
from sage_gt.yangians.vectors import LabelledVector


class LabelledSpace(CheckedSpace):
    """
    Replaces those of Sage's methods that list the basis or take their input unchecked.

    A subclass supplies ``_label(index)``, its inverse ``_find(label)``, ``_over(ring)``, and
    ``_identity``, a hashable that fixes its matrices over any ring.
    """

    Element = LabelledVector

    def __init__(self, ring: Any, size: int, basis: str, category: Any = None) -> None:
        self._size = size
        own = Modules(ring).WithBasis().FiniteDimensional()
        super().__init__(
            ring,
            Labels(self),
            prefix="e" if basis == "tensor" else basis,
            latex_prefix="e" if basis == "tensor" else "\\" + basis,
            sorting_key=self._find,
            category=own if category is None else (own, category),
        )

    def _index(self, label: Any) -> int:
        return self._find(parse_numbers(label, "a label"))

    def _repr_term(self, label: Any) -> str:
        return self.prefix() + tuple_text(label)

    def _latex_term(self, label: Any) -> str:
        return f"{self.print_options()['latex_prefix']}_{{({', '.join(map(latex, label))})}}"

    def _vector(self, coordinates: Coordinates) -> Any:
        ring = self.base_ring()
        try:
            values = list(map(ring, coordinates.values()))
        except TypeError as error:
            raise TypeError(
                f"a coefficient does not lie in {ring} ({error}); extend the module by change_ring"
            ) from None
        return self._from_dict(dict(zip(map(self._label, coordinates), values)))

    def _numbers(self) -> list[Any]:
        """Those that fix the module and may hold variables."""
        return []

    def _check_entries(self) -> None:
        """Refuse to build matrices that would be too full."""

    def _operator(self, series: Series, u: Any) -> SparseOperator:
        check_size(self._size, "build a matrix")
        self._check_entries()
        return series.operator(self._size, u, self.base_ring())

    def _is_same_module(self, other: Any) -> bool:
        return isinstance(other, LabelledSpace) and self._identity == other._identity

    def _convert(self, vector: Any) -> Any:
        if not self._is_same_module(vector.parent()):
            raise ValueError(f"this vector belongs to another module: {vector.parent()}")
        return self._vector(vector._coordinates())

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, LabelledVector):
            return self._convert(x)
        if isinstance(x, (list, tuple)):
            return self.term(x)
        if isinstance(x, Vector):
            return self.from_vector(x)
        if x in self.base_ring() and x == 0:
            return self.zero()
        raise TypeError(f"a vector is made from a label, which is a tuple, or a Sage vector: {x!r}")

    def _an_element_(self) -> Any:
        return self._vector({index: index + 1 for index in range(min(3, self._size))})

    @cached_method
    def basis(self) -> Any:
        r"""
        Return the basis, as a lazy family keyed by labels.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: list(YangianModule([(1, 0), (4, 3)], basis='eta').basis())
            [eta(0, 3), eta(0, 4), eta(1, 3), eta(1, 4)]
        """
        return LabelledBasis(self)

    def highest_weight_vector(self) -> Any:
        r"""
        Return the first basis vector, which `T_{-n,n}(u)` or `s_{-n,n}(u)` annihilates.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(1, 0), (4, 3)]).highest_weight_vector()
            e(0, 3)
        """
        if not self._size:
            raise ValueError("the zero space has no highest vector")
        return self._vector({0: 1})

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return ``coeff`` times the basis vector with the label ``index``.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(3, 0)]).term([2], 1/2)
            1/2*e(2)
        """
        return self._vector({self._index(index): 1 if coeff is None else coeff})

    def from_vector(self, vector: Any, order: Any = None, coerce: bool = True) -> Any:
        r"""
        Return the vector with these coordinates, the inverse of ``v.to_vector()``.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(2, 0)]).from_vector(vector([0, 7, 0]))
            7*e(1)
        """
        size = self._size if order is None else len(order)
        if len(vector) != size:
            raise ValueError(f"expected {size} coordinates, not {len(vector)}")
        if order is not None:
            return self.sum_of_terms(zip(order, vector))
        return self._vector(
            vector.dict() if isinstance(vector, Vector) else dict(enumerate(vector))
        )

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return the same module and basis over ``ring``.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(1, 0)]).change_ring(RDF).T(1, 1, 1/2)
            [0.5 0.0]
            [0.0 1.5]
        """
        if ring is None:
            raise TypeError("the base ring must be a commutative ring, not None")
        return self if ring is self.base_ring() else self._over(ring)
