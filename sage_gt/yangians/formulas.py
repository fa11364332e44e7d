"""
The columns of T_ab(u) and s_ab(u) in each basis (docs/yangians.md, "Formulas").

The indices a and b are -1 and 1, for the survey's -n and n. Basis vectors are numbered as in
``Factors``.
"""

from collections.abc import Sequence
from functools import cache, partial
from math import prod

from sage.all import QQ

from sage_gt.linear.columns import Columns, Coordinates, applied, collect
from sage_gt.support.limits import check_entries, check_size
from sage_gt.support.sage_types import Scalar
from sage_gt.yangians.factors import Factors, Offsets

HALF = QQ((1, 2))
# With no more factors than this, a column in the tensor basis is short.
_FEW_FACTORS = 12


def _count_paths(a: int, turns: list[tuple[bool, bool]]) -> int:
    """The number of paths from a, given whether each factor can be raised and lowered."""
    at_plus, at_minus = int(a > 0), int(a < 0)
    for up, down in turns:
        at_plus, at_minus = at_plus + down * at_minus, at_minus + up * at_plus
    return at_plus + at_minus


def tensor_column(factors: Factors, a: int, b: int, u: Scalar, index: int) -> Coordinates[int]:
    """The coproduct, as a sum over the paths a, c_1, ..., c_{k-1}, b."""
    offsets = factors.offsets(index)
    if len(offsets) > _FEW_FACTORS:
        turns = [(m + 1 < size, m > 0) for m, size in zip(offsets, factors.sizes)]
        check_size(_count_paths(a, turns), "act in the tensor basis", lower_bound=True)
    paths = [(a, index, u.parent().one())]
    steps = zip(factors.pairs, factors.sizes, factors.box.strides, offsets)
    for (alpha, beta), size, stride, m in steps:
        diagonal = {1: u + (beta + m), -1: u + (alpha - m)}
        longer = []
        for c, row, value in paths:
            longer.append((c, row, value * diagonal[c]))
            if c > 0 and m + 1 < size:
                longer.append((-1, row + stride, value))
            elif c < 0 and m:
                longer.append((1, row - stride, value * (m * (size - m))))
        paths = longer
    return {row: value for c, row, value in paths if c == b and value}


def check_tensor_entries(factors: Factors) -> None:
    """Refuse the T_ab(u) of the tensor basis if one of them is too full."""
    staying, crossing = 1, 0
    for size in factors.sizes:
        both = (staying + crossing) * (size - 1)
        staying, crossing = both + staying, both + crossing
    remedy = "act on single vectors, use the eta basis, which is sparser"
    check_entries(max(staying, crossing), "build a matrix in the tensor basis", remedy)


class EtaColumns:
    """
    Theorem 3.9, with Lagrange's interpolation and the last formula's division carried out.

    One-dimensional factors are kept out of the interpolation, where their nodes could repeat: they
    multiply T(u) by a polynomial, and rescale the basis.
    """

    def __init__(self, factors: Factors, u: Scalar) -> None:
        self._factors, self._u, self._one = factors, u, u.parent().one()
        self._moving = [i for i, size in enumerate(factors.sizes) if size > 1]
        self._pairs = [factors.pairs[i] for i in self._moving]
        self._points = [pair[1] for pair, size in zip(factors.pairs, factors.sizes) if size == 1]
        self._scalar = prod([u + point for point in self._points], start=self._one)
        self._determinant = quantum_determinant(self._pairs, u)
        self._up = cache(self._raising_factor)
        self._down = cache(self._lowering_factor)

    def _raising_factor(self, i: int, m: int) -> Scalar:
        gamma = self._factors.pairs[i][1] + m
        return 1 / prod([point - gamma for point in self._points], start=self._factors.ring.one())

    def _lowering_factor(self, i: int, m: int) -> Scalar:
        gamma = self._factors.pairs[i][1] + m
        value = -prod([(alpha - gamma + 1) * (beta - gamma) for alpha, beta in self._pairs])
        return value / self._up(i, m - 1)

    def column(self, a: int, b: int, index: int) -> Coordinates[int]:
        factors, u, moving = self._factors, self._u, self._moving
        m, strides = factors.offsets(index), factors.box.strides
        gamma = factors.gamma(m)
        linear = {i: u + gamma[i] for i in moving}
        whole = prod(linear.values(), start=self._scalar)
        if a == b == 1:
            return {index: whole}

        def gaps(i: int, x: Scalar) -> Scalar:
            return prod([gamma[j] - x for j in moving if j != i], start=factors.ring.one())

        up, down = {}, {}
        for i in moving:
            below = gaps(i, gamma[i])
            if b < 0 and m[i] + 1 < factors.sizes[i]:
                up[i] = self._up(i, m[i]) / below
            if a < 0 and m[i]:
                down[i] = self._down(i, m[i]) / below
        if a != b:
            return {index + a * strides[i]: whole // linear[i] * c for i, c in (up or down).items()}

        # The poles of the terms on the diagonal cancel, so their polynomial parts add up to it.
        result = {}
        diagonal = self._determinant // prod([x + 1 for x in linear.values()], start=self._one)
        for j, raising in up.items():
            others = whole // linear[j]
            back = self._down(j, m[j] + 1) / gaps(j, gamma[j] + 1)
            diagonal += others // (self._scalar * (linear[j] + 1)) * (raising * back)
            for r, lowering in down.items():
                if r != j:
                    gap = gamma[j] - gamma[r]
                    value = others // linear[r] * (raising * lowering * gap / (gap + 1))
                    result[index + strides[j] - strides[r]] = value
        result[index] = diagonal * self._scalar
        return result


def quantum_determinant(pairs: Sequence[tuple[Scalar, Scalar]], u: Scalar) -> Scalar:
    return prod([(u + alpha + 1) * (u + beta) for alpha, beta in pairs], start=u.parent().one())


def yangian_columns(factors: Factors, basis: str, a: int, b: int, u: Scalar) -> Columns[int]:
    """T_ab(u); in the eta basis ``u`` must be plus or minus the variable of ``factors``."""
    if basis == "tensor":
        return partial(tensor_column, factors, a, b, u)
    return partial(EtaColumns(factors, u).column, a, b)


def twisted_denominator(factors: Factors) -> Scalar:
    u = factors.u
    return u ** (2 * len(factors.pairs)) * (1 if factors.delta is None else u + HALF)


def twisted_columns(factors: Factors, basis: str, a: int, b: int) -> Columns[int]:
    """s_ab(u) times its denominator."""
    u, delta = factors.u, factors.delta
    sign = (-1) ** len(factors.pairs)
    terms = []
    for c in (-1, 1):
        weight = b * c if delta is None else u + (delta if c > 0 else 1 - delta)
        left = cache(yangian_columns(factors, basis, a, c, u))
        terms.append((sign * weight, left, yangian_columns(factors, basis, -b, -c, -u)))

    def column(index: int) -> Coordinates[int]:
        starts = ((left, c, right(index).items()) for c, left, right in terms)
        images = (applied(left, {row: x * c for row, x in start}) for left, c, start in starts)
        result = collect(term for image in images for term in image.items())
        if basis == "xi":
            source = factors.offsets(index)
            for row in result:
                result[row] *= xi_ratio(factors, source, factors.offsets(row))
        return result

    return column


def _xi_step(factors: Factors, offsets: Offsets, i: int) -> Scalar:
    """The number c in S(gamma_i) eta_gamma = c eta_{gamma + delta_i}."""
    gamma = factors.gamma(offsets)
    first = 2 if factors.delta is None else -2 * (factors.delta + gamma[i])
    return prod([-gamma[i] - other for j, other in enumerate(gamma) if j != i], start=first)


def xi_ratio(factors: Factors, source: Offsets, target: Offsets) -> Scalar:
    """N(source) / N(target), where xi_gamma = N(gamma) eta_gamma."""
    ratio, offsets = factors.ring.one(), list(source)
    for i, goal in enumerate(target):
        while offsets[i] > goal:
            offsets[i] -= 1
            ratio *= _xi_step(factors, offsets, i)
        while offsets[i] < goal:
            ratio /= _xi_step(factors, offsets, i)
            offsets[i] += 1
    return ratio
