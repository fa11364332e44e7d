"""exp(t x), against its differential equation and SciPy; lifts of Weyl group elements."""

import numpy as np
import pytest
from sage.all import (
    CDF,
    QQ,
    RBF,
    RDF,
    SR,
    CoxeterGroup,
    I,
    Permutations,
    RealField,
    SymmetricGroup,
    WeylGroup,
    cos,
    exp,
    lie_algebras,
    matrix,
    pi,
    polygen,
    sin,
    sqrt,
)
from scipy.linalg import expm

from sage_gt import GelfandTsetlinModule, SparseOperator
from tests.cases import module
from tests.groups.test_samples import array, distance, nilpotent_exp, same

KINDS = [("weight", False), ("weight", True), ("chain", False), ("chain", True)]
BASES = [(case, *kind) for case in ["so3 3/2", "so4 3/2,-1/2", "so5 1/2,1/2"] for kind in KINDS]
BASES += [(case, *kind) for case in ["sl3 2,1,0", "sp4 1,1"] for kind in KINDS[:2]]
every_basis = pytest.mark.parametrize(("case", "basis", "orthonormal"), BASES)


@every_basis
def test_nilpotent_elements(case, basis, orthonormal):
    V, t = module(case, basis=basis, orthonormal=orthonormal), polygen(QQ, "t")
    g, v = module(case).lie_algebra(), V.an_element()
    x = sum(g.f(i) for i in V.cartan_type().index_set())
    image = V.exp_matrix(x, t)
    derivative = image.apply_map(lambda c: c.derivative())
    assert image(t=0) == 1
    assert V.representation_sparse(x) * V.exp_matrix(x, 2) == derivative(t=2)
    assert V.exp_action(x, v, 2) == SparseOperator(V.exp_matrix(x, 2)) * v
    moved = V.exp_action(x, v, 0.5).to_vector()
    assert (
        abs(
            np.array(moved) - array(image(t=0.5)) @ np.array(list(map(complex, v.to_vector())))
        ).max()
        < 1e-13
    )


@every_basis
def test_against_scipy(case, basis, orthonormal):
    V, t = module(case, basis=basis, orthonormal=orthonormal), SR.var("t")
    g, last = module(case).lie_algebra(), V.cartan_type().rank()
    h, v = g.e(1).bracket(g.f(1)), V.an_element()
    for x in [g.e(1) - g.f(1), h, g.e(last) + 3 * g.f(last) + h, g.e(last) + h]:
        expected = matrix(CDF, expm(0.75 * array(V.representation_matrix(x))))
        assert distance(V.exp_matrix(x, 0.75), expected) < 1e-13
        assert distance(V.exp_matrix(x, t).subs(t=QQ((3, 4))), expected) < 1e-13
        moved = V.exp_action(x, v, 0.75).to_vector() - expected * v.to_vector().change_ring(CDF)
        assert moved.norm() < 1e-11


def test_an_element_with_both_parts():
    a, t = SR.var("a, t")
    V, x = (
        GelfandTsetlinModule("gl3", [a + 2, a + 1, a]),
        matrix([[1, 1, 0], [0, 1, 1], [0, 0, -1]]),
    )
    image, generator = V.exp_matrix(x, t), V.representation_matrix(lie_algebras.gl(QQ, 3)(x))
    assert image.subs(t=0) == 1
    assert not any((image.derivative(t) - generator * image).expand().list())


def test_wigners_matrix():
    V, t = module("sl2 2,0", orthonormal=True), SR.var("t")
    x, s = matrix([[0, -1], [1, 0]]) / 2, sin(t) / sqrt(2)
    near, far = (1 + cos(t)) / 2, (1 - cos(t)) / 2
    expected = matrix([[near, -s, far], [s, cos(t), -s], [far, s, near]])
    assert V.exp_matrix(x, t) == expected
    assert V.exp_matrix(t * x) == expected
    assert V.exp_matrix(x, polygen(QQ, "t")) == expected
    enclosure = V.exp_matrix(x, RBF(1))
    assert (enclosure[0, 1] + RBF(1).sin() / RBF(2).sqrt()).contains_zero()


@pytest.mark.parametrize(("case", "sign"), [("so2 1/2", -1), ("so3 1", 1), ("so5 1/2,1/2", -1)])
def test_a_full_turn(case, sign):
    V, size = module(case, basis="chain", orthonormal=True), int(case[2])
    x = matrix(QQ, size, {(0, size - 1): 1, (size - 1, 0): -1})
    assert V.exp_matrix(x, 2 * pi) == sign
    assert V.exp_action(x, V.an_element(), 2 * pi) == sign * V.an_element()
    expected = matrix(CDF, expm(array(V.skew_matrix(1, size))))
    assert distance(V.exp_matrix(x, 1.0), expected) < 1e-14


def test_fractional_shifts():
    V, x, t = module("gl2 3/2,1/2"), matrix([[1, 0], [0, 0]]), SR.var("t")
    assert V.exp_matrix(x, t).diagonal() == [exp(3 * t / 2), exp(t / 2)]
    for W in (V, V.change_basis(orthonormal=True)):
        assert distance(W.exp_matrix(x, CDF(2 * pi * I)), -(x**0)) < 1e-14


def test_unitary_at_a_large_spin():
    V = module("so3 401/2", basis="chain", orthonormal=True, base_ring=CDF)
    x = matrix([[0, 1, 2], [-1, 0, 2], [-2, -2, 0]]) / 3
    image = V.exp_matrix(x, 1).numpy()
    assert abs(image.conj().T @ image - np.eye(402)).max() < 1e-13
    assert abs(image.trace() - np.sin(201) / np.sin(0.5)) < 1e-10


def test_high_precision():
    V, x = module("sl2 1,0"), matrix([[0, -1], [1, 0]])
    one = RealField(300)(1)
    assert abs(V.exp_matrix(x, one)[1, 0] - one.sin()) < 1e-89


@every_basis
def test_lifts(case, basis, orthonormal):
    V = module(case, basis=basis, orthonormal=orthonormal)
    v = V.an_element()
    g = module(case).lie_algebra()
    for i in V.cartan_type().index_set():
        e, f = (SparseOperator(V.exp_matrix(x)) for x in (g.e(i), -g.f(i)))
        assert e * f * e == V.weyl_matrix(i)
    w = WeylGroup(V.cartan_type()).long_element()
    for word in w.reduced_words():
        assert same(V.weyl_matrix(word), V.weyl_matrix(w))
    assert V.weyl_action(w, v) == SparseOperator(V.weyl_matrix(w)) * v
    rounded = V.change_ring(CDF)
    assert distance(rounded.weyl_matrix(w), V.weyl_matrix(w)) < 1e-15
    difference = rounded.weyl_action(w, v) - V.weyl_action(w, v).change_ring(CDF)
    assert difference.to_vector().norm() < 1e-12


@pytest.mark.parametrize("case", ["gl3 7/2,3/2,1/2", "so7 5/2,3/2,1/2", "sp4 2,1", "so6 3,2,-1"])
def test_lifts_move_weights(case):
    V = module(case)
    v = V.highest_weight_vector()
    for w in list(WeylGroup(V.cartan_type()))[::5]:
        assert V.weyl_action(w, v).weight() == w.action(v.weight())


def test_a_unitary_lift_in_type_b():
    V, g = module("so3 1", orthonormal=True), module("so3 1").lie_algebra()
    lift = V.exp_matrix(g.e(1) - g.f(1) * QQ((1, 2)), pi / sqrt(2))
    assert lift.apply_map(abs) == matrix([[0, 0, 1], [0, 1, 0], [1, 0, 0]])
    lift = SparseOperator(module("sp4 2,1", orthonormal=True).weyl_matrix([2, 1, 2]))
    assert lift.transpose() * lift == 1


def test_spellings_of_weyl_group_elements():
    V = module("gl3 2,1,0")
    for w in [Permutations(3)([2, 3, 1]), SymmetricGroup(3)([2, 3, 1])]:
        assert list(V.weyl_action(w, V.highest_weight_vector()).weight().to_vector()) == [0, 2, 1]
    assert V.weyl_matrix(CoxeterGroup("A2").from_reduced_word([1, 2])) == V.weyl_matrix((1, 2))
    assert V.weyl_matrix([]) == 1
    assert V.weyl_matrix(1) == V.group_matrix([[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
    e, f = nilpotent_exp(V.e_matrix(2)), nilpotent_exp(-V.f_matrix(2))
    assert V.change_ring(RDF).weyl_matrix(2) == (e * f * e).change_ring(RDF)
