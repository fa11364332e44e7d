"""
The summands and the braiding of products of q-modules (docs/quantum.md, "Method").

Both are found for a variable q in the weight bases. The user's q and lengths come last.
"""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import combinations, count
from typing import cast

from sage_gt.algebras.lattice import Row, dot
from sage_gt.algebras.weights import HighestWeight
from sage_gt.families.plans import spread
from sage_gt.families.q_numbers import GENERIC, QProduct
from sage_gt.families.quantum import Quantum, integer_power
from sage_gt.linear.columns import Coordinates, collect, extended
from sage_gt.linear.elimination import SparseRow, line_sum, null_space, reduced, scaled_line
from sage_gt.linear.entries import Entries
from sage_gt.linear.sparse import SparseOperator, entries_of, operator_of
from sage_gt.patterns.rules import Rows
from sage_gt.representations.record import keys_of_weight
from sage_gt.support.cache import Table, memo, remember, table_at
from sage_gt.support.limits import check_entries, check_size, check_work
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Scalar

_FIELD, _Q = GENERIC.field, GENERIC.q
_Vector = Coordinates[Hashable]


def _generic(module: Quantum) -> Quantum:
    return Quantum(module.weights, GENERIC, False, _FIELD)


def _finished(module: Quantum, x: Scalar, ratio: QProduct, length: Scalar = 1) -> Scalar:
    """An entry at the user's q; between orthonormal bases, times the root of ``ratio / length``."""
    own = module.deformation
    if module.is_orthonormal:
        return module.in_ring(own.rooted(ratio, own.at_q(x), own.at_q(_FIELD(length))))
    return module.in_ring(own.rounded(own.at_q(x)))


@memo
def _highest_vectors(module: Quantum, weight: HighestWeight) -> list[tuple[_Vector, Scalar]]:
    """Orthogonal ones with their squared lengths; each begins with 1, later than the one before."""
    keys = keys_of_weight(module.model.classical(), weight.entries(weight.top))
    check_work(len(keys) ** 2, "find the highest vectors in a weight space this large")
    equations: dict[tuple[int, Hashable], SparseRow] = {}
    for i in module.model.algebra.nodes():
        for a, key in enumerate(keys):
            for image, c in module.apply((i, i + 1), {key: _FIELD.one()}).items():
                equations.setdefault((i, image), {})[a] = c
    lengths = [module.value(module.length(key)) for key in keys]

    def form(u: SparseRow, v: SparseRow) -> Scalar:
        return _FIELD.sum(c * lengths[a] * v[a] for a, c in u.items() if a in v)

    found: list[tuple[SparseRow, Scalar]] = []
    for line in reversed(reduced(_FIELD, null_space(_FIELD, equations.values(), len(keys)))):
        for later, length in found:
            line = line_sum(_FIELD, line, scaled_line(_FIELD, later, -form(line, later) / length))
        found.append((line, form(line, line)))
    return [({keys[a]: c for a, c in line.items()}, length) for line, length in reversed(found)]


@dataclass(frozen=True)
class QuantumCopy:
    """The copy of this number, of an irreducible module in ``whole``."""

    whole: Quantum
    weight: HighestWeight
    number: int

    @cached_property
    def part(self) -> Quantum:
        part = replace(self.whole, weights=(self.weight,))
        part.check_denominators()
        return part

    def _highest(self) -> tuple[_Vector, Scalar]:
        return _highest_vectors(_generic(self.whole), self.weight)[self.number]

    def _image(self, rows: Rows) -> _Vector:
        whole, part = _generic(self.whole), _generic(self.part)
        patterns = part.model.actions[0].patterns
        known: Table[Row, dict[Rows, _Vector]] = table_at((whole, self.weight, self.number))
        if not known:
            known.keep(self.weight.top, {patterns.highest: self._highest()[0]})
        return spread(
            patterns,
            _FIELD,
            lambda i, x: cast(Coordinates[Rows], part.apply((i + 1, i), {x: _FIELD.one()})),
            known,
            lambda i, vector: whole.apply((i + 1, i), vector),
            lambda terms: collect((key, c * x) for c, v in terms for key, x in v.items()),
            rows,
        )

    def _ratio(self, rows: Rows, key: Hashable) -> QProduct:
        return self.whole.model.norm(key) * self.part.model.norm(rows) ** -1

    def _entry(self, rows: Rows, key: Hashable, x: Scalar, is_adjoint: bool) -> Scalar:
        length = self._highest()[1]
        if self.whole.is_orthonormal:
            return _finished(self.whole, x, self._ratio(rows, key), length)
        x = x * GENERIC.expanded(self._ratio(rows, key)) / length if is_adjoint else x
        return _finished(self.whole, x, QProduct())

    def embed(self, vector: Coordinates[Rows]) -> _Vector:
        def column(rows: Rows) -> _Vector:
            return {key: self._entry(rows, key, x, False) for key, x in self._image(rows).items()}

        return extended(column, self.whole.ring, vector)

    def project(self, vector: _Vector) -> Coordinates[Rows]:
        @cache
        def space(weight: tuple[Scalar, ...]) -> list[Rows]:
            return cast(list[Rows], keys_of_weight(self.part.model.classical(), weight))

        def column(key: Hashable) -> Coordinates[Rows]:
            images = ((x, self._image(x)) for x in space(tuple(self.whole.coordinates(key))))
            return {x: self._entry(x, key, y[key], True) for x, y in images if key in y}

        return extended(column, self.whole.ring, vector)

    def at_zero(self, rows: Rows) -> list[Hashable]:
        """The keys at which the image of an orthonormal basis vector does not vanish at q = 0."""
        order = self._highest()[1].valuation()
        image = self._image(rows).items()
        return [
            key for key, x in image if 2 * x.valuation() + self._ratio(rows, key).order() <= order
        ]


def _root_vectors(module: Quantum) -> dict[tuple[int, int], tuple[SparseOperator, SparseOperator]]:
    """E_ij and F_ij for i < j, by q-commutators."""
    found: dict[tuple[int, int], tuple[SparseOperator, SparseOperator]] = {}
    for i, j in combinations(module.model.algebra.indices(), 2):
        e, f = module.operator((j - 1, j)), module.operator((j, j - 1))
        if j > i + 1:
            x, y = found[i, j - 1]
            e, f = x * e - e * x * _Q, f * y - y * f / _Q
        found[i, j] = e, f
    return found


def _generic_braiding(first: Quantum, second: Quantum) -> SparseOperator:
    a, b = first.model, second.model
    left, right = ([x.weight(key) for key in x.listed()] for x in (a, b))
    shifts = a.shift * (sum(right[0]) + a.algebra.n * b.shift) + b.shift * sum(left[0])
    power, value = integer_power(shifts), cache(lambda k: GENERIC.expanded(QProduct(1, k)))
    flip = {
        (y * a.size + x, x * b.size + y): value(dot(mu, nu) + power)
        for x, mu in enumerate(left)
        for y, nu in enumerate(right)
    }
    result = operator_of(_FIELD, (a.size * b.size,) * 2, Entries.from_dict(flip).merged())
    raising, lowering = _root_vectors(first), _root_vectors(second)
    for root in tracked(raising, "braiding"):
        step, term = lowering[root][1].tensor_product(raising[root][0]), result
        for k in count(1):
            term = step * term * (_Q ** (k - 1) * (_Q - ~_Q) ** 2 / (_Q**k - _Q**-k))
            if term.is_zero():
                break
            result += term
    return result


def braiding(first: Quantum, second: Quantum, source: Quantum, target: Quantum) -> SparseOperator:
    """From ``source``, the product of the two, to ``target``, their product the other way round."""
    check_size(source.model.size, "build a matrix")
    # A column may have an entry for each vector of the smaller factor, and the degrees grow too.
    length = min(x.model.size * sum(y.top[0] // 2 for y in x.weights) for x in (first, second))
    check_entries(source.model.size * length, "find this braiding")
    key = "braiding", first.weights, second.weights
    entries = entries_of(remember(key, partial(_generic_braiding, *map(_generic, (first, second)))))
    if source.is_orthonormal:
        ratios = [target.model.norm(b) * source.model.norm(a) ** -1 for b, a in entries.positions()]
        _, _, codes, values = Entries.listing(entries.rows, entries.columns, ratios).merged()
        entries = entries.map_pairs(partial(_finished, source), codes, values).without_zeros()
    else:
        entries = entries.map(lambda x: _finished(source, x, QProduct()))
    return operator_of(source.ring, (source.model.size,) * 2, entries)
