"""Sections 2.1 and 2.3 of the survey: lowering and raising operators for gl_n."""

from itertools import combinations, product

import pytest
from sage.all import QQ, matrix, polygen, prod

from sage_gt import GelfandTsetlinModule
from tests.cases import module, record

CASES = ["gl2 3/2,-1/2", "gl3 0,0,0", "gl3 2,2,0", "sl3 3,1,0", "gl4 2,1,1,-1", "gl5 1,1,0,0,-1"]


@pytest.fixture(params=[*CASES, "shifted"])
def V(request):
    a = polygen(QQ, "a")
    shifted = request.param == "shifted"
    return GelfandTsetlinModule("gl3", [a + 2, a + 1, a]) if shifted else module(request.param)


def symbols(V):
    def z(i, j):
        return 1 if i == j else (V.lowering_operator if i > j else V.raising_operator)(i, j)

    return record(V).algebra.n, V.generator_operator, V.cartan_operator, z


def equal_on_highest(V, A, B):
    return V.operator(A).restrict(V.highest_vector_space()) == B


def chains(inner):
    return [chain for size in range(len(inner) + 1) for chain in combinations(inner, size)]


def branching_weights(V):
    lam = V.patterns().first().rows()[0]
    steps = product(*(range(int(a - b) + 1) for a, b in zip(lam, lam[1:])))
    return lam, [[a - step for a, step in zip(lam, x)] for x in steps]


def xi(V, lam, mu):
    n, _, _, z = symbols(V)
    word = prod(z(n, i) ** int(lam[i - 1] - mu[i - 1]) for i in range(1, n))
    return word(V.highest_weight_vector())


def moved(mu, i, step):
    return [x + step * (a == i) for a, x in enumerate(mu, 1)]


def test_definitions_term_by_term(V):
    n, E = record(V).algebra.n, V.generator_sparse
    h = {i: E(i, i) - i + 1 for i in range(1, n + 1)}
    for i in range(1, n):
        below, above = range(i - 1, 0, -1), range(i + 1, n)
        assert V.raising_operator(i, n).sparse() == sum(
            prod(E(a, b) for a, b in zip((i, *c), (*c, n)))
            * prod(h[i] - h[j] for j in below if j not in c)
            for c in chains(below)
        )
        assert V.lowering_operator(n, i).sparse() == sum(
            prod(E(b, a) for a, b in zip((i, *c), (*c, n)))
            * prod(h[i] - h[j] for j in above if j not in c)
            for c in chains(above)
        )


def test_examples_in_the_enveloping_algebra():
    _, E, h, z = symbols(module("gl3 0,0,0"))
    for ours, printed in [
        (z(1, 3), E(1, 3)),
        (z(2, 3), E(2, 3) * (h(2) - h(1)) + E(2, 1) * E(1, 3)),
        (z(3, 2), E(3, 2)),
        (z(3, 1), E(3, 1) * (h(1) - h(2)) + E(2, 1) * E(3, 2)),
    ]:
        assert ours.pbw() == printed.pbw() != 0


def test_lemmas_2_5_and_2_6_and_2_13(V):
    n, E, _, z = symbols(V)
    lam, weights = branching_weights(V)
    assert V.highest_vector_space().dimension() == len(weights)
    for mu in weights:
        v = xi(V, lam, mu)
        assert v != 0 and V.highest_vector_space(mu).basis() == [v]
        assert E(n, n)(v) == (sum(lam) - sum(mu)) * v
        for i in range(1, n):
            assert z(i, n)(v) in V.highest_vector_space(moved(mu, i, 1))
            assert z(n, i)(v) in V.highest_vector_space(moved(mu, i, -1))
            assert (z(n, i)(v) == 0) == (mu[i - 1] == lam[i])
            factor = -prod(mu[i - 1] - i - (lam[j - 1] - j) for j in range(1, n + 1))
            expected = 0 if mu[i - 1] == lam[i - 1] else factor * xi(V, lam, moved(mu, i, 1))
            assert z(i, n)(v) == expected


def test_theorem_2_7(V):
    for pattern in V.patterns():
        assert V.lowering_word(pattern)(V.highest_weight_vector()) == V(pattern)


def test_projected_generators(V):
    n, E, h, z = symbols(V)
    p = V.extremal_projector(n - 1)

    def factor(i, j):
        return p.factor([(a == i) - (a == j) for a in range(1, n + 1)])

    for i in range(1, n):
        below, above = range(i - 1, 0, -1), range(i + 1, n)
        raising = sum(
            prod(E(a, b) for a, b in zip((i, *c), (*c, n))) / prod(h(i) - h(j) for j in c)
            for c in chains(below)
        )
        lowering = sum(
            prod(E(b, a) for a, b in zip((i, *c), (*c, n))) / prod(h(i) - h(j) for j in c)
            for c in chains(above)
        )
        assert equal_on_highest(V, p * E(i, n), raising)
        assert equal_on_highest(V, p * E(n, i), lowering)
        assert equal_on_highest(V, z(i, n), p * E(i, n) * prod(h(i) - h(j) for j in below))
        assert equal_on_highest(V, z(n, i), p * E(n, i) * prod(h(i) - h(j) for j in above))
        assert equal_on_highest(V, raising, prod(factor(j, i) for j in below) * E(i, n))
        assert equal_on_highest(V, lowering, prod(factor(i, j) for j in above) * E(n, i))
        for j in above:
            both = p * E(n, i) * E(n, j)
            ratio = (h(i) - h(j) + 1) / (h(i) - h(j))
            assert equal_on_highest(V, p * E(n, i) * p * E(n, j), both)
            assert equal_on_highest(V, p * E(n, j) * p * E(n, i), both * ratio)


def test_the_printed_order_of_the_factors_fails():
    V = module("gl4 2,1,1,0")
    p, E = V.extremal_projector(3), V.generator_operator
    p13, p23 = p.factor([1, 0, -1, 0]), p.factor([0, 1, -1, 0])
    assert equal_on_highest(V, p23 * p13 * E(3, 4), p * E(3, 4))
    assert not equal_on_highest(V, p13 * p23 * E(3, 4), p * E(3, 4))


def test_proposition_2_12_and_its_companions(V):
    n, E, h, z = symbols(V)
    inner = range(1, n)
    for i in inner:
        for j in inner:
            assert equal_on_highest(V, z(n, i) * z(n, j), z(n, j) * z(n, i))
            assert equal_on_highest(V, z(i, n) * z(j, n), z(j, n) * z(i, n))
            assert i == j or equal_on_highest(V, z(i, n) * z(n, j), z(n, j) * z(i, n))
        assert E(n, n) * z(n, i) == z(n, i) * (E(n, n) + 1)

        def ratio(j, step, i=i):
            return prod((h(i) - h(k) + step) / (h(j) - h(k)) for k in inner if k != j)

        long = prod(h(i) - h(j) - 1 for j in range(1, n + 1) if j != i)
        long += sum(z(n, j) * z(j, n) * ratio(j, -1) for j in inner)
        assert equal_on_highest(V, z(i, n) * z(n, i), long)
        inverse = (h(i) - E(n, n)) * -prod(h(i) - h(j) + 1 for j in inner)
        inverse += sum(z(j, n) * z(n, j) * ratio(j, 1) for j in inner)
        assert equal_on_highest(V, z(n, i) * z(i, n), inverse)


def test_capelli_determinant_in_lowering_operators(V):
    n, E, h, z = symbols(V)
    C, inner, u = V.capelli_determinant, range(1, n), polygen(V.base_ring(), "u")
    lam, _ = branching_weights(V)
    assert C(u) == prod(u + entry - i for i, entry in enumerate(lam))

    def ratio(i, step):
        return prod((u + h(j) + step) / (h(i) - h(j)) for j in inner if j != i)

    first = (u + E(n, n)) * prod(u + h(i) - 1 for i in inner)
    first -= sum(z(i, n) * z(n, i) * ratio(i, -1) for i in inner)
    second = prod(u + h(i) for i in range(1, n + 1))
    second -= sum(z(n, i) * z(i, n) * ratio(i, 0) for i in inner)
    assert equal_on_highest(V, C(u), first)
    assert equal_on_highest(V, C(u), second)
    for i in inner:
        assert equal_on_highest(V, C(-h(i) + 1), (-1) ** (n - 1) * z(i, n) * z(n, i))
        assert equal_on_highest(V, C(-h(i)), (-1) ** (n - 1) * z(n, i) * z(i, n))


def test_adjoints(V):
    n, E, h, z = symbols(V)
    p, basis = V.extremal_projector(n - 1), V.highest_vector_space().basis()

    def form(A, is_on_the_left):
        pairs = [[(A(u), v) if is_on_the_left else (u, A(v)) for v in basis] for u in basis]
        return matrix([[u.inner_product(v) for u, v in line] for line in pairs])

    for i in range(1, n):
        assert form(p * E(n, i), True) == form(p * E(i, n), False)
        adjoint = z(i, n) * prod(h(i) - h(j) + 1 for j in range(i + 1, n))
        adjoint /= prod(h(i) - h(j) for j in range(1, i))
        assert form(z(n, i), True) == form(adjoint, False)


def test_the_printed_adjoint_fails():
    V = module("gl3 1,0,0")
    _, _, h, z = symbols(V)
    u = V.highest_weight_vector()
    v = z(3, 1)(u)
    assert v.inner_product(v) == 4
    assert u.inner_product((z(1, 3) * (h(1) - h(2) - 1))(v)) == 0


def test_lemma_2_14_and_the_relations_after_it(V):
    n, E, h, z = symbols(V)
    inner, m = range(1, n), n - 1
    terms = (z(m, i) * z(i, n) / prod(h(i) - h(j) for j in inner if j != i) for i in inner)
    assert equal_on_highest(V, E(m, n), sum(terms))
    for i in range(1, m):
        assert E(m, n).commutator(z(m, i)) == 0 == E(n, m).commutator(z(i, m))
        gap = h(i) - h(m)
        right = z(n, i) / gap + z(m, i) * E(n, m) * (gap - 1) / gap
        assert equal_on_highest(V, E(n, m) * z(m, i), right)


def test_the_action_on_the_vectors_xi_mu_nu():
    V = module("gl3 3,1,0")
    _, E, _, z = symbols(V)
    lam, weights = branching_weights(V)

    def vector(mu, nu):
        is_pattern = mu in weights and mu[0] >= nu >= mu[1]
        return (z(2, 1) ** int(mu[0] - nu))(xi(V, lam, mu)) if is_pattern else V.zero()

    for mu in weights:
        m = {1: mu[0], 2: mu[1] - 1}
        for nu in range(int(mu[1]), int(mu[0]) + 1):
            up = {i: -prod(m[i] - x + j for j, x in enumerate(lam)) for i in m}
            assert E(2, 3)(vector(mu, nu)) == sum(
                up[i] / (m[i] - m[3 - i]) * vector(moved(mu, i, 1), nu) for i in m
            )
            assert E(3, 2)(vector(mu, nu)) == sum(
                (m[i] - nu) / (m[i] - m[3 - i]) * vector(moved(mu, i, -1), nu) for i in m
            )
