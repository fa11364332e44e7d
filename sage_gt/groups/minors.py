"""
The matrix of a group element as a polynomial in its minors, which is valid over every ring.

The module is the one that a product of highest vectors generates in a product of symmetric powers
of exterior powers. A monomial there is, for each exterior power, a sorted tuple of sets of indices.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from sage_gt.algebras.classical import DefiningMatrix, collect
from sage_gt.algebras.weights import Row
from sage_gt.cache import remember
from sage_gt.groups import rational
from sage_gt.groups.fields import RATIONALS
from sage_gt.groups.scalars import tidy
from sage_gt.modules.weight_action import WeightAction
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.sparse import SparseOperator

Subset = tuple[int, ...]
Power = tuple[Subset, ...]
Monomial = tuple[Power, ...]
# Coefficients of divided powers, so that a matrix acts on them by plain substitution.
Polynomial = dict[Monomial, Any]


class _Embedding(NamedTuple):
    images: list[Polynomial]
    # For each weight: its basis vectors, as many monomials, and the matrix that reads them off.
    readers: list[tuple[list[int], list[Monomial], Any]]


def _highest_monomial(xi: WeightAction) -> Monomial:
    top, indices = xi._weight.top, list(xi.algebra.indices())
    sizes = [abs(x) // 2 for x in top] + [0]
    if top[-1] < 0:
        indices.remove(-1)
    powers = ((tuple(indices[: k + 1]),) * (sizes[k] - sizes[k + 1]) for k in range(len(top)))
    return tuple(power for power in powers if power)


def _lowered(f: DefiningMatrix, polynomial: Polynomial) -> Iterator[tuple[Monomial, Any]]:
    for monomial, c in polynomial.items():
        for k, power in enumerate(monomial):
            for old in set(power):
                for (i, j), value in f.items():
                    if j in old and i not in old:
                        new = tuple(sorted({*old, i} - {j}))
                        sign = -1 if (old.index(j) - new.index(i)) % 2 else 1
                        place = power.index(old)
                        moved = tuple(sorted((*power[:place], new, *power[place + 1 :])))
                        factor = value * (sign * moved.count(new))
                        yield (*monomial[:k], moved, *monomial[k + 1 :]), c * factor


def _embed(xi: WeightAction) -> tuple[_Embedding, int]:
    algebra, weights = xi.algebra, rational.weights(xi)
    spaces: dict[Row, list[int]] = {}
    for a, weight in enumerate(weights):
        spaces.setdefault(weight, []).append(a)
    # For each weight, the vectors f_i xi_b that have it.
    arrivals: dict[Row, dict[tuple[int, int], dict[int, Any]]] = {x: {} for x in spaces}
    for node in algebra.nodes():
        for (a, b), c in rational.operator_entries(xi, algebra.f(node)).items():
            arrivals[weights[a]].setdefault((node, b), {})[a] = c
    images: list[Polynomial] = [{_highest_monomial(xi): QQ.one()}] * len(weights)
    readers, count = [], 0
    for weight in sorted(spaces, reverse=True):
        space, sources = spaces[weight], list(arrivals[weight].items())
        found = [images[0]]
        solve = matrix(QQ, [[1]])
        if sources:
            span = matrix(QQ, [[column.get(a, 0) for a in space] for _, column in sources])
            chosen = span.pivot_rows()
            found = [
                collect(_lowered(algebra.matrix(algebra.f(node)), images[b]))
                for (node, b), _ in map(sources.__getitem__, chosen)
            ]
            solve = ~span.matrix_from_rows(chosen)
        monomials = sorted({monomial for x in found for monomial in x})
        count += len(monomials) * len(space)
        check_size(count, "expand the basis in minors", lower_bound=True)
        table = solve * matrix(QQ, [[x.get(m, 0) for m in monomials] for x in found])
        for a, row in zip(space, table.rows()):
            images[a] = {monomials[k]: c for k, c in row.dict().items()}
        pivots = table.pivots()
        reader = ~table.matrix_from_columns(pivots).T
        readers.append((space, [monomials[k] for k in pivots], reader))
    return _Embedding(images, readers), count


def _sum(terms: Iterator[tuple[Any, Any]]) -> dict[Any, Any]:
    """``collect`` without its tests for zero, which are slow in SR."""
    total: dict[Any, Any] = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return {key: tidy(value) for key, value in total.items()}


def entries(xi: WeightAction, g: Any) -> dict[tuple[int, int], Any]:
    """The matrix of ``g`` in the basis xi."""
    images, readers = remember(("minors", xi._weight), lambda: _embed(xi))
    indices, one = list(xi.algebra.indices()), g.base_ring().one()
    given = {(indices[a], indices[b]): x for (a, b), x in g.dict().items()}

    @cache
    def minors(rows: Subset) -> dict[Subset, Any]:
        if not rows:
            return {(): one}
        smaller = minors(rows[1:])
        return _sum(
            (columns, (-1) ** k * given[rows[0], j] * smaller[rest])
            for columns in combinations(indices, len(rows))
            for k, j in enumerate(columns)
            if (rows[0], j) in given and (rest := columns[:k] + columns[k + 1 :]) in smaller
        )

    expansions: dict[Power, dict[Power, Any]] = {(): {(): one}}

    def expansion(power: Power) -> dict[Power, Any]:
        for k in range(len(power)):
            if power[: k + 1] not in expansions:
                expansions[power[: k + 1]] = _sum(
                    (tuple(sorted((*term, columns))), c * minor)
                    for term, c in expansions[power[:k]].items()
                    for columns, minor in minors(power[k]).items()
                )
        return expansions[power]

    def row(monomial: Monomial) -> dict[int, Any]:
        terms: Polynomial = {(): one}
        for factor in map(expansion, monomial):
            terms = {(*head, x): c * d for head, c in terms.items() for x, d in factor.items()}
        return _sum(
            (b, terms[m] * c) for b, x in enumerate(images) for m, c in x.items() if m in terms
        )

    result: dict[tuple[int, int], Any] = {}
    with Progress("expanding in minors", len(images)) as progress:
        for space, monomials, reader in readers:
            rows = list(map(row, monomials))
            result |= _sum(
                ((space[a], b), x * c)
                for (a, k), c in reader.dict().items()
                for b, x in rows[k].items()
            )
            progress.advance(len(space))
    return result


def _left_product(
    left: SparseOperator, entries: dict[tuple[int, int], Any]
) -> dict[tuple[int, int], Any]:
    """The transpose of the product."""
    columns: dict[int, list[tuple[int, Any]]] = {}
    for (a, k), c in left.dict().items():
        columns.setdefault(k, []).append((a, c))
    return _sum(((b, a), x * c) for (k, b), x in entries.items() for a, c in columns[k])


def in_module(module: Any, entries: dict[tuple[int, int], Any], ring: Any) -> Any:
    """A matrix in the basis xi, as a matrix over ``ring`` in the module's basis."""
    if change := rational.changes(module):
        entries = _left_product(change[1].transpose(), _left_product(change[0], entries))
    scales = rational.scales(module)
    result = matrix(ring, len(scales), len(scales))
    for (a, b), x in entries.items():
        (r, below), (s, above) = scales[a], scales[b]
        if x.parent() is SR or x:
            result[a, b] = tidy(ring(x) * RATIONALS.image(ring, {0: s / r}, above, below))
    return result
