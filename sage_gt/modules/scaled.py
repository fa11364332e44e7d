"""Elements of the enveloping algebra in a module's own basis and ring."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_gt.algebras.classical import Combination, Pair
from sage_gt.algebras.sage_elements import Word
from sage_gt.entries import Entries
from sage_gt.modules.pattern_action import Coefficients
from sage_gt.modules.scaling import signed_squares
from sage_gt.options import check_size
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.recognition import added_up, combination
from sage_gt.sparse import SparseOperator


def sum_of_words(
    module: Any, words: list[Word], letter: Callable[[Combination], SparseOperator]
) -> SparseOperator:
    terms = [
        reduce(operator.mul, list(map(letter, letters)) or [module._scalar_operator(1)]) * scalar
        for scalar, letters in words
    ]
    return reduce(operator.add, terms) if terms else module._scalar_operator(0)


def _is_diagonal(module: Any, pair: Pair) -> bool:
    return pair[0] == pair[1] and module._basis_name == "weight"


def radical_entries(module: Any, words: list[Word], unit: Radical, ring: Any) -> Entries:
    """The entries of ``unit`` times words that are rational in the module's rational basis."""

    check_size(int(module.dimension()), "build a matrix")

    def letter(x: Combination) -> SparseOperator:
        return module._action.shortcut(x) or module._exact_operator(x)

    def rational(words: list[Word]) -> SparseOperator:
        return sum_of_words(module, words, letter).change_ring(QQ)

    scaling = module._scaling
    if not scaling.is_normalized:
        return scaling.finish(rational(words)._entries, unit, ring)
    if [list(map(len, letters)) for _, letters in words] == [[1]]:
        ((scalar, (x,)),) = words
        ((pair, value),) = x.items()
        if (squares := scaling.local_squares(pair)) is not None:
            return scaling.finish(squares, unit * Radical.rational(scalar * value), ring)
    adjoint = [(c, list(map(module._algebra.adjoint, letters[::-1]))) for c, letters in words]
    return scaling.finish(signed_squares(rational(words), rational(adjoint)), unit, ring)


def words_operator(module: Any, words: list[Word], ring: Any, unit: Radical) -> SparseOperator:
    if module._scaling.is_trivial() and unit is ONE:
        return sum_of_words(module, words, module._exact_operator).change_ring(ring)
    scalars = [c for c, _ in words] + [
        c for _, letters in words for x in letters for c in x.values()
    ]
    if module._weight.ring is QQ and all(QQ.has_coerce_map_from(parent(c)) for c in scalars):
        return module._action.make(radical_entries(module, words, unit, ring), ring)

    def generator(pair: Pair) -> SparseOperator:
        x = {pair: QQ.one()}
        if _is_diagonal(module, pair):
            return module._exact_operator(x).change_ring(ring)
        return module._action.make(radical_entries(module, [(1, [x])], ONE, ring), ring)

    def letter(x: Combination) -> SparseOperator:
        terms = [generator(pair) * c for pair, c in x.items()]
        return reduce(operator.add, terms) if terms else module._scalar_operator(0)

    return sum_of_words(module, words, letter).change_ring(ring) * converter(ring)(unit)


def apply(module: Any, x: Combination, vector: Coefficients) -> Coefficients:
    scaling = module._scaling
    plain = {pair: c for pair, c in x.items() if scaling.is_trivial() or _is_diagonal(module, pair)}
    terms = [
        (rows, c * scalar)
        for pair, scalar in plain.items()
        for rows, c in module._action.apply(pair, vector).items()
    ]
    if len(plain) < len(x):
        columns = (
            (c * scalar, scaling.column(pair, rows))
            for pair, scalar in x.items()
            if pair not in plain
            for rows, c in vector.items()
        )
        terms += combination(module.base_ring(), columns).items()
    return added_up(module.base_ring(), terms)
