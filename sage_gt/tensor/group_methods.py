"""The methods for group elements of a product, sum or power."""

from __future__ import annotations

from typing import Any

from sage_gt.mixin import Mixin
from sage_gt.tensor.group_elements import dense_matrix, element_operator, image
from sage_gt.tensor.labels import leaves


class CompositeGroupMethods(Mixin):
    def group_matrix(self, g: Any) -> Any:
        r"""
        Return the dense matrix of the group element ``g``, given as for an irreducible module.

        EXAMPLES:

        `SO_3` acts on the square of the spin module, though not on the module itself::

            sage: from sage_gt import GelfandTsetlinModule
            sage: S = GelfandTsetlinModule('so3', [1/2])
            sage: tensor([S, S]).group_matrix(diagonal_matrix([2, 1, 1/2])).diagonal()
            [2, 1, 1, 1/2]
        """
        return dense_matrix(self, lambda V: V.group_matrix(g), True)

    def group_action(self, g: Any, v: Any) -> Any:
        r"""
        Return ``g * v``, for any ``g`` that :meth:`group_matrix` takes.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('gl2', [1, 0]).exterior_power(2)
            sage: M.group_action([[1, 2], [3, 4]], M.highest_weight_vector())
            -2*wedge(xi(1 0 | 1), xi(1 0 | 0))
        """
        return image(self, lambda V, x: V.group_action(g, x), v, True)

    def group_form(self) -> Any:
        r"""
        Return the matrix `J` such that a plain matrix `g` of `SO_N` or `Sp_{2n}` has `g^T J g = J`.

        It is the identity if every part is in a chain basis, and else antidiagonal.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so3', [1], basis='chain')
            sage: V.exterior_power(2).group_form() == 1
            True
        """
        return min(leaves(self), key=lambda V: V._basis_name == "chain").group_form()

    def exp_matrix(self, x: Any, t: Any = 1) -> Any:
        r"""
        Return the dense matrix of `\exp(t x)`, for ``x`` and ``t`` as for an irreducible module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('sl2', [1, 0]).symmetric_power(2)
            sage: M.exp_matrix(M.lie_algebra().f(1), polygen(QQ, 't')).column(0)
            (1, 2*t, t^2)
        """
        return dense_matrix(self, lambda V: V.exp_matrix(x, t), False)

    def exp_action(self, x: Any, v: Any, t: Any = 1) -> Any:
        r"""
        Return `\exp(t x) v`, for ``x`` and ``t`` as in :meth:`exp_matrix`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('sl2', [1, 0]).symmetric_power(2)
            sage: M.exp_action(M.lie_algebra().f(1), M.highest_weight_vector(), 3).to_vector()
            (1, 6, 9)
        """
        return image(self, lambda V, y: V.exp_action(x, y, t), v, False)

    def weyl_matrix(self, w: Any) -> Any:
        r"""
        Return the sparse matrix of the lift of ``w``, as for an irreducible module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sl2', [1, 0]).symmetric_power(2).weyl_matrix(1)
            [ 0  0  1]
            [ 0 -1  0]
            [ 1  0  0]
        """
        return element_operator(self, lambda V: V.weyl_matrix(w), False).matrix()

    def weyl_action(self, w: Any, v: Any) -> Any:
        r"""
        Return the image of ``v`` under the lift of ``w``, without building :meth:`weyl_matrix`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('C2', [2, 1]).highest_weight_vector()
            sage: x = tensor([v, v])
            sage: x.parent().weyl_action([2, 1], x).weight()
            (2, -4)
        """
        return image(self, lambda V, x: V.weyl_action(w, x), v, False)
