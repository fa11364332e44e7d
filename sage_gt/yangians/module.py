"""Tensor products of evaluation modules of the Yangian Y(2)."""

from __future__ import annotations

from typing import Any

from sage_gt.algebras.rings import extended_by
from sage_gt.algebras.weights import parse_number
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.sparse import SparseOperator
from sage_gt.yangians import formulas, sage_yangian, strings
from sage_gt.yangians.factors import Factors
from sage_gt.yangians.realizations import Realization
from sage_gt.yangians.relations import check_yangian
from sage_gt.yangians.series import Point, Series, parse_indices
from sage_gt.yangians.twisted import TwistedYangianModule
from sage_gt.yangians.vectors import LabelledVector


class YangianVector(LabelledVector):
    """A vector of a :class:`~sage_gt.YangianModule`."""

    def T(self, a: Any, b: Any, u: Any = None) -> Any:
        r"""
        Return `T_{ab}(u)` applied to this vector, without building a matrix.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: v = YangianModule([(10^9, 0), (-1, -2)], basis='eta').highest_weight_vector()
            sage: v.T(1, -1, 0)
            eta(1, -2)
            sage: v.T(1, 1)
            (u^2-2*u)*eta(0, -2)
        """
        return self._apply(self.parent()._T(a, b), u)


class YangianModule(Realization):
    r"""
    The module `L(\alpha_1, \beta_1) \otimes \cdots \otimes L(\alpha_k, \beta_k)` of `Y(2)`.

    See section 3.3 of the survey. The call is::

        YangianModule(parameters, *, base_ring=None, basis='tensor')

    INPUT:

    - ``parameters`` -- the pairs `(\alpha_i, \beta_i)`, each with `\alpha_i - \beta_i` a
      non-negative integer; they may be rational, algebraic or polynomials
    - ``base_ring`` -- by default `\QQ`, extended as the parameters and the basis need
    - ``basis`` -- ``'tensor'``, or ``'eta'`` for the Gelfand-Tsetlin basis of Theorem 3.9

    Both bases are labelled by the tuples `\gamma` with `\beta_i \le \gamma_i \le \alpha_i`, in
    lexicographic order.

    EXAMPLES::

        sage: from sage_gt import YangianModule
        sage: L = YangianModule([(1, 0), (4, 3)]); L
        Y(2)-module L(1, 0) # L(4, 3) in the tensor basis over Rational Field
        sage: L.dimension(), L.is_irreducible()
        (4, True)
        sage: L.T(1, -1)
        [    0     0     0     0]
        [    u     0     0     0]
        [u + 4     0     0     0]
        [    0 u + 3 u + 1     0]

    Sage's own Yangian acts, with its indices 1 and 2 for `-n` and `n`::

        sage: Yangian(QQ, 2).gen(2, 2, 1) * L.highest_weight_vector()
        4*e(1, 3)
    """

    Element = YangianVector
    _bases = ("tensor", "eta")

    @staticmethod
    def __classcall_private__(
        cls: Any, parameters: Any, *, base_ring: Any = None, basis: str = "tensor"
    ) -> Any:
        return cls._make(parameters, None, base_ring, basis)

    @staticmethod
    def _algebra_name(factors: Factors) -> str:
        return "Y(2)"

    def __reduce__(self) -> Reduction:
        return saved_as("yangian module", self._factors.pairs, self.base_ring(), self._basis_name)

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        return sage_yangian.action(sage_yangian.OnTensorProduct, self, other, op, self_on_left)

    def _T(self, a: Any, b: Any) -> Series:
        a, b = parse_indices(a, b)
        u = self._factors.u
        columns = formulas.yangian_columns(self._factors, self._basis_name, a, b, u)
        return Series((self._identity, a, b), columns, u.parent().one())

    def _test_representation(self, **options: Any) -> None:
        check_yangian(self, self._tester(**options))

    def T(self, a: Any, b: Any, u: Any = None) -> Any:
        r"""
        Return the matrix of `T_{ab}(u) = u^k t_{ab}(u)`, a polynomial in `u`.

        INPUT:

        - ``a``, ``b`` -- `-1` or `1`, for the survey's `-n` and `n`
        - ``u`` -- a number or a polynomial; by default a variable named ``u``

        EXAMPLES:

        `T_{nn}(u)` is diagonal in the Gelfand-Tsetlin basis::

            sage: from sage_gt import YangianModule
            sage: E = YangianModule([(1, 0), (4, 3)], basis='eta')
            sage: [factor(x) for x in E.T(1, 1).diagonal()]
            [u * (u + 3), u * (u + 4), (u + 1) * (u + 3), (u + 1) * (u + 4)]
            sage: E.T(1, 1, 2).is_diagonal()
            True
        """
        return self.T_sparse(a, b, u).matrix()

    def T_sparse(self, a: Any, b: Any, u: Any = None) -> SparseOperator:
        r"""
        Return :meth:`T` as a sparse operator, for fast arithmetic.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: T = YangianModule([(3, 0), (2, 1)]).T_sparse
            sage: u, v = polygens(QQ, 'u, v')
            sage: T(1, -1, u).commutator(T(1, -1, v)).is_zero()
            True
        """
        return self._operator(self._T(a, b), u)

    def quantum_determinant(self, u: Any = None) -> Any:
        r"""
        Return the scalar by which the quantum determinant `d(u)` acts.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: L = YangianModule([(1, 0), (4, 3)])
            sage: u = polygen(QQ, 'u')
            sage: d = L.quantum_determinant(u); factor(d)
            u * (u + 2) * (u + 3) * (u + 5)
            sage: L.T(-1, -1, u + 1) * L.T(1, 1, u) - L.T(1, -1, u + 1) * L.T(-1, 1, u) == d
            True
        """
        variable = self._factors.u
        point = Point(u, self.base_ring(), variable.parent().one())
        return point(formulas.quantum_determinant(self._factors.pairs, variable))

    def is_irreducible(self) -> bool:
        r"""
        Return whether the strings are pairwise in general position (Theorem 3.8).

        Variables among the parameters count as generic.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: [YangianModule([(1, 0), (c + 1, c)]).is_irreducible() for c in range(-2, 3)]
            [True, False, True, False, True]
        """
        return strings.why_reducible(self._factors, twisted=False) is None

    def twisted(self, delta: Any = None) -> Any:
        r"""
        Return the restriction to `Y^-(2)`, or with ``delta`` the `Y^+(2)`-module
        `L \otimes W(\delta)`, in the same basis.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(2, 1)]).twisted(1/2)
            Y^+(2)-module L(2, 1) # W(1/2) in the tensor basis over Rational Field
        """
        ring = self.base_ring()
        if delta is not None:
            ring = extended_by(ring, parse_number(delta).parent())
        twisted = TwistedYangianModule._make(self._factors.pairs, delta, ring, "tensor")
        return twisted.change_basis(self._basis_name)

    def representation_matrix(self, x: Any) -> Any:
        r"""
        Return the matrix of ``x``, an element of Sage's ``Yangian(QQ, 2)``.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: t = Yangian(QQ, 2).gen
            sage: YangianModule([(2, 0)]).representation_matrix(t(1, 1, 2) + t(1, 2, 2))
            [0 2 0]
            [0 1 2]
            [0 0 2]
        """
        return self.representation_sparse(x).matrix()

    def representation_sparse(self, x: Any) -> SparseOperator:
        r"""
        Return :meth:`representation_matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: L = YangianModule([(1, 0), (4, 3)])
            sage: L.representation_sparse(Yangian(QQ, 2).gen(3, 1, 1)).is_zero()
            True
        """
        return sage_yangian.OnTensorProduct(self).operator(x)


@reads("yangian module")
def _read_module(pairs: Any, ring: Any, basis: str) -> Any:
    return YangianModule._make(pairs, None, ring, basis)
