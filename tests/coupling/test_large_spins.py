"""Single coefficients of rank one, weights in place of modules, and work that is refused."""

from itertools import product

import pytest
from sage.all import QQ, RR, Integer, RealField, factorial, matrix, polygen, tensor
from sage.functions import wigner

from sage_gt import GelfandTsetlinModule, clebsch_gordan, clebsch_gordan_coefficient
from tests.cases import module


def spin(j):
    return GelfandTsetlinModule("su2", [j, -j], orthonormal=True, base_ring=RR)


def coupled(*numbers):
    spins, projections = numbers[:3], numbers[3:]
    rows = ([[j, -j], [m]] for j, m in zip(spins, projections))
    return clebsch_gordan_coefficient(*map(spin, spins), *rows)


@pytest.mark.parametrize("kinds", list(product([False, True], repeat=3)))
@pytest.mark.parametrize("tops", [([3, 0], [1, -1], [3, 0]), ([2, 0], [4, 0], [4, 2])])
def test_one_coefficient_is_the_entry_of_the_matrix(tops, kinds):
    modules = [GelfandTsetlinModule("gl2", x, orthonormal=kind) for x, kind in zip(tops, kinds)]
    (expected,) = clebsch_gordan(*modules)
    triples = product(*(M.patterns() for M in modules))
    assert [clebsch_gordan_coefficient(*modules, *x) for x in triples] == expected.list()


def test_the_sum_of_the_coordinates_matters_for_gl2_only():
    shift = polygen(QQ, "a")
    for algebra, last, expected in [("gl2", 0, 0), ("sl2", 0, 1), ("gl2", shift, 1)]:
        first = shift if last else 1
        tops = [first + 1, first], [1, 0], [last + 2, last]
        modules = [GelfandTsetlinModule(algebra, top) for top in tops]
        highest = [M.patterns().first() for M in modules]
        assert clebsch_gordan_coefficient(*modules, *highest) == expected


def closed_form(j):
    """The coefficient of three equal even spins with projections 0, which is a single product."""
    j, g, f = Integer(j), Integer(3 * j // 2), factorial
    square = (2 * j + 1) * f(j) ** 3 / f(2 * g + 1) * (f(g) / f(g - j) ** 3) ** 2
    return (-1) ** (g - j) * RealField(200)(square).sqrt()


@pytest.mark.parametrize("j", [2, 4, 6, 100])
def test_the_closed_form_agrees_with_sage(j):
    assert (
        abs(closed_form(j) - wigner.clebsch_gordan(*map(Integer, [j, j, j, 0, 0, 0])).n(200))
        < 1e-50
    )


def test_large_spins():
    numbers = 500, 431, 377, 13, -120, -107
    assert abs(coupled(*numbers) / wigner.clebsch_gordan(*map(Integer, numbers)).n(200) - 1) < 1e-15
    assert abs(coupled(20000, 20000, 0, 7, -7, 0) * RR(40001).sqrt() + 1) < 1e-15
    assert abs(coupled(20000, 20000, 20000, 0, 0, 0) / closed_form(20000).n(200) - 1) < 1e-15
    with pytest.raises(ValueError, match="spins this large"):
        coupled(10**9, 10**9, 10**9, 0, 0, 0)


def test_far_highest_vectors_are_refused():
    V = module("so3 20000")
    p = V.patterns().first()
    with pytest.raises(ValueError, match="estimated size"):
        clebsch_gordan_coefficient(V, V, V, p, p, p)


@pytest.mark.parametrize("kind", [{}, {"orthonormal": True}, {"basis": "chain"}])
def test_a_weight_stands_for_its_module(kind):
    V, W = (GelfandTsetlinModule("so5", top, **kind) for top in ([1, 0], [1, 1]))
    (expected,) = clebsch_gordan(V, V, W)
    for weight in ([1, 1], (1, 1), W.highest_weight(), W.character()):
        assert clebsch_gordan(V, V, weight) == [expected]
    row, column = expected.nonzero_positions()[0]
    p, q = map(V.patterns().unrank, divmod(row, 5))
    r = W.patterns().unrank(column)
    assert clebsch_gordan_coefficient(V, V, [1, 1], p, q, r) == expected[row, column]
    assert clebsch_gordan(V, V, [3, 0]) == []


def test_the_limit_counts_the_density_of_chain_bases():
    V = GelfandTsetlinModule("so7", [3, 1, 1], basis="chain")
    with pytest.raises(ValueError, match="build this embedding"):
        clebsch_gordan(V, V, [5, 2, 1])


def test_the_image_of_a_long_product_is_refused():
    x = tensor([module("gl3 1,0,0").highest_weight_vector()] * 30)
    with pytest.raises(ValueError, match="image of this vector"):
        matrix([[1, 2, 3], [4, 5, 6], [7, 8, 10]]) * x
    assert matrix([[2, 2, 3], [0, 5, 6], [0, 8, 10]]) * x == 2**30 * x
