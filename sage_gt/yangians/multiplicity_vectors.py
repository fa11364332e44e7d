"""The vectors of a multiplicity space."""

from __future__ import annotations

from typing import Any

from sage_gt.yangians import multiplicity_action as action
from sage_gt.yangians.twisted import TwistedVector


class MultiplicityVector(TwistedVector):
    """A vector of a multiplicity space."""

    def Z(self, a: Any, b: Any, u: Any = None) -> Any:
        r"""
        Return `Z_{ab}(u)` applied to this vector, without building a matrix.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('C2', [10^6, 5]).multiplicity_space([10])
            sage: M.highest_weight_vector().Z(1, -1, -11/2)
            xi(1000000, 4)
        """
        return self._apply(action.Z(self.parent()._branch, a, b), u)

    def Phi(self, a: Any, b: Any) -> Any:
        r"""
        Return `\Phi_{ab}` applied to this vector, without building a matrix.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so4', [3, 0]).multiplicity_space([1])
            sage: M.highest_weight_vector().Phi(1, -1)
            xi(2)
        """
        return self._apply(action.Phi(self.parent()._branch, a, b), 0)
