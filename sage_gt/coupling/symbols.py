"""F, R and 9j symbols, in rational numbers until the last step (docs/recoupling.md, "Method")."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np
from sage.all import QQ

from sage_gt.algebras import lattice
from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import Row
from sage_gt.algebras.weights import HighestWeight
from sage_gt.coupling.recoupling_seeds import Vector, paired
from sage_gt.coupling.recoupling_vertices import Vertex, channels, vertex
from sage_gt.linear.arrays import objects
from sage_gt.scalars.numbers import rational_difference
from sage_gt.scalars.radical import Radical
from sage_gt.support.limits import check_entries
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Array, Scalar

# The two factors of a product, and a module in it.
Triple = tuple[HighestWeight, HighestWeight, HighestWeight]


class Symbol(NamedTuple):
    """A matrix in the bases xi, and the squared lengths of its rows' and columns' embeddings."""

    rows: list[list[Scalar]]
    row_norms: list[Scalar]
    column_norms: list[Scalar]

    def radicals(self, is_unitary: bool) -> list[list[Radical]]:
        if not is_unitary:
            return [list(map(Radical.rational, row)) for row in self.rows]
        return [
            [
                Radical((x * abs(x) * above / below, False)) if x else Radical()
                for x, above in zip(row, self.column_norms)
            ]
            for row, below in zip(self.rows, self.row_norms)
        ]


def _keeps_charge(a: HighestWeight, b: HighestWeight, c: HighestWeight) -> bool:
    """Vertices do not see the shifts, which matter for gl_n alone."""
    if a.algebra.family != "gl":
        return True
    total = lattice.plus(a.algebra, a.highest, b.highest)
    return bool(rational_difference(total.shift, c.highest.shift) == 0)


def multiplicity(a: HighestWeight, b: HighestWeight, c: HighestWeight) -> int:
    return len(vertex(a.algebra, a.top, b.top, c.top).copies()) if _keeps_charge(a, b, c) else 0


def _norms(*triples: Triple) -> list[Scalar]:
    """Those of the trees that have these vertices, in the lexicographic order of their copies."""
    if not all(multiplicity(*triple) for triple in triples):
        return []
    norms = (vertex(a.algebra, a.top, b.top, c.top).norms() for a, b, c in triples)
    return list(map(prod, product(*norms)))


def overlaps(trees: list[Vector], inner: Vertex, outer: Vertex) -> list[list[Scalar]]:
    """The coefficients of these left trees on the ways (a (b c)) that have these vertices."""
    columns = [
        [(c, inner.projected(copy, key)) for key, c in seed.dual.items()]
        for copy, seed in product(range(len(inner.copies())), outer.copies())
    ]
    return [[sum(c * paired(x, tree) for c, x in terms) for terms in columns] for tree in trees]


def exchanged(source: Vertex, target: Vertex) -> list[list[Scalar]]:
    """The copies in a (x) b, with the factors exchanged, in terms of those in b (x) a."""
    size, forms = source.second.size, [target.second.form(x.dual) for x in target.copies()]
    vectors = (source.highest(copy).items() for copy in range(len(source.copies())))
    seeds = [{key // size: c for key, c in terms if not key % size} for terms in vectors]
    return [[paired(values, seed) for values in forms] for seed in seeds]


def f_matrix(
    modules: Sequence[HighestWeight],
    lefts: Sequence[HighestWeight],
    rights: Sequence[HighestWeight],
) -> Symbol:
    """The F symbols of a, b, c, d for these channels e and f, as one matrix."""
    a, b, c, d = modules
    row_norms = [_norms((a, b, e), (e, c, d)) for e in lefts]
    column_norms = [_norms((b, c, f), (a, f, d)) for f in rights]
    result = Symbol([], *([x for own in norms for x in own] for norms in (row_norms, column_norms)))
    check_entries(len(result.row_norms) * len(result.column_norms), "build this F matrix")

    def at(*triple: HighestWeight) -> Vertex:
        return vertex(a.algebra, *(x.top for x in triple))

    columns = [(at(b, c, f), at(a, f, d)) for f, own in zip(rights, column_norms) if own]
    for e, own in zip(tracked(lefts, "recoupling"), row_norms):
        trees = at(a, b, e).trees(at(e, c, d)) if own and columns else []
        blocks = [overlaps(trees, *pair) for pair in columns] if own else []
        result.rows.extend([x for block in blocks for x in block[row]] for row in range(len(own)))
    return result


def r_matrix(a: HighestWeight, b: HighestWeight, c: HighestWeight) -> Symbol:
    if not multiplicity(a, b, c):
        return Symbol([], [], [])
    source, target = (vertex(a.algebra, x.top, y.top, c.top) for x, y in ((a, b), (b, a)))
    return Symbol(exchanged(source, target), source.norms(), target.norms())


def _tensor(rows: list[list[Scalar]], *vertices: Vertex) -> Array:
    """A symbol with one axis for the copies of each vertex."""
    return objects(x for row in rows for x in row).reshape([len(x.copies()) for x in vertices])


def _nine_j_term(algebra: ClassicalAlgebra, tops: Sequence[Row], k: Row) -> Array | None:
    """
    The way from ((a b) (c d)) to ((a c) (b d)) through (a k), by three F and two R symbols.

    The comments name the axes by their vertices.
    """
    a, b, e, c, d, f, g, h, j = tops

    def recoupled(a: Row, b: Row, c: Row, d: Row, e: Row, f: Row) -> Array:
        own = [vertex(algebra, *x) for x in ((a, b, e), (e, c, d), (b, c, f), (a, f, d))]
        return _tensor(overlaps(own[0].trees(own[1]), *own[2:]), *own)

    def swapped(a: Row, b: Row, c: Row) -> Array:
        own = vertex(algebra, a, b, c), vertex(algebra, b, a, c)
        return _tensor(exchanged(*own), *own)

    def norms(*triple: Row) -> Array:
        return objects(vertex(algebra, *triple).norms())

    if not all(vertex(algebra, *x).copies() for x in ((b, f, k), (c, h, k), (a, k, j))):
        return None
    way = np.tensordot(recoupled(a, b, f, j, e, k), swapped(b, f, k), (2, 0))  # abe efj akj fbk
    way = np.tensordot(way, recoupled(c, d, b, k, f, h), (3, 1))  # abe efj akj cdf dbh chk
    way = np.tensordot(way, swapped(d, b, h), (4, 0))  # abe efj akj cdf chk bdh
    # The inverse of an F matrix is its adjoint.
    back = recoupled(a, c, h, j, g, k) * np.outer(norms(c, h, k), norms(a, k, j))
    back = back / np.outer(norms(a, c, g), norms(g, h, j))[:, :, None, None]
    way = np.tensordot(way, back, ((4, 2), (2, 3)))  # abe efj cdf bdh acg ghj
    return way.transpose(0, 2, 1, 4, 3, 5)


def nine_j_matrix(modules: Sequence[HighestWeight]) -> Symbol:
    """``modules`` has the rows of the array in turn."""
    a, b, e, c, d, f, g, h, j = modules
    row_norms = _norms((a, b, e), (c, d, f), (e, f, j))
    column_norms = _norms((a, c, g), (b, d, h), (g, h, j))
    total = np.full((len(row_norms), len(column_norms)), QQ.zero(), dtype=object)
    if total.size:
        algebra, tops = a.algebra, [x.top for x in modules]
        # Either product has all the channels, and is listed by the weights of its smaller factor.
        pair = min((b.top, f.top), (c.top, h.top), key=lambda x: min(max(map(abs, y)) for y in x))
        for k in tracked(channels(algebra, *pair), "recoupling"):
            if (term := _nine_j_term(algebra, tops, k)) is not None:
                total = total + term.reshape(total.shape)
    return Symbol(total.tolist(), row_norms, column_norms)
