"""Restriction to the next algebra of a chain."""

from collections import Counter
from itertools import product

import pytest
from sage.all import CDF, QQ, WeylCharacterRing, branching_rule, polygen
from sage.misc import sage_unittest

from sage_gt import GelfandTsetlinModule
from tests.cases import HUGE, VARIED, module, record, survey_indices

SMALL = [
    case for case in VARIED if module(case).dimension() <= 64 and record(module(case)).algebra.n > 1
]


def check_summands(V, summands, generators):
    total = 0
    for S in summands:
        W, into, onto = S.module(), S.embedding(), S.projection()
        J, P = into.sparse(), onto.sparse()
        assert P * J == 1 and (into.domain(), onto.codomain()) == (W, W)
        for whole, part in zip(generators(V, W), generators(W, W)):
            assert whole * J == J * part and P * whole == part * P
        w, v = W.an_element(), onto.domain()(V.an_element() + V.basis().last())
        assert into(w).to_vector() == J * w.to_vector() and onto(v).to_vector() == P * v.to_vector()
        total += J * P
    assert total == 1


def survey_generators(V, W):
    pairs = product(survey_indices(W), repeat=2)
    return [V.generator_sparse(i, j) for i, j in pairs if abs(abs(i) - abs(j)) < 2]


def skew_generators(V, W):
    return [V.skew_sparse(k, k + 1) for k in range(1, len(survey_indices(W)))]


@pytest.mark.parametrize("case", SMALL)
def test_weight_bases(case):
    for V in [module(case), module(case, orthonormal=True)][: 1 + (module(case).dimension() < 30)]:
        check_summands(V, V.branching(), survey_generators)


@pytest.mark.parametrize("case", ["so3 3/2", "so4 2,-1", "so5 3/2,1/2", "so6 1,1,-1", "so7 1,0,0"])
@pytest.mark.parametrize("orthonormal", [False, True])
def test_chain_bases(case, orthonormal):
    V = module(case, basis="chain", orthonormal=orthonormal)
    check_summands(V, V.branching(), skew_generators)


@pytest.mark.parametrize("case", ["so4 2,-1", "so5 1,1"])
def test_either_subalgebra_in_either_basis(case):
    size = int(case[2])
    V, W = module(case), module(case, basis="chain")
    check_summands(V, V.branching(f"so{size - 1}"), skew_generators)
    check_summands(W, W.branching(f"so{size - 2}"), survey_generators)


def test_orthonormal_embeddings_are_isometries():
    V = module("so6 2,1,-1", orthonormal=True, base_ring=CDF)
    for S in V.branching() + V.branching("so5"):
        J = S.embedding().matrix().dense_matrix()
        assert (J.conjugate_transpose() * J - 1).norm() < 1e-13


@pytest.mark.parametrize(
    ("case", "basis", "smaller", "rules"),
    [
        ("gl4 4,2,1,0", "weight", "A2", ["levi"]),
        ("B3 5/2,3/2,1/2", "weight", "B2", ["levi"]),
        ("B3 3,1,1", "weight", "B2", ["levi"]),
        ("C3 3,2,1", "weight", "C2", ["levi"]),
        ("D5 2,2,1,1,-1", "weight", "D4", ["levi"]),
        ("B3 5/2,3/2,1/2", "chain", "D3", ["extended"]),
        ("B4 2,1,1,0", "chain", "D4", ["extended"]),
        ("D4 3,2,1,-1", "chain", "B3", ["symmetric"]),
    ],
)
def test_multiplicities_agree_with_sage(case, basis, smaller, rules):
    V = module(case, basis=basis)
    whole, part = WeylCharacterRing(V.cartan_type()), WeylCharacterRing(smaller)
    rule = branching_rule(V.cartan_type(), smaller, *rules)
    expected = whole(V.highest_weight()).branch(part, rule=rule).monomial_coefficients()
    found = Counter(tuple(S.module().highest_weight().to_vector()) for S in V.branching())
    assert found == {tuple(weight.to_vector()): count for weight, count in expected.items()}


def test_shifted_weights_and_subalgebra_names():
    a = polygen(QQ, "a")
    V = GelfandTsetlinModule("gl3", [a + 2, a, a - 1])
    check_summands(V, V.branching(), survey_generators)
    assert V.branching() == V.branching("gl2") == V.branching("A1")
    assert V.branching()[0].module() is GelfandTsetlinModule("gl2", [a + 2, a])


def test_maps_build_no_matrix():
    S = module(f"so5 {10**9},{10**9 - 1}", basis="chain").branching
    with pytest.raises(ValueError, match="list this many summands"):
        S()
    V = module(f"so6 {10**9},{10**9},{10**9 - 1}", basis="chain", orthonormal=True)
    S = V.branching()[1]
    w = S.module().basis().last()
    assert S.projection()(S.embedding()(w)) == w
    assert (S.projection() * S.embedding())(w) == w
    with pytest.raises(ValueError, match="over the limit"):
        S.embedding().matrix()


def test_maps_pass_sages_tests():
    S = module("so5 1,1").branching()[1]
    for value in (S, S.embedding(), S.embedding() * S.projection()):
        sage_unittest.TestSuite(value).run(raise_on_failure=True)


def test_maps_extend_to_larger_scalars():
    S, t = module("so5 1,1").branching()[1], polygen(QQ, "t")
    w = S.module().an_element()
    assert S.embedding()(t * w) == t * S.embedding()(w)
    assert S.projection()(t * S.embedding()(w)) == t * w


def test_bad_input():
    V = module("gl3 2,1,0")
    for call, message in [
        (module("gl1 2").branching, "end of its chain"),
        (module("sp2 2").branching, "end of its chain"),
        (module("so2 2", basis="chain").branching, "end of its chain"),
        (module("so3 2").branching, "branch to 'so2'"),
        (lambda: module("so7 1").branching("so4"), "so4 lies in so7 in 4 ways"),
        (lambda: V.branching()[0].embedding()(V.an_element()), "another module"),
        (module(HUGE[-1]).branching, "over the limit"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
