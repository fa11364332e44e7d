"""Yangians, twisted Yangians and multiplicity spaces."""

from __future__ import annotations

from typing import Any

from sage.structure.element import parent

from sage_gt.mixin import Mixin


class YangianMethods(Mixin):
    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        from sage_gt.yangians.sage_yangian import ByEvaluation, action

        found = action(ByEvaluation, self, other, op, self_on_left)
        return super()._get_action_(other, op, self_on_left) if found is None else found

    def representation_sparse(self, x: Any) -> Any:
        r"""
        Return :meth:`representation_matrix` as a sparse operator.

        Besides the Lie algebra and its PBW basis, Sage's ``Yangian(QQ, n)`` acts on modules of
        `gl_n`, by the evaluation `t_{ij}(u) \mapsto \delta_{ij} + E_{ij} u^{-1}`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.representation_sparse(V.lie_algebra().gen(1)) == V.e_sparse(1)
            True
            sage: t = Yangian(QQ, 3).gen
            sage: V.representation_sparse(t(1, 1, 2) + t(2, 3, 1)) == V.e_sparse(1)
            True
        """
        from sage_gt.yangians.sage_yangian import ByEvaluation, is_yangian

        if is_yangian(parent(x)):
            return ByEvaluation(self).operator(x)
        return super().representation_sparse(x)

    def multiplicity_space(self, mu: Any) -> Any:
        r"""
        Return the space `V(\lambda)^+_\mu` of the `g_{n-1}`-highest vectors of weight ``mu``.

        The subalgebra is `gl_{n-1}`, `so_{N-2}` or `sp_{2n-2}`. In types B, C, D a twisted Yangian
        acts on the space. The module itself is never built, so it may be of any size.

        INPUT:

        - ``mu`` -- a dominant weight of the subalgebra, in Sage's coordinates; if it does not
          occur, the space is zero

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('C3', [40, 25, 10])
            sage: V.multiplicity_space([30, 15]).dimension()
            1331
            sage: V.multiplicity_space([41, 15]).dimension()
            0
        """
        from sage_gt.yangians.multiplicity import multiplicity_space

        return multiplicity_space(self, mu)
