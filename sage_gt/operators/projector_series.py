"""The extremal projector and its factors, as formulas (survey, section 2.2)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.weights import Row
from sage_gt.operators.formula import Formula, Label, makes, pole
from sage_gt.operators.projector_blocks import Projection
from sage_gt.operators.spaces import Blocks, ModuleSpace, Point, Space, State, Vectors
from sage_gt.operators.subalgebras import Root, Subalgebra, dot, subalgebra
from sage_gt.patterns import ranking

# On a vector the series can fill a weight space of a summand, and its cost is quadratic in the
# length of a root string. Past these sizes its known result is used, where the patterns show it.
LARGEST_SUMMAND = 5_000
LONGEST_STRING = 32
# For the other subalgebras a matrix is found by linear algebra, past this length.
LONGEST_IN_BLOCKS = 8


def _on_module(formula: Formula, space: Space) -> ModuleSpace:
    if not isinstance(space, ModuleSpace):
        raise ValueError(
            f"{formula.label().text} is an infinite series, not a polynomial in the generators"
        )
    return space


class Factor(Formula):
    """p_alpha."""

    def __init__(self, part: Subalgebra, root: Root) -> None:
        self._part, self._root = part, root
        self._e, self._f = part.root_vectors(root)
        self.recipe = ("projector factor", *part.saved(), root)

    def label(self) -> Label:
        root, part = ",".join(map(str, self._root)), self._part.label()
        return Label(f"p[{part.text}; ({root})]", f"p_{{{part.latex};({root})}}")

    def _shifted_coroot(self, space: ModuleSpace, weight: Row) -> int:
        """h_alpha + rho(h_alpha)."""
        root = self._root
        return (space.pairing(weight, root) + dot(self._part.twice_rho, root)) // dot(root, root)

    def _coefficient(self, space: ModuleSpace, k: int, point: Point) -> Any:
        """The ratio of the terms k and k - 1, at the weight that k - 1 steps have reached."""
        return QQ((-1, k * (self._shifted_coroot(space, point.weight) - 2 * (k - 1) + k)))

    def apply(self, space: Space, state: State) -> State:
        space = _on_module(self, space)
        for weight in state:
            # Then e_alpha is injective for long enough to meet the zero denominator.
            if self._shifted_coroot(space, weight) < 0:
                raise pole(self, Point(space, weight, {}))
        powers = [state]
        while powers[-1]:
            powers.append(space.act(self._e, powers[-1]))
        total: State = {}
        for k in range(len(powers) - 1, 0, -1):
            tail = space.multiply(partial(self._coefficient, space, k), space.act(self._f, total))
            total = space.combine([(1, powers[k - 1]), (1, tail)])
        return total


class Projector(Formula):
    """p, as the product of its factors in the normal ordering of a reduced word."""

    def __init__(self, part: Subalgebra, word: Sequence[int] | None = None) -> None:
        self.part = part
        self.word, self.roots = part.ordering(word)
        self.factors = [Factor(part, root) for root in self.roots]
        self._level = part.as_level() if word is None else None
        self._may_solve = word is None and self._level is None
        self.recipe = ("projector", *part.saved(), None if word is None else self.word)

    def label(self) -> Label:
        part = self.part.label()
        return Label(f"p[{part.text}]", f"p_{{{part.latex}}}")

    def apply(self, space: Space, state: State) -> State:
        space = _on_module(self, space)
        # A weight space that is not dominant lies in the image of the e_{-alpha}, which p kills.
        # On the others no factor has a pole.
        simple = self.part.simple_roots.values()
        state = {w: x for w, x in state.items() if all(space.pairing(w, a) >= 0 for a in simple)}
        is_long = _span(space, space.highest.top) > 2 * LONGEST_IN_BLOCKS
        if self._may_solve and is_long and isinstance(space, Blocks):
            if self.part not in space.projections:
                space.projections[self.part] = Projection(space, self.part)
            return space.projections[self.part](state)
        if self._level is not None and _is_large(space, space.highest.top):
            can_survive = partial(_can_survive, space, self._level)
            state = space.multiply(can_survive, state, [self._level.n])
        for factor in reversed(self.factors):
            state = factor.apply(space, state) if state else state
        return state


def _span(space: ModuleSpace, top: Row) -> int:
    """Twice a bound on the length of the root strings."""
    return top[0] - (top[-1] if space.algebra.letter == "A" else -top[0])


def _is_large(space: ModuleSpace, top: Row) -> bool:
    if _span(space, top) > 2 * LONGEST_STRING:
        return True
    return isinstance(space, Vectors) and ranking.count(space.rule, top) > LARGEST_SUMMAND


def _can_survive(space: ModuleSpace, level: Subalgebra, point: Point) -> int:
    """Whether the vectors lie in a small summand, or are highest in a large one."""
    top = point.rows[level.n]
    return int(top == tuple(point.weight[a] for a in level.places()) or not _is_large(space, top))


@makes("projector")
def _read_projector(algebra: ClassicalAlgebra, kind: str, key: Any, word: Any) -> Formula:
    return Projector(subalgebra(algebra, kind, key), word)


@makes("projector factor")
def _read_factor(algebra: ClassicalAlgebra, kind: str, key: Any, root: Any) -> Formula:
    return Factor(subalgebra(algebra, kind, key), tuple(root))
