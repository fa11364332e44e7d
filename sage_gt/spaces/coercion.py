"""What Sage's coercion model needs for ``x * v`` and ``sqrt(2) * v``."""

import operator
from collections.abc import Callable, Hashable
from typing import NamedTuple

from sage.all import CommutativeAdditiveGroups, Rings

from sage_gt.support.sage_bases import ConstructionFunctor, Element, Parent, SageAction
from sage_gt.support.sage_types import Given, Ring, SageElement, SageParent


class OverRing(ConstructionFunctor):
    """The functor that takes a ring to a fixed module over that ring."""

    # That of Sage's vector functor: rings are constructed first, modules after.
    rank = 10

    def __init__(self, identity: Hashable, over: Callable[[Ring], Parent]) -> None:
        ConstructionFunctor.__init__(self, Rings(), CommutativeAdditiveGroups())
        self._identity, self._over = identity, over

    def _apply_functor(self, ring: Ring) -> Parent:
        return self._over(ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OverRing) and self._identity == other._identity

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._identity)


class Actor(NamedTuple):
    """A kind of Sage parent whose elements act from the left. A wrong one gets a clear error."""

    accepts: Callable[[SageParent], bool]
    act: Callable[..., Element]


class ActionBy(SageAction):
    def __init__(
        self, actor: SageParent, space: Parent, is_left: bool, act: Callable[..., Element]
    ):
        SageAction.__init__(self, actor, space, is_left, operator.mul)
        self._function = act

    def _act_(self, x: SageElement, vector: Element) -> Element:
        return self._function(x, vector)


def is_convertible(target: SageParent, x: Given) -> bool:
    try:
        target(x)
    except (TypeError, ValueError):
        return False
    return True
