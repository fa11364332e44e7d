"""Maps of highest weight modules over any field, found one weight space after another."""

from collections.abc import Callable, Iterable
from operator import add
from typing import TypeVar

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import Row
from sage_gt.algebras.weyl import simple_roots
from sage_gt.linear.columns import Coordinates
from sage_gt.linear.spanning import follow, spanning_plan
from sage_gt.patterns.numbering import Patterns
from sage_gt.patterns.rules import Rows
from sage_gt.patterns.weight_spaces import patterns_of_weight
from sage_gt.support.cache import Table, derive, memo
from sage_gt.support.limits import check_work
from sage_gt.support.sage_types import Ring, Scalar

Vector = TypeVar("Vector")
weight_space = memo(patterns_of_weight)


def _above(algebra: ClassicalAlgebra, weight: Row) -> Iterable[tuple[int, Row]]:
    return ((i, tuple(map(add, weight, root))) for i, root in simple_roots(algebra).items())


def spread(
    patterns: Patterns,
    field: Ring,
    lower: Callable[[int, Rows], Coordinates[Rows]],
    known: Table[Row, dict[Rows, Vector]],
    lower_image: Callable[[int, Vector], Vector],
    combine: Callable[[list[tuple[Scalar, Vector]]], Vector],
    rows: Rows,
) -> Vector:
    """A basis vector's image under a map that commutes with the f_i; ``known`` has the highest."""
    rule, top = patterns.rule, patterns.weight.top

    def sources(weight: Row) -> dict[int, Row]:
        check_work(len(weight_space(rule, top, weight)) ** 3, "map a weight space this large")
        return {i: x for i, x in _above(patterns.algebra, weight) if weight_space(rule, top, x)}

    def build(weight: Row) -> dict[Rows, Vector]:
        above = sources(weight)
        images = ((i, {x: lower(i, x) for x in known[above[i]]}) for i in above)
        plan = spanning_plan(weight_space(rule, top, weight), images, field)
        return follow(plan, lambda i, x: lower_image(i, known[above[i]][x]), combine)

    weight = rule.weight(rows)
    depth = sum(abs(a - b) for a, b in zip(top, weight)) // 2
    check_work(depth**2, "map a vector this far from the highest one")
    return derive(known, weight, lambda x: sources(x).values(), build)[rows]
