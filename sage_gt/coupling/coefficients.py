"""Clebsch-Gordan coefficients, as matrices and one at a time."""

from __future__ import annotations

from collections.abc import Sequence

from sage_gt.coupling import spins
from sage_gt.linear.sparse import SparseOperator
from sage_gt.representations.composite.composite import Composite, tensor_product
from sage_gt.representations.representation import AnyRepresentation, Irreducible
from sage_gt.representations.summands.component import Component, check_matrices, copies
from sage_gt.scalars.numbers import as_integer
from sage_gt.scalars.radical import Radical
from sage_gt.support.cache import holding
from sage_gt.support.sage_types import Given


def embeddings(whole: Composite, part: Irreducible) -> list[SparseOperator]:
    with holding():
        check_matrices(whole, part, True)
        return [Component(whole, part, k).embedding() for k in range(len(copies(whole, part)))]


@holding()
def coefficient(
    U: AnyRepresentation, V: AnyRepresentation, W: Irreducible, numbers: Sequence[int], copy: Given
) -> Radical:
    """That of the basis vectors of the first two numbers in that of the third."""
    whole, (a, b, c) = tensor_product([U, V]), numbers
    modules = [x for x in (U, V, W) if isinstance(x, Irreducible)]
    are_spins = len(modules) == 3 and W.algebra.letter == "A" and W.algebra.n == 2
    depth = spins.depth_of(modules) if are_spins else None
    count = int(depth is not None) if are_spins else len(copies(whole, W))
    if copy is None and count == 0:
        return Radical()
    number = 0 if copy is None and count == 1 else as_integer(copy)
    if number is None or number not in range(count):
        choice = f"give copy= a number from 0 to {count - 1}" if count else "leave copy out"
        raise ValueError(f"the multiplicity of {W.weight} in this product is {count}; {choice}")
    if depth is not None:
        return spins.coefficient(modules, depth, a, b, c)
    return Component(whole, W, number).coefficient(a * V.dimension + b, c)
