"""The twisted Yangian's operators in the basis xi_nu (docs/yangians.md, "Formulas")."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.yangians.branch import Branch
from sage_gt.yangians.formulas import HALF, twisted_columns, twisted_denominator
from sage_gt.yangians.series import Series, parse_indices, summed

# S_{n,-n}(u) is this multiple of Z_{n,-n}(u).
_MULTIPLE = {"B": QQ(-1), "C": QQ(1), "D": QQ(-2)}


def check_type(branch: Branch) -> None:
    if branch.letter == "A":
        raise ValueError(
            f"no twisted Yangian acts on a multiplicity space of {branch.weight.algebra}: "
            "that needs so(N) or sp(2n)"
        )


def xi_scale(branch: Branch, steps: int) -> Any:
    """xi_nu over xi_gamma, this many steps from the highest vector; they use Z and S."""
    return _MULTIPLE[branch.letter] ** -steps


def _indices(branch: Branch, a: Any, b: Any) -> tuple[int, int]:
    check_type(branch)
    return parse_indices(a, b, branch.weight.algebra.n)


def s(branch: Branch, a: Any, b: Any) -> Series:
    a, b = _indices(branch, a, b)
    parts = [
        Series(None, twisted_columns(factors, "xi", a, b), twisted_denominator(factors))
        for factors in branch.summands
    ]
    whole = summed((branch, a, b), parts, branch.to_summand, branch.from_summand)
    scale = xi_scale(branch, (b - a) // 2)
    return whole.map("s", lambda value: value * scale)._replace(denominator=whole.denominator)


def Z(branch: Branch, a: Any, b: Any) -> Series:
    """Theorems 3.14 to 3.16 all make Z the numerator of s, over a multiple of u + 1/2."""
    a, b = _indices(branch, a, b)
    series = s(branch, a, b)
    divisor = (series.denominator.parent().gen() + HALF) * _MULTIPLE[branch.letter]
    if branch.letter == "D" and a == b:
        return series._replace(denominator=divisor)
    return series.map("Z", lambda numerator: numerator // divisor)


def Phi(branch: Branch, a: Any, b: Any) -> Series:
    """A multiple of the leading coefficient of Z_ab(u)."""
    a, b = _indices(branch, a, b)
    if a == b:
        raise ValueError("Phi needs opposite indices: Phi(-1, 1) or Phi(1, -1)")
    n = branch.weight.algebra.n
    if branch.letter == "D":
        return Z(branch, a, b).coefficient(2 * n - 4)
    return Z(branch, a, b).coefficient(2 * n - 2, HALF if branch.letter == "B" else HALF * (n - 1))


def F(branch: Branch, a: Any, b: Any) -> Series:
    """The coefficient of 1/u in s_ab(u)."""
    a, b = _indices(branch, a, b)
    series = s(branch, a, b)
    below = series.denominator
    degree, one = below.degree(), below.parent().one()
    return series.map("F", lambda x: one * (x[degree - 1] - x[degree] * below[degree - 1]))
