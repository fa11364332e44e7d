"""Sections 3.1 and 3.2 of the survey: lowering and raising operators in types B, C, D."""

from itertools import combinations, product

import pytest
from sage.all import QQ, matrix, polygen, prod

from sage_gt import GelfandTsetlinModule
from tests.cases import module, record

HALF = QQ(1) / 2
CASES = ["so3 2", "so5 2,1", "so5 3/2,1/2", "so7 1,1,0", "sp2 3", "sp4 2,1", "sp6 1,1,0"]
CASES += ["so2 -3/2", "so4 2,-1", "so6 0,0,0", "so6 2,1,0", "so6 3/2,1/2,-1/2", "so8 1,0,0,0"]


@pytest.fixture(params=CASES)
def V(request):
    return module(request.param)


def symbols(V):
    def z(i, j):
        return (
            1 if i == j else (V.raising_operator if abs(i) < abs(j) else V.lowering_operator)(i, j)
        )

    n, letter = record(V).algebra.n, record(V).algebra.letter
    inner = [i for i in range(1 - n, n) if i or letter == "B"]
    return n, letter, inner, V.generator_operator, V.cartan_operator, z


def chains(inner):
    return [chain for size in range(len(inner) + 1) for chain in combinations(inner[::-1], size)]


def agree_off_poles(V, A, B):
    """Check A = B on each basis vector of V^+ at which B is defined; return the others."""
    poles = []
    for v in V.highest_vector_space().basis():
        try:
            expected = B(v)
        except ZeroDivisionError:
            poles.append(v)
        else:
            assert A(v) == expected
    return poles


def test_projected_generators(V):
    n, letter, inner, F, f, z = symbols(V)
    highest, generators = V.highest_vector_space(), V.mickelsson_generators()
    extra = {(n, n)} | ({(n, -n), (-n, n)} if letter == "C" else set())
    assert set(generators) == set(product(inner, (-n, n))) | extra
    for key in extra:
        assert generators[key] == F(*key)
    for i, a in product(inner, (-n, n)):
        below = [j for j in inner if j < i]
        series = sum(
            prod(F(p, q) for p, q in zip((i, *c), (*c, a))) / prod(f(i) - f(j) for j in c)
            for c in chains(below)
        )
        for v in agree_off_poles(V, generators[i, a], series):
            assert letter != "C" and i == 1 and F(1, 1)(v) == 0
        scale = prod(f(i) - f(j) for j in below if letter != "D" or j != -i)
        assert generators[i, a] * scale == z(i, a)
        assert all(z(i, a)(v) in highest for v in highest.basis())
        sign = (-1) ** (n - i) * (-1 if letter == "C" and a < 0 else 1)
        assert z(a, i) == sign * z(-i, -a)


def test_weights(V):
    n, _, inner, _, _, z = symbols(V)
    for v in V.highest_vector_space().basis():
        mu = list(v.weight().to_vector())[1:]
        for i, a in product([i for i in inner if i >= 0], (-n, n)):
            # The survey's coordinate i is minus Sage's coordinate n - i.
            up, down = ([x + s * (j == n - i) for j, x in enumerate(mu, 1)] for s in (-1, 1))
            assert z(i, a)(v) in V.highest_vector_space(up)
            assert z(a, i)(v) in V.highest_vector_space(down)


def test_quadratic_relations(V):
    n, _, inner, _, f, z = symbols(V)
    highest = V.highest_vector_space()
    for i, j, a, b in product(inner, inner, (-n, n), (-n, n)):
        if i + j:
            left = z(i, a) * z(j, b) + z(j, a) * z(i, b) * (f(i) - f(j) - 1)
            assert left.restrict(highest) == z(i, b) * z(j, a) * (f(i) - f(j))
        if (i < j and i + j and a == b) or (i == j != 0 and a < b):
            assert z(i, a).commutator(z(j, b)).restrict(highest) == 0


def test_z_across(V):
    n, letter, inner, F, f, z = symbols(V)
    numerator = sum(
        prod(F(p, q) for p, q in zip((n, *c), (*c, -n)))
        * prod(f(n) - f(j) for j in inner if j not in c)
        for c in chains(inner)
    )
    difference = z(n, -n) * (2 * f(n) if letter == "D" else 1) - numerator
    assert repr(difference.expand()) == "0"
    highest = V.highest_vector_space()
    assert all(z(n, -n)(v) in highest for v in highest.basis())


def test_lemma_3_1(V):
    n, letter, inner, F, f, z = symbols(V)
    for a in (-n, n) * (n > 1):
        terms = (
            z(n - 1, i)
            * z(i, a)
            / prod(f(i) - f(j) for j in inner if j != i and (letter != "D" or j != -i))
            for i in inner
        )
        for v in agree_off_poles(V, F(n - 1, a), sum(terms)):
            assert letter == "B" and F(1, 1)(v) == 0


def lagrange(V, u, nodes):
    n, _, _, _, f, z = symbols(V)
    g = {i: f(i) + HALF for i in nodes}

    def basic(i):
        return prod((u**2 - g[j] ** 2) / (g[i] ** 2 - g[j] ** 2) for j in nodes if j != i)

    return V.operator(sum(z(n, i) * z(i, -n) * basic(i) for i in nodes))


def test_interpolation(V):
    n, letter, inner, F, f, z = symbols(V)
    u, highest, Z = polygen(QQ, "u"), V.highest_vector_space(), V.interpolation_polynomial
    printed = range(1, n + (letter != "D"))
    agree_off_poles(V, Z(n, u), lagrange(V, u, printed))
    for i in printed:
        assert Z(n, f(i) + HALF).restrict(highest) == z(n, i) * z(i, -n)
    nodes = range(1 + (letter == "D"), n)
    leading = sum(F(n, i) * F(i, -n) for i in inner) / QQ(1 + (letter == "D"))
    leading = F(n, -n) if letter == "C" else leading
    rest = leading * prod(u**2 - (f(i) + HALF) ** 2 for i in nodes)
    assert Z(n, u).restrict(highest) == lagrange(V, u, nodes) + rest


@pytest.mark.parametrize("case", ["sp4 1,0", "so6 0,0,0"])
def test_the_printed_interpolation_has_poles(case):
    V = module(case)
    Z = V.interpolation_polynomial(record(V).algebra.n, 5)
    poles = agree_off_poles(V, Z, lagrange(V, 5, [1, 2]))
    assert poles


@pytest.mark.parametrize(("case", "j"), [("so5 0,0", 0), ("so4 0,0", -1)])
def test_the_printed_denominators_vanish(case, j):
    V = module(case)
    assert V.cartan_operator(1) - V.cartan_operator(j) == 0


def test_basis_theorems(V):
    for pattern in V.patterns():
        assert V.lowering_word(pattern)(V.highest_weight_vector()) == V(pattern)


def test_the_vectors_xi_nu_are_a_basis_of_the_highest_vectors(V):
    n, highest = record(V).algebra.n, V.highest_vector_space()
    nodes = [
        i
        for i in V.cartan_type().index_set()
        if i > 1 and (n > 2 or record(V).algebra.letter != "D")
    ]
    stacked = matrix(QQ, 0, V.dimension())
    for i in nodes:
        stacked = stacked.stack(V.e_matrix(i).dense_matrix())
    assert highest.dimension() == stacked.right_nullity()
    assert all(stacked * v.to_vector() == 0 for v in highest.basis())


def test_word_as_printed():
    V = GelfandTsetlinModule("so5", [3, 1])
    pattern = V.pattern([[-1, -3], [-1, -1], [-1], [0]], sigmas=[1, 0], convention="molev")
    assert repr(V.lowering_word(pattern)) == "Z[1,-1](-1)*z[2,0]*Z[2,-2](-4)*Z[2,-2](-3)"
