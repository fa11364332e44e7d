"""Which rings a module can be defined over."""

from __future__ import annotations

from typing import Any

from sage.categories.pushout import pushout
from sage.categories.rings import Rings
from sage.rings.rational_field import QQ


def _check_ring(ring: Any) -> None:
    if ring not in Rings().Commutative():
        raise TypeError(f"the base ring must be a commutative ring, not {ring!r}")
    if ring.characteristic() != 0:
        raise ValueError(
            f"{ring} has positive characteristic; the matrices have denominators, "
            "so the base ring must contain QQ"
        )


def check_base_ring(ring: Any, needed: Any) -> None:
    """Refuse ``ring`` unless it contains QQ and the ring ``needed`` by the highest weight."""
    _check_ring(ring)
    if not ring.has_coerce_map_from(QQ):
        raise ValueError(
            f"{ring} does not contain QQ, and the matrices have denominators; "
            "use QQ or the fraction field"
        )
    if not ring.has_coerce_map_from(needed):
        raise ValueError(f"{ring} does not contain the highest weight, which lies in {needed}")


def extended_by(ring: Any, scalars: Any) -> Any:
    """The smallest ring that Sage finds over both ``ring`` and ``scalars``."""
    if ring is scalars or ring.has_coerce_map_from(scalars):
        return ring
    _check_ring(scalars)
    try:
        return pushout(ring, scalars)
    except TypeError:
        raise ValueError(f"{ring} and {scalars} lie in no common ring") from None
