"""Modules of Y^-(2) and Y^+(2)."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, RDF, SR, polygen, prod
from sage.misc import sage_unittest

from sage_gt import TwistedYangianModule, YangianModule
from tests.yangians.test_modules import (
    HALF,
    PAIRS,
    ROOT,
    A,
    generate_all_matrices,
    matrix_of,
    variables,
)

THIRD = QQ((1, 3))
WITH_XI = [
    ([], 3),
    ([(2, 0)], None),
    ([(3, 1)], 0),
    ([(2, 1), (6, 4)], None),
    ([(2, 1), (6, 4)], THIRD),
    ([(2, 1), (2, 2), (-4, -5)], HALF),
    ([(ROOT + 1, ROOT), (2, 1)], None),
    ([(2, 1)], A),
]
MODULES = [(*case, basis) for case in WITH_XI for basis in ("tensor", "eta", "xi")]
MODULES += [([(1, 0), (1, 0)], None, "tensor"), ([(1, 0), (0, -1)], 0, "tensor")]


def assert_twisted_relations(module, is_orthogonal):
    """The quadratic and the symmetry relations as identities, with the denominators cleared."""
    u, v = variables(module)
    degree = 2 * len(module.parameters())

    def theta(a, b):
        return 1 if is_orthogonal else a * b

    def cleared(x):
        factor = x**degree * (4 * x * x - 1)
        return {p: (module.s_sparse(*p, x) * factor).change_ring(u.parent()) for p in PAIRS}

    U, V, negated = cleared(u), cleared(v), cleared(-u)
    for (a, b), (c, d) in product(PAIRS, PAIRS):
        assert (u * u - v * v) * U[a, b].commutator(V[c, d]) == (
            (u + v) * (U[c, b] * V[a, d] - V[c, b] * U[a, d])
            - (u - v) * (theta(c, -b) * U[a, -c] * V[-b, d] - theta(a, -d) * V[c, -a] * U[-d, b])
            + theta(a, -b) * (U[c, -a] * V[-b, d] - V[c, -a] * U[-b, d])
        )
    for a, b in PAIRS:
        odd_part = (U[a, b] - negated[a, b]) * (1 if is_orthogonal else -1)
        assert 2 * u * (theta(a, b) * negated[-b, -a] - U[a, b]) == odd_part


@pytest.mark.parametrize(("parameters", "delta", "basis"), MODULES, ids=str)
def test_defining_relations(parameters, delta, basis):
    X = TwistedYangianModule(parameters, delta, basis=basis)
    assert_twisted_relations(X, delta is not None)


@pytest.mark.parametrize(("parameters", "delta"), WITH_XI, ids=str)
def test_printed_formulas_in_terms_of_the_yangian(parameters, delta):
    L = YangianModule(parameters)
    X, k = L.twisted(delta), len(parameters)
    assert X is TwistedYangianModule(parameters, delta)
    u, T = polygen(X.base_ring(), "u"), L.T_sparse
    if delta is None:
        w = {-1: 1, 1: 1}
        S = T(1, -1, u) * T(1, 1, -u) - T(1, -1, -u) * T(1, 1, u)
        assert X.s_sparse(1, -1) * u ** (2 * k) == X.S_sparse() * (u + HALF)
    else:
        w = {-1: (u - delta + 1) / (u + HALF), 1: (u + delta) / (u + HALF)}
        S = (u - delta) * T(1, -1, u) * T(1, 1, -u) + (u + delta) * T(1, -1, -u) * T(1, 1, u)
        assert X.s_sparse(1, -1) * u ** (2 * k) == X.S_sparse()
    assert X.S_sparse() * u == (-1) ** k * S
    assert X.S(u) == X.S(-u) and all(x.degree() <= 2 * k - 2 for x in X.S().dict().values())
    for a, b in PAIRS:
        terms = (
            (b * c if delta is None else 1) * w[c] * T(a, c, u) * T(-b, -c, -u) for c in (-1, 1)
        )
        assert X.s_sparse(a, b) * (-u * u) ** k == sum(terms)


@pytest.mark.parametrize(("parameters", "delta"), WITH_XI, ids=str)
def test_xi_basis_is_that_of_the_corollaries(parameters, delta):
    X = TwistedYangianModule(parameters, delta, basis="xi")
    L, E = X.change_basis("tensor"), X.change_basis("eta")
    for gamma, xi in X.basis().items():
        literal = L.highest_weight_vector()
        for i, (x, (alpha, beta)) in enumerate(zip(gamma, parameters)):
            for m in range(int(QQ(x - beta))):
                literal = literal.S(beta + m)
            scalar = 2 * prod(-x - y for j, y in enumerate(gamma) if j != i)
            scalar *= 1 if delta is None else -delta - x
            raised = E((*gamma[:i], x + 1, *gamma[i + 1 :])) if x != alpha else E.zero()
            assert E(gamma).S(x) == scalar * raised
        assert L(xi) == literal != 0 and X(literal) == xi == X(E(xi))
    for source, target in [(X, L), (E, X)]:
        change = matrix_of(target, source, target)
        assert all(target.s(*p, 7) * change == change * source.s(*p, 7) for p in PAIRS)


@given(
    st.lists(st.tuples(st.integers(0, 1), st.integers(-3, 3)), min_size=2, max_size=3),
    st.sampled_from([None, HALF, -1, 2]),
)
def test_every_basis_that_is_accepted_works(factors, delta):
    L = TwistedYangianModule([(beta + length, beta) for length, beta in factors], delta)
    v = L.from_vector(range(1, L.dimension() + 1))
    for basis in ("eta", "xi"):
        try:
            X = L.change_basis(basis)
        except ValueError as error:
            assert f"has no {basis} basis" in str(error)
        else:
            assert L(X(v).s(-1, 1, 5).s(-1, -1, 7)) == v.s(-1, 1, 5).s(-1, -1, 7)


def test_an_empty_string_can_spoil_the_printed_basis():
    for delta in (None, HALF):
        X = TwistedYangianModule([(2, 1), (-1, -1)], delta, basis="eta")
        assert X.is_irreducible() and X.highest_weight_vector().S(1) == 0
        with pytest.raises(ValueError, match=r"S\(1, 1\) mirrored from pair 2 lies at 1"):
            X.change_basis("xi")


def test_irreducibility_criteria():
    starts = [-3, -2, -1, 0, 1, 2, -HALF, -3 * HALF]
    cases = [([(b + p, b)], d) for p in (0, 1, 2) for b in starts[2::2] for d in [None, *starts]]
    cases += [
        ([(b + p, b), (c + q, c)], d)
        for p, q, b in [(1, 0, 1), (1, 1, 0), (1, 1, HALF), (2, 1, -1), (2, 1, 1)]
        for c, d in product(starts, [None, 3])
    ]
    cases += [([(2, 1), (4, 3), (c + 1, c)], None) for c in (-5, -4, -3, 1)]
    answers = []
    for parameters, delta in cases:
        X = TwistedYangianModule(parameters, delta)
        # By the symmetry relation these values span all the coefficients, up to the identity.
        k = len(parameters)
        generators = [X.s(1, 1, u) for u in range(1, 2 * k + 2)]
        generators += [X.s(a, -a, u) for a in (-1, 1) for u in range(1, k + 1)]
        answers.append((delta is None, X.is_irreducible()))
        assert X.is_irreducible() == generate_all_matrices(generators), (parameters, delta)
    assert min(map(answers.count, product((True, False), repeat=2))) > 10


def test_poles():
    X = TwistedYangianModule([(2, 1)], HALF)
    assert X.s(1, 1, -HALF) == X.s(1, 1).subs(u=-HALF)
    for ring in (A.parent(), RDF):
        assert X.change_ring(ring).s(1, 1, ring(-HALF)) == X.s(1, 1, -HALF)
    for delta, u in [(HALF, 0), (3, -HALF), (A, 0)]:
        with pytest.raises(ValueError, match=f"pole at u = {u}"):
            TwistedYangianModule([(2, 1)], delta).s(1, 1, u)


def test_variables_specialize():
    for x, pairs in ((A, PAIRS), (SR.var("a"), [])):
        X, at_five = (TwistedYangianModule([(y + 1, y), (2, 1)], 3, basis="xi") for y in (x, 5))
        assert all(X.s(*pair, 2).subs(a=5) == at_five.s(*pair, 2) for pair in pairs)
        assert X.S(2).subs(a=5) == at_five.S(2)


def test_vectors_pass_between_the_algebras_only_by_conversion():
    L = YangianModule([(2, 1), (6, 4)])
    v = L.an_element()
    X, Y = (L.twisted(delta).change_basis("xi") for delta in (None, THIRD))
    assert L(Y(X(v))) == v and not X.has_coerce_map_from(L) and not X.has_coerce_map_from(Y)


@pytest.mark.parametrize("delta", [None, THIRD])
def test_sage_test_suite(delta):
    sage_unittest.TestSuite(TwistedYangianModule([(2, 1), (5, 4)], delta, basis="xi")).run(
        raise_on_failure=True
    )
