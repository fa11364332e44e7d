"""Lifts of Weyl group elements: products of the exp(e_i) exp(-f_i) exp(e_i)."""

from __future__ import annotations

import operator
from functools import reduce
from typing import Any

import numpy as np
from sage.combinat.permutation import Permutation
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.structure.element import parent

from sage_gt.algebras.classical import ClassicalAlgebra, as_integer
from sage_gt.arrays import objects
from sage_gt.cache import remember
from sage_gt.entries import combine
from sage_gt.groups import rational, vectors
from sage_gt.groups.factors import Factors, Root, reflection
from sage_gt.groups.fields import RATIONALS
from sage_gt.groups.scalars import is_float
from sage_gt.modules.pattern_action import Coefficients
from sage_gt.progress import Progress
from sage_gt.radicals.conversion import multiplier
from sage_gt.sparse import SparseOperator


def _word(algebra: ClassicalAlgebra, w: Any) -> list[int]:
    group = parent(w)
    if isinstance(w, Permutation) or isinstance(group, SymmetricGroup):
        images = list(w) if isinstance(w, Permutation) else list(w.tuple())
        if algebra.letter != "A" or sorted(images) != list(algebra.indices()):
            raise ValueError(f"the permutation {images} is not in the Weyl group of {algebra}")
        # Sage multiplies permutations from left to right; this word composes as maps do.
        w = Permutation(images).reduced_word()
    elif hasattr(w, "reduced_word") and hasattr(group, "coxeter_matrix"):
        if not algebra.rank() or group.coxeter_matrix() != algebra.cartan_type().coxeter_matrix():
            raise ValueError(f"{group} is not the Weyl group of {algebra}")
        w = w.reduced_word()
    elif as_integer(w) is not None:
        w = [w]
    elif not isinstance(w, (list, tuple, range)):
        raise TypeError(f"expected a Weyl group element, a node or a list of nodes, not {w!r}")
    return [algebra.node(i) for i in w]


def _roots(algebra: ClassicalAlgebra, node: int) -> list[Root]:
    ((pair, scalar),) = algebra.e(node).items()
    return reflection(algebra, pair, scalar)


def _simple_lift(module: Any, node: int) -> SparseOperator:
    action = module._action

    def exponential(root: Root) -> SparseOperator:
        series = rational.divided_powers(action.operator(root.pair) * root.t)
        return reduce(operator.add, series)

    def build() -> tuple[SparseOperator, int]:
        outer, inner = map(exponential, _roots(module._algebra, node)[:2])
        result = outer * inner * outer
        return result, int(result.number_of_entries())

    return remember(("lift", action.name, module._weight, node), build)


def weyl_matrix(module: Any, w: Any) -> Any:
    word, ring = _word(module._algebra, w), module.base_ring()
    result = module._scalar_operator(1)
    with Progress("multiplying reflections", len(word)) as progress:
        for node in word:
            result *= _simple_lift(module, node)
            progress.advance()
    if module._scaling.is_trivial():
        return result.change_ring(ring).matrix()
    scales = objects(map(module._scaling.scale, module._action.patterns()))
    entries = result._entries
    ratios = combine(np.true_divide, entries.columns, scales, entries.rows, scales)
    return module._action.make(entries.map_pairs(multiplier(ring), *ratios), ring).matrix()


def weyl_action(module: Any, w: Any, vector: Any) -> Any:
    vector, algebra = vectors.own_vector(module, vector), module._algebra
    roots = [root for node in _word(algebra, w) for root in _roots(algebra, node)]
    factors, ring, xi = Factors(roots, [], []), vector.base_ring(), rational.xi_action(module)

    def act(factors: Factors, coefficients: Coefficients) -> Coefficients:
        image = rational.apply_roots(xi, factors.left, rational.to_xi(module, coefficients))
        return rational.from_xi(module, image)

    if is_float(ring):
        return vectors.float_image(vector, ring, lambda _, x: act(factors, x))
    return vectors.exact_image(vector, RATIONALS, factors, ring, act)
