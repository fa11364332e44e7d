"""What lets Sage extend the scalars of a module, as in ``sqrt(2) * v``."""

from __future__ import annotations

from typing import Any

from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings


class OverRing(ConstructionFunctor):
    """The functor that takes a ring to a fixed module over that ring."""

    # That of Sage's vector functor: rings are constructed first, modules after.
    rank = 10

    def __init__(self, module: Any) -> None:
        ConstructionFunctor.__init__(self, Rings(), CommutativeAdditiveGroups())
        self._module = module

    def _apply_functor(self, ring: Any) -> Any:
        return self._module.change_ring(ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OverRing) and self._module._identity == other._module._identity

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._module._identity)
