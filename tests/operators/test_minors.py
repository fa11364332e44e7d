"""Sections 2.4 and 2.5 of the survey: characteristic identities and quantum minors."""

from itertools import product

import pytest
from sage.all import (
    QQ,
    Permutations,
    block_matrix,
    identity_matrix,
    matrix,
    polygen,
    prod,
)

from sage_gt import GelfandTsetlinModule
from tests.cases import VARIED, module, record

CASES = ["gl1 -3", "gl2 3/2,-1/2", "gl3 0,0,0", "gl3 2,2,0", "sl3 3,1,0", "gl4 1,1,0,0", "shifted"]


@pytest.fixture(params=CASES)
def V(request):
    a = polygen(QQ, "a")
    shifted = request.param == "shifted"
    return GelfandTsetlinModule("gl3", [a + 1, a, a - 1]) if shifted else module(request.param)


def indices(V):
    return range(1, record(V).algebra.n + 1)


def top(V):
    return V.patterns().first().rows()[0]


def neighbour(V, pattern, m, j, step):
    rows = pattern.rows()
    rows[-m][j - 1] += step
    return V(rows) if rows in V.patterns() else V.zero()


@pytest.mark.parametrize("dual", [False, True])
def test_characteristic_identity_and_projectors(V, dual):
    n, lam, E = record(V).algebra.n, top(V), V.characteristic_matrix(dual=dual)
    roots = [-lam[r - 1] + r - 1 if dual else lam[r - 1] + n - r for r in indices(V)]
    assert E.roots() == roots
    assert prod(E - a for a in roots) == 0
    P = [E.projector(r) for r in indices(V)]
    assert sum(P) == 1 and sum(a * x for a, x in zip(roots, P)) == E
    for r, x in enumerate(P):
        assert x * x == x and E * x == roots[r] * x
        weight = [c + (1 if dual else -1) * (a == r) for a, c in enumerate(lam)]
        is_dominant = all(QQ(a - b) >= 0 for a, b in zip(weight, weight[1:]))
        dimension = GelfandTsetlinModule(f"gl{n}", weight).dimension() if is_dominant else 0
        assert x.matrix().trace() == dimension


def test_the_matrix_is_a_difference_of_casimir_elements(V):
    n, size, E = record(V).algebra.n, V.dimension(), V.generator_matrix
    pairs = list(product(indices(V), repeat=2))

    def coproduct(i, j):
        unit = matrix(V.base_ring(), n, n, {(j - 1, i - 1): -1})
        one = identity_matrix(V.base_ring(), n)
        return unit.tensor_product(identity_matrix(size)) + one.tensor_product(E(i, j))

    z = sum(x * (x + n - 2 * i + 1) for i, x in enumerate(top(V), 1))
    assert (V.characteristic_matrix() ** 2).trace() == z
    both = sum(coproduct(i, j).dense_matrix() * coproduct(j, i) for i, j in pairs)
    assert V.characteristic_matrix().matrix() == (n + z - both) / 2


def test_entries_and_powers(V):
    E, dual, G = V.characteristic_matrix(), V.characteristic_matrix(dual=True), V.generator_operator
    for i, j in product(indices(V), repeat=2):
        assert dual[i, j] == -G(i, j)
        assert (dual**3)[i, j] == sum((dual**2)[k, j] * dual[i, k] for k in indices(V))
        assert (E**2)[i, j] == sum(G(i, k) * G(k, j) for k in indices(V))
        assert G(i, j) == sum(a * E.projector(r)[i, j] for r, a in enumerate(E.roots(), 1))
    P = E.projector(1)
    blocks = [[P[i, j].matrix() for j in indices(V)] for i in indices(V)]
    assert P.matrix() == block_matrix(blocks, subdivide=False)


def test_projectors_on_the_highest_vector(V):
    h, v, n = V.cartan_operator, V.highest_weight_vector(), record(V).algebra.n
    for r in indices(V):
        P = V.characteristic_matrix().projector(r)
        assert all(P[i, j](v) == 0 for i in indices(V) for j in indices(V) if j > r)
        ratio = prod((h(r) - h(s) - 1) / (h(r) - h(s)) for s in range(r + 1, n + 1))
        assert P[r, r](v) == V.operator(ratio)(v)


@pytest.mark.parametrize("case", ["gl2 3,0", "gl3 0,0,0", "sl3 3,1,0", "gl4 2,1,1,-1"])
def test_propositions_2_16_and_2_17(case):
    V = module(case)
    n, E = record(V).algebra.n - 1, V.generator_operator
    p, highest = V.extremal_projector(n), V.highest_vector_space()
    for r in range(1, n + 1):
        P, dual = (V.characteristic_matrix(n, dual=x).projector(r) for x in (False, True))
        lowering = sum(E(n + 1, i) * P[i, r] for i in range(r, n + 1))
        raising = sum(E(i, n + 1) * dual[r, i] for i in range(1, r + 1))
        assert (p * E(n + 1, r)).restrict(highest) == lowering
        assert (p * E(r, n + 1)).restrict(highest) == raising


@pytest.mark.parametrize("case", [x for x in VARIED if module(x).dimension() < 100])
def test_quadratic_casimir(case):
    V = module(case)
    value = V.casimir_eigenvalue()
    assert V.casimir_operator() == value
    if not case.startswith(("gl", "so2")):
        weight = V.highest_weight()
        if case.startswith("sl"):
            weight = weight.coerce_to_sl()
        assert value == weight.inner_product(weight + 2 * weight.parent().rho())


def test_casimir_of_a_subalgebra():
    V = module("so7 1,1,0")
    for keyword, name in [({"k": 2}, "so5"), ({"so": 6}, "so6"), ({"so": 5}, "so5")]:
        C, rank = V.casimir_operator(**keyword), int(name[2]) // 2
        assert C.commutator(V.extremal_projector(**keyword)) == 0
        for weight in ([0] * rank, [1] + [0] * (rank - 1), [1, 1] + [0] * (rank - 2)):
            value = GelfandTsetlinModule(name, weight).casimir_eigenvalue()
            assert C.restrict(V.highest_vector_space(weight, **keyword)) == value


@pytest.mark.parametrize("degree", [1, 3, 4])
def test_higher_casimirs(V, degree):
    assert V.casimir_operator(degree=degree) == V.casimir_eigenvalue(degree)


MINORS = [([], []), ([2], [3]), ([1, 2], [2, 3]), ([3, 1], [1, 2]), ([2, 2], [1, 3])]
MINORS += [([4, 2, 1], [1, 3, 2]), ([1, 2, 3], [2, 2, 4]), ([1, 2, 3, 4], [1, 2, 3, 4])]


@pytest.mark.parametrize(("a", "b"), MINORS)
def test_both_sums_over_permutations(a, b):
    V, u, s = module("gl4 2,1,0,0"), polygen(QQ, "u"), len(a)

    def E(x, i, j):
        return V.generator_sparse(i, j) + x * (i == j)

    first = sum(
        w.sign() * prod(E(u - t, a[w[t] - 1], b[t]) for t in range(s)) for w in Permutations(s)
    )
    second = sum(
        w.sign() * prod(E(u - s + 1 + t, a[t], b[w[t] - 1]) for t in range(s))
        for w in Permutations(s)
    )
    minor = V.quantum_minor(a, b, u)
    assert minor.sparse() == first == second
    sign = (-1) ** (s * (s - 1) // 2)
    assert V.quantum_minor(a[::-1], b, u) == sign * minor == V.quantum_minor(a, b[::-1], u)


@pytest.mark.parametrize(("a", "b"), MINORS[1:6])
def test_brackets_of_minors(a, b):
    V, u = module("gl4 0,0,0,0"), polygen(QQ, "u")
    minor = V.quantum_minor(a, b, u)
    for i, j in product(indices(V), repeat=2):
        bracket = V.generator_operator(i, j).commutator(minor)
        expected = sum(
            (j == a[r]) * V.quantum_minor([*a[:r], i, *a[r + 1 :]], b, u)
            - (i == b[r]) * V.quantum_minor(a, [*b[:r], j, *b[r + 1 :]], u)
            for r in range(len(a))
        )
        assert repr((bracket - expected).expand()) == "0"
        assert not (i in a and j in b) or repr(bracket.expand()) == "0"


def test_examples_of_tau():
    V, u = module("gl3 3,1,0"), polygen(QQ, "u")
    E, tau = V.generator_operator, V.tau_operator
    assert tau(1, 3, u) == E(1, 3) and tau(3, 2, u) == E(3, 2)
    assert tau(2, 3, u) == -E(2, 3) * (u + E(1, 1)) + E(2, 1) * E(1, 3)
    assert tau(3, 1, u) == E(2, 1) * E(3, 2) - E(3, 1) * (u + E(2, 2) - 1)


def test_propositions_2_18_and_2_19(V):
    n, tau, h = record(V).algebra.n, V.tau_operator, V.cartan_operator
    highest = V.highest_vector_space()
    for i in range(1, n):
        assert tau(n, i, -h(i) - i + 1).restrict(highest) == V.lowering_operator(n, i)
        assert tau(i, n, -h(i)).restrict(highest) == V.raising_operator(i, n)
        assert n > 3 or tau(i, n, -h(i)).pbw() == V.raising_operator(i, n).pbw()
        assert n > 3 or tau(n, i, -h(i) - i + 1).pbw() == V.lowering_operator(n, i).pbw()
        for v in highest.basis():
            mu = v.support_of_term().rows()[1]
            down, up = ([x + step * (a == i) for a, x in enumerate(mu, 1)] for step in (-1, 1))
            assert tau(n, i, -mu[i - 1])(v) in V.highest_vector_space(down)
            assert tau(i, n, -mu[i - 1] + i - 1)(v) in V.highest_vector_space(up)


def test_proposition_2_19_is_not_an_identity_in_the_enveloping_algebra():
    V = module("gl4 1,1,0,0")
    assert V.tau_operator(4, 1, -V.cartan_operator(1)) != V.lowering_operator(4, 1)


def test_theorem_2_20(V):
    n, u, D = record(V).algebra.n, polygen(V.base_ring(), "u"), V.drinfeld_generator
    for pattern, m in product(V.patterns(), indices(V)):
        rows = [[], *([x - i for i, x in enumerate(row)] for row in pattern.rows()[::-1])]
        v = V(pattern)
        assert D("A", m, u)(v) == prod(u + x for x in rows[m]) * v
        for j, x in enumerate(rows[m] * (m < n), 1):
            up, down = (neighbour(V, pattern, m, j, step) for step in (1, -1))
            assert D("B", m, -x)(v) == -prod(y - x for y in rows[m + 1]) * up
            assert D("C", m, -x)(v) == prod(y - x for y in rows[m - 1]) * down


def test_leading_coefficients(V):
    u = polygen(V.base_ring(), "u")
    for m in indices(V)[:-1]:
        for name, pair in (("B", (m, m + 1)), ("C", (m + 1, m))):
            entries = V.drinfeld_generator(name, m, u).matrix().dict()
            assert all(x.degree() < m for x in entries.values())
            leading = {key: x[m - 1] for key, x in entries.items() if x[m - 1]}
            assert leading == V.generator_matrix(*pair).dict()


def test_theorem_2_21(V):
    for pattern in V.patterns():
        assert V.kappa_vector(pattern) == V.kappa_constant(pattern) * V(pattern) != 0


def test_gelfand_tsetlin_subalgebra(V):
    u = polygen(V.base_ring(), "u")
    a = {(m, i): V.gelfand_tsetlin_generator(m, i) for m in indices(V) for i in range(1, m + 1)}
    values = [V.gelfand_tsetlin_eigenvalues(pattern) for pattern in V.patterns()]
    for key, generator in a.items():
        assert generator.matrix() == matrix.diagonal([x[key] for x in values])
    for m in indices(V):
        expected = u**m + sum(a[m, i] * u ** (m - i) for i in range(1, m + 1))
        assert V.drinfeld_generator("A", m, u) == expected
    assert list(map(V.pattern_from_eigenvalues, values)) == list(V.patterns())


def test_gelfand_tsetlin_subalgebra_is_commutative():
    a = module("gl3 0,0,0").gelfand_tsetlin_generator
    assert a(2, 2).commutator(a(3, 3)).pbw() == 0 != a(3, 3).pbw()
