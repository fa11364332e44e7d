"""
Highest vectors of a product a (x) b, from the highest weight of a alone.

Such a vector is fixed by its *seed*: its part beside the highest vector of a. The extremal
projector finds the seeds inside b, and the Casimir element the other parts (docs/recoupling.md).
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from operator import add, sub
from typing import NamedTuple

from sage.all import QQ, Integer

from sage_gt.algebras import lattice
from sage_gt.algebras.classical import ClassicalAlgebra, Pair
from sage_gt.algebras.lattice import Row, Weight, dot
from sage_gt.algebras.weyl import LAST_OF_RHO, rho, weight_of
from sage_gt.linear.columns import Coordinates, applied, collect
from sage_gt.representations.action import apply_bracket
from sage_gt.representations.composite.models import ProductModel
from sage_gt.representations.irreducible.pattern_model import PatternModel
from sage_gt.representations.model import WeightModel
from sage_gt.support.cache import kept, memo
from sage_gt.support.limits import check_entries, check_work
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Scalar

Vector = Coordinates[int]
_TASK = "recouple this far from the highest vectors"
_ZERO = QQ.zero()


class _Root(NamedTuple):
    """The bracket of e and ``unit`` times f acts on a weight by its product with the root."""

    row: Row
    e: Pair
    f: Pair
    unit: Scalar


class Seed(NamedTuple):
    vector: Vector
    # The squared length of the whole highest vector.
    norm: Scalar
    # A short vector, which pairs to 1 with this seed and to 0 with those of the other copies.
    dual: Vector


def paired(values: Vector, vector: Vector) -> Scalar:
    """The value of a linear form on a vector."""
    return sum([values[key] * vector[key] for key in values.keys() & vector.keys()], _ZERO)


def _plus_rho(algebra: ClassicalAlgebra, row: Row) -> Row:
    return tuple(map(add, row, rho(LAST_OF_RHO[algebra.letter], algebra.n)))


@memo
def _roots(algebra: ClassicalAlgebra) -> list[_Root]:
    """The positive roots in a normal ordering: a sum of two stands between them."""
    roots, heights = [], _plus_rho(algebra, (0,) * algebra.n)
    for i, j in product(algebra.indices(), repeat=2):
        is_long = i == -j and algebra.letter == "C"
        is_used = algebra.letter == "A" or abs(i) < abs(j) or is_long
        if is_used and dot(row := weight_of(algebra, (i, j)), heights) > 0:
            ((f, sign),) = algebra.adjoint({(i, j): QQ.one()}).items()
            roots.append(_Root(row, (i, j), f, sign / 2 if is_long else sign))
    return sorted(roots, key=lambda root: [Fraction(x, dot(root.row, heights)) for x in root.row])


@kept
def _column(model: WeightModel, pair: Pair, key: int) -> Vector:
    """As ``model.column``; a high root vector goes through the kept columns of lower ones."""
    if abs(abs(pair[0]) - abs(pair[1])) < 2:
        return model.column(pair, key)
    if not model.space(model.reached(pair, model.weight(key))):
        return {}
    return apply_bracket(partial(_acted, model), pair, {key: QQ.one()})


def _acted(model: WeightModel, pair: Pair, vector: Vector) -> Vector:
    return applied(partial(_column, model, pair), vector) if vector else {}


def _plus(vector: Vector, factor: Scalar, other: Vector) -> Vector:
    return collect([*vector.items(), *[(key, factor * c) for key, c in other.items()]])


def _projected(model: PatternModel, total: Row, vector: Vector) -> Vector:
    """The seed of the projection of (highest vector) (x) ``vector``, whose weight is ``total``."""
    shifted = _plus_rho(model.algebra, total)
    for root in _roots(model.algebra):
        string = [vector]
        while higher := _acted(model, root.e, string[-1]):
            string.append(higher)
        vector = string.pop()
        for k in range(len(string), 0, -1):
            below = k * (2 * dot(shifted, root.row) + k * dot(root.row, root.row))
            vector = _plus(string[k - 1], -8 * root.unit / below, _acted(model, root.f, vector))
    return vector


def checked_depth(model: PatternModel, weight: Weight) -> int:
    steps = lattice.height(model.algebra, model.top, weight)
    # Each step down has a coefficient, whose digits grow with the steps.
    check_work(steps**2 // 4, _TASK)
    return steps


def seeds(model: PatternModel, weight: Weight, total: Row) -> Iterator[Seed]:
    """Those of this weight, for the highest weight ``total``, by the rule of docs/tensor.md."""
    steps = checked_depth(model, weight)
    keys, found = model.space(weight), list[tuple[Seed, Vector]]()
    check_entries(steps * len(keys) ** 2, _TASK)
    for key in tracked(keys, "finding highest vectors"):
        source = {key: QQ.one()}
        for earlier, values in found:
            source = _plus(source, -values.get(key, _ZERO), earlier.dual)
        if vector := _projected(model, total, source):
            first = abs(vector[min(vector)])
            vector = {b: c / first for b, c in vector.items()}
            values = model.form(vector)
            dual = {b: c / values[key] for b, c in source.items()}
            found.append((Seed(vector, values[key] / first, dual), values))
            yield found[-1][0]


@kept
def _exchange(model: ProductModel, key: int) -> list[tuple[Row, list[tuple[int, Scalar]]]]:
    """The terms f (x) e of the Casimir element on a basis vector, by the first factor's weight."""
    (first, second), (a, b) = model.parts, divmod(key, model.parts[1].size)
    terms = []
    for root in _roots(model.algebra):
        if (ups := _column(second, root.e, b)) and (downs := _column(first, root.f, a)):
            pairs = product(downs.items(), ups.items())
            own = [(x * second.size + y, root.unit * c * d) for (x, c), (y, d) in pairs]
            terms.append((tuple(map(sub, first.weight(a).row, root.row)), own))
    return terms


def completed(model: ProductModel, top: Row, left: Vector, right: Vector) -> Vector:
    """
    The highest vector of e (x) c with the seed ``right``, where e has the highest weight ``top``.

    The result lies in ``model``, which is b (x) c: a map that commutes with the f_i takes e to b,
    and its highest vector to ``left``.
    """
    algebra, (first, second) = model.algebra, model.parts
    start, shifted = first.weight(next(iter(left))).row, _plus_rho(algebra, top)
    offset, heights = tuple(map(sub, shifted, start)), _plus_rho(algebra, (0,) * algebra.n)
    seed = {a * second.size + b: c * x for a, c in left.items() for b, x in right.items()}
    result, waiting, spent = Vector(), {(dot(start, heights), start): seed}, 0
    while waiting:
        part = waiting.pop(place := max(waiting))
        own = tuple(map(add, offset, place[1]))
        # The Casimir element is a scalar on e, where raising is the negative of raising c.
        gap = Integer(dot(own, own) - dot(shifted, shifted)) / 8 if result else 1
        check_entries(spent := spent + len(part) * len(_roots(algebra)), _TASK)
        for key, c in part.items():
            if c:
                result[key] = c = c / gap
                for row, terms in _exchange(model, key):
                    target = waiting.setdefault((dot(row, heights), row), {})
                    for b, x in terms:
                        target[b] = target.get(b, _ZERO) + c * x
    return result
