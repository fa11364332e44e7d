"""What lets Sage extend the scalars of a module, as in ``sqrt(2) * v``."""

from __future__ import annotations

import operator
from typing import Any

from sage.categories.action import Action
from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.structure.parent import Parent

from sage_gt.radicals.rings import common_ring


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


class _ExtendingAction(Action):
    def __init__(self, scalars: Any, module: Any, is_left: bool, ring: Any) -> None:
        Action.__init__(self, scalars, module, is_left, operator.mul)
        self._ring = ring

    def _act_(self, scalar: Any, vector: Any) -> Any:
        return self._ring(scalar) * vector.parent().change_ring(self._ring)(vector)


def scalar_action(scalars: Any, module: Any, is_left: bool) -> Any:
    """The action of a ring beyond the module's; Sage finds none for ``I * v`` over AA."""
    if not isinstance(scalars, Parent) or scalars not in Rings().Commutative():
        return None
    try:
        ring = common_ring(module.base_ring(), scalars)
    except TypeError:
        return None
    return None if ring is module.base_ring() else _ExtendingAction(scalars, module, is_left, ring)
