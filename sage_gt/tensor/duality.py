"""Dual modules, and the invariant pairing."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.rings import extended_by
from sage_gt.algebras.weights import parse_highest_weight
from sage_gt.cache import remember
from sage_gt.modules.vectors import PatternVector
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.sparse import SparseOperator
from sage_gt.tensor import weights
from sage_gt.tensor.composite import CompositeModule
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.constructions import Columns, Sparse, applied
from sage_gt.tensor.induced import form_value, induced_columns, induced_operator
from sage_gt.tensor.intertwiners import LAZY_SIZE, entries_of, rescaled
from sage_gt.tensor.labels import numbered
from sage_gt.tensor.limits import check_entries
from sage_gt.tensor.spreading import Spread, Walk


def dual(module: Any) -> Any:
    if isinstance(module, CompositeModule):
        return module._with_leaves(dual)
    weight, algebra = module._weight, module._algebra
    entries = weight.entries(weight.top)
    if algebra.letter == "A":
        entries = [-entry for entry in reversed(entries)]
    elif algebra.letter == "D" and algebra.n % 2:
        entries[-1] = -entries[-1]
    return module._sibling(parse_highest_weight(algebra, entries))


class _Pairing:
    """Of an irreducible module; the map from v to the pairing with v takes f_i to -f_i^T."""

    def __init__(self, module: Any) -> None:
        self.model, self.other = model_of(module), model_of(dual(module))
        weight = weights.plus(weights.zero(module._algebra), self.model.top, -1)
        (lowest,) = self.other.space(weight)
        walks = Walk(False), Walk(False, is_transposed=True, sign=-1)
        self._spread = Spread(self.model, self.other, walks, {lowest: QQ.one()}, weight)
        self._factor = Radical.sqrt(self.other.gram(lowest)[lowest]) if module._orthonormal else ONE

    def rational(self, key: int) -> Sparse:
        values = applied(self._spread.column, self.model.own_in_model(key))
        if not self.other.is_chain:
            return values
        # The form turns values into a vector, which can change its basis, and back.
        return self.other.own_form(self.other.to_own(applied(self.other.inverse_gram, values)))

    def scale(self, key: int) -> Radical:
        return self._factor * self.model.scale(key)

    def column(self, key: int) -> Sparse:
        scale, terms = self.scale(key), self.rational(key).items()
        return {b: Radical.rational(c) * scale * self.other.scale(b) for b, c in terms}


def _columns(module: Any, _: Any) -> Columns:
    return remember(("pairing", module._identity), lambda: (_Pairing(module), LAZY_SIZE)).column


def _operator(module: Any, _: Any) -> SparseOperator:
    """Its columns belong to the module, and its rows to the dual."""
    task, ring = "build the matrix of the pairing", module.base_ring()
    check_entries(sum(count**2 for count in model_of(module).multiplicities().values()), task)
    model_of(module).spaces(), model_of(dual(module)).spaces()
    pairing = _Pairing(module)
    entries = entries_of(pairing.rational, range(pairing.model.size), "finding the pairing")
    return module._action.make(rescaled(entries, pairing.other.scale, pairing.scale, ring), ring)


def pairing_operator(module: Any) -> SparseOperator:
    return induced_operator(module, module, _operator, is_form=True).transpose()


def pairing(module: Any, v: Any, w: Any) -> Any:
    for vector, space, place in ((v, module, "first"), (w, dual(module), "second")):
        if not isinstance(vector, PatternVector) or not space._is_same_module(vector.parent()):
            raise ValueError(
                "V.pairing takes a vector of V and one of V.dual(); "
                f"the {place} argument must lie in {space}"
            )
    ring = extended_by(extended_by(module.base_ring(), v.base_ring()), w.base_ring())
    module = module.change_ring(ring)
    columns = induced_columns(module, module, _columns, is_form=True)
    return form_value(ring, columns, numbered(module(v)), numbered(dual(module)(w)))
