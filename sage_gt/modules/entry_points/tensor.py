"""Tensor products, sums, powers and duals."""

from __future__ import annotations

from typing import Any

from sage_gt.mixin import Mixin
from sage_gt.sparse import SparseOperator


class TensorMethods(Mixin):
    def tensor(self, *others: Any, **options: Any) -> Any:
        r"""
        Return the tensor product with other modules of the algebra, as ``tensor([U, V])`` does.

        The factors may be in different bases. The product lies over their common ring.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: S = GelfandTsetlinModule('so5', [1/2, 1/2])
            sage: tensor([S, S]).character()
            B2(0,0) + B2(1,0) + B2(1,1)
        """
        from sage_gt.tensor.modules import tensor_product

        return tensor_product([self, *others], options)

    def direct_sum(self, *others: Any) -> Any:
        r"""
        Return the direct sum with other modules of the algebra.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: S = GelfandTsetlinModule('so6', [1/2, 1/2, 1/2])
            sage: S.direct_sum(S.dual()).character()
            D3(1/2,1/2,-1/2) + D3(1/2,1/2,1/2)
        """
        from sage_gt.tensor.modules import composite

        return composite("direct sum", None, [self, *others])

    def symmetric_power(self, degree: Any) -> Any:
        r"""
        Return the symmetric power, whose basis is that of the sorted monomials.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sl2', [3, 0]).symmetric_power(2).decomposition()
            [Summand sl2 (6, 0), Summand sl2 (4, 2)]
        """
        from sage_gt.tensor.modules import power

        return power(self, "symmetric power", degree)

    def exterior_power(self, degree: Any) -> Any:
        r"""
        Return the exterior power, whose basis is that of the increasing wedge products.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp6', [1]).exterior_power(3).decomposition()
            [Summand sp6 (1, 1, 1), Summand sp6 (1, 0, 0)]
        """
        from sage_gt.tensor.modules import power

        return power(self, "exterior power", degree)

    def decomposition(self, highest_weight: Any = None) -> list[Any]:
        r"""
        Return the irreducible summands, one for each copy, by decreasing highest weight.

        Each has ``module()``, ``embedding()`` and ``projection()``; the maps are computed when
        they are used.

        INPUT:

        - ``highest_weight`` -- a weight or an irreducible module, if only its copies are wanted

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: tensor([V, V, V]).decomposition()
            [Summand gl2 (3, 0), Summand gl2 (2, 1), Summand gl2 (2, 1)]
            sage: S, = tensor([V, V]).decomposition([1, 1])
            sage: S.projection().matrix()
            [   0  1/2 -1/2    0]
        """
        from sage_gt.tensor.summands import decomposition

        return decomposition(self, highest_weight)

    def dual(self) -> Any:
        r"""
        Return the dual module, in its own Gelfand-Tsetlin basis of the same kind.

        That is not the dual basis: :meth:`pairing_matrix` relates the two. The dual of a product,
        sum or power is that of the duals.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [4, 1, 0]).dual().highest_weight()
            (0, -1, -4)
        """
        from sage_gt.tensor.duality import dual

        return dual(self)

    def pairing(self, v: Any, w: Any) -> Any:
        r"""
        Return the invariant bilinear pairing of ``v`` in this module and ``w`` in :meth:`dual`.

        The highest vector pairs to 1 with the dual's basis vector of lowest weight.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: v, w = V.highest_weight_vector(), V.dual().highest_weight_vector()
            sage: V.pairing(v, w.f(1)), V.pairing(v.f(1), w)
            (1, -1)
        """
        from sage_gt.tensor.duality import pairing

        return pairing(self, v, w)

    def pairing_matrix(self) -> Any:
        r"""
        Return the matrix of :meth:`pairing`, with rows for this module and columns for its dual.

        EXAMPLES:

        The invariant form of a self-dual module is symmetric or skew::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so5', [1/2, 1/2]).pairing_matrix().is_skew_symmetric()
            True
        """
        return self.pairing_sparse().matrix()

    def pairing_sparse(self) -> SparseOperator:
        r"""
        Return :meth:`pairing_matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [3, 1, 0])
            sage: B = V.pairing_sparse()
            sage: V.e_sparse(2).transpose() * B == -B * V.dual().e_sparse(2)
            True
        """
        from sage_gt.tensor.duality import pairing_operator

        return pairing_operator(self)
