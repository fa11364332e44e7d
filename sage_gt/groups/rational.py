"""
The weight basis xi of a module without its shift, where every group element is computed.

A result goes to the module's basis in two steps: rationally, and then by the two scales.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import isqrt, prod
from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Combination, Pair, collect
from sage_gt.algebras.weights import Row
from sage_gt.cache import remember
from sage_gt.groups.factors import Factors, Root
from sage_gt.modules.pattern_action import Coefficients, PatternAction
from sage_gt.modules.weight_action import WeightAction
from sage_gt.options import check_size, size_limit
from sage_gt.patterns.rules import Rows
from sage_gt.progress import Progress
from sage_gt.radicals.radical import Radical
from sage_gt.sparse import SparseOperator

# A dense matrix may have this many times as many entries as a sparse one may have rows.
_DENSE_ALLOWANCE = 8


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
    root = [0] * xi.algebra.n
    for index, sign in zip(pair, (1, -1)):
        if index:
            place, direction = xi.algebra.coordinate(abs(index))
            root[place] += sign * direction * (1 if index > 0 else -1)
    return -sum(a * b for a, b in zip(root, weight)) // sum(a * a for a in root)


def check_root(xi: WeightAction, pair: Pair, support: Iterable[Rows]) -> None:
    """Refuse at once a series that the weights show to be too long."""
    if pair[0] != pair[1]:
        present = set(map(xi._rule.weight, support))
        check_string(max((_least_steps(xi, pair, weight) for weight in present), default=0))


def check_series(steps: int, terms: int) -> None:
    check_string(steps)
    check_size(terms, "apply a group element", lower_bound=True)


def apply_roots(xi: WeightAction, roots: list[Root], vector: Coefficients) -> Coefficients:
    with Progress("applying a group element", len(roots)) as progress:
        for pair, t in reversed(roots):
            check_root(xi, pair, vector)
            term, terms, k = vector, list(vector.items()), 0
            while term := xi.apply(pair, term):
                k += 1
                check_series(k, len(term))
                factor = t / k
                term = {rows: c * factor for rows, c in term.items()}
                terms += term.items()
            vector = collect(terms)
            check_series(k, len(vector))
            progress.advance()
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
