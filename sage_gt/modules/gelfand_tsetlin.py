"""An irreducible module in a basis labelled by patterns."""

from __future__ import annotations

import operator
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import parent

from sage_gt.algebras import sage_elements, weyl
from sage_gt.algebras.classical import Combination, Pair
from sage_gt.algebras.rings import weight_over
from sage_gt.algebras.sage_elements import Word
from sage_gt.algebras.weights import HighestWeight, Row
from sage_gt.modules import arguments, change_of_basis, export, scaled
from sage_gt.modules.bases import BasisKind, parse_basis
from sage_gt.modules.category import ClassicalRepresentations, LieAction
from sage_gt.modules.entry_points.crystals import CrystalMethods
from sage_gt.modules.entry_points.groups import GroupMethods
from sage_gt.modules.entry_points.minors import MinorMethods
from sage_gt.modules.entry_points.operators import OperatorMethods
from sage_gt.modules.entry_points.plotting import PlottingMethods
from sage_gt.modules.entry_points.tensor import TensorMethods
from sage_gt.modules.entry_points.yangians import YangianMethods
from sage_gt.modules.irreducible import IrreducibleModule
from sage_gt.modules.pattern_space import PatternSpace
from sage_gt.modules.realization import RealizationMethods
from sage_gt.options import check_size, options
from sage_gt.patterns import graph
from sage_gt.patterns.pattern import Pattern
from sage_gt.patterns.pattern_set import PatternSet
from sage_gt.patterns.rules import RULES
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.rings import current_copy
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.sparse import SparseOperator


class GelfandTsetlinModule(
    CrystalMethods,
    GroupMethods,
    MinorMethods,
    OperatorMethods,
    PlottingMethods,
    TensorMethods,
    YangianMethods,
    RealizationMethods,
    PatternSpace,
):
    r"""
    An irreducible module of a classical Lie algebra, in a Gelfand-Tsetlin basis.

    The bases are those of A. I. Molev, *Gelfand-Tsetlin bases for classical Lie algebras*
    (Theorems 2.3, 3.3, 3.5, 3.7, 4.3 and 4.4), in the same normalization. The call is::

        GelfandTsetlinModule(algebra, highest_weight=None, *, dynkin_labels=None,
                             base_ring=None, basis='weight', orthonormal=False)

    INPUT:

    - ``algebra`` -- a Cartan type (``'C3'``, ``['C', 3]``), a name (``'gl3'``, ``'sl3'``,
      ``'so7'``, ``'sp6'``) or a Sage Lie algebra; or, alone, an irreducible character or a weight
    - ``highest_weight`` -- ambient coordinates as in ``WeylCharacterRing``, padded with zeros,
      or an element of a weight or root lattice
    - ``dynkin_labels`` -- the coefficients of the fundamental weights, instead of
      ``highest_weight``
    - ``base_ring`` -- a commutative ring that contains `\QQ`; by default `\QQ`, extended as the
      algebra, the weight and the basis need
    - ``basis`` -- ``'weight'``, or ``'chain'`` for the basis of `so_N \supset so_{N-1} \supset
      \cdots`; in type A the two are the same
    - ``orthonormal`` -- whether the basis is orthonormal for the contravariant form; the default
      ring is then ``AA``, or ``QQbar`` in the chain basis

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('C3', [2, 1, 0]); V
        Gelfand-Tsetlin module of sp6 with highest weight (2, 1, 0) in the weight basis
        over Rational Field
        sage: V is GelfandTsetlinModule('sp6', dynkin_labels=[1, 1, 0])
        True
        sage: g, v = V.lie_algebra(), V.highest_weight_vector()
        sage: g.e(1) * (g.f(1) * v) == v
        True
        sage: V.e_matrix(1)
        64 x 64 sparse matrix over Rational Field...

    Orthonormal bases have square roots, which the symbolic ring shows::

        sage: GelfandTsetlinModule('sl2', [2, 0], orthonormal=True, base_ring=SR).e_matrix(1)
        [      0 sqrt(2)       0]
        [      0       0 sqrt(2)]
        [      0       0       0]

    A weight of `gl_n` may be shifted by a variable::

        sage: a = polygen(QQ, 'a')
        sage: GelfandTsetlinModule('gl2', [a + 1, a]).generator_matrix(1, 1)
        [a + 1     0]
        [    0     a]
    """

    options = options

    @staticmethod
    def __classcall_private__(
        cls: Any,
        algebra: Any,
        highest_weight: Any = None,
        *,
        dynkin_labels: Any = None,
        base_ring: Any = None,
        basis: str = "weight",
        orthonormal: bool = False,
    ) -> Any:
        return Realization(
            *arguments.parse(algebra, highest_weight, dynkin_labels, base_ring, basis, orthonormal)
        )

    def __init__(self, weight: HighestWeight, ring: Any, kind: BasisKind) -> None:
        self._weight = weight
        self._algebra = weight.algebra
        self._kind = kind
        self._basis_name, self._orthonormal = kind
        self._identity = (kind, weight)
        self._scaling = kind.scaling(weight)
        self._action = self._scaling.action
        abstract = IrreducibleModule(weight, ring, Realization)
        super().__init__(
            ring,
            PatternSet(weight, kind.name),
            prefix=kind.symbol(),
            latex_prefix="\\" + kind.symbol(),
            sorting_key=Pattern._sort_key,
            category=(ClassicalRepresentations(ring), abstract.Realizations()),
        )

    def _repr_(self) -> str:
        return (
            f"Gelfand-Tsetlin module of {self._algebra} with highest weight {self._weight} "
            f"in the {self._kind} over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        return self._weight.latex()

    def __reduce__(self) -> Reduction:
        return saved_as("module", *self._weight.saved(), self.base_ring(), *self._kind)

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        if op is operator.mul and not self_on_left and sage_elements.may_act(other):
            return LieAction(other, self)
        return super()._get_action_(other, op, self_on_left)

    def _is_same_module(self, other: Any) -> bool:
        """Whether the two differ at most by their bases and rings."""
        return isinstance(other, GelfandTsetlinModule) and self._weight.is_same_module(
            other._weight
        )

    def _element_constructor_(self, x: Any, *flags: Any, **options: Any) -> Any:
        if self._is_same_module(parent(x)) and parent(x)._kind != self._kind:
            return change_of_basis.convert(x, self)
        return super()._element_constructor_(x, *flags, **options)

    def _in_basis(self, basis: str, orthonormal: bool) -> Any:
        """The module in another basis over the same ring, which may lack the roots it needs."""
        return Realization(
            self._weight, self.base_ring(), parse_basis(self._algebra, basis, orthonormal)
        )

    def _sibling(self, weight: HighestWeight) -> Any:
        """The module of another highest weight, in the same kind of basis over the same ring."""
        return Realization(weight_over(weight, self.base_ring()), self.base_ring(), self._kind)

    def _exact_version(self) -> Any:
        return self.change_ring(self._kind.ring_over(self._weight.ring, self._weight))

    def _generator_operator(self, pair: Pair) -> SparseOperator:
        return self._action.operator(pair)

    def _words_operator(self, words: list[Word], ring: Any, unit: Radical = ONE) -> SparseOperator:
        return scaled.words_operator(self, words, ring, unit)

    def _apply_combination(self, x: Combination, vector: Any) -> Any:
        return self._from_rows(scaled.apply(self, x, {pattern._rows: c for pattern, c in vector}))

    def _multiplicities(self) -> dict[Row, int]:
        check_size(int(self.dimension()), "count all weights")
        return graph.weight_multiplicities(RULES[self._algebra.letter], self._weight.top)

    def highest_weight(self) -> Any:
        r"""
        Return the highest weight, in Sage's ambient space.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('D4', dynkin_labels=[0, 0, 1, 0]).highest_weight()
            (1/2, 1/2, 1/2, -1/2)
        """
        return self._weight.to_sage([self._weight.top])[0]

    def highest_weight_vector(self) -> Any:
        r"""
        Return the highest vector, which is the first basis vector.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('so6', [2, 1, -1]).highest_weight_vector(); v
            xi(2 1 -1 | 2 1 | 1 -1 | 1 | -1)
            sage: [v.e(i) for i in [1, 2, 3]]
            [0, 0, 0]
        """
        return self.monomial(self.patterns().first())

    def homogeneous_component_basis(self, weight: Any) -> list[Any]:
        r"""
        Return the list of the basis vectors of this weight, found without listing the others.

        The chain basis has no weight property; there these are the vectors of the weight basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [2, 1, 0]).homogeneous_component_basis([1, 1, 1])
            [xi(2 1 0 | 2 0 | 1), xi(2 1 0 | 1 1 | 1)]
        """
        graded = self._in_basis("weight", self._orthonormal)
        return [self(graded.monomial(pattern)) for pattern in graded.patterns().of_weight(weight)]

    def weight_multiplicities(self) -> dict[Any, Any]:
        r"""
        Return a dictionary from each weight to its number of patterns.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so7', [1, 1, 0])
            sage: V.weight_multiplicities()[0 * V.highest_weight()]
            3
        """
        counts = self._multiplicities()
        return dict(zip(self._weight.to_sage(counts), map(Integer, counts.values())))

    def character(self) -> Any:
        r"""
        Return the character, counted from the patterns, in Sage's ``WeylCharacterRing``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp4', [1, 0]).character()^2
            C2(0,0) + C2(1,1) + C2(2,0)
        """
        return weyl.character(self._weight, self._multiplicities())

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return the same module and basis over ``ring``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so3', [1/2])
            sage: V.change_ring(RDF).e_matrix(1)
            [ 0.0 -0.5]
            [ 0.0  0.0]

        Scalars from a larger ring extend the module by themselves::

            sage: K.<r> = QuadraticField(2)
            sage: (r * V.highest_weight_vector()).parent() is V.change_ring(K)
            True
        """
        return Realization(weight_over(self._weight, ring), ring, self._kind)

    def to_json(self, path: Any = None) -> str | None:
        r"""
        Export the patterns and the exact Chevalley generators as JSON.

        INPUT:

        - ``path`` -- the file to write; by default the text is returned

        EXAMPLES::

            sage: import json
            sage: from sage_gt import GelfandTsetlinModule
            sage: json.loads(GelfandTsetlinModule('so3', [1]).to_json())['e']
            [[[0, 1, '-1'], [1, 2, '1']]]
        """
        return export.to_json(self, path)


# A subclass, so that it can be called on arguments that are already parsed.
class Realization(GelfandTsetlinModule):
    __doc__ = GelfandTsetlinModule.__doc__


@reads("module")
def _read_module(name: str, weight: Any, ring: Any, basis: str, orthonormal: bool) -> Any:
    make: Any = GelfandTsetlinModule
    return make(name, weight, base_ring=current_copy(ring), basis=basis, orthonormal=orthonormal)


@reads("irreducible module")
def _read_irreducible_module(name: str, weight: Any, ring: Any) -> Any:
    return _read_module(name, weight, ring, "weight", False).realization_of()
