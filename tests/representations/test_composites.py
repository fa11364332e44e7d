"""Products, sums, powers and duals as modules."""

from itertools import product

import pytest
import sage.all
from sage.all import (
    AA,
    CDF,
    QQ,
    RDF,
    SR,
    CombinatorialFreeModule,
    I,
    QQbar,
    QuadraticField,
    WeylCharacterRing,
    ascii_art,
    block_diagonal_matrix,
    identity_matrix,
    latex,
    matrix,
    polygen,
    tensor,
)

from sage_gt import ClassicalRepresentations, GelfandTsetlinModule
from tests.cases import HUGE, VARIED, module, record, survey_indices

ZETA, ETA = {"orthonormal": True}, {"basis": "chain"}
KINDS = [
    ("gl2 2,-1", {}),
    ("sl3 1,1,0", ZETA),
    ("sp4 1,0", {}),
    ("so5 1/2,1/2", ZETA),
    ("so3 1", ETA),
    ("so4 1/2,-1/2", ETA | ZETA),
    ("so2 3/2", {}),
]


def built_from(V):
    return [
        tensor([V, V.dual()]),
        V.direct_sum(V.dual(), V),
        V.symmetric_power(3),
        V.exterior_power(2),
        tensor([V.exterior_power(2).direct_sum(V.symmetric_power(0)), V]),
        V.direct_sum(V.dual()).symmetric_power(2),
    ]


def some_generators(V):
    pairs = list(product(survey_indices(V), repeat=2))
    return pairs[:: len(pairs) // 4 + 1] + pairs[1:2]


def spread_vector(M, step=1):
    return M.from_vector([(step * a) % 5 - 1 if a % 3 != 1 else 0 for a in range(M.dimension())])


@pytest.mark.parametrize("case", ["gl3 2,0,-1", "so5 1,0", "sp2 3", "so4 1/2,-1/2", "gl1 -3"])
def test_matrices_are_kronecker_sums_and_blocks(case):
    U, V = module(case), module(case).dual().exterior_power(1)
    one = identity_matrix(QQ, U.dimension(), sparse=True)
    for i, j in some_generators(U):
        X, Y = U.generator_matrix(i, j), V.generator_matrix(i, j)
        assert U.dual().generator_matrix(i, j) == Y
        assert tensor([U, V]).generator_matrix(i, j) == X.tensor_product(one) + one.tensor_product(
            Y
        )
        assert U.direct_sum(V).generator_matrix(i, j) == block_diagonal_matrix(X, Y)


@pytest.mark.parametrize(("case", "options"), KINDS)
def test_relations_form_and_vectors_agree(case, options):
    V = module(case, **options)
    for M in built_from(V):
        assert M in ClassicalRepresentations(V.base_ring())
        M._test_representation()
        G, u, v = M.gram_sparse(), spread_vector(M), spread_vector(M, 2)
        assert u.inner_product(v) == u.to_vector() * (G * v.to_vector())
        assert G == 1 or "orthonormal" not in options
        for i in M.cartan_type().index_set():
            assert M.e_sparse(i) * v == v.e(i) and M.h_sparse(i) * v == v.h(i)
            half = QQ((1, 2)) if case.startswith(("so3", "so5")) and i == record(M).algebra.n else 1
            assert u.e(i).inner_product(v) == half * u.inner_product(v.f(i))


@pytest.mark.parametrize(("case", "options"), KINDS)
def test_products_of_vectors_obey_leibniz(case, options):
    V = module(case, **options)
    u, v = spread_vector(V), V.an_element()
    w = u + 2 * V.basis().last()
    products = [tensor, V.symmetric_power(3).from_factors, V.exterior_power(3).from_factors]
    for times in products:
        for i in V.cartan_type().index_set():
            terms = [[u.f(i), v, w], [u, v.f(i), w], [u, v, w.f(i)]]
            assert times([u, v, w]).f(i) == sum(map(times, terms))
    gram = matrix([[x.inner_product(y) for y in (u, v, w)] for x in (u, v, w)])
    lengths = [times([u, v, w]).inner_product(times([u, v, w])) for times in products]
    assert lengths == [gram[0, 0] * gram[1, 1] * gram[2, 2], gram.permanent(), gram.det()]
    assert products[1]([v, u, w]) == products[1]([u, v, w])
    assert products[2]([v, u, w]) == -products[2]([u, v, w])
    assert tensor([tensor([u, v]), w]) == tensor([u, tensor([v, w])]) == tensor([u, v, w])


@pytest.mark.parametrize("case", ["gl3 2,1,0", "so5 3/2,1/2", "sp6 1,1,0", "so6 1,1,-1", "so4 1,0"])
def test_characters_and_weights(case):
    V = module(case)
    chi = WeylCharacterRing(V.cartan_type())(V.highest_weight())
    dual = chi if case.startswith("so4") else chi.dual()
    expected = [
        (tensor([V, V, V.dual()]), chi * chi * dual),
        (V.direct_sum(V.dual()), chi + dual),
        (V.symmetric_power(3), chi.symmetric_power(3)),
        (V.exterior_power(3), chi.exterior_power(3)),
    ]
    for M, character in expected:
        assert M.character() == character and M.dimension() == character.degree()
        counts = M.weight_multiplicities()
        assert counts == character.weight_multiplicities()
        weight = max(counts, key=counts.get)
        vectors = M.homogeneous_component_basis(weight)
        assert [v.weight() for v in vectors] == [weight] * counts[weight]
        assert list(map(M, M.patterns().of_weight(weight))) == vectors


def test_sages_own_checks():
    V = module("so3 1")
    for M in [*built_from(V)[:4], tensor([V.change_basis("chain", True), V])]:
        sage.all.TestSuite(M).run(raise_on_failure=True)
        assert latex(M) and latex(M.an_element()) and str(ascii_art(M.an_element()))


def test_order_of_the_basis():
    V = module("gl2 3,0")
    P = list(V.patterns())
    triples = list(product(P, repeat=3))
    assert list(tensor([V] * 3).patterns()) == triples
    assert list(V.symmetric_power(3).patterns()) == [t for t in triples if t[0] <= t[1] <= t[2]]
    assert list(V.exterior_power(3).patterns()) == [t for t in triples if t[0] < t[1] < t[2]]
    assert list(V.direct_sum(V).patterns()) == list(product([0, 1], P))
    for M in built_from(V):
        assert M.patterns().last() in M.patterns() and P[0] not in M.patterns()
        assert list(map(M.patterns().rank, M.patterns())) == list(range(M.dimension()))


def test_degenerate_powers():
    V = module("gl2 1,0")
    nothing = V.exterior_power(3)
    assert nothing.decomposition() == [] and nothing.character() == 0
    for M in (nothing, tensor([nothing, V]), tensor([V, nothing]), nothing.symmetric_power(2)):
        assert M.e_matrix(1).dimensions() == M.pairing_matrix().dimensions() == (0, 0)
        assert M.decomposition() == [] and M.an_element() == 0 and M.weight_multiplicities() == {}
    for M in (V.symmetric_power(0), V.exterior_power(0), nothing.symmetric_power(0)):
        assert [S.module() for S in M.decomposition()] == [module("gl2 0,0")]
        assert M.generator_matrix(1, 1) == matrix([[0]]) and M.gram_matrix() == 1
    assert nothing.direct_sum(V, nothing).e_matrix(1) == tensor([V]).e_matrix(1) == V.e_matrix(1)


def test_changes_of_basis():
    V = module("so5 1/2,1/2")
    for M in built_from(V):
        v = spread_vector(M)
        for N in (M.change_basis("chain"), M.change_basis("chain", True)):
            T = M.change_of_basis_sparse(N)
            assert T * M.f_sparse(2) == N.f_sparse(2) * T
            assert T * M.skew_sparse(2, 5) == N.skew_sparse(2, 5) * T
            assert N(v) == v and M(N(v)) == v and N(v).to_vector() == T * v.to_vector()
            assert N(v).inner_product(v) == v.inner_product(v)
    T = tensor([V.change_basis("chain"), V])
    assert [v.h(1) for v in T.homogeneous_component_basis([1, 0])] == T.homogeneous_component_basis(
        [1, 0]
    )
    with pytest.raises(ValueError, match="weight"):
        T.basis().first().weight()


def test_rings_and_lie_elements():
    V, t = module("sl3 1,0,0"), polygen(QQ, "t")
    Z = V.change_basis(orthonormal=True)
    assert tensor([V, Z]).base_ring() is AA and tensor([Z, V.change_ring(RDF)]).base_ring() is RDF
    assert tensor([V.change_ring(QuadraticField(-1)), Z]).base_ring() is QQbar
    M, g = tensor([V, V.symmetric_power(2)]), V.lie_algebra()
    v, U = spread_vector(M), g.pbw_basis()
    assert (U(g.e(1)) * U(g.f(2))) * v == v.f(2).e(1) == g.e(1) * (g.f(2) * v)
    assert M.representation_sparse(U(g.e(1)) * U(g.f(2)) + 3) == M.e_sparse(1) * M.f_sparse(2) + 3
    x = t * V.change_ring(t.parent()).lie_algebra().e(1)
    assert x * v == t * v.e(1) and M.representation_sparse(x) == t * M.e_sparse(1)
    assert ((I * v) / 2).inner_product(v) == -I / 2 * v.inner_product(v)
    assert Z.symmetric_power(2).change_ring(SR).e_matrix(1)[0, 1] == SR(2).sqrt()
    assert Z.symmetric_power(2).change_ring(CDF).e_matrix(1)[0, 1] == CDF(2).sqrt()
    shifted = module("sl3 2,1,1").highest_weight_vector()
    assert tensor([shifted, shifted]) == tensor([V.highest_weight_vector()] * 2)
    plain = CombinatorialFreeModule(QQ, "ab")
    assert tensor([V, plain]).dimension() == 6


@pytest.mark.parametrize("case", HUGE)
def test_vectors_of_huge_modules(case):
    V = module(case)
    u = V(V.patterns().unrank(V.dimension() // 3))
    v = V.highest_weight_vector()
    for times in (tensor, V.exterior_power(2).from_factors):
        assert times([u, v]).f(1) == times([u.f(1), v]) + times([u, v.f(1)])
        assert times([u, v]).weight() == u.weight() + v.weight()
        with pytest.raises(ValueError, match="over the limit"):
            times([u, v]).parent().e_matrix(1)


def test_a_product_of_many_factors():
    v = module("sl2 1,0").highest_weight_vector()
    x = tensor([v.f(1)] + [v] * 1099)
    assert x.inner_product(x) == 1 and list(x.weight().to_vector()) == [1099, 1]


def assert_pairing_is_invariant(V):
    W, B = V.dual(), V.pairing_sparse()
    assert W.dual() is V
    for i, j in some_generators(V):
        assert V.generator_sparse(i, j).transpose() * B == -B * W.generator_sparse(i, j)
    for i in V.cartan_type().index_set():
        assert V.e_sparse(i).transpose() * B == -B * W.e_sparse(i)
        assert V.f_sparse(i).transpose() * B == -B * W.f_sparse(i)
    v, w = spread_vector(V), spread_vector(W, 2)
    assert V.pairing(v, w) == v.to_vector() * (B * w.to_vector())
    return B


@pytest.mark.parametrize("case", [case for case in VARIED if module(case).dimension() < 120])
def test_dual(case):
    V = module(case)
    assert assert_pairing_is_invariant(V).matrix().dense_matrix().is_invertible()
    assert V.dual().weight_multiplicities() == {-w: m for w, m in V.weight_multiplicities().items()}
    (lowest,) = V.dual().homogeneous_component_basis(-V.highest_weight())
    assert V.pairing(V.highest_weight_vector(), lowest) == 1


@pytest.mark.parametrize(
    ("case", "options"),
    [*KINDS, ("so5 2,1", ETA), ("so4 1,0", ETA | ZETA), ("so6 1,1,1", ETA | ZETA)],
)
def test_dual_in_every_basis(case, options):
    V = module(case, **options)
    for M in [V, *built_from(V)] if (case, options) in KINDS else [V]:
        B = assert_pairing_is_invariant(M)
        if "orthonormal" in options:
            dense = B.change_ring(CDF).matrix().dense_matrix()
            assert not M.dimension() or (dense * dense.H - 1).norm() < 1e-12
    (lowest,) = V.dual().homogeneous_component_basis(-V.highest_weight())
    assert V.pairing(V.highest_weight_vector(), lowest) == 1


def test_dual_of_a_shifted_weight():
    a = polygen(QQ, "a")
    V = GelfandTsetlinModule("gl3", [a + 2, a + 1, a])
    assert list(V.dual().highest_weight().to_vector()) == [-a, -a - 1, -a - 2]
    assert_pairing_is_invariant(V)


def test_bad_input():
    V, other = module("gl2 1,0"), module("sl2 1,0")
    T, v = tensor([V, V]), V.highest_weight_vector()
    p = V.patterns().first()
    refused = [
        (lambda: tensor([V, other]), ValueError, "one algebra"),
        (lambda: V.direct_sum([V]), TypeError, "expected a GelfandTsetlinModule"),
        (lambda: V.tensor(v), TypeError, "expected a GelfandTsetlinModule"),
        (lambda: V.symmetric_power(-1), ValueError, "at least 0"),
        (lambda: V.exterior_power(QQ((1, 2))), ValueError, "an integer"),
        (lambda: V.symmetric_power(10**30), ValueError, "over the limit"),
        (lambda: V.symmetric_power(10**5).e_matrix(1), ValueError, "over the limit"),
        (lambda: V.symmetric_power(2).from_factors([v]), ValueError, "list of 2"),
        (lambda: V.exterior_power(2)((p, p)), ValueError, "must increase"),
        (lambda: T([p]), ValueError, "tuple of 2"),
        (lambda: T(v), ValueError, "another module"),
        (lambda: V(T.an_element()), ValueError, "another module"),
        (lambda: V.direct_sum(V)((2, p)), ValueError, "from 0 to 1"),
        (lambda: V.direct_sum(V).summand_embedding(2), ValueError, "0 to 1"),
        (lambda: V.pairing(v, v), ValueError, "second argument"),
        (lambda: T.an_element().inner_product(v), ValueError, "different modules"),
        (lambda: T.an_element().weight(), ValueError, "not a weight vector"),
        (T.highest_weight_vector, ValueError, "2 irreducible summands"),
        (lambda: T.decomposition([0, 2]), ValueError, "not dominant"),
        (lambda: T.change_of_basis_matrix(V), ValueError, "not bases of one module"),
    ]
    for call, error, words in refused:
        with pytest.raises(error, match=words):
            call()
