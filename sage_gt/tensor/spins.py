"""One coefficient of gl_2 or sl_2, by a single sum in the bases f^k xi of the three modules."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.options import check_work
from sage_gt.radicals.radical import Radical
from sage_gt.tensor import weights
from sage_gt.tensor.composite_models import model_of


def _falling(top: int, count: int) -> Any:
    return Integer(top).binomial(count) * Integer(count).factorial()


def _norm(label: int, steps: int) -> Any:
    return _falling(label, steps) * Integer(steps).factorial()


def _alternating_sum(first: int, second: int, depth: int, a: int, c: int) -> Any:
    """
    The coefficient of f^a u (x) f^b v in f^c w, where a + b = depth + c.

    Here w is the sum of the x_k f^k u (x) f^(depth - k) v that e kills, with x_0 = 1.
    """
    low, high = max(0, a - c), min(a, depth)

    def ratios(start: int, stop: int) -> tuple[Any, Any, Any]:
        # By halves: the product p / q of the ratios of terms, and the sum s / q of its beginnings.
        if stop - start == 1:
            k = start
            q = Integer((k + 1) * (first - k) * (c - a + k + 1))
            return Integer((k - depth) * (second - depth + k + 1) * (a - k)), q, q
        middle = (start + stop) // 2
        (p, q, s), (later_p, later_q, later_s) = ratios(start, middle), ratios(middle, stop)
        return p * later_p, q * later_q, s * later_q + p * later_s

    term = (-1) ** low * Integer(depth).binomial(low) * Integer(c).binomial(a - low)
    term *= _falling(second - depth + low, low) / _falling(first, low)
    if low == high:
        return term
    p, q, s = ratios(low, high)
    return term * (s + p) / q


def are_spins(modules: tuple[Any, ...]) -> bool:
    algebra = modules[0]._algebra
    is_irreducible = all(isinstance(module, GelfandTsetlinModule) for module in modules)
    return is_irreducible and algebra.letter == "A" and algebra.n == 2


def depth_of(modules: tuple[Any, ...]) -> int | None:
    """The steps from the top of the product of two modules to that of the third, if it occurs."""
    tops = [model_of(module).top for module in modules]
    first, second, third = (top[0] for top in tops)
    depth, odd = divmod(first + second - third, 2)
    if modules[0]._algebra.family == "gl" and weights.plus(*tops[:2])[-1] != tops[2][-1]:
        return None
    return None if odd or not 0 <= depth <= min(first, second) else depth


def coefficient(modules: tuple[Any, ...], depth: int, a: int, b: int, c: int) -> Radical:
    """The coefficient of the basis vectors of numbers a and b in that of number c."""
    if a + b != depth + c:
        return Radical()
    labels = [int(module.dimension()) - 1 for module in modules]
    first, second, _ = labels
    check_work((depth + c) * max(labels).bit_length(), "couple spins this large")
    value = Radical.rational(_alternating_sum(first, second, depth, a, c))
    if not any(module._orthonormal for module in modules):
        return value
    # The squared length of w, by the sum of Chu and Vandermonde.
    square = _falling(first, depth) / _falling(first + second - depth + 1, depth)
    square = QQ(square) / _norm(second, depth)
    for module, label, steps, power in zip(modules, labels, (a, b, c), (1, 1, -1)):
        if module._orthonormal:
            square *= _norm(label, steps) ** power
    return value * Radical.sqrt(square)
