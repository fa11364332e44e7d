"""Matrices of group elements, against exponentials of generators and against characters."""

from itertools import permutations

import numpy
import pytest
from sage.all import (
    AA,
    GL,
    QQ,
    SL,
    SL2Z,
    SO,
    SR,
    ZZ,
    CyclotomicField,
    MatrixGroup,
    NumberField,
    PolynomialRing,
    QQbar,
    QuadraticField,
    Sp,
    WeylCharacterRing,
    block_matrix,
    cos,
    diagonal_matrix,
    identity_matrix,
    matrix,
    polygen,
    prod,
    sin,
    sqrt,
)

from sage_gt import GelfandTsetlinModule, SparseOperator
from tests.cases import module, survey_indices
from tests.groups.test_samples import rotation, same, sample, torus

SMALL = [
    "gl1 -3",
    "gl2 1,-2",
    "gl3 1,0,-1",
    "gl4 2,2,1,1",
    "sl3 7/3,1/3,1/3",
    "sl4 0,0,0,0",
    "sp2 3",
    "sp4 2,1",
    "sp6 1,1,0",
    "so2 -2",
    "so3 2",
    "so4 2,-1",
    "so5 1,1",
    "so6 1,1,-1",
    "so6 1,1,1",
    "so7 1,0,0",
]
ORTHOGONAL = ["so2 3", "so3 2", "so4 2,-1", "so5 1,1", "so6 1,1,1"]


@pytest.mark.parametrize("case", SMALL)
def test_products_of_exponentials(case):
    V = module(case)
    for seed in range(3):
        g, image = sample(V, seed)
        assert V.group_matrix(g) == image
        assert (g * V.an_element()).to_vector() == image * V.an_element().to_vector()


@pytest.mark.parametrize("case", SMALL)
def test_polynomial_entries(case):
    V = module(case)
    s, t = PolynomialRing(QQ, "s, t").gens()
    g, image = sample(V, 1, (s, t, 1 + s), length=4)
    g = g.change_ring(s.parent())
    assert V.group_matrix(g) == image
    assert V.group_matrix(g).base_ring() is s.parent()
    assert (g * V.an_element()).to_vector() == image * V.an_element().to_vector()


@pytest.mark.parametrize("case", SMALL)
def test_the_trace_is_the_character(case):
    V = module(case)
    h, _ = sample(V, 5)
    d, image = torus(V, [QQ(2), QQ(-3), QQ(5), QQ(7)])
    assert V.group_matrix(h * d / h).trace() == image.trace()


def test_the_trace_is_sages_character():
    V, values = module("sp6 2,1,0"), [QQ(2), QQ(3), QQ(-5)]
    h, d = sample(V, 0)[0], torus(V, values)[0]
    weights = WeylCharacterRing("C3")(2, 1, 0).weight_multiplicities()
    value = sum(m * prod(x ** mu[k] for k, x in enumerate(values)) for mu, m in weights.items())
    assert V.group_matrix(h * d / h).trace() == value


@pytest.mark.parametrize(
    "case", ["gl3 2,0,-1", "sp4 1,1", "so3 2", "so4 2,1", "so5 1,1", "so6 1,1,1"]
)
def test_monomial_matrices(case):
    """Every pattern of vanishing minors; the method for polynomials needs no pivots."""
    V, size = module(case), len(survey_indices(module(case)))
    form = None if case.startswith("gl") else V.group_form()
    count = 0
    for images in permutations(range(size)):
        g = matrix(QQ, size, lambda a, b: images[b] == a)  # noqa: B023
        if case.startswith("sp"):
            g *= diagonal_matrix([-1 if b < size / 2 <= images[b] else 1 for b in range(size)])
        elif form is not None and size % 2:
            g *= g.det()
        if form is None or (g.T * form * g == form and g.det() == 1):
            count += 1
            assert V.group_matrix(g) == V.group_matrix(g.change_ring(QQ["t"]))
    assert count > 1


@pytest.mark.parametrize("case", ["gl3 2,0,-1", "sp4 2,1", "so5 1,1", "so4 2,-1"])
def test_orthonormal_weight_basis(case):
    V, W = module(case), module(case, orthonormal=True)
    g, image = sample(V, 2)
    change = V.change_of_basis_sparse(W)
    assert SparseOperator(W.group_matrix(g)) * change == change * image
    assert g * W(V.an_element()) == W(g * V.an_element())


@pytest.mark.slow
@pytest.mark.parametrize("orthonormal", [False, True])
@pytest.mark.parametrize("case", ORTHOGONAL)
def test_chain_basis(case, orthonormal):
    V = module(case, basis="chain", orthonormal=orthonormal)
    size = len(survey_indices(V))
    g, h = rotation(size, 1), rotation(size, 2)
    G, H = (SparseOperator(V.group_matrix(x)) for x in (g, h))
    assert V.group_matrix(g * h) == G * H
    assert g * V.an_element() == G * V.an_element()
    # g (E_12 - E_21) / g is the wedge product of the first two columns.
    moved = sum(
        V.skew_sparse(a + 1, b + 1) * (g[a, 0] * g[b, 1] - g[b, 0] * g[a, 1])
        for a in range(size)
        for b in range(a)
    )
    assert G * V.skew_sparse(1, 2) == moved * G
    if orthonormal:
        assert SparseOperator(G.matrix().conjugate_transpose()) * G == 1


@pytest.mark.parametrize("case", ORTHOGONAL[:4])
@pytest.mark.parametrize("basis", ["weight", "chain"])
def test_the_derivative_is_the_skew_generator(case, basis):
    V, t = module(case, basis=basis), polygen(QQ, "t")
    size = len(survey_indices(V))
    for a in range(1, size):
        x = matrix(QQ, size, {(a, 0): 1, (0, a): -1}, sparse=False)
        if basis == "chain":
            image = V.group_matrix(matrix(t.parent().fraction_field(), (2 + t * x) / (2 - t * x)))
            assert image.apply_map(lambda c: c.derivative()(0)) == V.skew_matrix(a + 1, 1)
        else:
            g, W = SO(size, QQ)((2 + x) / (2 - x)), module(case, basis="chain")
            change = V.change_of_basis_matrix(W)
            assert change * V.group_matrix(g) == W.group_matrix(g.matrix()) * change


def test_a_generic_matrix():
    g = matrix(3, PolynomialRing(QQ, 9, "x").gens())
    assert module("gl3 2,1,0").group_matrix(g).trace() == (g.trace() ** 3 - (g**3).trace()) / 3
    assert module("gl3 1,0,-1").group_matrix(g).trace() == g.trace() * (~g).trace() - 1


def test_symbolic_rotation():
    t = SR.var("t")
    g = matrix([[1, 0, 0], [0, cos(t), -sin(t)], [0, sin(t), cos(t)]])
    V = module("so3 2", basis="chain", orthonormal=True)
    image = V.group_matrix(g).subs({cos(t): QQ((3, 5)), sin(t): QQ((4, 5))})
    assert same(image, V.group_matrix(matrix([[5, 0, 0], [0, 3, -4], [0, 4, 3]]) / 5))


def test_a_quotient_ring():
    c, s = PolynomialRing(QQ, "c, s").gens()
    c, s = c.parent().quotient(c**2 + s**2 - 1).gens()
    g, V = matrix([[c, -s], [s, c]]), module("sl2 3,0")
    assert V.group_matrix(g) ** 2 == V.group_matrix(g**2)
    ((phase,),) = module("so2 1", basis="chain").group_matrix(g)
    x, y = phase.parent().gens()
    assert phase == x + phase.parent().base_ring().gen() * y


def algebraic_numbers():
    x = polygen(QQ)
    return [
        QuadraticField(5).gen(),
        CyclotomicField(5).gen(),
        NumberField([x**2 - 2, x**2 - 3], "a, b").gen(),
        AA(2).sqrt() + AA(3).sqrt(),
        AA(2) ** QQ((1, 3)),
        QQbar(-3).sqrt(),
        sqrt(SR(2)),
    ]


@pytest.mark.parametrize("number", algebraic_numbers(), ids=str)
def test_algebraic_entries(number):
    V, t = module("gl3 2,1,0"), polygen(QQ, "t")
    g = matrix([[0, t, 1], [1, 1, t], [t, 0, 2]])
    special, expected = (x.apply_map(lambda c: c(number)) for x in (g, V.group_matrix(g)))
    assert V.group_matrix(special) == expected
    v = number * V.an_element()
    assert (special * v).to_vector() == expected * v.to_vector()


def test_shifted_weights():
    a, g = polygen(QQ, "a"), matrix([[2, 3], [3, 5]])
    plain = module("gl2 2,0").group_matrix
    for shift in [QQ((1, 2)), a, QuadraticField(2).gen()]:
        V = GelfandTsetlinModule("gl2", [shift + 2, shift])
        assert V.group_matrix(g) == plain(g)
        with pytest.raises(ValueError, match=r"determinant 1 .* V\.exp_matrix"):
            V.group_matrix(2 * g)
    assert module("gl2 -1,-3").group_matrix(2 * g) == plain(2 * g) / 4**3


def test_sages_groups():
    V, g = module("gl2 2,-1"), matrix([[2, 3], [3, 5]])
    for x in [GL(2, QQ)(g), SL(2, ZZ)(g), SL2Z(g), MatrixGroup([g]).gen(0), g.sparse_matrix()]:
        assert V.group_matrix(x) == V.group_matrix(g)
        assert x * V.an_element() == g * V.an_element()
    assert V.group_matrix([[2, 3], [3, 5]]) == V.group_matrix(numpy.array([[2, 3], [3, 5]]))
    V = module("sp4 2,1")
    g, image = sample(V, 0)
    assert V.group_matrix(Sp(4, QQ)(g)) == image


def test_a_group_element_keeps_its_form_in_a_product():
    # This matrix preserves both forms, and they make it act differently.
    V, g = module("so3 1"), matrix(QQ, [[0, 0, 1], [0, -1, 0], [1, 0, 0]])
    v, group = V.an_element(), SO(3, QQ)
    image = V.group_matrix(group(g)) * v.to_vector()
    assert (group(g) * v).to_vector() == image != (g * v).to_vector()
    assert (group.subgroup([group(g)]).gen(0) * v).to_vector() == image
    assert group(g) * v.to_vector() == g * v.to_vector()


def test_groups_of_other_forms():
    one = identity_matrix(QQ, 2)
    skew = matrix(QQ, [[0, 1, 2, 0], [-1, 0, 0, 3], [-2, 0, 0, 1], [0, -3, -1, 0]])
    forms = [
        ("sp4 1,1", Sp, block_matrix([[0 * one, one], [-one, 0 * one]], subdivide=False)),
        ("sp4 1,1", Sp, skew),
        ("so4 1,1", SO, diagonal_matrix(QQ, [1, 1, 1, -1], sparse=False)),
        ("so4 1,1", SO, block_matrix([[0 * one, one], [one, 0 * one]], subdivide=False)),
        ("so4 1,1", SO, matrix(QQ, [[2, 1, 0, 0], [1, 2, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])),
    ]
    for case, kind, form in forms:
        V, group, sign = module(case), kind(4, QQ, invariant_form=form), 1 if kind is Sp else -1
        xs = [
            form * (x + sign * x.T) / 7 for x in (matrix(4, range(16)), matrix(4, 4, {(0, 3): 1}))
        ]
        g, h = (group((1 + x) / (1 - x)) for x in xs)
        G, H = (SparseOperator(V.group_matrix(x)) for x in (g, h))
        assert V.group_matrix(g * h) == G * H
        natural = module(case[:4] + "1,0").group_matrix(g)
        assert natural.trace() == g.matrix().trace()


def test_vectors_of_huge_modules():
    V, t = module(f"gl3 {10**9},1,0"), polygen(QQ, "t")
    v = V.highest_weight_vector()
    assert matrix([[-1, 5, 7], [0, 2, 1], [0, 0, 3]]) * v == 2 * v
    assert diagonal_matrix([1, t, 3]) * v == t * v
    with pytest.raises(ValueError, match="steps along a root"):
        matrix([[1, 0, 0], [1, 1, 0], [0, 0, 1]]) * v
    with pytest.raises(ValueError, match="999999999 or more steps"):
        V.exp_action(matrix(3, {(1, 0): 1}), v)
    with pytest.raises(ValueError, match="over the limit"):
        V.group_matrix(identity_matrix(3))
    with pytest.raises(ValueError, match="dense matrix"):
        module("gl2 100000,0").group_matrix(identity_matrix(2))
