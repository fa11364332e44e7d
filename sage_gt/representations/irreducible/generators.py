"""Elements of the enveloping algebra in a Gelfand-Tsetlin basis, over the user's ring."""

from collections.abc import Callable
from functools import partial

from sage.all import QQ, parent

from sage_gt.algebras.classical import Combination, Pair
from sage_gt.linear.columns import Coordinates, collect, combination
from sage_gt.linear.entries import Entries
from sage_gt.linear.sparse import SparseOperator, entries_of
from sage_gt.linear.words import Words, sum_of_words
from sage_gt.patterns.rules import Rows
from sage_gt.representations.irreducible.pattern_frame import PatternFrame, signed_squares
from sage_gt.scalars.conversion import converter
from sage_gt.scalars.radical import ONE, Radical
from sage_gt.scalars.recognition import is_lazy
from sage_gt.support.limits import check_size
from sage_gt.support.sage_types import Ring


def _is_diagonal(frame: PatternFrame, pair: Pair) -> bool:
    return pair[0] == pair[1] and not frame.labels.is_chain


def _sum(x: Combination, generator: Callable[[Pair], SparseOperator], size: int) -> SparseOperator:
    return sum_of_words([(c, [pair]) for pair, c in x.items()], generator, size)


def rational_operator(frame: PatternFrame, x: Combination) -> SparseOperator:
    """The operator of ``x`` in the rational basis."""
    return _sum(x, frame.action.operator, frame.labels.size)


def radical_entries(
    frame: PatternFrame, words: Words[Combination], unit: Radical, ring: Ring | None
) -> Entries:
    """The entries of ``unit`` times words that are rational in the rational basis."""
    check_size(frame.labels.size, "build a matrix")

    def letter(x: Combination) -> SparseOperator:
        return frame.action.shortcut(x) or rational_operator(frame, x)

    def rational(words: Words[Combination]) -> Entries:
        return entries_of(sum_of_words(words, letter, frame.labels.size).change_ring(QQ))

    if not frame.is_normalized:
        return frame.finish(rational(words), unit, ring)
    algebra = frame.action.algebra
    adjoint = [(c, list(map(algebra.adjoint, letters[::-1]))) for c, letters in words]
    return frame.finish(signed_squares(rational(words), rational(adjoint)), unit, ring)


def words_operator(
    frame: PatternFrame, words: Words[Combination], ring: Ring, unit: Radical
) -> SparseOperator:
    action, size = frame.action, frame.labels.size
    if not frame.is_scaled and unit is ONE:
        return sum_of_words(words, partial(rational_operator, frame), size).change_ring(ring)
    scalars = [c for c, _ in words]
    scalars += [c for _, letters in words for x in letters for c in x.values()]
    if action.field is QQ and all(QQ.has_coerce_map_from(parent(c)) for c in scalars):
        return action.make(radical_entries(frame, words, unit, ring), ring)

    def generator(pair: Pair) -> SparseOperator:
        if _is_diagonal(frame, pair):
            return action.operator(pair).change_ring(ring)
        return action.make(radical_entries(frame, [(1, [{pair: QQ.one()}])], ONE, ring), ring)

    result = sum_of_words(words, lambda x: _sum(x, generator, size), size)
    return result.change_ring(ring) * converter(ring)(unit)


def apply(
    frame: PatternFrame, x: Combination, ring: Ring, vector: Coordinates[Rows]
) -> Coordinates[Rows]:
    plain = {pair: c for pair, c in x.items() if not frame.is_scaled or _is_diagonal(frame, pair)}
    terms = [
        (rows, c * scalar)
        for pair, scalar in plain.items()
        for rows, c in frame.action.apply(pair, vector).items()
    ]
    if len(plain) == len(x) == 1 and not is_lazy(ring):
        return dict(terms)
    if len(plain) < len(x):
        columns = (
            (c * scalar, frame.generator_column(pair, rows))
            for pair, scalar in x.items()
            if pair not in plain
            for rows, c in vector.items()
        )
        terms += combination(ring, columns).items()
    return collect(terms, ring)
