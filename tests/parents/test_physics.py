"""Modules in physicists' terms, against Sage's characters and the textbook formulas."""

from itertools import product

import numpy as np
import pytest
import sympy
from sage.all import (
    CDF,
    QQ,
    SR,
    GelfandTsetlinPattern,
    I,
    RealField,
    WeylCharacterRing,
    cos,
    exp,
    factorial,
    matrix,
    pi,
    sin,
    sqrt,
    tensor,
    var,
)
from sage.functions.wigner import clebsch_gordan as sages_coefficient

from sage_gt import GelfandTsetlinModule as G
from sage_gt import clebsch_gordan
from tests.cases import SEMISIMPLE, VARIED, module, record, sweep

HALF = QQ((1, 2))


@pytest.mark.parametrize(
    ("letter", "rank"),
    [
        ("A", 1),
        ("A", 2),
        ("A", 3),
        ("A", 5),
        ("B", 2),
        ("B", 3),
        ("C", 3),
        ("D", 4),
        ("D", 5),
        ("D", 6),
    ],
)
def test_characters_and_indicators(letter, rank):
    ring = WeylCharacterRing([letter, rank], style="coroots")
    for V in sweep(letter, rank, 40):
        chi = V.character(style="coroots")
        assert (
            chi == ring(V.dynkin_labels())
            and chi.parent() is ring
            and chi.degree() == V.dimension()
        )
        counts = [len(P(2).decomposition([0])) for P in (V.symmetric_power, V.exterior_power)]
        assert (
            V.frobenius_schur_indicator()
            == counts[0] - counts[1]
            == chi.frobenius_schur_indicator()
        )
    A = module("gl3 2,1,0")
    assert (tensor([A, A]).character("coroots")).multiplicity(A.character("coroots")) == 2
    assert [
        module(x).frobenius_schur_indicator()
        for x in ("gl3 2,1,0", "gl3 1,0,-1", "so2 1", "so2 0", "so3 1/2")
    ] == [0, 1, 0, 1, -1]


@pytest.mark.parametrize(
    "case",
    [
        "sl2 1,0",
        "sl4 1,0,0,0",
        "gl3 1,0,0",
        "gl1 1",
        "so3 1",
        "so4 1,0",
        "so5 1,0",
        "sp2 1",
        "sp6 1,0,0",
    ],
)
def test_hermitian_generators_are_an_orthogonal_basis(case):
    V = module(case, orthonormal=True)
    T = [np.array(x.change_ring(CDF).dense_matrix()) for x in V.hermitian_generators()]
    assert len(T) == V.lie_algebra().dimension() and all(np.allclose(x, x.conj().T) for x in T)
    assert np.allclose([[np.trace(x @ y) for x in T] for y in T], np.eye(len(T)) / 2)
    M = tensor([V.change_basis()] * 2)
    gram = M.gram_matrix()
    assert all(gram * x == x.H * gram for x in M.hermitian_generators())


def test_su3_has_the_matrices_of_gell_mann():
    T = G("su3", [1, 0, 0], orthonormal=True, base_ring=SR).hermitian_generators()
    root = 1 / sqrt(3)
    expected = [{(0, 1): 1, (1, 0): 1}, {(0, 1): -I, (1, 0): I}, {(0, 0): 1, (1, 1): -1}]
    expected += [{(0, 2): 1, (2, 0): 1}, {(0, 2): -I, (2, 0): I}, {(1, 2): 1, (2, 1): 1}]
    expected += [{(1, 2): -I, (2, 1): I}, {(0, 0): root, (1, 1): root, (2, 2): -2 * root}]
    assert [2 * x for x in T] == [matrix(SR, 3, 3, x) for x in expected]


@pytest.mark.parametrize(
    "case", [x for x in SEMISIMPLE if x[2] != "4" or x[:2] != "so"] + ["so4 2,0", "gl3 3,1,1"]
)
def test_the_dynkin_index_is_a_trace(case):
    """For a long root, the trace of h^2 is four times the index."""
    V = module(case)
    h = V.h_matrix(V.cartan_type().rank() if case.startswith("sp") else 1)
    assert (h * h).trace() == 4 * V.dynkin_index()
    assert V.direct_sum(V).dynkin_index() == 2 * V.dynkin_index()


def small_d(j, a, b, beta):
    """Wigner's sum."""
    root = sqrt(factorial(j + a) * factorial(j - a) * factorial(j + b) * factorial(j - b))
    return root * sum(
        (-1) ** (a - b + s)
        * cos(beta / 2) ** (2 * j + b - a - 2 * s)
        * sin(beta / 2) ** (a - b + 2 * s)
        / (factorial(j + b - s) * factorial(s) * factorial(a - b + s) * factorial(j - a - s))
        for s in range(int(max(0, b - a)), int(min(j + b, j - a)) + 1)
    )


def wigner(j, alpha, beta, gamma):
    m = [j - k for k in range(int(2 * j) + 1)]
    return matrix(
        CDF, [[exp(-I * (a * alpha + b * gamma)) * small_d(j, a, b, beta) for b in m] for a in m]
    )


def is_near(A, B):
    return (A.change_ring(CDF) - B).norm() < 1e-10


@pytest.mark.parametrize("j", [QQ(0), HALF, QQ(1), 3 * HALF])
@pytest.mark.parametrize("name", ["su2", "so3"])
def test_wigner_matrices(name, j):
    V, (a, b) = G(name, spin=j, basis="chain", orthonormal=True), var("a b")
    expected = wigner(j, 0.3, 1.1, -2)
    assert V.wigner_D(0.3, 1.1, -2).base_ring() is CDF and is_near(
        V.wigner_D(0.3, 1.1, -2), expected
    )
    assert is_near(V.wigner_D(a, b, -2).subs(a=0.3, b=1.1), expected)
    assert is_near(V.wigner_D(pi, pi / 2, 0.5), wigner(j, pi, pi / 2, 0.5))
    X = V.change_basis().change_ring(CDF)
    C = X.change_of_basis_matrix(V.change_ring(CDF))
    assert is_near(C * X.wigner_D(0.3, 1.1, -2) * ~C, expected)


@pytest.mark.parametrize("j", [HALF, QQ(1), 3 * HALF])
def test_rotations_of_so3_are_wigners_with_x_and_y_exchanged(j):
    V, swap = (
        G("so3", spin=j, basis="chain", orthonormal=True),
        matrix([[0, 1, 0], [1, 0, 0], [0, 0, 1]]),
    )
    about_z, about_y = (
        matrix([[0, -1, 0], [1, 0, 0], [0, 0, 0]]),
        matrix([[0, 0, 1], [0, 0, 0], [-1, 0, 0]]),
    )
    steps = [
        V.exp_matrix(swap * x * swap, t)
        for x, t in [(about_z, 0.3), (about_y, 1.1), (about_z, -2.0)]
    ]
    assert is_near(steps[0] * steps[1] * steps[2], wigner(j, 0.3, 1.1, -2))


def test_couplings_of_so3_differ_from_those_of_su2_by_one_sign():
    for j1, j2 in product([HALF, QQ(1), 3 * HALF, QQ(2)], repeat=2):
        for depth in range(int(2 * min(j1, j2)) + 1):
            spins = j1, j2, j1 + j2 - depth
            (ours,) = clebsch_gordan(
                *(G("so3", spin=j, basis="chain", orthonormal=True) for j in spins)
            )
            m1, m2, m = ([j - k for k in range(int(2 * j) + 1)] for j in spins)
            usual = matrix(
                CDF, [[sages_coefficient(*spins, a, b, c) for c in m] for a in m1 for b in m2]
            )
            assert is_near(ours, (-1) ** (depth * (depth + 1) // 2) * usual), spins


def test_the_weight_basis_of_so3_differs_from_the_chain_basis_by_signs():
    V = G("so3", spin=QQ((7, 2)), orthonormal=True)
    signs = [(-1) ** (k * (k + 1) // 2) for k in range(8)]
    assert V.change_of_basis_matrix(V.change_basis("chain", True)) == matrix.diagonal(signs)


def test_spins_and_dimensions():
    assert G("su2", spin=1.5) is G("su2", dynkin_labels=[3]) is G("su2", dimension=4)
    assert (
        G("so3", spin="3/2") is G("so3", [3 * HALF])
        and G("su2", dimension=10**12).dimension() == 10**12
    )
    for letter, rank in [("A", 2), ("B", 2), ("C", 3), ("D", 4)]:
        labels = {}
        for x in product(range(6), repeat=rank):
            if sum(x) < 7 - rank // 3 * 3:
                labels.setdefault(G([letter, rank], dynkin_labels=x).dimension(), []).append(x)
        for size in range(1, 28):
            if len(found := labels.get(size, [])) == 1:
                assert G([letter, rank], dimension=size).dynkin_labels() == found[0]
                continue
            with pytest.raises(ValueError, match="irreducible module") as error:
                G([letter, rank], dimension=size)
            assert all(str(list(x)) in str(error.value) for x in found)
    assert G("su30", dimension=899).dynkin_labels() == (1, *[0] * 27, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: G("su3", spin=1), "su.2. or so.3."),
        (lambda: G("su2", spin=QQ((1, 3))), "a spin is one of"),
        (lambda: G("su2", spin=-1), "a spin is one of"),
        (lambda: G("su2", [1, 0], spin=1), "exactly one"),
        (lambda: G("su3", dimension=0), "positive integer"),
        (lambda: G("so2", dimension=1), "give a weight"),
        (lambda: G("su5", dimension=10**40), "over the limit"),
        (lambda: G("so4", [1, 1]).dynkin_index(), "not simple"),
        (lambda: G("gl1", [1]).dynkin_index(), "abelian"),
        (lambda: G("su3", dimension=8).wigner_D(0, 0, 0), "su.2. and so.3."),
        (lambda: G("su3", dimension=8).character("roots"), "'lattice' or 'coroots'"),
    ],
)
def test_errors(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize("algebra", ["su2", "so3", "gl1", "su3", "sp4"])
@pytest.mark.parametrize("number", ["1/2", "1", "8", "-1"])
def test_the_advice_on_a_bare_number_works(algebra, number):
    with pytest.raises(TypeError, match="list of numbers") as error:
        G(algebra, QQ(number))
    _, _, advice = str(error.value).partition("; write ")
    assert ("spin=1/2" in advice) == (number == "1/2" and algebra in ("su2", "so3"))
    for name, _, value in (x.partition("=") for x in advice.split(" or ") if x):
        assert G(algebra, **{name: [QQ(number)] if value[0] == "[" else QQ(number)}).dimension()


@pytest.mark.parametrize("case", VARIED)
def test_lowest_vectors(case):
    V = module(case)
    basis = "chain" if V.dimension() < 40 and case[:2] == "so" else "weight"
    for M in (V, V.direct_sum(), V.change_basis(basis)):
        v = M.lowest_weight_vector()
        assert v and not any(v.f(i) for i in record(V).algebra.nodes()) and v.is_homogeneous()


def test_other_spellings():
    assert G("SL(3,C)", [1, 0, 0]) is G("sl3", [1, 0, 0]) and G("so(5, R)", [1]) is G("so5", [1])
    assert G("so5", [sympy.Rational(3, 2), sympy.Rational(1, 2)]) is module("so5 3/2,1/2")
    assert G("gl2", [sympy.Integer(2), sympy.Integer(0)]) is module("gl2 2,0")
    assert G("su2", spin=sympy.S.Half).dimension() == 2
    assert clebsch_gordan(0.5, 0.5, 1, 0.5, -0.5, 0) == sqrt(HALF)
    V, rows = (
        module("so3 2", basis="chain", orthonormal=True),
        [[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]],
    )
    for g in (
        np.array(rows, dtype=np.float32),
        np.array(rows, dtype=np.complex64),
        list(np.float32(rows)),
    ):
        assert (V.group_matrix(g).change_ring(CDF) - V.group_matrix(rows)).norm() < 1e-6


def test_inherited_calls_on_patterns_and_vectors():
    V = module("gl3 2,1,0", orthonormal=True)
    p, v = V.patterns()[3], V.highest_weight_vector()
    assert GelfandTsetlinPattern(p) == GelfandTsetlinPattern(p.rows()) and V(
        GelfandTsetlinPattern(p)
    ) == V(p)
    with pytest.raises(TypeError, match="those of gl"):
        GelfandTsetlinPattern(module("sp4 1,0").patterns()[0])
    w = v.f(1).f(2) + I * v
    assert w.norm() ** 2 == w.inner_product(w) and abs(w.n().norm() - w.norm()) < 1e-14
    assert v.n(100).base_ring() is RealField(100) and w.n().to_vector() == w.to_vector().n()
    for case in ("gl1 3", "so2 -1/2", "so5 1,1"):
        assert module(case).patterns().character() == module(case).character()
