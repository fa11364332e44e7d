"""An irreducible summand of a product of q-modules, as the user holds it."""

from collections.abc import Callable, Hashable
from typing import cast

from sage_gt.families.quantum import Quantum
from sage_gt.families.quantum_maps import QuantumCopy
from sage_gt.parents.families.quantum_vector import QuantumSpace
from sage_gt.patterns.rules import Rows
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.spaces.free_module import labels_of
from sage_gt.spaces.maps import LinearMap
from sage_gt.spaces.ranked_set import key_of, label_of
from sage_gt.support.sage_bases import SageObject
from sage_gt.support.sage_types import Given, SageWeight


class QuantumSummand(SageObject):
    r"""
    One copy of an irreducible module in a tensor product of modules of `U_q(gl_n)`.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
        sage: tensor([Q, Q]).decomposition()
        [Summand U_q(gl2) (2, 0), Summand U_q(gl2) (1, 1)]
    """

    def __init__(self, copy: QuantumCopy, parent: Callable[[Quantum], QuantumSpace]) -> None:
        self._copy, self._parent = copy, parent

    def __reduce__(self) -> Reduction:
        copy = self._copy
        return saved_as("q-summand", self._parent(copy.whole), copy.weight.saved()[1], copy.number)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QuantumSummand) and self._copy == other._copy

    def __hash__(self) -> int:
        return hash(self._copy)

    def _repr_(self) -> str:
        return f"Summand U_q({self._copy.weight.algebra}) {self._copy.weight}"

    def _latex_(self) -> str:
        return "V^{q}" + self._copy.weight.latex()[1:]

    def highest_weight(self) -> SageWeight:
        r"""
        Return the highest weight.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
            sage: S = tensor([Q, Q]).decomposition()[1]
            sage: S.highest_weight()
            (1, 1)
        """
        return self._copy.weight.to_sage(self._copy.weight.top)

    def module(self) -> QuantumSpace:
        r"""
        Return the irreducible module, at the same `q` and in the same kind of basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
            sage: S = tensor([Q, Q]).decomposition()[1]
            sage: S.module().dimension()
            1
        """
        return self._parent(self._copy.part)

    def embedding(self) -> LinearMap:
        r"""
        Return the map of :meth:`module` into the product.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
            sage: S = tensor([Q, Q]).decomposition()[1]
            sage: S.embedding()(S.module().highest_weight_vector()).e(1)
            0
        """
        whole = self._parent(self._copy.whole)
        return LinearMap(self.module(), whole, self._copy.embed, (self, "embedding"))

    def projection(self) -> LinearMap:
        r"""
        Return the map onto :meth:`module` that inverts the embedding and kills the other summands.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
            sage: S = tensor([Q, Q]).decomposition()[1]
            sage: (S.projection() * S.embedding()).matrix()
            [1]
        """
        whole = self._parent(self._copy.whole)
        return LinearMap(whole, self.module(), self._copy.project, (self, "projection"))

    def crystal_limit(self, pattern: Given) -> Hashable:
        r"""
        Return the label of the product to which the embedding takes a pattern at `q = 0`.

        In orthonormal bases its coefficient tends to 1 or -1, and all the others to 0.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: Q = GelfandTsetlinModule('gl2', [1, 0]).q_deformation()
            sage: S = tensor([Q, Q]).decomposition()[1]
            sage: [p.to_tableau() for p in S.crystal_limit([[1, 1], [1]])]
            [[[2]], [[1]]]
        """
        labels = labels_of(self.module())
        key, *others = self._copy.at_zero(cast(Rows, key_of(labels, labels(pattern))))
        if others:
            raise ValueError("at q = 0 this copy mixes several components of the crystal")
        return label_of(labels_of(self._parent(self._copy.whole)), key)


reads("q-summand")(lambda whole, weight, number: whole.decomposition(weight)[number])
