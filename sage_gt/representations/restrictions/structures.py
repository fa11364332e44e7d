"""The ways in which the defining space can be a faithful module of an algebra given by name."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby, islice, permutations, product
from math import gcd
from typing import NamedTuple

from sage_gt.algebras.classical import ClassicalAlgebra, SpecialLinear
from sage_gt.algebras.indicators import frobenius_schur_indicator
from sage_gt.algebras.weights import HighestWeight, parse_highest_weight, weight_of_factors
from sage_gt.representations.by_dimension import modules_up_to
from sage_gt.support.limits import check_work

_MOST_SHOWN = 8
# Dynkin labels, factor by factor; and a module as the sorted labels of its summands.
_Labels = tuple[tuple[int, ...], ...]
_Module = tuple[_Labels, ...]


class _Block(NamedTuple):
    """A summand, with its dual beside it if the form needs that."""

    labels: _Labels
    dual: _Labels | None
    size: int

    def summands(self) -> _Module:
        return (self.labels,) if self.dual is None else (self.labels, self.dual)


def _weight(factors: Sequence[ClassicalAlgebra], labels: _Labels) -> HighestWeight:
    return weight_of_factors([parse_highest_weight(x, None, y) for x, y in zip(factors, labels)])


def _diagram_symmetries(algebra: ClassicalAlgebra) -> list[Sequence[int]]:
    nodes = list(range(algebra.rank()))
    if str(algebra) == "so8":
        return [(a, 1, b, c) for a, b, c in permutations((0, 2, 3))]
    other = nodes[::-1] if algebra.letter == "A" else [*nodes[:-2], *nodes[:-3:-1]]
    return [nodes, other] if algebra.letter in "AD" and other != nodes else [nodes]


class _Search:
    def __init__(self, large: ClassicalAlgebra, factors: Sequence[ClassicalAlgebra]) -> None:
        self._large, self._factors, self._size = large, factors, len(large.indices())
        self._trivial = tuple((0,) * x.rank() for x in factors)
        self._steps = count()
        self._blocks = sorted(filter(None, map(self._block, self._irreducibles())), reverse=True)

    def _spend(self) -> None:
        remedy = "give the module that the defining module becomes"
        check_work(10 * next(self._steps), "search for this subalgebra", remedy)

    def _irreducibles(self) -> list[tuple[_Labels, int]]:
        found: list[tuple[_Labels, int]] = [((), 1)]
        for factor in self._factors:
            own = modules_up_to(factor, self._size)
            found = [((*x, y), d * e) for x, d in found for y, e in own if d * e <= self._size]
        return [x for x in found if x[0] != self._trivial]

    def _block(self, irreducible: tuple[_Labels, int]) -> _Block | None:
        labels, size = irreducible
        weight = _weight(self._factors, labels)
        if self._large.letter == "A" or frobenius_schur_indicator(weight) == (
            -1 if self._large.family == "sp" else 1
        ):
            return _Block(labels, None, size)
        dual = tuple(tuple(map(int, x.dynkin_labels())) for x in weight.dual().factors())
        return _Block(labels, dual, 2 * size) if dual <= labels else None

    def _choices(self, start: int, room: int) -> Iterator[list[_Block]]:
        """Each list of blocks that fits, the trivial summands left out."""
        yield []
        for place in range(start, len(self._blocks)):
            self._spend()
            if (block := self._blocks[place]).size <= room:
                yield from ([block, *rest] for rest in self._choices(place, room - block.size))

    def _is_faithful(self, module: _Module) -> bool:
        for k, factor in enumerate(self._factors):
            is_seen = [any(x[k][node] for x in module) for node in range(factor.rank())]
            if not (all if str(factor) == "so4" else any)(is_seen):
                return False
        return True

    def _images(self, module: _Module) -> Iterator[_Module]:
        """Under the automorphisms of the subalgebra."""
        factors = self._factors
        for order in permutations(range(len(factors))):
            self._spend()
            if all(
                (factors[k].letter, factors[k].n) == (x.letter, x.n) for k, x in zip(order, factors)
            ):
                for turns in product(*map(_diagram_symmetries, factors)):
                    self._spend()
                    moved = (
                        tuple(tuple(x[k][i] for i in y) for k, y in zip(order, turns))
                        for x in module
                    )
                    yield tuple(sorted(moved, reverse=True))

    def classes(self) -> Iterator[list[_Block]]:
        """The largest module of each class, with its trivial summands."""
        for blocks in self._choices(0, self._size):
            module = tuple(sorted((x for block in blocks for x in block.summands()), reverse=True))
            if self._is_faithful(module) and all(module >= x for x in self._images(module)):
                room, zero = self._size - sum(block.size for block in blocks), self._trivial
                single = _Block(zero, None, 1)
                yield blocks + (
                    [single] * room
                    if self._large.letter == "A"
                    else [_Block(zero, zero, 2)] * (room // 2) + [single] * (room % 2)
                )


def _circles(large: ClassicalAlgebra, blocks: list[_Block]) -> list[_Block]:
    """The blocks, with equal real ones joined in twos; a circle of the centralizer turns each."""
    if large.letter == "A":
        return blocks
    joined = []
    for block, run in groupby(blocks):
        number = len(list(run))
        pairs = [_Block(block.labels, block.labels, 2 * block.size)] * (number // 2)
        joined += [block] * number if block.dual is not None else pairs + [block] * (number % 2)
    return joined


def _charges(sizes: Sequence[int], is_traceless: bool) -> list[list[int]]:
    """A basis of the circles, each as its charge on each block that can turn."""
    if not is_traceless:
        return [[int(a == b) for b in range(len(sizes))] for a in range(len(sizes))]
    rows = (
        [size] * k + [-sum(sizes[:k])] + [0] * (len(sizes) - k - 1)
        for k, size in enumerate(sizes)
        if k
    )
    return [[x // gcd(*row) for x in row] for row in rows]


def _with_charges(
    large: ClassicalAlgebra, small: ClassicalAlgebra, given: list[_Block]
) -> tuple[list[HighestWeight], bool] | None:
    """The summands as modules of ``small``, if its centre fits; and whether no charge is free."""
    blocks, factors = _circles(large, given), small.factors()
    turning = [a for a, x in enumerate(blocks) if large.letter == "A" or x.dual is not None]
    places = {k: place for place, k in enumerate(k for k, x in enumerate(factors) if x.rank())}
    # The trace of a factor gl_n is the circle of the one block that it acts on.
    for k in (k for k in places if factors[k].family == "gl"):
        own = [a for a, x in enumerate(blocks) if any(x.labels[places[k]])]
        if len(own) != 1 or own[0] not in turning:
            return None
        turning.remove(own[0])
    wanted = [k for k, x in enumerate(factors) if not x.rank() and x.centre()]
    has_traces = any(factors[k].family == "gl" for k in places)
    circles = _charges([blocks[a].size for a in turning], large.family == "sl" and not has_traces)
    if len(circles) < len(wanted):
        return None
    summands = []
    for a, block in enumerate(blocks):
        charges = {
            k: row[turning.index(a)] if a in turning else 0 for k, row in zip(wanted, circles)
        }
        parts = [
            parse_highest_weight(x, None, block.labels[places[k]])
            if k in places
            else parse_highest_weight(x, [charges.get(k, 0)])
            for k, x in enumerate(factors)
        ]
        weight = weight_of_factors(parts)
        summands += [weight] if block.dual is None else [weight, weight.dual()]
    is_determined = len(circles) - (has_traces and large.family == "sl") <= len(wanted)
    return summands, is_determined or not small.centre()


def _call(summands: Sequence[HighestWeight]) -> str:
    first, *others = (f"GelfandTsetlinModule('{x.algebra}', {x.entries(x.top)})" for x in summands)
    rest = f".direct_sum({', '.join(others)})" if others else ""
    return f"branching({first}{rest})"


def only_structure(large: ClassicalAlgebra, small: ClassicalAlgebra) -> list[HighestWeight]:
    """The summands of the defining module, if the name leaves no choice."""
    simple = [SpecialLinear(x.n) if x.letter == "A" else x for x in small.factors() if x.rank()]
    fitting = (_with_charges(large, small, x) for x in _Search(large, simple).classes())
    found = list(islice(filter(None, fitting), _MOST_SHOWN + 1))
    if not found:
        raise ValueError(
            f"{large} has no subalgebra {small}: the defining module, of dimension "
            f"{len(large.indices())}, cannot be a faithful module of it"
            + " that has the needed form"
            * (large.letter != "A")
        )
    if len(found) == 1 and found[0][1]:
        return found[0][0]
    is_finite = all(is_determined for _, is_determined in found)
    number = "infinitely many" if not is_finite else "many" if found[_MOST_SHOWN:] else len(found)
    examples = ", for example" * (not is_finite or len(found) > _MOST_SHOWN)
    calls = "".join(f"\n    {_call(summands)}" for summands, _ in found[:_MOST_SHOWN])
    raise ValueError(
        f"{small} lies in {large} in {number} ways. Give the module that the defining module "
        f"becomes{examples}:{calls}"
    )
