"""The irreducible summands of a module."""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage_gt.algebras.weights import parse_highest_weight
from sage_gt.modules.bases import BasisKind
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.modules.maps import Summand
from sage_gt.options import check_size
from sage_gt.saving import reads
from sage_gt.sparse import SparseOperator
from sage_gt.tensor import weights
from sage_gt.tensor.composite import check_modules
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.induced import image_of
from sage_gt.tensor.intertwiners import Intertwiner, check_matrices, intertwiner, matching_weights
from sage_gt.tensor.labels import leaves
from sage_gt.tensor.weights import Weight


class Component(Summand):
    __doc__ = Summand.__doc__

    def __init__(self, whole: Any, part: Any, copy: int) -> None:
        self._data = whole, part, copy

    def _saved(self) -> tuple[Any, ...]:
        return "component", *self._data

    def _whole(self) -> Any:
        return self._data[0]

    def _part(self) -> Any:
        return self._data[1]

    def _embed(self, vector: Any) -> Any:
        return image_of(vector, self._whole(), intertwiner(*self._data).embedded)

    def _project(self, vector: Any) -> Any:
        return image_of(vector, self._part(), intertwiner(*self._data).projected)

    def _for_matrices(self) -> Intertwiner:
        check_matrices(self._whole(), self._part(), False)
        return Intertwiner(*self._data)

    def _embedding_operator(self) -> SparseOperator:
        return self._for_matrices().embedding(self._whole().base_ring())

    def _projection_operator(self) -> SparseOperator:
        return self._for_matrices().projection(self._whole().base_ring())


def _irreducible(whole: Any, weight: Weight) -> Any:
    """In the basis of the whole's parts if they have one kind, and else in a weight basis."""
    parts, algebra = leaves(whole), whole._algebra
    is_chain = all(part._basis_name == "chain" for part in parts)
    kind = BasisKind("chain" if is_chain else "weight", any(part._orthonormal for part in parts))
    highest = parse_highest_weight(algebra, weights.coordinates(algebra, weight))
    return parts[0]._in_basis(*kind)._sibling(highest)


def named_summand(whole: Any, wanted: Any) -> Any:
    """The module of this highest weight, in the basis that a decomposition would give it."""
    highest = parse_highest_weight(whole._algebra, wanted)
    return _irreducible(
        whole, weights.from_coordinates(whole._algebra, highest.entries(highest.top))
    )


def _counts(whole: Any, wanted: Any) -> dict[Weight, int]:
    model, algebra = model_of(whole), whole._algebra
    if wanted is None:
        return model.highest_weights()
    if isinstance(wanted, GelfandTsetlinModule):
        check_modules([whole, wanted])
        highest = wanted._weight
    else:
        highest = parse_highest_weight(algebra, wanted)
    matches = matching_weights(
        whole, weights.from_coordinates(algebra, highest.entries(highest.top))
    )
    return {x: count for x in matches if (count := model.highest_weights().get(x))}


def decomposition(whole: Any, wanted: Any) -> list[Summand]:
    counts, algebra = _counts(whole, wanted), whole._algebra
    check_size(sum(counts.values()), "list this many summands")
    charges = {charge: place for place, charge in enumerate(model_of(whole).charges())}

    def position(weight: Weight) -> tuple[Any, ...]:
        return charges[weight[-1]], [-x for x in weights.coordinates(algebra, (*weight[:-1], 0))]

    summands: list[Summand] = []
    earlier: Counter[Weight] = Counter()
    for weight in sorted(counts, key=position):
        # For sl_n the copies are numbered through all the weights that differ by a constant.
        name, part = weight[:-1] if algebra.family == "sl" else weight, _irreducible(whole, weight)
        summands += (Component(whole, part, earlier[name] + copy) for copy in range(counts[weight]))
        earlier[name] += counts[weight]
    return summands


@reads("component")
def _read_component(whole: Any, part: Any, copy: int) -> Component:
    return Component(whole, part, int(copy))
