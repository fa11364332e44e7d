"""The form on a product, sum or power, and the changes of basis that its parts induce."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_gt.algebras.rings import extended_by
from sage_gt.mixin import Mixin
from sage_gt.modules import change_of_basis
from sage_gt.modules.realization import RealizationMethods
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.recognition import as_radicals, into
from sage_gt.sparse import SparseOperator
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.constructions import Columns
from sage_gt.tensor.induced import image_of, induced_columns, induced_operator
from sage_gt.tensor.labels import leaves, numbered, vector_of


def _change_columns(source: Any, target: Any) -> Columns:
    start, end = model_of(source).own_numbers, model_of(target).own_numbers

    def column(key: int) -> dict[int, Radical]:
        if source._kind == target._kind:
            return {key: ONE}
        return end.numbered(
            change_of_basis.column(
                source._scaling, target._scaling, target.base_ring(), start.rows(key)
            )
        )

    return column


def converted(vector: Any, target: Any) -> Any:
    """The vector in another basis of its module, or over another ring."""
    source, ring = vector.parent(), target.base_ring()
    if any(x._kind != y._kind for x, y in zip(leaves(source), leaves(target))):
        between = target
        if as_radicals(c for _, c in vector) is None:
            # The result may lie in the smaller ring though the terms of its coefficients do not.
            between = target.change_ring(extended_by(ring, source.base_ring()))
        vector = image_of(vector, between, induced_columns(source, target, _change_columns))
    return vector_of(target, {key: into(ring, c) for key, c in numbered(vector).items()})


class BasisMethods(Mixin):
    def _with_leaves(self, change: Callable[[Any], Any]) -> Any:
        return self._with_parts(
            part._with_leaves(change) if isinstance(part, BasisMethods) else change(part)
            for part in self._parts
        )

    def change_basis(self, basis: str = "weight", orthonormal: bool = False) -> Any:
        r"""
        Return the same module with every part in this basis, over a ring extended as needed.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: S = GelfandTsetlinModule('gl2', [1, 0]).symmetric_power(2)
            sage: S.change_basis(orthonormal=True)(S.basis().first())
            1.414213562373095?*sym(zeta(1 0 | 1), zeta(1 0 | 1))
        """
        return self._with_leaves(lambda leaf: leaf.change_basis(basis, orthonormal))

    def change_of_basis_sparse(self, other: Any) -> SparseOperator:
        r"""
        Return :meth:`change_of_basis_matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so5', [1, 0]).exterior_power(2)
            sage: N = M.change_basis('chain')
            sage: T = M.change_of_basis_sparse(N)
            sage: T * M.e_sparse(2) == N.e_sparse(2) * T
            True
        """
        change_of_basis.check_same_module(self, other)
        return induced_operator(self, other, RealizationMethods.change_of_basis_sparse)

    def gram_sparse(self) -> SparseOperator:
        r"""
        Return :meth:`gram_matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [1, 0]).symmetric_power(2).gram_sparse().dict()
            {(0, 0): 2, (1, 1): 1, (2, 2): 2}
        """
        if self._orthonormal:
            return self._scalar_operator(1).change_ring(self.base_ring())
        return induced_operator(self, self, lambda leaf, _: leaf.gram_sparse(), is_form=True)

    change_of_basis_matrix = RealizationMethods.change_of_basis_matrix

    def gram_matrix(self) -> Any:
        r"""
        Return the matrix of the contravariant form, which is that of ``inner_product``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [2, 0])
            sage: tensor([V, V]).gram_matrix() == V.gram_matrix().tensor_product(V.gram_matrix())
            True
        """
        return self.gram_sparse().matrix()
