"""
The weight basis xi of a module without its shift, where every group element is computed.

A result goes to the module's basis in two steps: rationally, and then by the two scales.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from math import isqrt, prod
from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Combination, Pair, collect
from sage_gt.algebras.weights import Row
from sage_gt.algebras.weyl import weight_of
from sage_gt.cache import remember
from sage_gt.groups.factors import Factors, Root, reflection
from sage_gt.modules.pattern_action import Coefficients, PatternAction
from sage_gt.modules.weight_action import WeightAction
from sage_gt.options import check_size, check_work, size_limit
from sage_gt.patterns.ranking import count
from sage_gt.patterns.rules import Rows
from sage_gt.progress import Progress
from sage_gt.radicals.radical import Radical
from sage_gt.sparse import SparseOperator

# A dense matrix may have this many times as many entries as a sparse one may have rows.
_DENSE_ALLOWANCE = 8
# Coefficients grow: after so many steps along a root, a term costs twice as much as at first.
_STEPS_PER_COST = 100
_TASK = "apply this group element"


def largest_dense() -> int:
    return min(size_limit(), isqrt(_DENSE_ALLOWANCE * size_limit()))


def check_dense(module: Any) -> int:
    """The dimension, unless a dense matrix of it is past the size limit."""
    size = int(module.dimension())
    check_size(size, "build a matrix")
    if size > largest_dense():
        raise ValueError(
            f"cannot build a dense matrix: the dimension {size} is over the limit of "
            f"{largest_dense()}, the root of {_DENSE_ALLOWANCE} times "
            "GelfandTsetlinModule.options.max_dimension; raise that, or act on single vectors"
        )
    return size


def check_string(length: int) -> None:
    """Refuse a series of this length, whose coefficients have about as many digits."""
    if length > 4 * largest_dense():
        raise ValueError(
            f"cannot move this vector by {length} or more steps along a root: the limit is "
            f"{4 * largest_dense()}; raise GelfandTsetlinModule.options.max_dimension"
        )


def xi_action(module: Any) -> WeightAction:
    return WeightAction(replace(module._weight, ring=QQ, shift=QQ.zero()))


def weights(xi: WeightAction) -> list[Row]:
    """Twice the weight of each basis vector."""
    return [xi._rule.weight(rows) for rows in xi.patterns()]


def torus_value(torus: list[Any], weight: Row, shift: int) -> Any:
    powers = [(x, doubled // 2 + shift) for x, doubled in zip(torus, weight)]
    if max(abs(k) for _, k in powers) > size_limit():
        powers = [(x, k % 2 if x == 1 or x == -1 else k) for x, k in powers]
        check_size(max(abs(k) for _, k in powers), "raise an entry to the power of the weight")
    return prod(x**k for x, k in powers)


def divided_powers(x: SparseOperator) -> Iterator[SparseOperator]:
    """x^k / k! from k = 0, for a nilpotent operator."""
    term, k = x**0, 0
    while term:
        yield term
        k += 1
        term = x * term / k


def root_series(action: PatternAction, pair: Pair) -> list[SparseOperator]:
    def build() -> tuple[list[SparseOperator], int]:
        terms = list(divided_powers(action.operator(pair)))
        return terms, sum(int(term.number_of_entries()) for term in terms)

    return remember(("root series", action.name, action._weight, pair), build)


def operator_entries(xi: WeightAction, x: Combination) -> dict[tuple[int, int], Any]:
    return collect(
        (position, c * value)
        for pair, c in x.items()
        for position, value in xi.operator(pair).dict().items()
    )


def changes(module: Any) -> tuple[SparseOperator, SparseOperator] | None:
    """The rational changes of basis from xi and to it, unless they are trivial."""
    action = module._action
    return None if action.name == "xi" else (action.xi_operator(True), action.xi_operator(False))


def split(scale: Radical) -> tuple[Any, int]:
    """A single root as (r, d), for r sqrt(d)."""
    ((r, d),) = scale.terms()
    return r, int(d)


def scales(module: Any) -> list[tuple[Any, int]]:
    def build() -> tuple[list[tuple[Any, int]], int]:
        result = [split(module._scaling.scale(rows)) for rows in module._action.patterns()]
        return result, len(result)

    return remember(("split scales", module._identity), build)


def to_xi(module: Any, vector: Coefficients) -> Coefficients:
    column = module._action.to_xi
    return collect((x, c * y) for rows, c in vector.items() for x, y in column(rows).items())


def from_xi(module: Any, vector: Coefficients) -> Coefficients:
    column = module._action.from_xi
    return collect((x, c * y) for rows, c in vector.items() for x, y in column(rows).items())


def _least_steps(xi: WeightAction, pair: Pair, weight: Row) -> int:
    """How often a root vector can surely be applied to a vector of this weight."""
    root = [x // 2 for x in weight_of(xi.algebra, pair)]
    return -sum(a * b for a, b in zip(root, weight)) // sum(a * a for a in root)


def check_root(xi: WeightAction, pair: Pair, support: Iterable[Rows]) -> None:
    """Refuse at once a series that the weights show to be too long."""
    if pair[0] != pair[1]:
        present = set(map(xi._rule.weight, support))
        check_string(max((_least_steps(xi, pair, weight) for weight in present), default=0))


def check_series(steps: int, terms: int) -> None:
    check_string(steps)
    check_size(terms, "apply a group element", lower_bound=True)


def check_full(module: Any, g: Any) -> None:
    """Refuse at once a matrix with few zeros, which spreads a vector of a huge module too far."""
    if module.dimension() <= size_limit():
        return
    labels = [x // 2 for x in module._algebra.labels(module._weight.top)]
    zeros = max(sum(not x for x in line) for line in (*g.rows(), *g.columns()))
    if not zeros and max(labels) >= g.nrows():
        check_work(int(module.dimension()), _TASK)
    if zeros == 1 and len(labels) > 1:
        check_work(_cost(min(labels) ** 2, min(labels)), _TASK)


def _is_huge(xi: WeightAction) -> bool:
    """In a module within the size limit, the dimension bounds the work of every step."""
    return count(xi._rule, xi._weight.top) > size_limit()


def _cost(terms: int, steps: int) -> int:
    return terms * (1 + steps // _STEPS_PER_COST)


def check_exponential(xi: WeightAction, pairs: Collection[Pair], support: Iterable[Rows]) -> None:
    """Refuse at once an exponential whose simple roots together reach too many weights."""
    algebra = xi.algebra
    simple = [x for i in algebra.nodes() for x in (*algebra.e(i), *algebra.f(i)) if x in pairs]
    if len(simple) > 1 and _is_huge(xi):
        for weight in set(map(xi._rule.weight, support)):
            lengths = [x for pair in simple if (x := _least_steps(xi, pair, weight)) > 0]
            if len(lengths) > 1:
                check_work(_cost(prod(x + 1 for x in lengths), sum(lengths)), _TASK)


class _Series:
    """Applies root elements to vectors, and keeps count of the work."""

    def __init__(self, xi: WeightAction) -> None:
        self._xi, self._is_huge, self._work = xi, _is_huge(xi), 0

    def _step(self, root: Root, vector: Coefficients, k: int) -> Coefficients:
        image, factor = self._xi.apply(root.pair, vector), root.t / k
        if image:
            check_series(k, len(image))
        if self._is_huge and len(image) > 1:
            self._work += _cost(len(image), k)
            check_work(self._work, _TASK)
        return {rows: c * factor for rows, c in image.items()}

    def _terms(self, root: Root, vector: Coefficients) -> list[Coefficients]:
        check_root(self._xi, root.pair, vector)
        if self._is_huge and len(vector) > 1:
            present = Counter(map(self._xi._rule.weight, vector))
            lengths = ((_least_steps(self._xi, root.pair, x), m) for x, m in present.items())
            check_work(sum(_cost(m * k, k) for k, m in lengths if k > 0), _TASK)
        terms = [vector]
        while term := self._step(root, terms[-1], len(terms)):
            terms.append(term)
        return terms

    def exponential(self, root: Root, vector: Coefficients) -> Coefficients:
        terms = self._terms(root, vector)
        image = collect(x for term in terms for x in term.items())
        check_series(len(terms) - 1, len(image))
        return image

    def reflection(self, e: Root, minus_f: Root, vector: Coefficients) -> Coefficients:
        """Where h is n, it is the sum of the (-f)^(n + a) e^a / ((n + a)! a!); by Horner's rule."""
        check_root(self._xi, minus_f.pair, vector)
        parts: dict[int, Coefficients] = {}
        for rows, c in vector.items():
            n = _least_steps(self._xi, minus_f.pair, self._xi._rule.weight(rows))
            parts.setdefault(n, {})[rows] = c
        image: Coefficients = {}
        for n, part in parts.items():
            raised, total = self._terms(e, part), Coefficients()
            for b in reversed(range(n + len(raised))):
                total = self._step(minus_f, total, b + 1)
                if b >= n:
                    total = collect([*total.items(), *raised[b - n].items()])
            image.update(total)
        return image


def _is_reflection(xi: WeightAction, roots: list[Root]) -> bool:
    if len(roots) < 3 or roots[0] != roots[2]:
        return False
    pair, t = reflection(xi.algebra, roots[0].pair, 1)[1]
    return bool(roots[1].pair == pair and roots[0].t * roots[1].t == t)


def apply_roots(xi: WeightAction, roots: list[Root], vector: Coefficients) -> Coefficients:
    series, rest = _Series(xi), list(roots)
    with Progress("applying a group element", len(roots)) as progress:
        while rest:
            if _is_reflection(xi, rest[-3:]):
                taken, vector = 3, series.reflection(rest[-1], rest[-2], vector)
            else:
                taken, vector = 1, series.exponential(rest[-1], vector)
            del rest[-taken:]
            progress.advance(taken)
    return vector


def apply_factors(module: Any, factors: Factors, shift: int, vector: Coefficients) -> Coefficients:
    """The image of a vector of the module's rational basis."""
    xi = xi_action(module)
    vector = apply_roots(xi, factors.right, to_xi(module, vector))
    vector = {
        rows: c * torus_value(factors.torus, xi._rule.weight(rows), shift)
        for rows, c in vector.items()
    }
    return from_xi(module, apply_roots(xi, factors.left, vector))
