"""Multiplicity spaces, against the definitions of their operators inside V(lambda)."""

from functools import cache
from itertools import combinations

import pytest
from sage.all import CDF, QQ, RDF, block_matrix, matrix, polygen, prod
from sage.misc import sage_unittest

from sage_gt import GelfandTsetlinModule, TwistedYangianModule
from tests.cases import generator_on, module, record, survey_indices
from tests.yangians.test_modules import HALF, PAIRS, ROOT, A, generate_all_matrices
from tests.yangians.test_twisted import assert_twisted_relations

CASES = [
    "so3 0",
    "so3 2",
    "so3 3/2",
    "so5 2,0",
    "so5 2,1",
    "so5 1,1",
    "so5 5/2,3/2",
    "so7 1,1,0",
    "so7 3/2,1/2,1/2",
    "sp2 3",
    "sp4 0,0",
    "sp4 3,1",
    "sp4 2,2",
    "sp6 2,1,0",
    "so2 -3/2",
    "so4 3,-1",
    "so4 2,0",
    "so4 5/2,1/2",
    "so6 2,0,0",
    "so6 2,1,-1",
    "so6 3/2,3/2,-1/2",
    "so8 1,0,0,0",
]


def spaces(V):
    """The non-zero multiplicity spaces."""
    row = 1 if str(record(V).algebra).startswith(("gl", "sl")) else 2
    mus = {tuple(p.rows()[row]) if record(V).algebra.n > 1 else () for p in V.patterns()}
    return [V.multiplicity_space(mu) for mu in sorted(mus)]


class Survey:
    """The survey's definitions, with the matrices of V, on the vectors of one space."""

    def __init__(self, M):
        V = M.ambient()
        self.letter, self.n = record(V).algebra.letter, record(V).algebra.n
        self.inner = [i for i in survey_indices(V) if abs(i) < self.n]
        self.F = cache(lambda i, j: V.generator_matrix(i, j).dense_matrix())
        self.mu = [-x for x in reversed(M.mu())]
        self.start = M.embedding().matrix().dense_matrix()

    def rho(self, i):
        return {"B": HALF, "C": 0, "D": 1}[self.letter] - i

    def f(self, i, mu):
        return -self.f(-i, mu) if i < 0 else mu[i - 1] + self.rho(i) if i else -HALF

    def z(self, i, a, vectors, mu):
        """z_ia on highest vectors of weight mu, and the weight of the result."""
        lower = [j for j in self.inner if j < i]
        total, omitted = 0 * vectors, -i if self.letter == "D" else None
        for size in range(len(lower) + 1):
            for chain in combinations(lower, size):
                image = vectors
                for column, row in zip((a, *chain), (*chain, i)):
                    image = self.F(row, column) * image
                if image:
                    gaps = {j: QQ(self.f(i, mu) - self.f(j, mu)) for j in lower}
                    scalar = prod(gaps[j] for j in lower if j not in (*chain, omitted))
                    total += image * (scalar / gaps[omitted] if omitted in chain else scalar)
        return total, [x + (i == k) - (i == -k) for k, x in enumerate(mu, 1)]

    def normalized(self, bracket, u):
        return {"B": -1, "C": 1, "D": -1 / (2 * u + 1)}[self.letter] * bracket

    def printed_Z(self, a, b, u):
        """Section 3.4, as printed; it may divide by zero."""
        a, b = a * self.n, b * self.n
        g = {i: self.f(i, self.mu) + HALF for i in self.inner}
        first = self.F(a, b) * self.start + (a == b) * (u + self.rho(self.n) + HALF) * self.start
        total = first * prod(u + x for x in g.values())
        for i in self.inner:
            vectors = self.z(-i, -a, *self.z(i, b, self.start, self.mu))[0]
            sign = (-1) ** (self.n - i) * (-1 if self.letter == "C" and a < 0 else 1)
            rivals = [j for j in g if j != i and not (self.letter == "D" and j == -i)]
            above = prod(u + g[j] for j in g if j != i)
            total -= vectors * (sign * above / QQ(prod(g[i] - g[j] for j in rivals)))
        return self.normalized(total, u)

    def regular_Z(self, a, b, points):
        """The Schur complement in u + rho_n + 1/2 + F, which exists on every weight."""
        a, b, x = a * self.n, b * self.n, polygen(QQ)
        # The inverse of shift + F is a polynomial in F, by the characteristic identity.
        identity = prod([self.f(i, self.mu) - self.rho(self.n) - x for i in self.inner], x**0)
        column, powers = {j: self.F(j, b) * self.start for j in self.inner}, []
        for _ in self.inner:
            powers.append(sum(self.F(a, i) * column[i] for i in self.inner))
            column = {i: sum(self.F(i, j) * column[j] for j in self.inner) for i in self.inner}
        for u in points:
            shift = u + self.rho(self.n) + HALF
            first = (self.F(a, b) * self.start + (a == b) * shift * self.start) * identity(-shift)
            terms = (c * power for c, power in zip(identity // (x + shift), powers))
            yield self.normalized(sum(terms, first), u)


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_operators_are_those_of_the_survey(case):
    for M in spaces(module(case)):
        survey = Survey(M)
        start, n, F = survey.start, survey.n, survey.F
        for a, b in PAIRS:
            # The numerators have degree 2n at most, so 2n + 1 points make an identity.
            points = list(map(QQ, range(2 * n + 1)))
            ours = [start * M.Z(a, b, u).dense_matrix() for u in points]
            assert ours == list(survey.regular_Z(a, b, points)), (M.mu(), a, b)
            if survey.letter != "B" or 0 not in M.mu():
                assert start * M.Z(a, b, HALF) == survey.printed_Z(a, b, HALF), (M.mu(), a, b)
            assert start * M.F(a, b) == F(a * n, b * n) * start
        for a in (-n, n):
            twice = sum((F(a, i) * (F(i, -a) * start) for i in survey.inner), 0 * start)
            assert 2 * start * M.Phi(a, -a) == twice


def test_printed_operators_divide_by_zero():
    M = module("so5 1,0").multiplicity_space([0])
    with pytest.raises(ZeroDivisionError):
        Survey(M).printed_Z(1, 1, HALF)


@pytest.mark.parametrize("case", [*CASES, "gl1 2", "gl3 2,0,-1", "sl4 2,1,1,0"])
def test_the_spaces_hold_all_highest_vectors(case):
    V = module(case)
    n, is_linear = record(V).algebra.n, case.startswith(("gl", "sl"))
    inner = [i for i in survey_indices(V) if abs(i) < n]
    raising = [[V.generator_matrix(i, j).dense_matrix()] for i, j in combinations(inner, 2)]
    raising = block_matrix(raising) if raising else matrix(QQ, 1, V.dimension())
    found = []
    for M in spaces(V):
        embedding = M.embedding()
        assert embedding.domain() is M and embedding.codomain() is V
        images = [embedding(x) for x in M.basis()]
        weights = {tuple(v.weight().to_vector()) for v in images}
        assert {w[:-1] if is_linear else w[1:] for w in weights} == {M.mu()}
        assert raising * embedding.matrix() == 0
        assert list(map(M, images)) == list(M.basis())
        ranks = [V.basis().rank(v) for v in images]
        assert ranks == sorted(ranks)
        found += ranks
    assert len(set(found)) == len(found) == V.dimension() - raising.rank()


@pytest.mark.parametrize("case", [*CASES, "so7 4,3,1", "sp6 4,3,1", "so8 4,3,1,-1"])
def test_isomorphisms_intertwine(case):
    V, u = module(case), polygen(QQ, "u")
    letter, n = record(V).algebra.letter, record(V).algebra.n
    factor = {"B": -1, "C": u + HALF, "D": -2 * u * u}[letter] / u ** (2 * n)
    large = {"so7 4,3,1": [3, 1], "sp6 4,3,1": [3, 1], "so8 4,3,1,-1": [3, 2, 0]}
    for M in [V.multiplicity_space(large[case])] if case in large else spaces(V):
        phi = M.isomorphism()
        L, P = phi.codomain(), phi.matrix()
        assert P.dense_matrix().is_invertible()
        assert all(U.is_irreducible() for U in M.summands())
        if M.dimension() <= 4:
            generators = [M.s(*pair, x) for pair in PAIRS for x in range(1, 2 * n + 2)]
            assert M.is_irreducible() == generate_all_matrices(generators)
        assert M.summands() == (L.summands() if letter == "B" else [L])
        assert phi(M.highest_weight_vector()) == L.highest_weight_vector()
        for pair in PAIRS:
            assert M.s_sparse(*pair) == factor * M.Z_sparse(*pair)
            assert L.s_sparse(*pair) * P == P * M.s_sparse(*pair)


@pytest.mark.parametrize("basis", ["tensor", "eta", "xi"])
@pytest.mark.parametrize("case", ["so5 3,1", "so5 5/2,3/2", "sp4 3,1", "so4 4,-1"])
def test_isomorphisms_on_vectors_and_backwards(case, basis):
    M = spaces(module(case))[1]
    phi, v = M.isomorphism(basis), M.from_vector(list(range(1, M.dimension() + 1)))
    assert phi(v).to_vector() == phi.matrix() * v.to_vector()
    assert all(phi(v.s(*pair, 3)) == phi(v).s(*pair, 3) for pair in PAIRS)
    assert phi(v.S()) == phi(v).S() and (~phi)(phi(v)) == v
    assert phi.inverse().sparse() * phi.sparse() == 1
    assert basis == "tensor" or phi.sparse().number_of_entries() == M.dimension()


@pytest.mark.parametrize(
    ("case", "mu"), [("so5 2,1", [1]), ("so5 2,0", [0]), ("sp4 2,1", [1]), ("so6 3,1,0", [2, 0])]
)
def test_defining_relations(case, mu):
    M = module(case).multiplicity_space(mu)
    assert_twisted_relations(M, case.startswith("so"))
    for value in (M, M.isomorphism().codomain()):
        sage_unittest.TestSuite(value).run(raise_on_failure=True)


def test_parameters_of_the_theorems():
    def data(case, mu, sigma=0):
        M = module(case).multiplicity_space([QQ(x) for x in mu])
        return str((M.parameters(sigma), M.delta(sigma)))

    assert data("so5 5,2", [3]) == "([(0, -2), (-4, -6)], 1/2)"
    assert data("so5 5,2", [3], 1) == "([(-1, -2), (-4, -6)], 1/2)"
    assert data("so5 7/2,3/2", ["5/2"], 1) == "([(-1/2, -3/2), (-7/2, -9/2)], 1)"
    assert data("sp4 5,2", [3]) == "([(-1/2, -5/2), (-9/2, -13/2)], None)"
    assert data("so4 5,-2", [1]) == "([(-5/2, -11/2)], 3/2)"
    assert len(module("so5 2,0").multiplicity_space([1]).summands()) == 1


@pytest.mark.parametrize(
    ("case", "mu"),
    [("so5 2,1", [3]), ("so5 2,1", [HALF]), ("sp6 3,3,3", [2, 1]), ("so6 2,1,1", [2, -2])],
)
def test_a_weight_that_does_not_occur_gives_zero(case, mu):
    V = module(case)
    M = V.multiplicity_space(mu)
    assert M.dimension() == 0 and list(M.basis()) == M.summands() == []
    assert M.embedding().matrix().dimensions() == (V.dimension(), 0)
    for found in (M.Z(1, 1), M.s(1, -1, 2), M.S(), M.Phi(1, -1), M.isomorphism().matrix()):
        assert found.dimensions() == (0, 0)
    assert M.F(1, 1).nrows() == 0 and M.zero().Z(1, 1) == 0


def test_type_a():
    V = GelfandTsetlinModule("gl3", [A + 2, A + 1, A])
    sizes = [V.multiplicity_space(mu).dimension() for mu in ([A + 1, A], [A + 3, A], [1, 0])]
    assert sizes == [1, 0, 0]
    M = V.multiplicity_space([A + 2, A])
    assert M.embedding()(M.an_element()) == V([[A + 2, A + 1, A], [A + 2, A], [A + 2]])
    sage_unittest.TestSuite(M).run(raise_on_failure=True)


@pytest.mark.parametrize("ring", [RDF, ROOT.parent(), A.parent()], ids=str)
def test_other_base_rings(ring):
    exact = module("so5 3,1").multiplicity_space([2])
    M = module("so5 3,1", base_ring=ring).multiplicity_space([2])
    assert M is exact.change_ring(ring) and M.has_coerce_map_from(exact)
    assert M.Z(-1, 1, 3) == exact.Z(-1, 1, 3).change_ring(ring)
    assert M.isomorphism().matrix().base_ring() is ring
    assert M.embedding()(M.an_element()).parent() is M.ambient()


def test_a_huge_module_is_never_built(options):
    options.max_dimension = 30
    V = module("C6 30,25,20,15,10,5")
    M = V.multiplicity_space([29, 25, 15, 10, 5])
    assert M.dimension() > 30
    v, embed = M.indices().unrank(M.dimension() // 2), M.embedding()
    image = generator_on(embed(M(v)), 6, -6)
    assert embed(M(v).Phi(1, -1)) == 5 * HALF * image
    small = module("C3 1000,999,1").multiplicity_space([999, 998])
    assert isinstance(small.isomorphism().codomain(), TwistedYangianModule)
    assert small.isomorphism().matrix().dimensions() == small.Z(-1, -1).dimensions() == (8, 8)


@pytest.mark.parametrize(
    ("case", "mu", "basis", "orthonormal"),
    [
        ("so5 2,1", [1], "chain", False),
        ("so5 3/2,1/2", [HALF], "chain", True),
        ("so6 2,1,-1", [1, -1], "chain", False),
        ("so6 2,1,0", [1, 0], "weight", True),
        ("sp4 2,1", [1], "weight", True),
        ("gl3 2,1,0", [1, 1], "weight", True),
    ],
)
def test_modules_in_other_bases(case, mu, basis, orthonormal):
    V = module(case, basis=basis, orthonormal=orthonormal)
    M, plain = V.multiplicity_space(mu), module(case).multiplicity_space(mu)
    embedding, n = M.embedding(), record(V).algebra.n
    assert embedding.codomain() is V
    for x, y, column in zip(M.basis(), plain.basis(), embedding.matrix().columns()):
        assert M(embedding(x)) == x
        assert embedding(x) == V(plain.embedding()(y)) == V.from_vector(column) != 0
    if not case.startswith("gl"):
        J, F = embedding.sparse(), V.generator_sparse
        inner = [i for i in survey_indices(V) if abs(i) < n]
        assert sum(F(-n, i) * F(i, n) for i in inner) * J == 2 * J * M.Phi(-1, 1)
        assert M.Z(1, 1, 2) == plain.Z(1, 1, 2).change_ring(V.base_ring())
        phi, v = M.isomorphism(), M.an_element()
        assert phi(v.s(-1, 1)) == phi(v).s(-1, 1)
        assert phi.sparse() * M.s_sparse(1, 1) == phi.codomain().s_sparse(1, 1) * phi.sparse()


def test_rounding_does_not_take_a_vector_out_of_the_space():
    V = module("so5 2,1", basis="chain", orthonormal=True, base_ring=CDF)
    M = V.multiplicity_space([1])
    image = M.embedding()(M.an_element())
    assert (M(image) - M.an_element()).to_vector().norm() < 1e-12
    with pytest.raises(ValueError, match="not in the multiplicity space"):
        M(image + image.f(2) / 1000)
