"""The algebra Z(gl_n, gl_{n-1}), against the lowering and raising operators on modules."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, matrix, polygen, prod
from sage.all import TestSuite as SageSuite

from sage_gt import GelfandTsetlinModule, MickelssonZhelobenkoAlgebra
from sage_gt.operators.mickelsson_relations import MickelssonAction
from tests.cases import module, record


def letters(n):
    return [pair for i in range(1, n) for pair in ((i, n), (n, i))]


def operator(V, i, j):
    return (V.lowering_operator if i > j else V.raising_operator)(i, j)


@pytest.mark.parametrize("n", [2, 3])
def test_axioms(n):
    SageSuite(MickelssonZhelobenkoAlgebra(n)).run(raise_on_failure=True)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_associativity_on_generators(n):
    Z = MickelssonZhelobenkoAlgebra(n)
    gens = [*Z.gens(), 1 / Z.h(1)]
    for x, y, z in product(gens[n - 1 :], gens, gens[: n - 1]):
        assert (x * y) * z == x * (y * z)


@given(st.data())
def test_ordered_products_act_as_their_factors(data):
    """Equal coordinates put the coefficients of ordered products at their poles."""
    V = module(data.draw(st.sampled_from(["gl2 3,0", "gl3 2,1,0", "sl3 2,2,0", "gl4 2,1,1,0"])))
    Z, n = V.mickelsson_algebra(), record(V).algebra.n
    word = data.draw(st.lists(st.sampled_from(letters(n)), min_size=2, max_size=7 - n))
    x = prod(Z.z(*pair) for pair in word)
    assert V.operator(x) == prod(operator(V, *pair) for pair in word)


@pytest.mark.parametrize("shift", [0, polygen(QQ, "a")])
def test_poles_that_cancel(shift, monkeypatch):
    V = GelfandTsetlinModule("gl3", [shift + 4, shift + 2, shift])
    Z, images, past_poles = V.mickelsson_algebra(), [], MickelssonAction._past_poles

    def recorded(*arguments):
        images.append(past_poles(*arguments))
        return images[-1]

    monkeypatch.setattr(MickelssonAction, "_past_poles", recorded)
    for i, j, k, m in product((1, 2), repeat=4):
        word = [(i, 3), (j, 3), (3, k), (3, m)]
        x = prod(Z.z(*pair) for pair in word)
        assert V.operator(x) == prod(operator(V, *pair) for pair in word)
    assert any(images)
    with pytest.raises(ZeroDivisionError, match="has a pole at the weight"):
        (1 / (Z.h(1) - Z.h(2) - 3))(V.highest_weight_vector())


def test_theorem_2_10():
    """The ordered monomials expand products, and are independent as operators."""
    Z = MickelssonZhelobenkoAlgebra(3)
    x = Z.z(1, 3) * Z.z(2, 3) * Z.z(3, 1) * Z.z(3, 2) * Z.h(3)
    assert sum(Z.basis()[key] * c for key, c in x.monomial_coefficients().items()) == x
    assert all(c in Z.base_ring() for c in x.monomial_coefficients().values())
    # The monomials of weight 0 and degree 2 at most, on vectors with one mu and several lambda.
    keys = [(0, 0, 0, 0, power) for power in range(3)] + [(1, 0, 1, 0, 0), (0, 1, 0, 1, 0)]
    lines = []
    for lam in product((5, 6, 8), (2, 3), (-1, 0)):
        V = GelfandTsetlinModule("gl3", lam)
        (v,) = V.highest_vector_space([4, 1]).basis()
        lines.append([Z.monomial(key)(v)[v.support_of_term()] for key in keys])
    assert matrix(lines).rank() == len(keys)


def test_generators_and_scalars():
    V = module("gl4 2,1,1,0")
    for n in (2, 3, 4):
        Z, p, E = V.mickelsson_algebra(n), V.extremal_projector(n - 1), V.generator_operator
        for pair in letters(n):
            assert V.operator(Z.z(*pair, normalized=False)) == p * E(*pair)
        assert V.operator(Z.gens()[-1]) == E(n, n)
        h, z = Z.base_ring().gen(0), Z.z(n, 1)
        assert h * z == Z.h(1) * z == z * (h - 1) != z * h
        assert z / h == z * ~Z.h(1) != (1 / h) * z
        assert 2 * z == z * 2 == z + z == z / QQ("1/2") and z - z == 0
        assert hash(Z(2)) == hash(2) and hash(Z(h)) == hash(h)


def test_bad_input():
    Z, V = MickelssonZhelobenkoAlgebra(3), module("gl3 2,1,0")
    for call, message in [
        (lambda: MickelssonZhelobenkoAlgebra(1), "runs from 2"),
        (lambda: Z.z(1, 2), "exactly one index"),
        (lambda: Z.h(4), "runs from 1 to 3"),
        (lambda: Z.monomial([1, -1, 0, 0, 0]), "5 non-negative integers"),
        (lambda: 1 / Z.z(3, 1), "cannot divide"),
        (lambda: 1 / Z.h(3), "cannot divide"),
        (lambda: Z.z(3, 1)(V.highest_weight_vector().f(1)), "not a highest vector for gl2"),
        (lambda: Z.z(3, 1)(module("gl2 1,0").an_element()), "does not act"),
        (lambda: Z.z(3, 1)(module("sp6 1,0,0").an_element()), "not for sp6"),
        (lambda: module("sp4 1,0").mickelsson_algebra(), "mickelsson_generators"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
