"""Sage's own Lie algebra elements, on vectors and as matrices."""

from itertools import combinations, product

import pytest
from sage.all import QQ, ZZ, LieAlgebra, QuadraticField, lie_algebras, matrix, prod
from sage.version import version

from sage_gt import GelfandTsetlinModule
from tests.cases import SEMISIMPLE, module

IS_SAGE_9 = version.startswith("9.")


def assert_represents(V, g):
    basis = list(g.basis())
    images = [V.representation_sparse(x) for x in basis]
    for (x, X), (y, Y) in combinations(zip(basis, images), 2):
        assert V.representation_sparse(x.bracket(y)) == X.commutator(Y)
    v = V.from_vector(range(1, V.dimension() + 1))
    for x, X in zip(basis, images):
        assert x * v == X * v


def assert_has_our_generators(V, g):
    for i in V.cartan_type().index_set():
        assert V.representation_matrix(g.e(i)) == V.e_matrix(i)
        assert V.representation_matrix(g.f(i)) == V.f_matrix(i)


@pytest.mark.slow
@pytest.mark.parametrize("case", [*SEMISIMPLE, "sl5 1,1,0,0,0", "so9 1,0,0,0", "sp8 1,1,0,0"])
def test_chevalley_basis_with_sages_structure_constants(case):
    V = module(case)
    assert V.lie_algebra() is LieAlgebra(QQ, cartan_type=V.cartan_type())
    assert_has_our_generators(V, V.lie_algebra())
    assert_represents(V, V.lie_algebra())


@pytest.mark.skipif(IS_SAGE_9, reason="Sage 9.5 has no choice of signs")
def test_chevalley_basis_with_other_signs():
    g = LieAlgebra(QQ, cartan_type=["D", 4], epsilon=[(1, 2), (3, 2), (2, 4)])
    assert_represents(GelfandTsetlinModule(g, [1, 1]), g)


@pytest.mark.parametrize(
    "case",
    ["sl3 2,1,0", "sp2 3", "sp6 1,1,0", "so3 3/2", "so7 1/2,1/2,1/2", "so4 2,-1", "so8 1,1,0,0"],
)
def test_matrix_forms(case):
    V = module(case)
    g = getattr(lie_algebras, case[:2])(QQ, ZZ(case[2]), representation="matrix")
    assert GelfandTsetlinModule(g, V.highest_weight()) is V
    assert_has_our_generators(V, g)
    assert_represents(V, g)


def test_gl_and_its_subalgebra():
    V = module("gl3 2,0,-1")
    g = lie_algebras.gl(QQ, 3)
    assert V.lie_algebra() is g
    assert_represents(V, g)
    assert_represents(V, lie_algebras.sl(QQ, 3))
    assert_represents(V, lie_algebras.sl(QQ, 3, representation="matrix"))
    x = matrix(QQ, 3, range(9), sparse=True)
    # By Theorem 2.7 the basis of the natural module is e_1, e_2, 2 e_3.
    scale = matrix.diagonal([1, 1, 2])
    assert module("gl3 1,0,0").representation_matrix(g(x)) == ~scale * x * scale


@pytest.mark.parametrize(("case", "value"), [("gl1 -3", -3), ("so2 5/2", QQ((5, 2)))])
def test_one_dimensional_algebras_act_by_the_weight(case, value):
    V = module(case)
    assert V.lie_algebra().gens()[0] * V.highest_weight_vector() == value * V.an_element()


@pytest.mark.parametrize("case", ["gl2 3,1", "sl3 2,1,0", "so5 3/2,1/2", "sp4 2,1"])
def test_pbw_products(case):
    V = module(case)
    g = V.lie_algebra()
    U = g.pbw_basis()
    letters = [(U.algebra_generators()[key], x) for key, x in dict(g.basis()).items()][::-1]
    v = V.from_vector(range(1, V.dimension() + 1))
    for word in list(product(letters, repeat=3))[::23]:
        u = prod(a for a, _ in word) + 3
        X, Y, Z = (V.representation_sparse(x) for _, x in word)
        assert V.representation_sparse(u) == X * Y * Z + 3
        assert u * v == X * (Y * (Z * v)) + 3 * v
    assert V.representation_matrix(U.one()).is_one()
    assert V.representation_matrix(U.zero()).is_zero()
    assert U.zero() * v == g.zero() * v == V.zero()


def test_pbw_basis_in_another_order_and_of_a_matrix_form():
    V = module("sl2 3,0")
    g = V.lie_algebra()
    U = g.pbw_basis(basis_key=lambda key: -g._basis_key(key))
    assert V.representation_sparse(U(g.e(1)) * U(g.f(1))) == V.e_sparse(1) * V.f_sparse(1)
    s = lie_algebras.sl(QQ, 2, representation="matrix")
    for key, x in dict(s.pbw_basis().algebra_generators()).items():
        assert V.representation_sparse(x) == V.representation_sparse(s.basis()[key])


def test_products_of_chevalley_elements():
    V = module("so5 2,1")
    g, v = V.lie_algebra(), V.an_element()
    assert g.e(2) * g.f(1) * g.f(2) * v == v.f(2).f(1).e(2) != 0
    assert V.representation_sparse(g.f(2) * g.e(2)) == V.f_sparse(2) * V.e_sparse(2)


def test_algebras_over_other_rings():
    V, K = module("sp4 2,1"), QuadraticField(2, "r")
    v, r = V.highest_weight_vector(), K.gen()
    g = LieAlgebra(K, cartan_type="C2")
    assert (r * g.f(1)) * v == r * v.f(1)
    assert ((r * g.f(1)) * v).parent() is V.change_ring(K) is GelfandTsetlinModule(g, [2, 1])
    assert V.representation_matrix(r * g.f(1)) == r * V.f_matrix(1)
    assert LieAlgebra(ZZ, cartan_type="C2").f(1) * v == v.f(1)
    assert V.lie_algebra().f(1) * (r * v) == r * v.f(1)


def test_root_vectors_in_a_huge_module():
    V = module("C3 1000,500,100")
    g = V.lie_algebra()
    v = V(V.patterns().unrank(V.dimension() // 3))
    x, y = g.highest_root_basis_elt(), g.highest_root_basis_elt(pos=False)
    assert x * (y * v) - y * (x * v) == v.weight()[0] * v != 0
    assert g.f(1).bracket(g.f(2)) * v == v.f(2).f(1) - v.f(1).f(2) != 0
