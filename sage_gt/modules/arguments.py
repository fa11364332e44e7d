"""The arguments of GelfandTsetlinModule, checked and brought to one spelling."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.naming import is_lie_algebra, parse_algebra
from sage_gt.algebras.rings import extended_by, weight_over
from sage_gt.algebras.weights import HighestWeight, is_sage_weight, parse_highest_weight


def weight_and_ring(
    algebra: Any, highest_weight: Any, dynkin_labels: Any, base_ring: Any
) -> tuple[HighestWeight, Any]:
    if is_sage_weight(algebra):
        if highest_weight is not None or dynkin_labels is not None:
            raise TypeError(f"{algebra} already fixes the highest weight; give no second one")
        algebra, highest_weight = algebra.parent(), algebra
    weight = parse_highest_weight(parse_algebra(algebra), highest_weight, dynkin_labels)
    scalars = extended_by(QQ, algebra.base_ring()) if is_lie_algebra(algebra) else QQ
    ring = extended_by(weight.ring, scalars) if base_ring is None else base_ring
    return weight_over(weight, ring), ring


def check_basis(algebra: ClassicalAlgebra, basis: Any, orthonormal: Any) -> None:
    if basis not in ("weight", "chain"):
        raise ValueError(f"the basis must be 'weight' or 'chain', not {basis!r}")
    if orthonormal not in (True, False):
        raise TypeError(f"orthonormal must be True or False, not {orthonormal!r}")
    if basis == "chain" and algebra.family == "sp":
        raise ValueError(
            f"{algebra} has no chain basis: the restriction from sp(2n) to sp(2n-2) has "
            "multiplicities, and no reductive algebra lies between them; use basis='weight'"
        )
    if basis == "chain" and algebra.family == "so":
        raise NotImplementedError("the chain basis of so(N) is not available; use basis='weight'")
    if orthonormal:
        raise NotImplementedError("orthonormal bases are not available; use orthonormal=False")
