"""The arguments of GelfandTsetlinModule, checked and brought to one spelling."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.naming import is_lie_algebra, parse_algebra
from sage_gt.algebras.rings import extended_by, weight_over
from sage_gt.algebras.weights import HighestWeight, is_sage_weight, parse_highest_weight
from sage_gt.modules.bases import BasisKind, parse_basis


def parse(
    algebra: Any,
    highest_weight: Any,
    dynkin_labels: Any,
    base_ring: Any,
    basis: Any,
    orthonormal: Any,
) -> tuple[HighestWeight, Any, BasisKind]:
    if is_sage_weight(algebra):
        if highest_weight is not None or dynkin_labels is not None:
            raise TypeError(f"{algebra} already fixes the highest weight; give no second one")
        algebra, highest_weight = algebra.parent(), algebra
    weight = parse_highest_weight(parse_algebra(algebra), highest_weight, dynkin_labels)
    scalars = extended_by(QQ, algebra.base_ring()) if is_lie_algebra(algebra) else QQ
    kind, ring = parse_basis(weight.algebra, basis, orthonormal), base_ring
    if ring is None:
        ring = kind.ring_over(extended_by(weight.ring, scalars), weight)
    return weight_over(weight, ring), ring, kind
