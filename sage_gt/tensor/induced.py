"""The operators and maps of a product, sum or power, from those of its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from itertools import islice
from math import prod
from typing import Any

import numpy as np
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Combination
from sage_gt.arrays import indices, objects
from sage_gt.entries import Entries, combine
from sage_gt.options import check_size, size_limit
from sage_gt.progress import Progress
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.recognition import added_up, as_radicals, combination, is_lazy, times
from sage_gt.radicals.rings import common_ring
from sage_gt.sparse import SparseOperator
from sage_gt.tensor.constructions import Columns, Power, Product, Sparse, Sum, SymmetricPower
from sage_gt.tensor.intertwiners import entries_of
from sage_gt.tensor.labels import numbered, vector_of
from sage_gt.tensor.limits import check_entries

# From a radical to the kind of number that is being computed with.
Lift = Callable[[Radical], Any]


def _same(x: Any) -> Any:
    return x


def arithmetic(ring: Any, values: Sequence[Any]) -> tuple[Iterator[Any], Lift, Callable[..., Any]]:
    """The values, as radicals if that is faster; how to make more of them; and the way back."""
    exact = as_radicals(values) if is_lazy(ring) else None
    if exact is None:
        return iter(values), converter(ring), _same
    return iter(exact), _same, converter(ring)


def _has_roots(module: Any) -> bool:
    """Whether its basis vectors are monomials divided by their lengths."""
    return module._orthonormal and isinstance(module._construction, SymmetricPower)


def _leibniz(module: Any, maps: Sequence[Columns], key: int) -> Iterator[tuple[int, Any, Any]]:
    """The terms of Leibniz's rule, with the signed square of each factor."""
    construction, has_roots = module._construction, _has_roots(module)
    for target, value, count in construction.derive(maps, key):
        square = count * abs(count)
        if has_roots:
            square = square * construction.symmetry(target) // construction.symmetry(key)
        yield target, value, square


def derived_vector(module: Any, x: Combination, vector: Any) -> Any:
    ring = module.base_ring()

    def columns(part: Any) -> Columns:
        return cache(
            lambda a: numbered(part._apply_combination(x, vector_of(part, {a: ring.one()})))
        )

    maps, terms = list(map(columns, module._parts)), []
    root = cache(lambda square: converter(ring)(Radical((QQ(square), False))))
    for key, c in numbered(vector).items():
        for target, value, square in _leibniz(module, maps, key):
            factor = c if square == 1 else times(ring, c, root(square))
            terms.append((target, times(ring, factor, value)))
    return vector_of(module, added_up(ring, terms))


def _by_columns(entries: Entries, values: Sequence[Any]) -> Columns:
    columns: dict[int, Sparse] = {}
    for (row, column), code in zip(entries.positions(), entries.codes.tolist()):
        columns.setdefault(column, {})[row] = values[code]
    return lambda key: columns.get(key, {})


def _placed(entries: Entries, before: int, size: int, after: int) -> Entries:
    """The operator on one factor of a product."""
    others = (np.arange(before)[:, None] * (size * after) + np.arange(after)).ravel()
    rows, columns = (indices(np.add.outer(x * after, others).ravel()) for x in entries[:2])
    return Entries(rows, columns, np.repeat(entries.codes, len(others)), entries.values)


def _block_diagonal(construction: Sum, parts: list[Entries]) -> Entries:
    moved = (
        x._replace(rows=x.rows + offset, columns=x.columns + offset)
        for x, offset in zip(parts, construction.offsets)
    )
    return reduce(Entries.plus, moved)


def _derived_entries(module: Any, parts: list[Entries], lift: Lift) -> Entries:
    construction = module._construction
    if isinstance(construction, Sum):
        return _block_diagonal(construction, parts)
    if isinstance(construction, Product):
        sizes = construction.sizes
        placed = (
            _placed(x, prod(sizes[:part]), sizes[part], construction.strides[part])
            for part, x in enumerate(parts)
        )
        return reduce(Entries.plus, placed).sorted()
    check_entries(construction.size * construction.degree, "build a matrix")
    maps, flat = [_by_columns(parts[0], range(len(parts[0].values)))], list[int]()
    squares: dict[int, int] = {}
    with Progress("acting on monomials", construction.size) as progress:
        for key in range(construction.size):
            for target, code, square in _leibniz(module, maps, key):
                flat += (target, key, code, squares.setdefault(square, len(squares)))
            progress.advance()
    rows, columns, codes, factors = indices(flat).reshape(-1, 4).T
    roots = objects(lift(Radical((QQ(square), False))) for square in squares)
    products = combine(np.multiply, codes, parts[0].values, factors, roots)
    return Entries(rows, columns, *products).normalized()


def _assembled(
    module: Any, operators: list[SparseOperator], build: Callable[[list[Entries], Lift], Entries]
) -> SparseOperator:
    ring, size = reduce(common_ring, (x.base_ring() for x in operators)), int(module.dimension())
    if not size:
        return SparseOperator._scalar(ring, 0, 0)
    parts = [x.change_ring(ring)._entries for x in operators]
    values, lift, back = arithmetic(ring, [value for x in parts for value in x.values])
    entries = build(
        [x._replace(values=objects(islice(values, len(x.values)))) for x in parts], lift
    )
    return SparseOperator._make(ring, (size, size), entries if back is _same else entries.map(back))


def derived_operator(module: Any, of_part: Callable[[Any], SparseOperator]) -> SparseOperator:
    """The operator of an element of the Lie algebra."""
    check_size(int(module.dimension()), "build a matrix")
    operators = list(map(cache(of_part), module._parts))
    return _assembled(module, operators, lambda parts, lift: _derived_entries(module, parts, lift))


def transformed(
    source: Any, target: Any, maps: Sequence[Columns], vector: Sparse, lift: Lift, is_form: bool
) -> Sparse:
    """The image under the maps of the parts; that under a form is a list of its values."""
    construction = source._construction

    def weighted(terms: Sparse, exponent: int) -> Sparse:
        if not exponent or not isinstance(construction, SymmetricPower):
            return terms
        return {
            key: c * lift(Radical.sqrt(construction.symmetry(key)) ** exponent)
            for key, c in terms.items()
        }

    if construction.size > size_limit():
        counts = (construction.image_size(maps, key) for key in vector)
        check_entries(max(counts, default=0), "find the image of this vector")
    image = construction.transform(maps, weighted(vector, -_has_roots(source)))
    return weighted(image, 1 if _has_roots(target) else 2 * is_form)


def induced_columns(
    source: Any, target: Any, leaf: Callable[[Any, Any], Columns], is_form: bool = False
) -> Columns:
    """The map, with radicals as entries, that ``leaf`` gives on each irreducible module."""
    if not hasattr(source, "_parts"):
        return cache(leaf(source, target))
    maps = [induced_columns(*pair, leaf, is_form) for pair in zip(source._parts, target._parts)]
    return cache(lambda key: transformed(source, target, maps, {key: ONE}, _same, is_form))


def induced_operator(
    source: Any, target: Any, leaf: Callable[[Any, Any], SparseOperator], is_form: bool = False
) -> SparseOperator:
    """The operator that acts on all irreducible modules at once, as a group element does."""
    check_size(int(source.dimension()), "build a matrix")
    if not hasattr(source, "_parts"):
        return leaf(source, target)
    construction = source._construction

    def build(parts: list[Entries], lift: Lift) -> Entries:
        if isinstance(construction, Sum):
            return _block_diagonal(construction, parts)
        if isinstance(construction, Power):
            density = -(-len(parts[0].codes) // max(construction.sizes[0], 1))
            filled = min(construction.size, density**construction.degree)
            check_entries(construction.size * filled, "build this matrix")
            maps = [_by_columns(parts[0], parts[0].values.tolist())]
            return entries_of(
                lambda key: transformed(source, target, maps, {key: lift(ONE)}, lift, is_form),
                range(construction.size),
                "acting on monomials",
            )
        check_entries(prod(len(x.codes) for x in parts), "build this matrix")
        result = parts[0]
        for x, size in zip(parts[1:], construction.sizes[1:]):
            left, right = np.indices((len(result.codes), len(x.codes))).reshape(2, -1)
            rows, columns = (a[left] * size + b[right] for a, b in zip(result[:2], x[:2]))
            values = combine(
                np.multiply, result.codes[left], result.values, x.codes[right], x.values
            )
            result = Entries(rows, columns, *values)
        return result.without_zeros().sorted()

    of_pair = cache(lambda part, image: induced_operator(part, image, leaf, is_form))
    return _assembled(source, list(map(of_pair, source._parts, target._parts)), build)


def product_of(module: Any, construction: Product | Power, vectors: Sequence[Any]) -> Any:
    """The tensor, symmetric or exterior product of vectors that lie in the module's parts."""
    factors = list(map(numbered, vectors))
    values, lift, back = arithmetic(module.base_ring(), [c for x in factors for c in x.values()])
    count = min(prod(map(len, factors)), construction.size)
    check_entries(count, "multiply these vectors")
    image = construction.multiply([dict(zip(x, values)) for x in factors], lift(ONE))
    if _has_roots(module):
        image = {
            key: c * lift(Radical.sqrt(construction.symmetry(key))) for key, c in image.items()
        }
    return vector_of(module, {key: back(c) for key, c in image.items()})


def image_of(vector: Any, target: Any, columns: Columns) -> Any:
    """The image in ``target`` under a map whose entries are radicals."""
    terms = ((c, columns(key)) for key, c in numbered(vector).items())
    return vector_of(target, combination(target.base_ring(), terms))


def form_value(ring: Any, columns: Columns, left: Sparse, right: Sparse) -> Any:
    """The sum of the ``left[a] * columns(a)[b] * right[b]``."""
    terms = (
        (times(ring, c, right[b]), {0: value})
        for a, c in left.items()
        for b, value in columns(a).items()
        if b in right
    )
    return combination(ring, terms).get(0, ring.zero())
