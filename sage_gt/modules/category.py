"""The category of modules, which gives each of them the action of Sage's Lie algebras."""

from __future__ import annotations

import operator
from functools import reduce
from typing import Any

from sage.categories.action import Action
from sage.categories.category_types import Category_over_base_ring
from sage.categories.modules import Modules
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_gt.algebras import sage_elements
from sage_gt.algebras.classical import Combination
from sage_gt.algebras.rings import extended_by
from sage_gt.algebras.sage_elements import Word
from sage_gt.algebras.skew import skew_generator
from sage_gt.cache import remember
from sage_gt.mixin import Mixin
from sage_gt.modules import checks
from sage_gt.options import check_size
from sage_gt.radicals.rings import with_roots
from sage_gt.sparse import SparseOperator


class ClassicalRepresentations(Category_over_base_ring):
    r"""
    The category of finite-dimensional modules with basis over a classical Lie algebra.

    Matrices act on columns, are sparse and immutable, and follow the order of the basis. Each
    ``*_matrix`` method has a twin ``*_sparse``, which returns a
    :class:`~sage_gt.sparse.SparseOperator` for fast arithmetic.

    EXAMPLES::

        sage: from sage_gt import ClassicalRepresentations, GelfandTsetlinModule
        sage: GelfandTsetlinModule('so5', [1, 1]) in ClassicalRepresentations(QQ)
        True
    """

    # A parent supplies _algebra, _identity (a hashable that fixes its matrices over any ring),
    # _apply_combination(combination, vector), _exact_version() (itself over an exact ring), and
    # _words_operator(words, ring, unit=ONE), which is unit times the sum of the words over ring.
    # Only an irreducible module has _generator_operator(pair), and so _exact_operator.

    def super_categories(self) -> list[Any]:
        r"""
        Return the categories that this one refines.

        EXAMPLES::

            sage: from sage_gt import ClassicalRepresentations
            sage: ClassicalRepresentations(QQ).super_categories()
            [Category of finite dimensional vector spaces with basis over Rational Field]
        """
        return [Modules(self.base_ring()).WithBasis().FiniteDimensional()]

    class ParentMethods(Mixin):
        def cartan_type(self) -> Any:
            r"""
            Return the Cartan type; that of `gl_1` and of `so_2` is `A_0`.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('so7', [1]).cartan_type()
                ['B', 3]
            """
            return self._algebra.cartan_type()

        def lie_algebra(self) -> Any:
            r"""
            Return ``lie_algebras.gl`` for `gl_n` and `so_2`, and else Sage's Chevalley basis.

            Sage's matrix form of the algebra acts too.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('sp4', [1]).lie_algebra()
                Lie algebra of ['C', 2] in the Chevalley basis
            """
            return sage_elements.lie_algebra(self._algebra, self.base_ring())

        def _exact_operator(self, x: Combination) -> SparseOperator:
            """The operator of ``x`` from ``_generator_operator``, not rounded to the base ring."""
            check_size(int(self.dimension()), "build a matrix")
            terms = [self._generator_operator(pair) * value for pair, value in x.items()]
            return reduce(operator.add, terms) if terms else self._scalar_operator(0)

        def _scalar_operator(self, scalar: int) -> SparseOperator:
            check_size(int(self.dimension()), "build a matrix")
            return SparseOperator._scalar(QQ, int(self.dimension()), scalar)

        def _sparse(self, x: Combination) -> SparseOperator:
            return self._words_operator([(QQ.one(), [x])], self.base_ring())

        def _matrix(self, x: Combination) -> Any:
            def build() -> tuple[Any, int]:
                result = self._sparse(x)
                return result.matrix(), int(result.number_of_entries() + self.dimension())

            check_size(int(self.dimension()), "build a matrix")
            return remember(("matrix", self._identity, self.base_ring(), *x.items()), build)

        def e_matrix(self, i: Any) -> Any:
            r"""
            Return the matrix of the Chevalley generator `e_i`, in Sage's numbering of nodes.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('sl2', [2, 0]).e_matrix(1)
                [0 2 0]
                [0 0 2]
                [0 0 0]
            """
            return self._matrix(self._algebra.e(self._algebra.node(i)))

        def f_matrix(self, i: Any) -> Any:
            r"""
            Return the matrix of the Chevalley generator `f_i`.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('sl2', [2, 0]).f_matrix(1)
                [0 0 0]
                [1 0 0]
                [0 1 0]
            """
            return self._matrix(self._algebra.f(self._algebra.node(i)))

        def h_matrix(self, i: Any) -> Any:
            r"""
            Return the matrix of the simple coroot `h_i = [e_i, f_i]`.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('so3', [3/2]).h_matrix(1).diagonal()
                [3, 1, -1, -3]
            """
            return self._matrix(self._algebra.h(self._algebra.node(i)))

        def generator_matrix(self, i: Any, j: Any) -> Any:
            r"""
            Return the matrix of the survey's `E_{ij}` or `F_{ij}`.

            INPUT:

            - ``i``, ``j`` -- from `1` to `n` in type A, and from `-n` to `n` in the others, with
              `0` in type B only

            EXAMPLES:

            `F_{-n,-n}` is Sage's first coordinate::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('sp4', [1, 0]).generator_matrix(-2, -2).diagonal()
                [1, 0, 0, -1]
            """
            return self._matrix(self._algebra.generator(i, j))

        def representation_matrix(self, x: Any) -> Any:
            r"""
            Return the matrix by which ``x`` acts.

            INPUT:

            - ``x`` -- an element of the Lie algebra, in the Chevalley basis or in matrix form, or
              of its PBW basis; if its scalars lie in a larger ring, so does the result

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: V = GelfandTsetlinModule('sl3', [1, 0, 0])
                sage: g = V.lie_algebra()
                sage: V.representation_matrix(g.e(1).bracket(g.e(2)) + 5*g.f(1))
                [0 0 2]
                [5 0 0]
                [0 0 0]
            """
            return self.representation_sparse(x).matrix()

        def e_sparse(self, i: Any) -> SparseOperator:
            r"""
            Return :meth:`e_matrix` as a sparse operator.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('sl2', [500, 0]).e_sparse(1)^500
                501 x 501 sparse operator with 1 entry over Rational Field
            """
            return self._sparse(self._algebra.e(self._algebra.node(i)))

        def f_sparse(self, i: Any) -> SparseOperator:
            r"""
            Return :meth:`f_matrix` as a sparse operator.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: V = GelfandTsetlinModule('C3', [2, 1, 0])
                sage: V.f_sparse(1).commutator(V.f_sparse(3)).is_zero()
                True
            """
            return self._sparse(self._algebra.f(self._algebra.node(i)))

        def h_sparse(self, i: Any) -> SparseOperator:
            r"""
            Return :meth:`h_matrix` as a sparse operator.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: V = GelfandTsetlinModule('B3', [2, 1, 0])
                sage: V.h_sparse(3).commutator(V.e_sparse(2)) == -2*V.e_sparse(2)
                True
            """
            return self._sparse(self._algebra.h(self._algebra.node(i)))

        def generator_sparse(self, i: Any, j: Any) -> SparseOperator:
            r"""
            Return :meth:`generator_matrix` as a sparse operator.

            EXAMPLES:

            The quadratic Casimir element of `gl_3`::

                sage: from sage_gt import GelfandTsetlinModule
                sage: E = GelfandTsetlinModule('gl3', [4, 2, 0]).generator_sparse
                sage: sum(E(i, j) * E(j, i) for i in [1, 2, 3] for j in [1, 2, 3]) == 28
                True
            """
            return self._sparse(self._algebra.generator(i, j))

        def representation_sparse(self, x: Any) -> SparseOperator:
            r"""
            Return :meth:`representation_matrix` as a sparse operator.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: V = GelfandTsetlinModule('so5', [2, 1])
                sage: U = V.lie_algebra().pbw_basis()
                sage: e, f = U(V.lie_algebra().e(2)), U(V.lie_algebra().f(2))
                sage: V.representation_sparse(e*f - f*e) == V.h_sparse(2)
                True
            """
            ring, words = _ring_and_words(self, x)
            return self._words_operator(words, ring)

        def skew_matrix(self, i: Any, j: Any) -> Any:
            r"""
            Return the matrix of `E_{ij} - E_{ji}`, for `so_N` as skew-symmetric matrices.

            The base ring is extended by `\sqrt{-1}`, and for odd `N` by `\sqrt{2}`, as needed.

            INPUT:

            - ``i``, ``j`` -- from `1` to `N`; `so_k` in the chain has the indices up to `k`

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: V = GelfandTsetlinModule('so3', [1/2], basis='chain', orthonormal=True)
                sage: V.skew_matrix(2, 1), V.skew_matrix(3, 2)
                (
                [ 1/2*I      0]  [   0  1/2]
                [     0 -1/2*I], [-1/2    0]
                )
            """
            return self.skew_sparse(i, j).matrix()

        def skew_sparse(self, i: Any, j: Any) -> SparseOperator:
            r"""
            Return :meth:`skew_matrix` as a sparse operator.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: J = GelfandTsetlinModule('so6', [2, 1, -1], basis='chain').skew_sparse
                sage: J(1, 4).commutator(J(4, 6)) == J(1, 6)
                True
            """
            unit, x = skew_generator(self._algebra, i, j)
            ring = with_roots(self.base_ring(), -1, *[2] * (self._algebra.letter == "B"))
            return self._words_operator([(QQ.one(), [x])], ring, unit)

        def _test_representation(self, **options: Any) -> None:
            checks.check_relations(self, self._tester(**options))

        def _test_character(self, **options: Any) -> None:
            checks.check_character(self, self._tester(**options))

    class ElementMethods(Mixin):
        def e(self, i: Any) -> Any:
            r"""
            Return `e_i` applied to this vector, without building a matrix.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: v = GelfandTsetlinModule('gl2', [10^9, 0]).highest_weight_vector()
                sage: v.f(1).e(1)
                1000000000*xi(1000000000 0 | 1000000000)
            """
            algebra = self.parent()._algebra
            return self.parent()._apply_combination(algebra.e(algebra.node(i)), self)

        def f(self, i: Any) -> Any:
            r"""
            Return `f_i` applied to this vector, without building a matrix.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('gl3', [2, 1, 0]).highest_weight_vector().f(1).f(2)
                1/2*xi(2 1 0 | 2 0 | 1) + 1/2*xi(2 1 0 | 1 1 | 1)
            """
            algebra = self.parent()._algebra
            return self.parent()._apply_combination(algebra.f(algebra.node(i)), self)

        def h(self, i: Any) -> Any:
            r"""
            Return `h_i` applied to this vector, without building a matrix.

            EXAMPLES::

                sage: from sage_gt import GelfandTsetlinModule
                sage: GelfandTsetlinModule('C2', [5, 2]).highest_weight_vector().h(1)
                3*xi(5 2 | 5 2 | 2 | 2)
            """
            algebra = self.parent()._algebra
            return self.parent()._apply_combination(algebra.h(algebra.node(i)), self)


def _ring_and_words(module: Any, x: Any) -> tuple[Any, list[Word]]:
    ring = module.base_ring()
    if sage_elements.may_act(parent(x)):
        ring = extended_by(ring, x.parent().base_ring())
    return ring, sage_elements.words(module._algebra, x)


class LieAction(Action):
    """``x * v``, for any Lie or enveloping algebra, so that a wrong one gets a clear error."""

    def __init__(self, algebra: Any, module: Any) -> None:
        Action.__init__(self, algebra, module, True, operator.mul)

    def _act_(self, x: Any, vector: Any) -> Any:
        # The errors here are ValueErrors: Sage's Lie elements would swallow a TypeError.
        ring, words = _ring_and_words(vector.parent(), x)
        module = vector.parent().change_ring(ring)
        vector = module(vector)
        terms = []
        for coefficient, letters in words:
            image = vector
            for letter in reversed(letters):
                image = module._apply_combination(letter, image)
            terms.append(ring(coefficient) * image)
        return module.sum(terms)
