"""What differs on the modules of a direct sum of algebras."""

from collections.abc import Callable
from typing import NoReturn

from sage.structure.coerce import py_scalar_to_element

from sage_gt.algebras.classical import Combination
from sage_gt.algebras.sums import factor_of, in_factor
from sage_gt.algebras.weights import parse_highest_weight
from sage_gt.groups.elements import is_plain_matrix, matrix_words
from sage_gt.linear.sparse import SparseOperator, acting
from sage_gt.parents.modules.group_methods import GroupMethods
from sage_gt.parents.modules.minor_methods import MinorMethods
from sage_gt.parents.modules.operator_methods import OperatorMethods
from sage_gt.representations.irreducible.basis_kinds import XI
from sage_gt.representations.record import Irreducible, of_any_kind
from sage_gt.scalars.numbers import is_scalar
from sage_gt.scalars.rings import join_rings
from sage_gt.spaces.category import words_and_ring
from sage_gt.spaces.parent import RepresentationSpace, for_direct_sums, representation_of
from sage_gt.support.sage_types import Given, SageMatrix, Scalar

# These need the indices of one algebra, or its group.
_ONE_ALGEBRA = (GroupMethods, MinorMethods, OperatorMethods)
_OTHER_NAMES = (
    "action_graph crystal dynkin_index hermitian_generators plot plot_action_graph plot_weights "
    "skew_matrix skew_sparse wigner_D"
)


@for_direct_sums
class SumMethods(RepresentationSpace):
    def generator_sparse(self, i: Given, j: Given, factor: Given = None) -> SparseOperator:
        r"""
        Return :meth:`generator_matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('gl2 x sp4', [1, 0, 1, 0])
            sage: M.generator_sparse(-1, 1, factor=1) == 2 * M.e_sparse(3)
            True
        """
        algebra = self._algebra
        if factor is None:
            return self._representation.operator(algebra.generator(i, j))
        k = factor_of(algebra, factor)
        return acting(
            self._representation.operator(in_factor(k, algebra.factors()[k].generator(i, j))), self
        )

    def generator_matrix(self, i: Given, j: Given, factor: Given = None) -> SageMatrix:
        r"""
        Return the survey's `E_{ij}` or `F_{ij}` of the factor of this number, counted from 0.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('su2 x u1', [1, 0, -1/2]).generator_matrix(1, 1, factor=1)
            [-1/2    0]
            [   0 -1/2]
        """
        return self.generator_sparse(i, j, factor).matrix()

    def representation_sparse(self, x: Given) -> SparseOperator:
        r"""
        Return ``representation_matrix(x)`` as a sparse operator.

        ``x`` lies in ``lie_algebra()``, or in a factor that occurs once. Or it is a tuple with an
        element or a plain matrix for each factor, in which 0 stands for nothing.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('su2 x su2', dynkin_labels=[1, 2])
            sage: e = M.factors()[0].lie_algebra().e(1)
            sage: M.representation_sparse((e, e)) == M.e_sparse(1) + M.e_sparse(2)
            True
        """
        module, factors = self._representation, self._algebra.factors()
        if is_plain_matrix(x) and not isinstance(x, (list, tuple)):
            raise TypeError(f"{self._algebra} needs a tuple, with a matrix or 0 for each factor")
        if not isinstance(x, (list, tuple)):
            return acting(module.words_operator(*words_and_ring(module, x)), self)
        if len(x) != len(factors):
            raise ValueError(
                f"{self._algebra} has {len(factors)} factors, and needs an element for each"
            )
        words, ring = list[tuple[Scalar, list[Combination]]](), module.ring
        for k, y in enumerate(x):
            part = of_any_kind(
                Irreducible(module.ring, parse_highest_weight(factors[k], None, []), XI)
            )
            y = (
                [[y]]
                if is_scalar(py_scalar_to_element(y)) and y and len(factors[k].indices()) == 1
                else y
            )
            if is_plain_matrix(y) or y != 0:
                own, larger = (
                    matrix_words(part, y) if is_plain_matrix(y) else words_and_ring(part, y)
                )
                words += [(c, [in_factor(k, z) for z in letters]) for c, letters in own]
                ring = join_rings(ring, larger)
        return acting(module.words_operator(words, ring), self)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name not in _REFUSED]


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(self: RepresentationSpace, *arguments: Given, **named: Given) -> NoReturn:
        raise ValueError(
            f"{name}() needs a module of one algebra, and this is one of the direct sum "
            f"{representation_of(self).algebra}; call it on restriction(factor=0), "
            "or on another factor"
        )

    refuse.__name__ = f"_{name}"
    return refuse


_REFUSED = {x for kind in _ONE_ALGEBRA for x in vars(kind) if x[0] != "_"} - set(vars(SumMethods))
_REFUSED |= set(_OTHER_NAMES.split())
for _name in _REFUSED:
    setattr(SumMethods, _name, _refusal(_name))
