"""The spaces V^+ and V^+_mu."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from math import prod
from typing import Any

from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.combinat.partition import Partition
from sage.misc.latex import latex
from sage.modules.free_module import FreeModule
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.weights import Row, is_sage_weight, parse_numbers
from sage_gt.cache import remember
from sage_gt.operators import evaluation
from sage_gt.operators.chain_vectors import ChainVectors
from sage_gt.operators.formula import Formula, Label, makes
from sage_gt.operators.scalars import joint_ring
from sage_gt.operators.spaces import ModuleSpace, Space, State
from sage_gt.operators.subalgebras import Subalgebra, chosen, subalgebra
from sage_gt.options import check_size, size_limit
from sage_gt.patterns.choices import Choices, Falling, all_rows
from sage_gt.patterns.rules import Rows
from sage_gt.saving import Reduction, reads, saved_as


class Within(Formula):
    """The identity of V^+ or V^+_mu, which refuses every other vector."""

    def __init__(self, part: Subalgebra, weight: Sequence[Any] | None = None) -> None:
        self.part, self.weight = part, None if weight is None else tuple(weight)
        self.domain = self
        self.recipe = ("within", *part.saved(), self.weight)

    def space(self, module: Any) -> HighestVectorSpace:
        return HighestVectorSpace(module, self.part, self.weight)

    def label(self) -> Label:
        name = self.part.label()
        if self.weight is None:
            return Label(f"id[V+; {name.text}]", f"1_{{V^+_{{{name.latex}}}}}")
        text, tex = (",".join(map(write, self.weight)) for write in (str, latex))
        return Label(f"id[V+; {name.text}; ({text})]", f"1_{{V^+_{{{name.latex};({tex})}}}}")

    def _objection(self, space: ModuleSpace, state: State) -> str | None:
        for node, root in self.part.simple_roots.items():
            if not space.is_negligible(space.act(self.part.root_vectors(root)[0], state), state):
                return (
                    f"it is not a highest vector for {self.part}, since e_{node} does not kill it"
                )
        if self.weight is not None:
            row, places = space.highest.row(self.weight), self.part.places()
            others = {
                weight: piece
                for weight, piece in state.items()
                if tuple(space.coordinate(weight, a) for a in places) != row
            }
            if not space.is_negligible(others, state):
                return f"its weight for {self.part} is not {self.weight}"
        return None

    def apply(self, space: Space, state: State) -> State:
        if not isinstance(space, ModuleSpace):
            raise ValueError("an operator on highest vectors is not in the enveloping algebra")
        if objection := self._objection(space, state):
            raise ValueError(f"a vector is outside the space of highest vectors: {objection}")
        return state


@makes("within")
def _read_within(algebra: ClassicalAlgebra, kind: str, key: Any, weight: Any) -> Formula:
    return Within(subalgebra(algebra, kind, key), weight)


class HighestVectorSpace(UniqueRepresentation, Parent):
    r"""
    The vectors of a module that are highest for a subalgebra, perhaps of one weight only.

    Get it from ``V.highest_vector_space``. Its elements are vectors of the module; ``v in S``
    tests whether the subalgebra's `e_i` kill ``v``.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: V = GelfandTsetlinModule('sp4', [1, 1])
        sage: S = V.highest_vector_space([1]); S
        Space of sp2-highest vectors of weight (1) in the sp4-module (1, 1)
        sage: v = V.highest_weight_vector()
        sage: v in S, v.f(2) in S
        (True, False)
    """

    def __init__(self, module: Any, part: Subalgebra, weight: tuple[Any, ...] | None) -> None:
        self._module, self._within = module, Within(part, weight)
        Parent.__init__(self, facade=module, category=CommutativeAdditiveGroups())

    def __reduce__(self) -> Reduction:
        return saved_as("highest vectors", self._module, *self._within.recipe[1:])

    def _repr_(self) -> str:
        within, highest = self._within, self._module._weight
        weight = ""
        if within.weight is not None:
            weight = f" of weight ({', '.join(map(str, within.weight))})"
        return (
            f"Space of {within.part}-highest vectors{weight} "
            f"in the {highest.algebra}-module {highest}"
        )

    def _latex_(self) -> str:
        weight = self._within.weight
        below = "" if weight is None else f"_{{({', '.join(map(latex, weight))})}}"
        return f"{{{self._module._weight.latex()}}}^+{below}"

    def _element_constructor_(self, vector: Any) -> Any:
        if not evaluation.is_vector(vector) and vector == 0:
            return self._module.zero()
        vector = evaluation.own_vector(self._module, vector)
        space, states = evaluation.parts(vector)
        for _, state in states:
            space.evaluate(self._within, state)
        return vector

    __call__ = _element_constructor_

    def __contains__(self, vector: Any) -> bool:
        try:
            self(vector)
        except (TypeError, ValueError):
            return False
        return True

    def _an_element_(self) -> Any:
        first = map(self._vector, islice(self._search(), 1))
        return next(first, self._module.zero())

    @cached_property
    def _native(self) -> Any:
        """The module in a basis that contains a basis of this space."""
        name = "chain" if self._within.part.kind == "so" else "weight"
        return self._module.change_basis(name, self._module._orthonormal)

    def _vector(self, rows: Rows) -> Any:
        native, module = self._native, self._module
        return module.change_ring(native.base_ring())(native._from_rows({rows: 1}))

    def _search(self) -> Iterator[Rows]:
        """The patterns whose rows under that of the subalgebra are a highest vector's."""
        part, highest, rule = self._within.part, self._module._weight, self._native.patterns()._rule
        depth = (highest.algebra.n - part.n) * rule.stride
        if part.kind == "so":
            depth = len(highest.algebra.indices()) - part.key
        weight = self._within.weight
        goal = None if weight is None else highest.row(weight)
        if weight is not None and goal is None:
            return
        length, stack = rule.row_count(highest.top), [iter([(highest.top,)])]
        while stack:
            rows: Any = next(stack[-1], None)
            if rows is None:
                stack.pop()
            elif len(rows) <= depth:
                entries = rule.choices(rule.above(rows, len(rows)))
                if goal is not None:
                    entries = _toward(entries, goal, depth - len(rows))
                check_size(prod(x.size for x in entries), "list a basis", lower_bound=True)
                stack.append(map(rows.__add__, zip(all_rows(entries))))
            elif goal is None or rows[-1] == goal:
                while len(rows) < length:
                    entries = rule.choices(rule.above(rows, len(rows)))
                    rows += (tuple(entry.value(0) for entry in entries),)
                yield rows

    def _positions(self) -> dict[Rows, int]:
        def build() -> tuple[dict[Rows, int], int]:
            found = list(islice(self._search(), size_limit() + 1))
            check_size(len(found), "list a basis", lower_bound=True)
            found.sort(key=self._native.patterns()._rule.sort_key)
            return {rows: position for position, rows in enumerate(found)}, 3 * len(found)

        return remember((self._module._weight, *self._within.recipe), build)

    def _images(self, formula: Formula) -> Iterator[State]:
        """The images of rational vectors that span the space."""
        space = evaluation.space_of(self._native)
        space.ring = joint_ring(space.highest.ring, formula.ring)
        is_native = isinstance(space, ChainVectors)
        for rows in self._positions():
            vector = {rows: QQ.one()} if is_native else self._native._action.to_xi(rows)
            yield space.evaluate(formula, space.state(vector))

    def ambient(self) -> Any:
        r"""
        Return the module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.highest_vector_space().ambient() is V
            True
        """
        return self._module

    def dimension(self) -> Any:
        r"""
        Return the dimension.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('C3', [300, 200, 100])
            sage: V.highest_vector_space([299, 199]).dimension()
            404
        """
        return Integer(len(self._positions()))

    def basis(self) -> list[Any]:
        r"""
        Return a basis, as a list of vectors of the module, in the order of their patterns.

        They are basis vectors of the module if its basis belongs to the subalgebra's chain.
        Otherwise they are converted from the basis that does, over the ring that it needs.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [1, 1, 0]).highest_vector_space().basis()
            [xi(1 1 0 | 1 1 | 1), xi(1 1 0 | 1 0 | 1)]
        """
        return list(map(self._vector, self._positions()))

    def coordinates(self, vector: Any) -> Any:
        r"""
        Return the coordinates of a vector of this space in :meth:`basis`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [1, 1, 0])
            sage: V.highest_vector_space().coordinates(5 * V.highest_weight_vector().f(2))
            (0, 5)
        """
        vector, positions = self(vector), self._positions()
        ring = joint_ring(self._native.base_ring(), vector.base_ring())
        terms = self._native.change_ring(ring)(vector)
        # Any other term is a rounding error.
        kept = {positions[p._rows]: c for p, c in terms if p._rows in positions}
        return FreeModule(ring, len(positions), sparse=True)(kept).dense_vector()


def _toward(entries: list[Choices], goal: Row, distance: int) -> list[Choices]:
    """Those values of a row's entries that can interlace down to ``goal`` in ``distance`` rows."""
    narrowed: list[Choices] = []
    for a, entry in enumerate(entries):
        low, high = entry.low, entry.high
        # The last entry of a row may carry a sign, and then bounds nothing from below.
        if a < len(goal) and (a < len(entries) - 1 or not distance or low >= 0):
            low = max(low, goal[a])
        if 0 <= a - distance < len(goal):
            high = min(high, abs(goal[a - distance]) if distance else goal[a])
        if low > high or (low - entry.low) % 2 or (high - entry.low) % 2:
            return [Falling(0, -2)]
        narrowed.append(Falling(low, high))
    return narrowed


def highest_vector_space(module: Any, weight: Any, k: Any, so: Any) -> HighestVectorSpace:
    algebra = module._algebra
    if weight is None:
        return HighestVectorSpace(module, chosen(algebra, algebra.n - 1, k, so), None)
    letter = None
    if is_sage_weight(weight):
        letter = weight.parent().cartan_type().type()
        weight = weight.highest_weight() if hasattr(weight, "highest_weight") else weight
        weight = weight.to_ambient().to_vector()
    entries = tuple(parse_numbers(weight, "the weight (the level is given as k=...)"))
    # A partition has lost its zeros, so its length does not tell the level.
    size = max(len(entries), algebra.n - 1) if isinstance(weight, Partition) else len(entries)
    part = chosen(algebra, min(size, algebra.n), k, so)
    if letter is None:
        entries += (QQ.zero(),) * (part.n - len(entries))
    elif letter != part.letter and part.simple_roots:
        raise ValueError(f"{weight} is a weight of type {letter}, not of {part}")
    if len(entries) != part.n:
        raise ValueError(f"a weight of {part} has {part.n} coordinates, not {len(entries)}")
    return HighestVectorSpace(module, part, entries)


@reads("highest vectors")
def _read_space(module: Any, kind: str, key: Any, weight: Any) -> HighestVectorSpace:
    return _read_within(module._algebra, kind, key, weight).domain.space(module)
