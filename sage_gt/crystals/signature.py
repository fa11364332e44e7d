"""The signature rule, in Sage's convention for tensor products of crystals."""

from __future__ import annotations

from collections.abc import Iterable


def unmatched(factors: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """
    The places at which e_i acts, in the order in which it does, each with its number of steps.

    Each factor is given as (phi, epsilon). An epsilon cancels the nearest free phi to its right.
    With the factors reversed and each pair swapped, this is the rule for f_i.
    """
    stack: list[tuple[int, int]] = []
    for place, (phi, epsilon) in enumerate(factors):
        while phi and stack:
            earlier, free = stack.pop()
            if free > phi:
                stack.append((earlier, free - phi))
            phi = max(phi - free, 0)
        if epsilon:
            stack.append((place, epsilon))
    return stack
