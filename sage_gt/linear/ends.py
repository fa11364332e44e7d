"""The two modules between which an operator or a matrix acts, if a module gave it."""

from __future__ import annotations

from typing import NamedTuple

from sage_gt.support.sage_types import SageParent


class Ends(NamedTuple):
    domain: SageParent
    codomain: SageParent

    def swapped(self) -> Ends:
        return Ends(self.codomain, self.domain)


def have_one_basis(first: SageParent, second: SageParent) -> bool:
    """Whether the two modules differ at most by their rings."""
    return first is second or bool(first.construction()[0] == second.construction()[0])


def ends_of_sum(left: Ends | None, right: Ends | None) -> Ends | None:
    return left if left and right and all(map(have_one_basis, left, right)) else None


def ends_of_product(left: Ends | None, right: Ends | None) -> Ends | None:
    if left and right and have_one_basis(left.domain, right.codomain):
        return Ends(right.domain, left.codomain)
    return None


def ends_of_function(ends: Ends | None) -> Ends | None:
    """Those of a power, or of a sum with a scalar."""
    return ends_of_product(ends, ends)
