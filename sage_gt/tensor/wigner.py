"""The Wigner coefficients of the survey's section 2.4, by closed formulas (docs/tensor.md)."""

from __future__ import annotations

from math import prod
from typing import Any

from sage.combinat.tableau import Tableau
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import as_integer
from sage_gt.algebras.weights import Row, parse_highest_weight, parse_numbers
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.patterns.pattern import Pattern
from sage_gt.patterns.rules import Rows
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import Radical


def _differences(row: Row, x: int, skipped: int | None = None) -> int:
    return prod(y - x for j, y in enumerate(row) if j != skipped)


def _shifted(row: Row) -> Row:
    return tuple(entry // 2 - j for j, entry in enumerate(row))


def _raised(row: Row, other: Row) -> int | None:
    """The one place at which ``other`` is larger by 1, if that is all the difference."""
    gaps = [b - a for a, b in zip(row, other)]
    return gaps.index(2) if 2 in gaps and gaps.count(0) == len(gaps) - 1 else None


def _natural(i: int, small: Rows, large: Rows) -> Any:
    """The signed square of the coefficient of e_i (x) zeta(small) in zeta(large), up to a sign."""
    end = len(small[0]) + 1 - i
    places = list(map(_raised, small[:end], large[:end]))
    if None in places or small[end:] != large[end:]:
        return QQ.zero()
    rows, square = list(map(_shifted, small)), QQ.one()
    for upper, lower, a, b in zip(rows, rows[1:], places, [*places[1:], None]):
        assert a is not None
        square *= abs(QQ((_differences(lower, upper[a] + 1, b), _differences(upper, upper[a], a))))
        if b is not None:
            above, below = _differences(upper, lower[b], a), _differences(lower, lower[b] + 1, b)
            square *= abs(QQ((above, below))) * (1 if a <= b else -1)
    return square


def _dual(i: int, large: Rows, small: Rows) -> Any:
    """Likewise for epsilon_i (x) zeta(large) in zeta(small): the dimensions' ratio comes in."""
    r, before, after = _raised(small[0], large[0]), _shifted(large[0]), _shifted(small[0])
    assert r is not None
    ratio = QQ((_differences(after, after[r], r), _differences(before, before[r], r)))
    return ratio * _natural(i, small, large)


def _leading(top: Row, other: Row, is_dual: bool) -> tuple[int, Rows, Rows]:
    """The first term of the highest vector of weight ``other``, as an index and two patterns."""
    highest = tuple(other[:k] for k in range(len(top), -1, -1))
    if is_dual:
        return len(top), (top, *highest[1:]), highest
    r = _raised(top, other)
    assert r is not None
    rows = (top[:k] if k > r else (*top[: k - 1], top[k - 1] - 2) for k in range(len(top), 0, -1))
    return 1, (*rows, ()), highest


def _neighbour(V: Any, q: Any) -> tuple[Rows, bool]:
    """The rows of the pattern ``q``, with the shift of ``V``, and whether an entry is lowered."""
    weight = V._weight
    rows = q.rows() if isinstance(q, Pattern) else q
    if isinstance(q, Tableau):
        rows = [[*q.shape(), *[0] * (len(weight.top) - len(q))]]
    if isinstance(rows, str) or not hasattr(rows, "__len__") or not len(rows):
        raise TypeError(f"a pattern is a list of rows, top row first, not {q!r}")
    entries = parse_numbers(rows[0], "each row of a pattern")
    top = weight.row(entries) if len(entries) == len(weight.top) else None
    if top is None or (_raised(weight.top, top), _raised(top, weight.top)) == (None, None):
        raise ValueError(
            f"the top row of the second pattern must be {weight} with one entry raised by 1, for "
            f"the natural module, or lowered by 1, for its dual; it is {entries}"
        )
    W = V._sibling(parse_highest_weight(weight.algebra, entries))
    moved = tuple(tuple(x + top[-1] for x in row) for row in W.pattern(q)._rows)
    return moved, sum(top) < sum(weight.top)


def wigner_coefficient(V: Any, i: Any, p: Any, q: Any) -> Any:
    r"""
    Return the Wigner coefficient `\langle e_i \otimes \zeta_p, \zeta_q \rangle` of `gl_n`.

    If the top row of ``q`` is that of ``p`` with one entry raised by 1, then `e_i` is the standard
    basis of the natural module. If one entry is lowered, it is the dual basis `\varepsilon_i` of
    the survey's section 2.4. The value is a closed product, so the weights may be of any size.

    If ``V`` is not orthonormal, this is the rational coefficient of `e_i \otimes \xi_p` in the
    image of `\xi_q`. In both cases the first term of the image of the highest vector is positive,
    as in :func:`clebsch_gordan`.

    INPUT:

    - ``V`` -- an irreducible module of `gl_n` or `sl_n`; the result lies in its ring
    - ``i`` -- from `1` to `n`
    - ``p`` -- a pattern of ``V``, or its rows
    - ``q`` -- a pattern of a summand of the product, or its rows

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule, wigner_coefficient
        sage: V = GelfandTsetlinModule('gl3', [2, 1, 0], orthonormal=True, base_ring=SR)
        sage: p = [[2, 1, 0], [2, 0], [1]]
        sage: wigner_coefficient(V, 2, p, [[3, 1, 0], [2, 1], [1]])
        1/12*sqrt(3)
        sage: wigner_coefficient(V, 3, p, [[2, 0, 0], [2, 0], [1]])
        1/2*sqrt(2)
    """
    if not isinstance(V, GelfandTsetlinModule) or V._algebra.letter != "A":
        raise TypeError(
            "Wigner coefficients are those of an irreducible module of gl(n) or sl(n), not of "
            f"{V!r}; use clebsch_gordan_coefficient"
        )
    index = as_integer(i)
    if index is None or index not in V._algebra.indices():
        raise ValueError(f"the index must be from 1 to {V._algebra.n}, not {i!r}")
    source, (target, is_dual) = V.pattern(p)._rows, _neighbour(V, q)
    formula = _dual if is_dual else _natural
    square, leading = formula(index, source, target), _leading(source[0], target[0], is_dual)
    if V._orthonormal or not square:
        square *= formula(*leading).sign()
    else:
        norm = V._action.norm  # it depends on the rows alone, so it serves for the target too
        square *= norm(target) * norm(leading[1]) / (norm(source) * formula(*leading))
    return converter(V.base_ring())(Radical((square, False)) if square else Radical())
