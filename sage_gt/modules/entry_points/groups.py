"""Group elements."""

from __future__ import annotations

import operator
from typing import Any

from sage_gt.mixin import Mixin


class GroupMethods(Mixin):
    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        from sage_gt.groups.vectors import action

        if op is operator.mul and not self_on_left and (found := action(other, self)):
            return found
        return super()._get_action_(other, op, self_on_left)

    def group_matrix(self, g: Any) -> Any:
        r"""
        Return the dense matrix by which the group element ``g`` acts.

        INPUT:

        - ``g`` -- a matrix of `GL_n`, `SL_n`, `Sp_{2n}` or `SO_N`, or an element of one of Sage's
          matrix groups. Its entries may be exact, floating-point, polynomial or symbolic. A plain
          matrix must preserve :meth:`group_form`; an element of Sage's ``SO`` or ``Sp`` brings
          its own form.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: R.<a, b, c, d> = QQ[]
            sage: GelfandTsetlinModule('gl2', [2, 0]).group_matrix(matrix([[a, b], [c, d]]))
            [      a^2     2*a*b     2*b^2]
            [      a*c b*c + a*d     2*b*d]
            [  1/2*c^2       c*d       d^2]

        The trace is the character::

            sage: g = SO(3, QQ)([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
            sage: [GelfandTsetlinModule('so3', [j]).group_matrix(g).trace() for j in range(6)]
            [1, 0, -1, 1, 0, -1]
        """
        from sage_gt.groups.matrices import group_matrix

        return group_matrix(self, g)

    def group_action(self, g: Any, v: Any) -> Any:
        r"""
        Return ``g * v``, for any ``g`` that :meth:`group_matrix` takes.

        If the entries of ``g`` are numbers, its matrix on the module is not built.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [2, 0])
            sage: v = V.highest_weight_vector()
            sage: V.group_action([[1, 0], [3, 1]], v)
            xi(2 0 | 2) + 3*xi(2 0 | 1) + 9/2*xi(2 0 | 0)
            sage: SL(2, ZZ)([[0, -1], [1, 0]]) * v
            1/2*xi(2 0 | 0)
        """
        from sage_gt.groups.vectors import group_action

        return group_action(self, g, v)

    def group_form(self) -> Any:
        r"""
        Return the matrix `J` such that a plain matrix `g` of `SO_N` or `Sp_{2n}` has `g^T J g = J`.

        It is antidiagonal in the weight bases, and the identity in the chain bases.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp4', [1, 1]).group_form()
            [ 0  0  0  1]
            [ 0  0  1  0]
            [ 0 -1  0  0]
            [-1  0  0  0]
        """
        from sage_gt.groups.forms import module_form

        return module_form(self)

    def exp_matrix(self, x: Any, t: Any = 1) -> Any:
        r"""
        Return the dense matrix of `\exp(t x)`, which acts on spin modules too.

        With floats the result is in floats. Otherwise it is a polynomial in ``t`` if ``x`` is
        nilpotent, and symbolic if not.

        INPUT:

        - ``x`` -- an element of the Lie algebra, or a matrix that is a derivative of those that
          :meth:`group_matrix` takes; in the chain bases that is a skew-symmetric matrix
        - ``t`` -- a number or a variable

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('sl2', [2, 0])
            sage: V.exp_matrix(V.lie_algebra().f(1), polygen(QQ, 't'))
            [      1       0       0]
            [      t       1       0]
            [1/2*t^2       t       1]

        A rotation of a spinor::

            sage: S = GelfandTsetlinModule('so3', [1/2], basis='chain', orthonormal=True)
            sage: S.exp_matrix(matrix([[0, 0, 0], [0, 0, -1], [0, 1, 0]]), var('t'))
            [ cos(1/2*t)  sin(1/2*t)]
            [-sin(1/2*t)  cos(1/2*t)]
        """
        from sage_gt.groups.exponential import exp_matrix

        return exp_matrix(self, x, t)

    def exp_action(self, x: Any, v: Any, t: Any = 1) -> Any:
        r"""
        Return `\exp(t x) v`, for ``x`` and ``t`` as in :meth:`exp_matrix`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [10^9, 1, 0])
            sage: V.exp_action(matrix(3, {(2, 1): 1}), V.highest_weight_vector(), 5).coefficients()
            [1, 5]
        """
        from sage_gt.groups.exponential import exp_action

        return exp_action(self, x, v, t)

    def weyl_matrix(self, w: Any) -> Any:
        r"""
        Return the sparse matrix of the lift of the Weyl group element ``w``.

        The simple reflection `s_i` lifts to `\exp(e_i) \exp(-f_i) \exp(e_i)`, and ``w`` to the
        product along any reduced word. It takes the weight `\mu` to `w(\mu)`.

        INPUT:

        - ``w`` -- an element of a Weyl or Coxeter group, in type A also a permutation; or a node,
          or a list of nodes, which need not be reduced

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sl2', [1, 0]).weyl_matrix(1)
            [ 0  1]
            [-1  0]
            sage: V = GelfandTsetlinModule('so5', [3/2, 1/2])
            sage: V.weyl_matrix(WeylGroup('B2').long_element()) == V.weyl_matrix([2, 1, 2, 1])
            True
        """
        from sage_gt.groups.weyl import weyl_matrix

        return weyl_matrix(self, w)

    def weyl_action(self, w: Any, v: Any) -> Any:
        r"""
        Return the image of ``v`` under the lift of ``w``, without building :meth:`weyl_matrix`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('C3', [3, 2, 1])
            sage: V.weyl_action([3, 2, 1], V.highest_weight_vector()).weight()
            (2, 1, -3)
        """
        from sage_gt.groups.weyl import weyl_action

        return weyl_action(self, w, v)
