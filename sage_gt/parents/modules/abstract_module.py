"""The abstract irreducible module, of which each basis is a realization."""

from __future__ import annotations

from collections.abc import Callable

from sage.categories.modules import Modules
from sage.rings.integer import Integer

from sage_gt.representations.representation import Irreducible
from sage_gt.saving import Reduction, saved_as
from sage_gt.spaces.representation_space import RepresentationSpace, module_of
from sage_gt.support.sage_bases import Parent, UniqueRepresentation
from sage_gt.support.sage_types import SageCategory, SageInteger, SageWeight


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

    Realizations: Callable[[], SageCategory]

    def __init__(self, module: Irreducible) -> None:
        self._module, self._weight = module, module.weight
        Parent.__init__(self, base=module.ring, category=Modules(module.ring).WithRealizations())

    def _repr_(self) -> str:
        weight = self._weight
        return f"Irreducible {weight.algebra}-module of highest weight {weight} over {self.base_ring()}"

    def _latex_(self) -> str:
        return self._weight.latex()

    def __reduce__(self) -> Reduction:
        return saved_as("irreducible module", *self._weight.saved(), self.base_ring())

    def a_realization(self) -> RepresentationSpace:
        r"""
        Return the module in its weight basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so6', [1, 1, -1])
            sage: V.realization_of().a_realization() is V
            True
        """
        return module_of(self._module)

    def dimension(self) -> SageInteger:
        r"""
        Return the dimension.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so10', [1/2] * 5).realization_of().dimension()
            16
        """
        return Integer(self._module.dimension)

    def highest_weight(self) -> SageWeight:
        r"""
        Return the highest weight, in Sage's ambient space.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C2', dynkin_labels=[1, 1]).realization_of().highest_weight()
            (2, 1)
        """
        return self._weight.to_sage(self._weight.top)
