"""
A map that commutes with one half of the Chevalley generators, from its value on the first vector.

The generators reach every vector of an irreducible module from the first. A plan says how, one
weight space at a time, and the map follows the same plan in its target, in integers.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd, lcm
from typing import Any, NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.arrays import Array, objects
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.tensor import weights
from sage_gt.tensor.constructions import Sparse
from sage_gt.tensor.limits import check_entries
from sage_gt.tensor.models import IrreducibleModel, Model, kept
from sage_gt.tensor.weights import Weight

# The integers grow: after so many steps down, one more costs twice as much as the first.
_STEPS_PER_COST = 250


class Walk(NamedTuple):
    """The operators e_i or f_i, up to factors that depend on i alone, or their transposes."""

    is_e: bool
    is_transposed: bool = False
    sign: int = 1

    def direction(self) -> int:
        return 1 if self.is_e != self.is_transposed else -1

    def step(self, model: Model, node: int, weight: Weight, times: int = 1) -> Weight:
        root = weights.simple_roots(model.algebra)[node]
        return weights.plus(weight, root, times * self.direction())

    def columns(self, model: Model, node: int, weight: Weight) -> dict[int, Sparse]:
        """The images of the basis vectors of this weight, without the sign."""
        (pair,) = (model.algebra.e if self.is_e else model.algebra.f)(node)
        if not self.is_transposed:
            return {a: model.column(pair, a) for a in model.space(weight)}
        columns: dict[int, Sparse] = {a: {} for a in model.space(weight)}
        for b in model.space(self.step(model, node, weight)):
            for a, value in model.column(pair, b).items():
                columns[a][b] = value
        return columns


class Scaled(NamedTuple):
    """A vector of a weight space, as a rational times an array of integers; 0 has the scale 0."""

    scale: Any
    integers: Array

    @staticmethod
    def from_rationals(values: list[Any]) -> Scaled:
        below = [int(x.denominator()) for x in values]
        common = lcm(*below)
        integers = objects([int(x.numerator()) * (common // d) for x, d in zip(values, below)])
        return Scaled(~Integer(common), integers)

    def support(self) -> tuple[Array, Array]:
        """The places and the values of the non-zero coordinates."""
        places = np.flatnonzero(self.integers)
        return places, objects(map(self.scale.__mul__, self.integers[places].tolist()))


def _combination(terms: list[tuple[Any, Scaled]], size: int) -> Scaled:
    nonzero = [(c * x.scale, x.integers) for c, x in terms if x.scale]
    if not nonzero:
        return Scaled(QQ.zero(), np.zeros(size, dtype=object))
    scale, total = nonzero[0]
    if len(nonzero) > 1:
        scale, factors = Scaled.from_rationals([c for c, _ in nonzero])
        common = gcd(*factors)
        scale, total = scale * common, np.dot(factors // common, [x for _, x in nonzero])
    content = gcd(*total.tolist())
    return Scaled(scale * content, total // content if content > 1 else total)


class _Block(NamedTuple):
    """An operator from one weight space to the next, by rows; empty rows are left out."""

    entries: Scaled
    columns: Array
    starts: Array
    rows: Array
    size: int

    def times(self, vector: Scaled) -> Scaled:
        image = np.zeros(self.size, dtype=object)
        if vector.scale and len(self.rows):
            products = self.entries.integers * vector.integers[self.columns]
            image[self.rows] = np.add.reduceat(products, self.starts)
        return Scaled(self.entries.scale * vector.scale, image)


@kept
def _block(model: Model, walk: Walk, node: int, weight: Weight) -> _Block:
    places = {b: row for row, b in enumerate(model.space(walk.step(model, node, weight)))}
    images = walk.columns(model, node, weight).values()
    rows = np.array([places[b] for image in images for b in image], dtype=np.intp)
    columns = np.repeat(np.arange(len(images)), np.array(list(map(len, images)), dtype=np.intp))
    scale, integers = Scaled.from_rationals([x for image in images for x in image.values()])
    order = np.argsort(rows, kind="stable")
    used, starts = np.unique(rows[order], return_index=True)
    entries = Scaled(walk.sign * scale, integers[order])
    return _Block(entries, columns[order], starts, used, len(places))


# A node and a vector of the weight above, whose image is meant; or 0 and a vector of this weight.
Source = tuple[int, int]
Step = tuple[int, list[tuple[Any, Source]]]


def _solved_singly(relations: dict[Source, Sparse], unknown: set[int]) -> Iterator[Step]:
    """Use up the relations that have one unknown vector, as long as there are any."""
    count = 0
    while unknown and count != len(unknown):
        count = len(unknown)
        for source, image in sorted(relations.items(), key=lambda item: len(item[1])):
            new = unknown.intersection(image)
            if len(new) < 2:
                del relations[source]
            if len(new) == 1:
                (key,) = new
                unknown.remove(key)
                factor = ~image[key]
                others = [(-x * factor, (0, b)) for b, x in image.items() if b != key]
                yield key, [(factor, source), *others]


def _solved_together(relations: dict[Source, Sparse], unknown: list[int]) -> Iterator[Step]:
    sources = sorted(relations, key=lambda source: len(relations[source]))
    table = matrix(QQ, [[relations[source].get(b, 0) for source in sources] for b in unknown])
    chosen = [sources[column] for column in table.pivots()]
    known = sorted({b for source in chosen for b in relations[source]}.difference(unknown))
    inverse = table.matrix_from_columns(table.pivots()).inverse().transpose()
    rest = [-relations[source].get(b, 0) for source in chosen for b in known]
    solution = inverse.augment(inverse * matrix(QQ, len(chosen), len(known), rest)).list()
    names = chosen + [(0, b) for b in known]
    for row, key in enumerate(unknown):
        line = solution[row * len(names) : (row + 1) * len(names)]
        yield key, [(c, name) for c, name in zip(line, names) if c]


@kept
def _plan(model: Model, walk: Walk, weight: Weight) -> tuple[list[Step], dict[int, Weight]]:
    """How to reach each vector of this weight, and the higher weight for each node used."""
    unknown, steps = set(model.space(weight)), list[Step]()
    relations: dict[Source, Sparse] = {}
    # The generators of the smallest algebra of the chain have the fewest entries.
    for node in model.algebra.nodes()[:: 1 if model.algebra.letter == "A" else -1]:
        if unknown:
            columns = walk.columns(model, node, walk.step(model, node, weight, -1))
            relations.update(((node, a), image) for a, image in columns.items())
            steps += _solved_singly(relations, unknown)
    if unknown:
        steps += _solved_together(relations, sorted(unknown))
    nodes = {node for _, terms in steps for _, (node, _) in terms if node}
    return steps, {node: walk.step(model, node, weight, -1) for node in nodes}


class Spread:
    """Takes the first vector of ``source`` to ``seed``, and one walk's operators to the other's."""

    def __init__(
        self,
        source: IrreducibleModel,
        target: Model,
        walks: tuple[Walk, Walk],
        seed: Sparse,
        seed_weight: Weight,
    ) -> None:
        self.source, self.target = source, target
        self._source_walk, self._target_walk = walks
        self._seed, self._seed_weight = seed, seed_weight
        # For each weight of the source: the target's weight, and the images in its space.
        self._known: dict[Weight, tuple[Weight, dict[int, Scaled]]] = {}

    def _target_weight(self, weight: Weight) -> Weight:
        gap = weights.plus(self.source.top, weight, -1)
        return weights.plus(self._seed_weight, gap, self._target_walk.direction())

    def images(self, weight: Weight) -> tuple[list[int], dict[int, Scaled]]:
        """The target's weight space, and the images in it of the vectors of this weight."""
        self._find(weight, None)
        target_weight, images = self._known[weight]
        return self.target.space(target_weight), images

    def reach(self, weight: Weight) -> tuple[list[int], dict[int, Scaled]]:
        """``images`` of a weight that may be far from those known, or too far."""
        if weight not in self._known:
            task = "find coefficients this far from the highest vector"
            steps = self._depth(weight)
            check_size(steps, task)
            count = len(self.source.space(weight)) * len(
                self.target.space(self._target_weight(weight))
            )
            check_entries(steps * count * (1 + steps // _STEPS_PER_COST), task)
            with Progress("lowering", steps) as progress:
                self._find(weight, progress)
        return self.images(weight)

    def column(self, key: int) -> Sparse:
        keys, images = self.reach(self.source.weight(key))
        return {keys[place]: value for place, value in zip(*images[key].support())}

    def image(self, vector: Sparse) -> Sparse:
        """The image of any vector; the columns of one weight are added up in integers."""
        by_weight: dict[Weight, list[int]] = {}
        for key in vector:
            by_weight.setdefault(self.source.weight(key), []).append(key)
        result: Sparse = {}
        for weight, own in by_weight.items():
            keys, images = self.reach(weight)
            total = _combination([(vector[a], images[a]) for a in own], len(keys))
            result.update((keys[place], value) for place, value in zip(*total.support()))
        return result

    def _depth(self, weight: Weight) -> int:
        return weights.height(self.source.algebra, weights.plus(self.source.top, weight, -1))

    def _find(self, weight: Weight, progress: Progress | None) -> None:
        # An explicit stack, since the way up may be longer than Python's recursion allows.
        stack, deepest = [weight], 0
        while stack:
            if stack[-1] in self._known:
                stack.pop()
            elif missing := self._try(stack[-1]):
                stack += missing
            elif progress and (depth := self._depth(stack[-1])) > deepest:
                progress.advance(depth - deepest)
                deepest = depth

    def _try(self, weight: Weight) -> list[Weight]:
        """Find the images at this weight, or else return the higher weights that must go first."""
        target_weight = self._target_weight(weight)
        keys = self.target.space(target_weight)
        if weight == self.source.top:
            images = {0: Scaled.from_rationals([self._seed.get(b, QQ.zero()) for b in keys])}
        elif not keys:
            images = dict.fromkeys(self.source.space(weight), _combination([], 0))
        else:
            steps, higher = _plan(self.source, self._source_walk, weight)
            if missing := [above for above in higher.values() if above not in self._known]:
                return missing
            images = self._follow(steps, higher, len(keys))
        self._known[weight] = target_weight, images
        return []

    def _follow(self, steps: list[Step], higher: dict[int, Weight], size: int) -> dict[int, Scaled]:
        known = {node: self._known[above] for node, above in higher.items()}
        blocks = {i: _block(self.target, self._target_walk, i, x) for i, (x, _) in known.items()}
        found: dict[Source, Scaled] = {}
        for key, terms in steps:
            for _, (node, a) in terms:
                if (node, a) not in found:
                    found[node, a] = blocks[node].times(known[node][1][a])
            found[0, key] = _combination([(c, found[source]) for c, source in terms], size)
        return {key: found[0, key] for key, _ in steps}
