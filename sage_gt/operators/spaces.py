"""
What an operator is evaluated on: one vector, or a whole weight space at once.

A state maps each weight to the piece of that weight, so that a function of the Cartan subalgebra
is evaluated once for each weight. States are in the weight basis, and hold no zero pieces.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from operator import add
from typing import Any, NamedTuple

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra, Combination, Pair, collect
from sage_gt.algebras.weights import Row
from sage_gt.algebras.weyl import weight_of
from sage_gt.modules.pattern_action import halves
from sage_gt.options import check_work
from sage_gt.patterns.rules import RULES, Rows

State = dict[Row, Any]

# Dense blocks are forgotten when they hold this many entries.
_BLOCK_BUDGET = 8_000_000


def check_exponent(exponent: int) -> None:
    check_work(abs(exponent), "take so high a power")


def moved(algebra: ClassicalAlgebra, weight: Row, pair: Pair) -> Row:
    return tuple(map(add, weight, weight_of(algebra, pair)))


class Point(NamedTuple):
    """A weight, and those rows of the patterns that a diagonal operator asked for."""

    space: Space
    weight: Row
    rows: dict[int, Row]

    def cartan(self, i: int) -> Any:
        """The value of E_ii or F_ii."""
        if i == 0:
            return QQ.zero()
        return self.space.cartan(self.weight, i) if i > 0 else -self.space.cartan(self.weight, -i)


class Space(ABC):
    """Arithmetic on states. A piece is a dictionary of coefficients, unless a subclass differs."""

    algebra: ClassicalAlgebra
    # If set, the scalars meet here. Sage cannot add those of QQ[a] and QQ[u], or of two fields.
    ring: Any = None

    def scalar(self, number: Any) -> Any:
        return number if self.ring is None or number.parent() is QQ else self.ring(number)

    def check_monomials(self, count: int) -> None:
        """Refuse a sum of so many products, where each is kept as a term of its own."""
        return

    @abstractmethod
    def cartan(self, weight: Row, k: int) -> Any:
        """The value of E_kk or F_kk, for k > 0."""

    @abstractmethod
    def root_vector(self, pair: Pair, weight: Row, piece: Any) -> Any: ...

    @abstractmethod
    def split(self, weight: Row, piece: Any, levels: Sequence[int]) -> dict[Rows, Any]:
        """The parts of a piece that lie on patterns with the same rows at these levels."""

    def scaled(self, piece: Any, scalar: Any) -> Any:
        return {key: value * scalar for key, value in piece.items()}

    def total(self, pieces: list[Any]) -> Any:
        return collect(term for piece in pieces for term in piece.items())

    def is_negligible(self, image: State, source: State) -> bool:
        return not image

    def gather(self, terms: Iterable[tuple[Row, Any, Any]]) -> State:
        """The sum of the pieces in triples of a weight, a scalar and a piece."""
        found: dict[Row, list[Any]] = {}
        for weight, scalar, piece in terms:
            if scalar and piece:
                is_one = type(scalar) in (int, type(QQ.one())) and scalar == 1
                found.setdefault(weight, []).append(piece if is_one else self.scaled(piece, scalar))
        sums = ((w, self.total(p) if len(p) > 1 else p[0]) for w, p in found.items())
        return {weight: piece for weight, piece in sums if piece}

    def combine(self, terms: Iterable[tuple[Any, State]]) -> State:
        return self.gather((w, c, piece) for c, state in terms for w, piece in state.items())

    def act(self, x: Combination, state: State) -> State:
        return self.gather(
            (weight, c * self.cartan(weight, pair[0]), piece)
            if pair[0] == pair[1]
            else (moved(self.algebra, weight, pair), c, self.root_vector(pair, weight, piece))
            for weight, piece in state.items()
            for pair, c in x.items()
        )

    def points(self, state: State, levels: Iterable[int] = ()) -> Iterator[tuple[Point, State]]:
        """The parts of a state on which the weight and the rows at ``levels`` are constant."""
        levels = sorted(levels)
        for weight, piece in state.items():
            parts = self.split(weight, piece, levels) if levels else {(): piece}
            for rows, part in parts.items():
                yield Point(self, weight, dict(zip(levels, rows))), {weight: part}

    def multiply(
        self, function: Callable[[Point], Any], state: State, levels: Iterable[int] = ()
    ) -> State:
        return self.combine((function(point), part) for point, part in self.points(state, levels))


class ModuleSpace(Space):
    def __init__(self, module: Any) -> None:
        self.module = module._in_basis("weight", False)
        self.algebra = module._algebra
        self.highest = module._weight
        self.rule = RULES[self.algebra.letter]

    def cartan(self, weight: Row, k: int) -> Any:
        place, sign = self.algebra.coordinate(k)
        return self.highest.shift + QQ((sign * self.coordinate(weight, place), 2))

    def coordinate(self, weight: Row, place: int) -> int:
        return weight[place]

    def pairing(self, weight: Row, root: Row) -> int:
        return sum(c * self.coordinate(weight, place) for place, c in enumerate(root) if c)

    def rows_at(self, rows: Rows, levels: Sequence[int]) -> Rows:
        return tuple(rows[(self.algebra.n - k) * self.rule.stride] for k in levels)


class Vectors(ModuleSpace):
    """A piece maps the rows of patterns to coefficients. Nothing here depends on the dimension."""

    def state(self, coefficients: dict[Rows, Any]) -> State:
        state: State = {}
        for rows, coefficient in coefficients.items():
            state.setdefault(self.rule.weight(rows), {})[rows] = coefficient
        return state

    def evaluate(self, formula: Any, state: State) -> State:
        return formula.apply(self, state)

    def root_vector(self, pair: Pair, weight: Row, piece: Any) -> Any:
        return self.module._action.apply(pair, piece)

    def split(self, weight: Row, piece: Any, levels: Sequence[int]) -> dict[Rows, Any]:
        parts: dict[Rows, Any] = {}
        for rows, coefficient in piece.items():
            parts.setdefault(self.rows_at(rows, levels), {})[rows] = coefficient
        return parts

    def is_negligible(self, image: State, source: State) -> bool:
        ring = self.module.base_ring()
        if not image or ring.is_exact() or not hasattr(ring, "epsilon"):
            return not image

        def size(state: State) -> Any:
            return max(abs(c) for piece in state.values() for c in piece.values())

        try:
            return bool(size(image) ** 2 <= ring.epsilon() * size(source) ** 2)
        except NotImplementedError:  # the symbolic ring does not round
            return False


class Blocks(ModuleSpace):
    """A piece is a dense matrix, whose columns are vectors of one weight."""

    def __init__(self, module: Any) -> None:
        super().__init__(module)
        self._patterns = list(self.rule.patterns(self.highest.top))
        # For each weight, the ranks of its patterns.
        self.ranks: dict[Row, list[int]] = {}
        for rank, rows in enumerate(self._patterns):
            self.ranks.setdefault(self.rule.weight(rows), []).append(rank)
        self._places = np.empty(len(self._patterns), dtype=np.int64)
        self._numbers = np.empty(len(self._patterns), dtype=np.int64)
        for number, ranks in enumerate(self.ranks.values()):
            self._places[ranks] = range(len(ranks))
            self._numbers[ranks] = number
        self._entries: dict[Pair, Any] = {}
        self._blocks: dict[tuple[Pair, Row], Any] = {}
        self._held = 0
        # For each subalgebra, what its projector has worked out on these blocks.
        self.projections: dict[Any, Callable[[State], State]] = {}

    def identity(self, weight: Row) -> State:
        return {weight: _matrix_space(*[len(self.ranks[weight])] * 2).one()}

    def scaled(self, piece: Any, scalar: Any) -> Any:
        return piece * scalar

    def total(self, pieces: list[Any]) -> Any:
        return sum(pieces[1:], pieces[0])

    def root_vector(self, pair: Pair, weight: Row, piece: Any) -> Any:
        block = self._block(pair, weight)
        return None if block is None else block * piece

    def split(self, weight: Row, piece: Any, levels: Sequence[int]) -> dict[Rows, Any]:
        keys = [self.rows_at(self._patterns[rank], levels) for rank in self.ranks[weight]]
        if len(set(keys)) == 1:
            return {keys[0]: piece}
        parts: dict[Rows, Any] = {}
        for place, key in enumerate(keys):
            if key not in parts:
                parts[key] = piece.parent()()
            parts[key].set_row(place, piece.row(place))
        return {key: part for key, part in parts.items() if part}

    def _block(self, pair: Pair, weight: Row) -> Any:
        """A root vector on one weight space, or ``None`` if it is zero there."""
        if weight not in self.ranks or moved(self.algebra, weight, pair) not in self.ranks:
            return None
        if (pair, weight) not in self._blocks:
            i, j = pair
            build = self._bracket if abs(abs(i) - abs(j)) > 1 else self._cut_out
            block = build(pair, weight)
            if self._held > _BLOCK_BUDGET:
                self._blocks, self._held = {}, 0
            self._blocks[pair, weight] = block
            self._held += block.nrows() * block.ncols()
        return self._blocks[pair, weight]

    def _zero_block(self, pair: Pair, weight: Row) -> Any:
        target = moved(self.algebra, weight, pair)
        return _matrix_space(len(self.ranks[target]), len(self.ranks[weight]))()

    def _bracket(self, pair: Pair, weight: Row) -> Any:
        # The whole matrix of a high root vector is slow to make, and few of its blocks are needed.
        left, right = halves(*pair)
        result = self._zero_block(pair, weight)
        for sign, second, first in ((1, left, right), (-1, right, left)):
            inner = self._block(first, weight)
            if inner is not None:
                result += sign * self._block(second, moved(self.algebra, weight, first)) * inner
        return result

    def _cut_out(self, pair: Pair, weight: Row) -> Any:
        if pair not in self._entries:
            entries = self.module._generator_operator(pair)._entries
            entries = entries.take(np.argsort(self._numbers[entries.columns], kind="stable"))
            self._entries[pair] = entries, self._numbers[entries.columns]
        entries, numbers = self._entries[pair]
        number = self._numbers[self.ranks[weight][0]]
        rows, columns, codes, values = entries.take(
            slice(*numbers.searchsorted([number, number + 1]))
        )
        result = self._zero_block(pair, weight)
        positions = zip(self._places[rows].tolist(), self._places[columns].tolist())
        for position, value in zip(positions, values[codes].tolist()):
            result[position] = value
        return result


@lru_cache(maxsize=1 << 12)
def _matrix_space(rows: int, columns: int) -> Any:
    return MatrixSpace(QQ, rows, columns)
