"""
How the operators of types B, C, D change a primed row (docs/formulas.md, "One level").

Every number here is doubled, so all arithmetic is in integers. The nodes ``g`` are listed in the
order of the stored row, whose entries have the opposite sign to the survey's: nu + delta_j lowers
the stored entry j.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from sage_gt.algebras.weights import Row

# The new primed row, and the numerator and denominator of its coefficient.
Change = tuple[Row, int, int]


class Targets(NamedTuple):
    """Which of nu, nu + delta_j, nu - delta_r and nu + delta_j - delta_r are valid."""

    stays: bool
    raised: list[int]
    lowered: list[int]
    swapped: list[tuple[int, int]]


def targets(nu: Row, low: Row, high: Row) -> Targets:
    """The changes of ``nu`` that lie between the bounds, which it misses by at most one step."""
    positions = range(len(nu))
    can_raise = [j for j in positions if nu[j] - 2 >= low[j]]
    can_lower = [r for r in positions if nu[r] + 2 <= high[r]]
    for a in positions:
        if nu[a] > high[a]:
            return Targets(False, [a], [], [(a, r) for r in can_lower])
        if nu[a] < low[a]:
            return Targets(False, [], [a], [(j, a) for j in can_raise])
    swapped = [(j, r) for j in can_raise for r in can_lower if j != r]
    return Targets(True, can_raise, can_lower, swapped)


def _plus_delta(nu: Row, j: int, amount: int = 1) -> Row:
    return (*nu[:j], nu[j] - 2 * amount, *nu[j + 1 :])


def _at(roots: Sequence[int], t: int) -> int:
    """The monic polynomial with these roots, at t; too large by 2 for each root."""
    return prod([t - root for root in roots])


def _lagrange(g: Row, j: int, x: int, skip: int = -1) -> tuple[int, int]:
    """L_j(x)."""
    others = [node * node for a, node in enumerate(g) if a != j and a != skip]
    return _at(others, x * x), _at(others, g[j] * g[j])


def _m(g: Row, r: int, skip: int = -1) -> tuple[int, int]:
    """M_r."""
    others = [node for a, node in enumerate(g) if a != r and a != skip]
    return prod([g[r] + node - 2 for node in others]), _at(others, g[r])


def interpolate(nu: Row, g: Row, valid: Targets, x: int) -> list[Change]:
    """Z_{k,-k}(x), the sum of L_j(x) xi_{nu + delta_j}."""
    return [(_plus_delta(nu, j), *_lagrange(g, j, x)) for j in valid.raised]


def top_coefficient(nu: Row, g: Row, valid: Targets) -> list[Change]:
    """The leading coefficient of Z_{k,-k}(x)."""
    return [(_plus_delta(nu, j), 4 ** (len(g) - 1), _lagrange(g, j, 0)[1]) for j in valid.raised]


def descend(nu: Row, g: Row, valid: Targets, roots: Sequence[int], scalar: int) -> list[Change]:
    """The sum of scalar Q(g_r) M_r xi_{nu - delta_r}, where Q has these roots."""
    changes = []
    for r in valid.lowered:
        above, below = _m(g, r)
        changes.append(
            (_plus_delta(nu, r, -1), scalar * _at(roots, g[r]) * above, below << len(roots))
        )
    return changes


def exchange(
    nu: Row, g: Row, valid: Targets, roots: Sequence[int], x: int, kappa: int
) -> list[Change]:
    """The sum of O_jr xi_{nu + delta_j - delta_r}."""
    changes = []
    for j, r in valid.swapped:
        l_above, l_below = _lagrange(g, j, x, skip=r)
        m_above, m_below = _m(g, r, skip=j)
        above = -kappa * _at(roots, g[r]) * l_above * m_above * (x - g[r]) * (x - g[r] + 2)
        below = l_below * m_below * (g[j] - g[r]) * (g[j] - g[r] + 2) << len(roots)
        changes.append((_plus_delta(_plus_delta(nu, j), r, -1), above, below))
    return changes


def diagonal(g: Row, roots: Sequence[int], x: int) -> tuple[int, int]:
    """S, where Q has these roots."""
    differences = [x * x - node * node for node in g]
    # Q has degree 2 len(g) in types B and D, which subtract the product, and one less in type C.
    above, below = (-2 * prod(differences) if len(roots) == 2 * len(g) else 0), 1
    for j, node in enumerate(g):
        weight = (x - node) * prod(differences[:j]) * prod(differences[j + 1 :])
        if not weight:
            continue
        others = g[:j] + g[j + 1 :]
        for y, sign in ((node + 2, 1), (node, -1)):
            if y not in roots:
                denominator = prod([(y - a) * (y - a - 2) for a in others])
                above = above * denominator + sign * weight * _at(roots, y) * below
                below *= denominator
    return above, below << len(roots) + 1
