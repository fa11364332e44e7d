"""The spaces V^+ and V^+_mu."""

from collections.abc import Iterator, Sequence
from typing import cast

from sage.all import QQ, Partition, latex
from sage.combinat.root_system.weyl_characters import WeylCharacterRing

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import doubled
from sage_gt.algebras.weights import is_sage_weight
from sage_gt.linear.columns import Coordinates, Image, Key
from sage_gt.operators import evaluation
from sage_gt.operators.formula import Formula, Label, Restriction, makes
from sage_gt.operators.states import ModuleSpace, NeedsPatterns, Space, State, Vectors, joint_ring
from sage_gt.operators.subalgebras import Subalgebra, chosen, subalgebra
from sage_gt.patterns.heads import heads
from sage_gt.patterns.numbering import Patterns
from sage_gt.patterns.rules import Rows
from sage_gt.representations.change_of_basis import converted
from sage_gt.representations.irreducible.basis_kinds import BasisKind
from sage_gt.representations.record import Irreducible, Representation
from sage_gt.representations.summands.decomposition import decomposition, summand_counts
from sage_gt.scalars.numbers import parse_numbers
from sage_gt.support.cache import remember
from sage_gt.support.limits import check_size
from sage_gt.support.sage_types import Given, Saved, Scalar


class Within(Restriction):
    """The identity of V^+ or V^+_mu, which refuses every other vector."""

    def __init__(self, part: Subalgebra, weight: Sequence[Scalar] | None = None) -> None:
        self.part, self.weight = part, None if weight is None else tuple(weight)
        self.domain = self
        self.recipe = ("within", *part.saved(), self.weight)

    def label(self) -> Label:
        name = self.part.label()
        if self.weight is None:
            return Label(f"id[V+; {name.text}]", f"1_{{V^+_{{{name.latex}}}}}")
        text, tex = (",".join(map(write, self.weight)) for write in (str, latex))
        return Label(f"id[V+; {name.text}; ({text})]", f"1_{{V^+_{{{name.latex};({tex})}}}}")

    def _objection(self, space: ModuleSpace, state: State) -> str | None:
        for node, root in self.part.simple_roots.items():
            if not space.is_negligible(space.act(self.part.root_vectors(root)[0], state), state):
                reason = f"e_{node} does not kill it"
                return f"it is not a highest vector for {self.part}, since {reason}"
        if self.weight is not None:
            places = self.part.places()
            others = {
                weight: piece
                for weight, piece in state.items()
                if tuple(space.coordinate(weight, a) for a in places)
                != doubled(self.weight, weight.shift)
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
def read_within(algebra: ClassicalAlgebra, kind: str, key: Given, weight: Saved) -> Within:
    return Within(subalgebra(algebra, kind, key), weight)


def within_of(formula: Formula) -> Within | None:
    return cast(Within | None, formula.domain)


def _native(module: Irreducible, within: Within) -> Irreducible:
    """The module in a basis that contains a basis of the space."""
    name = "chain" if within.part.kind == "so" else "weight"
    return module.changed_to(BasisKind(name, module.is_orthonormal))


def _search(patterns: Patterns, within: Within, counts: bool) -> Iterator[Rows]:
    """The patterns whose rows under that of the subalgebra are a highest vector's."""
    part, highest, rule = within.part, patterns.weight, patterns.rule
    depth = (highest.algebra.n - part.n) * rule.stride
    if part.kind == "so":
        depth = len(highest.algebra.indices()) - part.key
    goal = None if within.weight is None else highest.row(within.weight)
    if within.weight is not None and goal is None:
        return
    for rows in heads(rule, highest.top, depth, "list a basis", goal, counts):
        while len(rows) < rule.row_count(highest.top):
            rows += (tuple(x.value(0) for x in rule.choices(rule.above(rows, len(rows)))),)
        yield rows


def _positions(module: Irreducible, within: Within) -> dict[Rows, int]:
    def build() -> dict[Rows, int]:
        patterns = _native(module, within).labels
        found = _search(patterns, within, True)
        return {rows: a for a, rows in enumerate(sorted(found, key=patterns.rule.sort_key))}

    return remember((module.weight, *within.recipe), build)


def dimension(module: Representation[Key], within: Within) -> int:
    return sum(m * len(_positions(x, within)) for x, m in summand_counts(module).items())


def basis(
    module: Representation[Key], within: Within, unsorted: bool = False
) -> Iterator[Image[Key]]:
    """Summand by summand, in the order of their patterns; if ``unsorted``, in any order."""
    if not isinstance(module, Irreducible):
        if not unsorted:
            check_size(dimension(module, within), "list a basis")
        for summand in decomposition(module):
            for ring, vector in basis(summand.part, within, unsorted):
                yield ring, summand.over(ring).embed(vector)
        return
    native = _native(module, within)
    for rows in _search(native.labels, within, False) if unsorted else _positions(module, within):
        vector = converted(native, module.over(native.ring), {rows: native.ring.one()})
        yield native.ring, cast(Coordinates[Key], vector)


def check_inside(module: Representation[Key], within: Within, vector: Coordinates[Key]) -> None:
    try:
        space, parts = evaluation.states(module, vector)
    except NeedsPatterns:
        for summand in decomposition(module):
            check_inside(summand.part, within, summand.project(vector))
        return
    for _, state in parts:
        evaluation.evaluate(within, space, state)


def coordinates_in(
    module: Representation[Key],
    within: Within,
    source: Representation[Key],
    vector: Coordinates[Key],
) -> Image[int]:
    """Those in ``basis``, of a vector of the space that is given in the basis of ``source``."""
    if not isinstance(module, Irreducible):
        whole = module.over(joint_ring(module.ring, source.ring))
        vector, ring, start, found = converted(source, whole, vector), whole.ring, 0, {}
        for own, x in zip(decomposition(module), decomposition(whole)):
            if size := len(_positions(own.part, within)):
                larger, part = coordinates_in(own.part, within, x.part, x.project(vector))
                found.update({start + a: c for a, c in part.items()})
                ring, start = joint_ring(ring, larger), start + size
        return ring, found
    native, positions = _native(module, within), _positions(module, within)
    native = native.over(joint_ring(native.ring, source.ring))
    terms = converted(cast(Irreducible, source), native, cast(Coordinates[Rows], vector))
    # Any other term is a rounding error.
    return native.ring, {positions[rows]: c for rows, c in terms.items() if rows in positions}


def spanning_states(module: Irreducible, within: Within) -> Iterator[tuple[Vectors, State]]:
    """Rational vectors that span the space."""
    native = _native(module, within)
    space = evaluation.space_of(native)
    for rows in _positions(module, within):
        vector = {rows: QQ.one()}
        yield space, space.state(vector if space.module.has_chain else native.frame.to_xi(vector))


def parse_within(algebra: ClassicalAlgebra, weight: Given, k: Given, so: Given) -> Within:
    if weight is None:
        return Within(chosen(algebra, algebra.n - 1, k, so))
    letter = None
    if is_sage_weight(weight):
        letter = weight.parent().cartan_type().type()
        is_character = isinstance(weight.parent(), WeylCharacterRing)
        weight = (weight.highest_weight() if is_character else weight).to_ambient().to_vector()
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
    return Within(part, entries)
