"""The Wigner coefficients of the survey's section 2.4, by closed formulas (docs/tensor.md)."""

from math import prod

from sage.all import QQ

from sage_gt.algebras.lattice import Row
from sage_gt.patterns.rules import Rows
from sage_gt.representations.record import Irreducible
from sage_gt.scalars.radical import Radical
from sage_gt.support.sage_types import Scalar


def _differences(row: Row, x: int, skipped: int | None = None) -> int:
    return prod(y - x for j, y in enumerate(row) if j != skipped)


def _shifted(row: Row) -> Row:
    return tuple(entry // 2 - j for j, entry in enumerate(row))


def _raised(row: Row, other: Row) -> int | None:
    """The one place at which ``other`` is larger by 1, if that is all the difference."""
    gaps = [b - a for a, b in zip(row, other)]
    return gaps.index(2) if 2 in gaps and gaps.count(0) == len(gaps) - 1 else None


def _natural(i: int, small: Rows, large: Rows) -> Scalar:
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


def _dual(i: int, large: Rows, small: Rows) -> Scalar:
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


def is_neighbour(top: Row, other: Row) -> bool:
    return (_raised(top, other), _raised(other, top)) != (None, None)


def wigner(module: Irreducible, i: int, source: Rows, target: Rows) -> Radical:
    """``target`` has the shift of ``module``, and a top row that is a neighbour of its own."""
    is_dual = sum(target[0]) < sum(source[0])
    formula = _dual if is_dual else _natural
    square, leading = formula(i, source, target), _leading(source[0], target[0], is_dual)
    if module.is_orthonormal or not square:
        square *= formula(*leading).sign()
    else:
        norm = module.action.norm  # it depends on the rows alone, so it serves for the target too
        square *= norm(target) * norm(leading[1]) / (norm(source) * formula(*leading))
    return Radical((square, False)) if square else Radical()
