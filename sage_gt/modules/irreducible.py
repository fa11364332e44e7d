"""The abstract irreducible module, of which each basis is a realization."""

from __future__ import annotations

from typing import Any

from sage.categories.modules import Modules
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_gt.algebras.weights import HighestWeight
from sage_gt.modules.bases import XI
from sage_gt.saving import Reduction, saved_as


class IrreducibleModule(UniqueRepresentation, Parent):
    r"""
    An irreducible module with no basis chosen. Get it from ``V.realization_of()``.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('C3', [2, 1, 0])
        sage: M = V.realization_of(); M
        Irreducible sp6-module of highest weight (2, 1, 0) over Rational Field
        sage: V.highest_weight_vector() in M
        True
    """

    def __init__(self, weight: HighestWeight, ring: Any, realization: type) -> None:
        self._weight = weight
        self._realization = realization
        Parent.__init__(self, base=ring, category=Modules(ring).WithRealizations())

    def _repr_(self) -> str:
        weight = self._weight
        return f"Irreducible {weight.algebra}-module of highest weight {weight} over {self.base()}"

    def _latex_(self) -> str:
        return self._weight.latex()

    def __reduce__(self) -> Reduction:
        return saved_as("irreducible module", *self._weight.saved(), self.base_ring())

    def a_realization(self) -> Any:
        r"""
        Return the module in its weight basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so6', [1, 1, -1])
            sage: V.realization_of().a_realization() is V
            True
        """
        return self._realization(self._weight, self.base_ring(), XI)

    def dimension(self) -> Any:
        r"""
        Return the dimension.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so10', [1/2] * 5).realization_of().dimension()
            16
        """
        return self.a_realization().dimension()

    def highest_weight(self) -> Any:
        r"""
        Return the highest weight, in Sage's ambient space.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C2', dynkin_labels=[1, 1]).realization_of().highest_weight()
            (2, 1)
        """
        return self.a_realization().highest_weight()
