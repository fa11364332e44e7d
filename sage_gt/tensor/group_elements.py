"""Group elements on a product, sum or power: through its parts, or else through its summands."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from functools import cache, reduce
from typing import Any

from sage_gt.groups.elements import has_integer_shift
from sage_gt.groups.matrices import frozen
from sage_gt.groups.rational import check_dense
from sage_gt.groups.scalars import joined, tidy
from sage_gt.groups.vectors import own_vector
from sage_gt.radicals.radical import ONE
from sage_gt.radicals.recognition import into
from sage_gt.sparse import SparseOperator
from sage_gt.tensor.constructions import Columns, Sparse, SymmetricPower
from sage_gt.tensor.induced import Lift, arithmetic, induced_operator, transformed
from sage_gt.tensor.labels import leaves, numbered, vector_of

# Expanding monomials of a higher degree is slow, and in floating point loses digits.
_LARGEST_EXPANDED = 8


def _expands_well(module: Any) -> bool:
    construction = getattr(module, "_construction", None)
    if isinstance(construction, SymmetricPower) and construction.degree > _LARGEST_EXPANDED:
        return False
    return all(map(_expands_well, getattr(module, "_parts", ())))


def _is_integral(module: Any) -> bool:
    """Whether the whole matrix group acts; it may do so on a product though not on the factors."""
    if module._algebra.family == "gl":
        return has_integer_shift(module)
    return module._weight.top[0] % 2 == 0


def _goes_by_parts(module: Any, is_matrix: bool) -> bool:
    parts = leaves(module)
    # A plain matrix means different things to the two kinds of basis.
    is_uniform = len({part._basis_name for part in parts}) == 1
    is_defined = not is_matrix or all(map(_is_integral, parts))
    return is_uniform and is_defined and _expands_well(module)


def element_operator(module: Any, matrix: Callable[[Any], Any], is_matrix: bool) -> SparseOperator:
    """``matrix`` gives the element on an irreducible module."""
    if _goes_by_parts(module, is_matrix):
        return induced_operator(module, module, lambda leaf, _: SparseOperator(matrix(leaf)))
    terms = (
        x.embedding().sparse() * (SparseOperator(matrix(x.module())) * x.projection().sparse())
        for x in module.decomposition()
    )
    return reduce(operator.add, terms, module._scalar_operator(0).change_ring(module.base_ring()))


def dense_matrix(module: Any, matrix: Callable[[Any], Any], is_matrix: bool) -> Any:
    check_dense(module)
    result = element_operator(module, matrix, is_matrix)
    tidied = result._make(result.base_ring(), result.dimensions(), result._entries.map(tidy))
    return frozen(tidied.matrix().dense_matrix())


def _needed(module: Any, keys: Iterable[int]) -> Iterable[tuple[Any, int]]:
    """The basis vectors of irreducible modules of which these are made."""
    if not hasattr(module, "_parts"):
        return [(module, key) for key in keys]
    wanted: list[set[int]] = [set() for _ in module._parts]
    for key in keys:
        for part, a in module._construction.split(key):
            wanted[part].add(a)
    return dict.fromkeys(x for pair in zip(module._parts, wanted) for x in _needed(*pair))


def _mapped(module: Any, images: dict[Any, Sparse], vector: Sparse, lift: Lift) -> Sparse:
    def columns(part: Any) -> Columns:
        if not hasattr(part, "_parts"):
            return lambda key: images[part, key]
        return cache(lambda key: _mapped(part, images, {key: lift(ONE)}, lift))

    return transformed(module, module, list(map(columns, module._parts)), vector, lift, False)


def image(module: Any, act: Callable[[Any, Any], Any], vector: Any, is_matrix: bool) -> Any:
    """``act`` takes an irreducible module and one of its vectors to the image."""
    vector = own_vector(module, vector)
    module = vector.parent()
    if not _goes_by_parts(module, is_matrix):
        summands = module.decomposition()
        terms = (x.embedding()(act(x.module(), x.projection()(vector))) for x in summands)
        return sum(terms, module.zero())
    own, one = numbered(vector), module.base_ring().one()
    found = {(x, key): act(x, vector_of(x, {key: one})) for x, key in _needed(module, own)}
    # With no part to act on, the element is still checked.
    leaf = leaves(module)[0]
    samples = found.values() or [act(leaf, leaf.zero())]
    ring = reduce(joined, (x.base_ring() for x in samples))
    parts = [own, *map(numbered, found.values())]
    values, lift, back = arithmetic(ring, [into(ring, c) for x in parts for c in x.values()])
    own, *images = (dict(zip(x, values)) for x in parts)
    result = _mapped(module, dict(zip(found, images)), own, lift)
    return vector_of(module.change_ring(ring), {key: tidy(back(c)) for key, c in result.items()})
