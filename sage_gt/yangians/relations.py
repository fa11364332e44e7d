"""The defining relations, which ``TestSuite`` checks on a vector at one point (u, v)."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product

from sage.all import QQ

from sage_gt.linear.columns import Coordinates, collect
from sage_gt.linear.words import words_on_vector
from sage_gt.scalars.floats import is_float, is_negligible
from sage_gt.support.sage_types import Ring, Scalar, Tester
from sage_gt.yangians.series import OperatorSeries

_U, _V = QQ((3, 7)), QQ((5, 11))
# The indices and the point of a T_ab(u) or s_ab(u).
Letter = tuple[int, int, Scalar]
# A relation says that its words add up to 0.
Relation = list[tuple[Scalar, list[Letter]]]


def _difference(scalar: Scalar, first: list[Letter], second: list[Letter]) -> Relation:
    return [(scalar, first), (-scalar, second)]


def yangian_relations() -> Iterator[Relation]:
    u, v = _U, _V
    for a, b, c, d in product((-1, 1), repeat=4):
        yield [
            *_difference(u - v, [(a, b, u), (c, d, v)], [(c, d, v), (a, b, u)]),
            *_difference(-1, [(c, b, u), (a, d, v)], [(c, b, v), (a, d, u)]),
        ]


def twisted_relations(is_orthogonal: bool) -> Iterator[Relation]:
    def theta(a: int, b: int) -> int:
        return 1 if is_orthogonal else a * b

    u, v = _U, _V
    for a, b, c, d in product((-1, 1), repeat=4):
        yield [
            *_difference(u * u - v * v, [(a, b, u), (c, d, v)], [(c, d, v), (a, b, u)]),
            *_difference(-u - v, [(c, b, u), (a, d, v)], [(c, b, v), (a, d, u)]),
            ((u - v) * theta(c, -b), [(a, -c, u), (-b, d, v)]),
            ((v - u) * theta(a, -d), [(c, -a, v), (-d, b, u)]),
            *_difference(-theta(a, -b), [(c, -a, u), (-b, d, v)], [(c, -a, v), (-b, d, u)]),
        ]
    for a, b in product((-1, 1), repeat=2):
        odd_part = _difference((-1 if is_orthogonal else 1) / (2 * u), [(a, b, u)], [(a, b, -u)])
        yield [(theta(a, b), [(-b, -a, -u)]), (-1, [(a, b, u)]), *odd_part]


def check_on_vector(
    relations: Iterable[Relation],
    series: Callable[[int, int], OperatorSeries],
    ring: Ring,
    vector: Coordinates[int],
    tester: Tester,
) -> None:
    """Over an inexact ring they hold up to rounding, which is judged by the largest term."""

    def apply(letter: Letter, vector: Coordinates[int]) -> Coordinates[int]:
        return series(*letter[:2]).image(vector, letter[2], ring)[1]

    for relation in relations:
        images = [words_on_vector([word], apply, ring, vector) for word in relation]
        terms = [term for image in images for term in image.items()]
        size = max((abs(c) for _, c in terms), default=1) if is_float(ring) else 1
        holds = all(is_negligible(x, size) for x in collect(terms, ring, keep_zeros=True).values())
        tester.assertTrue(holds, f"this relation fails: {relation}")
