"""Which rings a module can be defined over."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from sage.categories.rings import Rings
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from sage_gt.algebras.weights import HighestWeight
from sage_gt.radicals.rings import common_ring


def check_ring(ring: Any) -> None:
    if ring not in Rings().Commutative():
        raise TypeError(f"the base ring must be a commutative ring, not {ring!r}")
    if ring.characteristic() != 0:
        raise ValueError(
            f"{ring} has positive characteristic; the matrices have denominators, "
            "so the base ring must contain QQ"
        )


def weight_over(weight: HighestWeight, ring: Any) -> HighestWeight:
    """
    The highest weight as a module over ``ring`` holds it; refuses a ring that cannot serve.

    An irrational shift moves into ``ring``, so that the parent does not depend on where the user
    took the shift from. A floating-point ring would round it, so there it stays.
    """
    check_ring(ring)
    if not ring.has_coerce_map_from(QQ):
        raise ValueError(
            f"{ring} does not contain QQ, and the matrices have denominators; "
            "use QQ or the fraction field"
        )
    if not ring.has_coerce_map_from(weight.ring) and not (
        weight.ring.has_coerce_map_from(ring) and weight.shift in ring
    ):
        raise ValueError(f"{ring} does not contain the highest weight, which lies in {weight.ring}")
    if weight.ring is QQ or not (ring.is_exact() or ring is SR):
        return weight
    return replace(weight, ring=ring, shift=ring(weight.shift))


def extended_by(ring: Any, scalars: Any) -> Any:
    """The smallest ring that Sage finds over both ``ring`` and ``scalars``."""
    if ring is scalars:
        return ring
    if not ring.has_coerce_map_from(scalars):
        check_ring(scalars)
    try:
        return common_ring(ring, scalars)
    except TypeError:
        raise ValueError(f"{ring} and {scalars} lie in no common ring") from None
