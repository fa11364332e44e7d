"""Modules of Y(2), against the coproduct, the defining relations and Burnside's theorem."""

from itertools import product

import numpy as np
import pytest
from sage.all import (
    AA,
    QQ,
    RDF,
    PolynomialRing,
    QuadraticField,
    Yangian,
    matrix,
    polygen,
    prod,
    sqrt,
    vector,
)
from sage.misc import sage_unittest

from sage_gt import GelfandTsetlinModule, YangianModule

PAIRS = list(product((-1, 1), repeat=2))
HALF = QQ((1, 2))
ROOT = QuadraticField(2, "r").gen()
A = polygen(QQ, "a")

WITH_ETA = [
    [],
    [(3, 3)],
    [(2, -1)],
    [(1, 0), (4, 2)],
    [(HALF, -3 * HALF), (1, 0)],
    [(5, 4), (1, 0), (-2, -3)],
    # One-dimensional factors, whose nodes repeat each other or the end of a string.
    [(2, 2), (2, 0), (2, 2), (-1, -1), (5, 4)],
    [(ROOT + 1, ROOT), (2, 0)],
    [(A + 1, A), (1, 0)],
]
WITHOUT_ETA = [[(1, 0), (1, 0)], [(2, 1), (1, 0)], [(2, 0), (1, 1), (3, 1)]]
MODULES = [(p, "tensor") for p in WITH_ETA + WITHOUT_ETA] + [(p, "eta") for p in WITH_ETA]


def variables(module):
    return PolynomialRing(module.base_ring(), "u, v").gens()


def matrix_of(function, domain, codomain):
    columns = [function(x).to_vector() for x in domain.basis()]
    return matrix(codomain.base_ring(), domain.dimension(), codomain.dimension(), columns).T


def generate_all_matrices(matrices):
    """Burnside's test of irreducibility; modulo a large prime, for speed."""
    prime, n = 1000003, matrices[0].nrows()
    generators = [np.array([x % prime for x in m.list()], int).reshape(n, n) for m in matrices]
    span, pivots = np.zeros((0, n * n), int), []
    words = [np.eye(n, dtype=int)]
    for word in words:
        rest = (word.ravel() - word.ravel()[pivots] @ span) % prime
        if rest.any():
            pivots.append(rest.nonzero()[0][0])
            rest = rest * pow(int(rest[pivots[-1]]), -1, prime) % prime
            span = np.vstack([(span - np.outer(span[:, pivots[-1]], rest)) % prime, rest])
            if len(pivots) == n * n:
                return True
            words += [x @ word % prime for x in generators]
    return False


@pytest.mark.parametrize(("parameters", "basis"), MODULES, ids=str)
def test_defining_relations_and_quantum_determinant(parameters, basis):
    L = YangianModule(parameters, basis=basis)
    u, v = variables(L)
    U, V, W = ({pair: L.T_sparse(*pair, x) for pair in PAIRS} for x in (u, v, u + 1))
    for (a, b), (c, d) in product(PAIRS, PAIRS):
        assert (u - v) * U[a, b].commutator(V[c, d]) == U[c, b] * V[a, d] - V[c, b] * U[a, d]
    d = L.quantum_determinant(u)
    assert W[-1, -1] * U[1, 1] - W[1, -1] * U[-1, 1] == d
    assert U[-1, -1] * W[1, 1] - U[-1, 1] * W[1, -1] == d


@pytest.mark.parametrize("parameters", WITH_ETA[1:] + WITHOUT_ETA, ids=str)
def test_tensor_basis_is_the_coproduct_of_gl2_modules(parameters):
    L = YangianModule(parameters)
    u = polygen(L.base_ring(), "u")
    T = {(a, b): matrix([[int(a == b)]]) for a, b in PAIRS}
    for pair in parameters:
        V = GelfandTsetlinModule("gl2", pair)
        E = {(a, b): V.generator_matrix((a + 3) // 2, (b + 3) // 2) for a, b in PAIRS}
        t = {(a, b): E[a, b].dense_matrix() + u * (a == b) for a, b in PAIRS}
        T = {(a, b): sum(T[a, c].tensor_product(t[c, b]) for c in (-1, 1)) for a, b in PAIRS}
    assert all(L.T(*pair) == T[pair] for pair in PAIRS)


@pytest.mark.parametrize("parameters", WITH_ETA, ids=str)
def test_eta_basis_is_that_of_the_theorem(parameters):
    E = YangianModule(parameters, basis="eta")
    L = E.change_basis("tensor")
    assert E.has_coerce_map_from(YangianModule(parameters)) and L.has_coerce_map_from(E)
    for gamma, eta in E.basis().items():
        literal = L.highest_weight_vector()
        for entry, (_, beta) in zip(gamma, parameters):
            for m in range(int(QQ(entry - beta))):
                literal = literal.T(1, -1, -beta - m)
        assert L(eta) == literal != 0 and E(literal) == eta and literal + eta == 2 * eta
    change = matrix_of(L, E, L)
    assert all(L.T(*pair) * change == change * E.T(*pair) for pair in PAIRS)


def test_printed_action_on_eta():
    parameters = [(2, 0), (6, 4), (HALF, -HALF)]
    E, u = YangianModule(parameters, basis="eta"), polygen(QQ, "u")
    for gamma, eta in E.basis().items():
        assert eta.T(1, 1) == prod(u + x for x in gamma) * eta
        for i, x in enumerate(gamma):
            up, down = ((*gamma[:i], x + step, *gamma[i + 1 :]) for step in (1, -1))
            scalar = -prod((alpha - x + 1) * (beta - x) for alpha, beta in parameters)
            assert eta.T(1, -1, -x) == (E(up) if up in E.indices() else 0)
            assert eta.T(-1, 1, -x) == (scalar * E(down) if down in E.indices() else 0)


def test_an_empty_string_can_spoil_the_printed_basis():
    L = YangianModule([(1, 0), (0, 0)])
    assert L.is_irreducible() and L.strings() == [[0], []]
    assert L.highest_weight_vector().T(1, -1, 0) == 0
    with pytest.raises(ValueError, match=r"empty string S\(0, 0\) of pair 2 lies at 0"):
        L.change_basis("eta")


def test_irreducibility_criterion():
    two = [[(p, 0), (c + q, c)] for p in (1, 2, 3) for q in (0, 1, 2) for c in range(-3, 5)]
    three = [
        [(1, 0), (b + 1, b), (c + 1, c)] for b in (0, 1, 2, HALF) for c in (-1, 0, 2, 3 * HALF)
    ]
    answers = []
    for parameters in two + three:
        L = YangianModule(parameters)
        generators = [L.T(*pair, u) for pair in PAIRS for u in range(len(parameters))]
        answers.append(L.is_irreducible())
        assert answers[-1] == generate_all_matrices(generators), parameters
    assert min(answers.count(True), answers.count(False)) > 15


@pytest.mark.parametrize("basis", ["tensor", "eta"])
def test_vectors_agree_with_matrices_at_every_kind_of_point(basis):
    L = YangianModule([(2, 0), (5, 4)], basis=basis)
    v, u = L.from_vector(vector(QQ, range(1, 7))), polygen(QQ, "u")
    points = [0, 3, -HALF, ROOT, A, A**2 + 1, 1 / A, variables(L)[1], RDF(0.25), sqrt(QQ(3))]
    for pair, point in product(PAIRS, points):
        T = L.T(*pair, point)
        assert matrix(6, 6, [x.subs({u: point}) for x in L.T(*pair).list()]) == T
        assert v.T(*pair, point).to_vector() == T * v.to_vector()
        assert L.T_sparse(*pair, point) * v == v.T(*pair, point)


def test_variables_of_unrelated_rings_and_repeated_defaults():
    L, u = YangianModule([(A + 1, A)]), polygen(QQ, "u")
    assert L.T(1, 1, u) == L.T(1, 1) and str(L.T(1, 1, u)[1, 1]) == "u + a + 1"
    v = YangianModule([(2, 1)]).highest_weight_vector()
    assert v.T(1, 1).T(-1, -1) == (u + 1) * (u + 2) * v


@pytest.mark.parametrize(
    ("module", "n"),
    [
        (YangianModule([(1, 0), (4, 2), (-3, -4)]), 2),
        (YangianModule([(1, 0), (4, 2), (-3, -4)], basis="eta"), 2),
        (YangianModule([(A + 1, A), (1, 0)]), 2),
        (GelfandTsetlinModule("gl3", [2, 1, -1]), 3),
        (GelfandTsetlinModule("gl2", [3 * HALF, -HALF], base_ring=ROOT.parent()), 2),
        (GelfandTsetlinModule("gl2", [ROOT + 2, ROOT]), 2),
        (GelfandTsetlinModule("gl1", [5]), 1),
    ],
)
@pytest.mark.parametrize("level", [None, 3])
def test_sage_yangian_acts(module, n, level):
    Y, v, rho = Yangian(QQ, n, level), module.an_element(), module.representation_sparse
    generators = [Y.gen(r, i, j) for r in (1, 2, 3) for i in {1, n} for j in range(1, n + 1)]
    for x, y in product(generators, generators[::2]):
        assert rho(x * y) == rho(x) * rho(y)
    x, y = generators[1] * generators[0] + 3, generators[-2] ** 2 - generators[0] / 2
    assert (x * y) * v == x * (y * v) == rho(x * y) * v != 0
    assert module.representation_matrix(x) == rho(x).matrix()


def test_sage_generators_are_the_coefficients():
    L, V = YangianModule([(1, 0), (4, 2)]), GelfandTsetlinModule("gl3", [2, 1, 0])
    u, t = polygen(QQ, "u"), Yangian(QQ, 2).gen
    for i, j in product((1, 2), repeat=2):
        terms = (L.representation_matrix(t(r, i, j)) * u ** (2 - r) for r in range(3))
        assert sum(terms) == L.T(2 * i - 3, 2 * j - 3)
        assert t(3, i, j) * L.an_element() == 0
    t = Yangian(ROOT.parent(), 3).gen
    assert V.representation_matrix(ROOT * t(1, 3, 1)) == ROOT * V.generator_matrix(3, 1)
    v = V.highest_weight_vector()
    assert (ROOT * t(1, 2, 1) + t(2, 2, 1)) * v == ROOT * v.f(1)


def test_one_parent_for_all_spellings():
    L = YangianModule([(3 * HALF, HALF), (2, 0)])
    assert L is YangianModule(([1.5, "1/2"], vector([2, 0])), base_ring=QQ)
    assert L is YangianModule(zip([3 * HALF, A.parent()(2)], [HALF, 0]))
    field = A.parent().fraction_field()
    assert YangianModule([(A, A)], base_ring=field) is YangianModule([(field(A), A)])
    assert L.change_ring(RDF).change_ring(QQ) is L is L.change_basis("eta").change_basis("tensor")


def test_conversion_over_other_rings():
    for parameters, ring in [
        ([(2, 0), (5, 4)], RDF),
        ([(ROOT + 1, ROOT), (2, 0)], ROOT.parent()["x"]),
    ]:
        L = YangianModule(parameters, base_ring=ring)
        v = L.from_vector(vector(range(6)))
        assert max(abs(RDF(x)) for x in (L(L.change_basis("eta")(v)) - v).to_vector()) < 1e-12


def test_huge_modules_act_on_vectors():
    E = YangianModule([(10**12, 0), (-5, -(10**12))], basis="eta")
    v = E((10**11, -77))
    assert E.indices().unrank(E.indices().rank((10**11, -77))) == (10**11, -77)
    assert v.T(1, 1, 2).T(-1, -1, 3) - v.T(-1, 1, 2).T(1, -1, 3) == E.quantum_determinant(2) * v


@pytest.mark.parametrize("basis", ["tensor", "eta"])
def test_sage_test_suite(basis):
    L = YangianModule([(1, 0), (4, 2)], basis=basis)
    for value in (L, L.realization_of(), L.indices()):
        sage_unittest.TestSuite(value).run(raise_on_failure=True)


def test_sums_of_roots_are_compared_without_a_number_field():
    roots = [AA(p).sqrt() for p in (2, 3, 5, 7, 11, 13, 17)]
    a, b = sum(roots), sum(reversed(roots))
    L = YangianModule([(1, 0), (4, 3)], base_ring=AA)
    M = GelfandTsetlinModule("sp4", [2, 1], base_ring=AA).multiplicity_space([1])
    maps = {
        L: [lambda v: v.T(1, -1, 2), L.change_basis("eta")],
        L.twisted(): [lambda v: v.s(1, 1, 2)],
        M: [lambda v: v.Z(1, -1, 2), M.embedding(), M.isomorphism()],
    }
    for space, own in maps.items():
        v = space.an_element()
        assert a * v == b * v and not a * v - b * v and a * v != (b + roots[0]) * v
        assert all(apply(a * v) == apply(b * v) for apply in own)
