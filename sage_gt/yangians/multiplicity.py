"""The multiplicity spaces of the restriction from g_n to g_{n-1}."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex
from sage.structure.element import parent

from sage_gt.algebras.classical import as_integer
from sage_gt.algebras.weights import tuple_text
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.sparse import SparseOperator
from sage_gt.yangians import multiplicity_action as action
from sage_gt.yangians import multiplicity_maps as maps
from sage_gt.yangians.branch import Branch, parse_mu
from sage_gt.yangians.formulas import HALF
from sage_gt.yangians.multiplicity_vectors import MultiplicityVector
from sage_gt.yangians.series import Series
from sage_gt.yangians.twisted import TwistedSpace


class MultiplicitySpace(TwistedSpace):
    r"""
    The space `V(\lambda)^+_\mu`. Get it from ``V.multiplicity_space(mu)``.

    Its basis is `\xi_\nu` of the survey's Lemmas 3.2, 3.4 and 3.6, whatever the basis of ``V``. The
    label is the primed row `\nu` in Sage's coordinates; in type B its last entry is negated if
    `\sigma = 1`. The indices `a, b` of the operators are `\pm 1` or `\pm n`.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: M = GelfandTsetlinModule('so5', [2, 1]).multiplicity_space([1])
        sage: list(M.basis())
        [xi(2, 1), xi(2, -1), xi(2, 0), xi(1, 1), xi(1, -1), xi(1, 0)]
    """

    Element = MultiplicityVector

    def __init__(self, module: Any, mu: tuple[Any, ...]) -> None:
        self._module, self._branch = module, Branch(module._weight, mu)
        self._identity = (module._identity, mu)
        TwistedSpace.__init__(self, module.base_ring(), self._branch.size, "xi")

    def _repr_(self) -> str:
        return f"Multiplicity space of {tuple_text(self._branch.mu)} in {self._module}"

    def _latex_(self) -> str:
        return rf"{{{latex(self._module)}}}^+_{{({', '.join(map(latex, self._branch.mu))})}}"

    def __reduce__(self) -> Reduction:
        return saved_as("multiplicity space", self._module, self._branch.mu)

    def _label(self, index: int) -> Any:
        return tuple([entry * HALF for entry in self._branch.primed_row(index)])

    def _find(self, label: Any) -> int:
        return self._branch.find(label)

    def _over(self, ring: Any) -> Any:
        return multiplicity_space(self._module.change_ring(ring), self._branch.mu)

    def _numbers(self) -> list[Any]:
        return [self._branch.weight.shift]

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(parent(x), GelfandTsetlinModule):
            return maps.retract(self, x)
        return super()._element_constructor_(x)

    def _is_orthogonal(self) -> bool:
        return self._branch.letter != "C"

    def _s(self, a: Any, b: Any) -> Series:
        return action.s(self._branch, a, b)

    def _test_representation(self, **options: Any) -> None:
        if self._branch.letter != "A":
            super()._test_representation(**options)

    def _summand(self, sigma: Any) -> Any:
        action.check_type(self._branch)
        summands, flag = self._branch.summands, as_integer(sigma)
        if not summands:
            raise ValueError("the zero space has no parameters: mu does not occur in the module")
        if flag is None or flag not in range(len(summands)):
            known = "two summands: sigma is 0 or 1" if summands[1:] else "one summand: sigma is 0"
            raise ValueError(f"this space has {known}, not {sigma!r}")
        return summands[flag]

    def ambient(self) -> Any:
        r"""
        Return the module `V(\lambda)`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('C2', [2, 1])
            sage: V.multiplicity_space([1]).ambient() is V
            True
        """
        return self._module

    def mu(self) -> tuple[Any, ...]:
        r"""
        Return the coordinates of `\mu`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C3', [2, 1, 0]).multiplicity_space([1]).mu()
            (1, 0)
        """
        return self._branch.mu

    def embedding(self) -> Any:
        r"""
        Return the linear map into `V(\lambda)`, onto the highest vectors of weight `\mu`.

        Calling the space on such a vector takes it back.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('C3', [40, 25, 10]).multiplicity_space([30, 15])
            sage: v = M.embedding()(M((33, 22, 1))); v
            xi(40 25 10 | 33 22 1 | 30 15 | 30 15 | 15 | 15)
            sage: v.e(2), v.e(3)
            (0, 0)
            sage: M(v)
            xi(33, 22, 1)
        """
        return maps.embedding(self)

    def isomorphism(self, basis: str = "tensor") -> Any:
        r"""
        Return the isomorphism onto the module of Theorem 3.14, 3.15 or 3.16.

        The codomain is a :class:`~sage_gt.TwistedYangianModule` in the given ``basis``, or in
        type B the direct sum of :meth:`summands`. The map takes `\xi_\mu`, and in type B also
        `z_{n0} \xi_\mu`, to a product of highest vectors.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('C2', [2, 1]).multiplicity_space([1])
            sage: phi = M.isomorphism()
            sage: L = phi.codomain(); L
            Y^-(2)-module L(-1/2, -3/2) # L(-5/2, -7/2) in the tensor basis over Rational Field
            sage: phi.matrix() * M.s(-1, 1) == L.s(-1, 1) * phi.matrix()
            True
        """
        return maps.isomorphism(self, basis)

    def summands(self, basis: str = "tensor") -> list[Any]:
        r"""
        Return the irreducible modules of the twisted Yangian whose sum this space is.

        There is one in types C and D, there are at most two in type B, and the zero space has none.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so5', [2, 1]).multiplicity_space([1]).summands()
            [Y^+(2)-module L(0, -1) # L(-2, -3) # W(1/2) in the tensor basis over Rational Field,
             Y^+(2)-module L(-1, -1) # L(-2, -3) # W(1/2) in the tensor basis over Rational Field]
        """
        return maps.summands(self, basis)

    def is_irreducible(self) -> bool:
        r"""
        Return whether the space is irreducible over the twisted Yangian.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so5', [2, 1])
            sage: [V.multiplicity_space([m]).is_irreducible() for m in range(4)]
            [True, False, False, False]
        """
        action.check_type(self._branch)
        return len(self._branch.summands) == 1

    def parameters(self, sigma: Any = 0) -> list[tuple[Any, Any]]:
        r"""
        Return the pairs `(\alpha_i, \beta_i)`; in type B, ``sigma=1`` gives those of `U'`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C3', [40, 25, 10]).multiplicity_space([30, 15]).parameters()
            [(-1/2, -21/2), (-33/2, -53/2), (-65/2, -85/2)]
        """
        return list(self._summand(sigma).pairs)

    def delta(self, sigma: Any = 0) -> Any:
        r"""
        Return `\delta`, which is ``None`` in type C; in type B, ``sigma=1`` gives that of `U'`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so6', [3, 2, -1]).multiplicity_space([2, 1]).delta()
            3/2
        """
        return self._summand(sigma).delta

    def Z(self, a: Any, b: Any, u: Any = None) -> Any:
        r"""
        Return the matrix of `Z_{ab}(u)` of the survey's section 3.4, on any weight.

        It is a polynomial in `u`, except that in type D `Z_{aa}(u)` has the denominator `2u + 1`.
        The argument ``u`` is a number or a polynomial, by default a variable named ``u``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so5', [2, 0]).multiplicity_space([0])
            sage: M.Z(1, -1)
            [      0       0       0]
            [1/9*u^2       0       0]
            [      0 1/4*u^2       0]
        """
        return self.Z_sparse(a, b, u).matrix()

    def Z_sparse(self, a: Any, b: Any, u: Any = None) -> SparseOperator:
        r"""
        Return :meth:`Z` as a sparse operator, for fast arithmetic.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Z = GelfandTsetlinModule('C3', [6, 4, 2]).multiplicity_space([5, 3]).Z_sparse
            sage: Z(-1, 1, 2).commutator(Z(-1, 1, 3)).is_zero()
            True
        """
        return self._operator(action.Z(self._branch, a, b), u)

    def Phi(self, a: Any, b: Any) -> Any:
        r"""
        Return the matrix of `\Phi_{ab} = \frac12 \sum_{|i| < n} F_{ai} F_{ib}`, for `a = -b`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so4', [3, 0]).multiplicity_space([1])
            sage: M.Phi(1, -1)
            [0 0 0]
            [1 0 0]
            [0 1 0]
        """
        return self._operator(action.Phi(self._branch, a, b), 0).matrix()

    def F(self, a: Any, b: Any) -> Any:
        r"""
        Return the matrix of `F_{ab}`, where `a` and `b` stand for `\pm n`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C2', [2, 1]).multiplicity_space([1]).F(-1, -1).diagonal()
            [2, 0, 0, -2]
        """
        return self._operator(action.F(self._branch, a, b), 0).matrix()


@reads("multiplicity space")
def multiplicity_space(module: Any, mu: Any) -> Any:
    return MultiplicitySpace(module, parse_mu(module._algebra, mu))
