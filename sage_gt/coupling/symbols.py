"""F, R and 9j symbols, in rational numbers until the last step (docs/recoupling.md, "Method")."""

from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np
from sage.all import QQ

from sage_gt.algebras import lattice
from sage_gt.algebras.classical import ClassicalAlgebra, SpecialLinear
from sage_gt.algebras.lattice import Row
from sage_gt.algebras.weights import HighestWeight, highest_weight_of
from sage_gt.coupling.recoupling_seeds import paired
from sage_gt.coupling.recoupling_spins import signed_square
from sage_gt.coupling.recoupling_vertices import Vertex, channels, vertex
from sage_gt.linear.arrays import objects
from sage_gt.scalars.numbers import rational_difference
from sage_gt.scalars.radical import Radical
from sage_gt.support.limits import check_entries, check_work
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Array, Scalar

# The two factors of a product, and a module in it.
Triple = tuple[HighestWeight, HighestWeight, HighestWeight]
# The inner and the outer vertex of a way to couple three modules.
Tree = tuple[Vertex, Vertex]
Rationals = list[list[Scalar]]
_TASK = "build this F matrix"
# A term of a scalar product is much cheaper than an entry of a matrix.
_PRODUCTS_PER_DIMENSION = 500
# Racah's sum has factorials of the spins, which the general method does without.
_LARGEST_SPIN = 5000


class Symbol(NamedTuple):
    """A matrix in the bases xi, and the squared lengths of its rows' and columns' embeddings."""

    rows: Rationals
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
    vertices = [vertex(a.algebra, a.top, b.top, c.top) for a, b, c in triples]
    if not all(x.may_occur and _keeps_charge(*triple) for x, triple in zip(vertices, triples)):
        return []
    return list(map(prod, product(*(x.norms() for x in vertices))))


def copies_at(*triples: Triple) -> list[tuple[int, ...]]:
    """The numbers of the copies in each of those trees."""
    return list(product(*(range(multiplicity(*x)) for x in triples))) if _norms(*triples) else []


def open_channels(
    a: HighestWeight, b: HighestWeight, other: HighestWeight, d: HighestWeight, is_left: bool
) -> list[HighestWeight]:
    """The summands of a (x) b, in order, whose product with ``other`` may hold d."""
    algebra, found = a.algebra, []
    for top in channels(algebra, (a.top, b.top), (d.top, other.dual().top)):
        factors = (top, other.top) if is_left else (other.top, top)
        vertices = vertex(algebra, a.top, b.top, top), vertex(algebra, *factors, d.top)
        if all(x.may_occur for x in vertices):
            for x in vertices:
                x.check_depth()
            found.append(lattice.weight_from(algebra, top, 0))

    def order(weight: lattice.Weight) -> list[int]:
        return [sum(weight.row) * (algebra.letter == "A") - algebra.n * x for x in weight.row]

    if algebra.letter == "A":
        charge = lattice.charge(algebra, lattice.plus(algebra, a.highest, b.highest))
        found = [lattice.with_charge(SpecialLinear(algebra.n), x, charge) for x in found]
    return [highest_weight_of(algebra, x) for x in sorted(found, key=order)]


def _of_spins(left: Tree, right: Tree) -> Rationals:
    (a, b, e), (_, c, d), f = left[0].tops, left[1].tops, right[0].tops[2]
    square = signed_square(*(x[0] // 2 for x in (a, b, c, d, e, f)))
    above, below = (x.norms()[0] * y.norms()[0] for x, y in (left, right))
    return [[square.sign() * abs(square * above / below).sqrt()]]


def f_blocks(left: Tree, rights: Sequence[Tree]) -> list[Rationals]:
    """The coefficients of the ways ((a b) c) through one channel, on the ways (a (b c))."""
    algebra, tops = left[0].algebra, (*left[0].tops, *left[1].tops)
    if (algebra.letter, algebra.n) == ("A", 2) and max(tops)[0] <= 4 * _LARGEST_SPIN:
        return [_of_spins(left, right) for right in rights]
    counts = [len(x.copies()) * len(y.copies()) for x, y in (left, *rights)]
    blocks: list[Rationals] = [[] for _ in rights]
    for tree in left[0].trees(left[1]) if rights else ():
        check_work(counts[0] * sum(counts[1:]) * len(tree), _TASK, "", _PRODUCTS_PER_DIMENSION)
        for block, (inner, outer) in zip(blocks, rights):
            duals = [seed.dual.items() for seed in outer.copies()]
            row = []
            for copy in range(len(inner.copies())):
                values = {key: paired(inner.projected(copy, key), tree) for key in outer.pivots()}
                row += [sum([c * values[key] for key, c in dual]) for dual in duals]
            block.append(row)
    return blocks


def exchanged(source: Vertex, target: Vertex) -> Rationals:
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
    check_entries(len(result.row_norms) * len(result.column_norms), _TASK)

    def at(*triple: HighestWeight) -> Vertex:
        return vertex(a.algebra, *(x.top for x in triple))

    columns = [(at(b, c, f), at(a, f, d)) for f, own in zip(rights, column_norms) if own]
    for e, own in zip(tracked(lefts, "recoupling"), row_norms):
        blocks = f_blocks((at(a, b, e), at(e, c, d)), columns) if own else []
        result.rows.extend([x for block in blocks for x in block[row]] for row in range(len(own)))
    return result


def r_matrix(a: HighestWeight, b: HighestWeight, c: HighestWeight) -> Symbol:
    if not multiplicity(a, b, c):
        return Symbol([], [], [])
    source, target = (vertex(a.algebra, x.top, y.top, c.top) for x, y in ((a, b), (b, a)))
    return Symbol(exchanged(source, target), source.norms(), target.norms())


def _tensor(rows: Rationals, *vertices: Vertex) -> Array:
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
        return _tensor(f_blocks((own[0], own[1]), [(own[2], own[3])])[0], *own)

    def swapped(a: Row, b: Row, c: Row) -> Array:
        own = vertex(algebra, a, b, c), vertex(algebra, b, a, c)
        return _tensor(exchanged(*own), *own)

    def norms(*triple: Row) -> Array:
        return objects(vertex(algebra, *triple).norms())

    vertices = [vertex(algebra, *x) for x in ((b, f, k), (c, h, k), (a, k, j))]
    if not (all(x.may_occur for x in vertices) and all(x.copies() for x in vertices)):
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
        for k in tracked(channels(algebra, (b.top, f.top), (c.top, h.top)), "recoupling"):
            if (term := _nine_j_term(algebra, tops, k)) is not None:
                total = total + term.reshape(total.shape)
    return Symbol(total.tolist(), row_norms, column_norms)
