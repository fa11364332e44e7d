"""
Vectors of a large module in the chain basis, where one basis vector may have millions of terms in
the weight basis.

A vector that is highest for so_M is an eigenvector of the Cartan subalgebra of so_M, which is all
that the operators of section 4 ask for. Anything else is passed through the weight basis.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage_gt.algebras.classical import Combination, Pair, collect
from sage_gt.algebras.weights import Row
from sage_gt.algebras.weyl import weight_of
from sage_gt.operators.formula import Formula, Named, Power, Product, Sum
from sage_gt.operators.projector_series import Projector
from sage_gt.operators.spaces import State, Vectors
from sage_gt.patterns.rules import Rows

Coefficients = dict[Rows, Any]


class _UnknownCoordinate(Exception):
    pass


def _known_weight(rows: Rows) -> Row:
    """The row of the largest so_M for which the pattern is highest."""
    *above, row = (row for row in rows if row)
    while above and above[-1][: len(row)] == row:
        row = above.pop()
    return row


def _mapped(column: Callable[[Rows], Coefficients], vector: Coefficients) -> Coefficients:
    return collect((x, c * a) for rows, c in vector.items() for x, a in column(rows).items())


class ChainVectors(Vectors):
    """In the rational chain basis. A weight holds only as many coordinates as are needed."""

    def __init__(self, module: Any) -> None:
        super().__init__(module)
        self._chain = module._action

    def state(self, coefficients: Coefficients) -> State:
        return {(): coefficients} if coefficients else {}

    def coordinate(self, weight: Row, place: int) -> int:
        if place >= len(weight):
            raise _UnknownCoordinate(place)
        return weight[place]

    def root_vector(self, pair: Pair, weight: Row, piece: Any) -> Any:
        return self._chain.apply(pair, piece)

    def act(self, x: Combination, state: State) -> State:
        return self.gather(
            (
                tuple(a + b for a, b in zip(weight, weight_of(self.algebra, pair))),
                c,
                self.root_vector(pair, weight, piece),
            )
            for weight, piece in state.items()
            for pair, c in x.items()
        )

    def evaluate(self, formula: Formula, state: State) -> State:
        if not state:
            return {}
        # The coordinates are found again for each factor; to carry them would split the vectors.
        if isinstance(formula, Sum):
            return self.combine((1, self.evaluate(term, state)) for term in formula.terms)
        if isinstance(formula, Power) and formula.exponent > 0:
            return formula.repeated(partial(self.evaluate, formula.base), state)
        has_projector = any(isinstance(x, Projector) for x in getattr(formula, "factors", ()))
        if has_projector or not isinstance(formula, Product):
            image = self._with_coordinates(formula, state[()])
            if image is not None:
                return self.state(image)
        if isinstance(formula, Product):
            for factor in reversed(formula.factors):
                state = self.evaluate(factor, state)
            return state
        if isinstance(formula, Named) and isinstance(formula.body, Sum):
            return self.evaluate(formula.body, state)
        plain = Vectors(self.module)
        plain.ring = self.ring
        pieces = formula.apply(plain, plain.state(_mapped(self._chain.to_xi, state[()]))).values()
        return self.state(_mapped(self._chain.from_xi, self.total(list(pieces))))

    def _with_coordinates(self, formula: Formula, vector: Coefficients) -> Coefficients | None:
        """The image, unless the formula asks for a coordinate that some pattern does not have."""
        weights, count = {rows: _known_weight(rows) for rows in vector}, 0
        while count <= min(map(len, weights.values())):
            state: State = {}
            for rows, c in vector.items():
                state.setdefault(weights[rows][:count], {})[rows] = c
            try:
                return self.total(list(formula.apply(self, state).values()))
            except _UnknownCoordinate as error:
                count = error.args[0] + 1
        return None

    def split(self, weight: Row, piece: Any, levels: Any) -> dict[Rows, Any]:
        raise _UnknownCoordinate(self.algebra.n)
