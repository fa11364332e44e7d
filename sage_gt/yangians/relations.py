"""The defining relations, which ``TestSuite`` checks on a vector at one point (u, v)."""

from __future__ import annotations

from itertools import product
from typing import Any

from sage.rings.rational_field import QQ

_U, _V = QQ((3, 7)), QQ((5, 11))


def _words(space: Any, name: str) -> Any:
    """A function that gives x_ab(u) x_cd(v) on a vector of ``space``."""
    vector = space.an_element()

    def word(a: int, b: int, u: Any, c: int, d: int, v: Any) -> Any:
        return getattr(getattr(vector, name)(c, d, v), name)(a, b, u)

    return word


def check_yangian(space: Any, tester: Any) -> None:
    if not space.base_ring().is_exact():
        return
    t, u, v = _words(space, "T"), _U, _V
    for a, b, c, d in product((-1, 1), repeat=4):
        tester.assertEqual(
            (u - v) * (t(a, b, u, c, d, v) - t(c, d, v, a, b, u)),
            t(c, b, u, a, d, v) - t(c, b, v, a, d, u),
        )


def check_twisted(space: Any, is_orthogonal: bool, tester: Any) -> None:
    if not space.base_ring().is_exact():
        return

    def theta(a: int, b: int) -> int:
        return 1 if is_orthogonal else a * b

    s, u, v = _words(space, "s"), _U, _V
    for a, b, c, d in product((-1, 1), repeat=4):
        crossed = theta(c, -b) * s(a, -c, u, -b, d, v) - theta(a, -d) * s(c, -a, v, -d, b, u)
        tester.assertEqual(
            (u * u - v * v) * (s(a, b, u, c, d, v) - s(c, d, v, a, b, u)),
            (u + v) * (s(c, b, u, a, d, v) - s(c, b, v, a, d, u))
            - (u - v) * crossed
            + theta(a, -b) * (s(c, -a, u, -b, d, v) - s(c, -a, v, -b, d, u)),
        )
    x, sign = space.an_element(), 1 if is_orthogonal else -1
    for a, b in product((-1, 1), repeat=2):
        odd_part = (x.s(a, b, u) - x.s(a, b, -u)) / (2 * u)
        tester.assertEqual(theta(a, b) * x.s(-b, -a, -u), x.s(a, b, u) + sign * odd_part)
