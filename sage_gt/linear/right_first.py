"""``c * x`` and ``c + x`` for an element ``c`` of Sage's, which never asks ``x`` by itself."""

import operator

from sage.all import Rings, coercion_model

from sage_gt.support.sage_bases import Parent, SageAction
from sage_gt.support.sage_types import Given, SageElement, SageParent

REFLECTED: dict[object, str] = {
    operator.mul: "__rmul__",
    operator.add: "__radd__",
    operator.sub: "__rsub__",
}


def is_ring_of_scalars(candidate: Given) -> bool:
    return isinstance(candidate, Parent) and candidate in Rings().Commutative()


class RightFirst(SageAction):
    """Leaves the operation to the right operand if it is of this kind, and else to Sage."""

    def __init__(
        self, left: SageParent, right: SageParent, op: Given, kind: type, inherited: Given = None
    ) -> None:
        SageAction.__init__(self, left, right, True, op)
        self._op, self._kind, self._inherited = op, kind, inherited

    def codomain(self) -> SageParent:
        return super().codomain() if self._inherited is None else self._inherited.codomain()

    def _act_(self, left: SageElement, right: SageElement) -> SageElement:
        if isinstance(right, self._kind):
            return getattr(right, REFLECTED[self._op])(left)
        if self._inherited is not None:
            return self._inherited(left, right)
        return self._op(*coercion_model.canonical_coercion(left, right))
