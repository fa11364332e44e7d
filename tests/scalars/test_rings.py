"""Base rings, shifted weights, coercions and the spellings of a module."""

from fractions import Fraction

import numpy as np
import pytest
from sage.all import (
    AA,
    CDF,
    QQ,
    RDF,
    SR,
    ZZ,
    CartanMatrix,
    CartanType,
    LieAlgebra,
    Partition,
    Qp,
    QQbar,
    QuadraticField,
    RealField,
    RootSystem,
    WeylCharacterRing,
    lie_algebras,
    polygen,
    sqrt,
    vector,
)

from sage_gt import GelfandTsetlinModule
from tests.cases import module

K = QuadraticField(2, "r")
HALF = QQ((1, 2))


def test_spellings_of_the_algebra():
    V = GelfandTsetlinModule("B3", [1, 1, 0])
    names = ["so7", "so(7)", "SO(7)", " so_7 ", "Spin(7)", "o7", "b3", "B_3", "so_{7}"]
    objects = [CartanType("B3"), RootSystem("B3"), CartanMatrix("B3"), lie_algebras.so(QQ, 7)]
    for algebra in [*names, ["B", 3], ("B", ZZ(3)), WeylCharacterRing("B3"), *objects]:
        assert GelfandTsetlinModule(algebra, [1, 1]) is V
    for a, b in [("su3", "A2"), ("SL(3)", "A2"), ("U(3)", "gl3"), ("USp(6)", "C3"), ("so6", "D3")]:
        assert GelfandTsetlinModule(a, [2, 1, 0]) is GelfandTsetlinModule(b, [2, 1, 0])
    assert GelfandTsetlinModule("gl3", [1], basis="chain") is GelfandTsetlinModule("gl3", [1])
    assert GelfandTsetlinModule("gl3", [1]) is not GelfandTsetlinModule("sl3", [1])


def test_spellings_of_the_weight():
    V = GelfandTsetlinModule("C3", [2, 1, 0])
    roots = RootSystem("C3")
    for weight in [
        (2, 1),
        [ZZ(2), QQ(1), 0.0],
        vector([2, 1, 0]),
        vector(RDF, [2, 1, 0]),
        np.array([2, 1, 0]),
        range(2, -1, -1),
        Partition([2, 1]),
        [K(2), SR(1), polygen(QQ) * 0],
        WeylCharacterRing("C3")(2, 1, 0),
        *(
            sum(lattice.fundamental_weights()[i] for i in (1, 2))
            for lattice in (roots.weight_lattice(), roots.weight_space(), roots.ambient_space())
        ),
    ]:
        assert GelfandTsetlinModule("C3", weight) is V
    assert GelfandTsetlinModule(WeylCharacterRing("C3", style="coroots")(1, 1, 0)) is V
    assert GelfandTsetlinModule(V.highest_weight()) is V
    assert GelfandTsetlinModule("C3", dynkin_labels=(1, 1), base_ring=QQ) is V
    assert GelfandTsetlinModule("C3", roots.root_lattice().highest_root()) is module("C3 2,0,0")
    for half in (0.5, Fraction(1, 2), "1/2", RealField(100)(0.5), SR(HALF), np.float32(0.5)):
        assert GelfandTsetlinModule("so3", [half]) is module("so3 1/2")


@pytest.mark.parametrize("name", ["A1", "A3", "B1", "B3", "C1", "C3", "D2", "D4"])
def test_dynkin_labels_are_sages(name):
    space = RootSystem([name[0], int(name[1])]).ambient_space()
    labels = [i * i for i in space.index_set()]
    expected = sum(c * w for c, w in zip(labels, space.fundamental_weights()))
    assert GelfandTsetlinModule(name, dynkin_labels=labels).highest_weight() == expected


def test_sl_n_keeps_its_coordinates_and_matches_up_to_a_constant():
    V, W = module("sl3 2,1,0"), module("sl3 1,0,-1")
    assert W.highest_weight().to_vector().list() == [1, 0, -1]
    assert W.character() == WeylCharacterRing("A2")(1, 0, -1)
    assert V.highest_weight_vector().f(1) == W.highest_weight_vector().f(1)
    assert (V.an_element() - W.an_element()).is_zero()
    assert V.e_matrix(1) == W.e_matrix(1)
    assert V.an_element().coefficient(W.patterns()[1]) == 2
    assert GelfandTsetlinModule("A2", Partition([2, 1])) is V
    assert GelfandTsetlinModule("A2", [3, 0]) is module("sl3 3,0,0")
    chi = WeylCharacterRing("A2", style="coroots")(1, 0)
    assert GelfandTsetlinModule(chi).highest_weight() == chi.highest_weight()
    assert module("gl3 2,1,0").an_element() != module("gl3 1,0,-1").an_element()


@pytest.mark.parametrize(
    "a",
    [K.gen(), polygen(QQ, "a"), polygen(ZZ, "a"), QQ["a,b"]("a*b"), SR.var("a"), AA(2).sqrt()],
    ids=lambda a: str(a.parent()),
)
def test_shifted_weights(a):
    V, plain = GelfandTsetlinModule("gl3", [a + 2, a + 1, a]), module("gl3 2,1,0")
    assert V is GelfandTsetlinModule("gl3", (2 + a, 1 + a, a))
    assert V.base_ring().has_coerce_map_from(QQ)
    assert V.e_matrix(1) == plain.e_matrix(1)
    assert V.e_matrix(1).base_ring() is V.base_ring()
    assert V.generator_sparse(2, 2) == plain.generator_sparse(2, 2) + a
    assert V.h_sparse(2) == plain.h_sparse(2)
    v = V.highest_weight_vector()
    assert V.lie_algebra().gens()[0] * v == (a + 2) * v
    assert list(v.f(1).weight().to_vector()) == [a + 1, a + 2, a]
    assert V.homogeneous_component_basis(v.f(1).weight()) == [v.f(1)]
    assert V.homogeneous_component_basis([1, 1, 1]) == []
    assert V.weight_multiplicities()[v.f(1).f(2).weight()] == 2
    assert all(V.pattern(p.rows()) == p for p in V.patterns())
    V._test_representation()
    V._test_character()
    with pytest.raises(ValueError, match="rational weights only"):
        V.character()


@pytest.mark.parametrize(
    "ring", [K, AA, QQbar, SR, RDF, CDF, RealField(100), QQ["t"], QQ["s,t"], Qp(5)], ids=str
)
def test_change_ring(ring):
    V = module("so5 3/2,1/2")
    W = V.change_ring(ring)
    assert W is module("so5 3/2,1/2", base_ring=ring) is V.base_extend(ring)
    assert W.change_ring(QQ) is V
    assert W.patterns() is V.patterns()
    assert W.e_matrix(2).base_ring() is ring
    assert W.generator_matrix(-2, 1) == V.generator_matrix(-2, 1).change_ring(ring)
    v = V.an_element()
    assert W(v).f(2) == v.f(2)
    assert (W(v) + v).parent() is W
    assert (W(v) / 2).to_vector() == (v.to_vector() / 2).change_ring(ring)
    W._test_representation()


@pytest.mark.parametrize("scalar", [K.gen(), polygen(QQ, "t"), sqrt(2), RDF(0.5), QQbar(-1).sqrt()])
def test_scalars_extend_the_module(scalar):
    V = module("sp4 2,1")
    v = V.an_element()
    assert (scalar * v).parent() is (v * scalar).parent() is V.change_ring(scalar.parent())
    assert (scalar * v).to_vector() == scalar * v.to_vector()
    assert (v / scalar) * scalar == v


def test_python_and_numpy_scalars():
    v = module("sp4 2,1").an_element()
    for two in (2, 2.0, Fraction(2), np.int64(2), np.float64(2)):
        assert two * v == v * two == v + v
        assert all(c.parent() is (v * two).base_ring() for c in (v * two).coefficients())


def test_the_parent_does_not_depend_on_where_the_shift_came_from():
    t = polygen(QQ, "t")
    for shift, ring in [(t, t.parent().fraction_field()), (K.gen(), QQbar), (t, SR)]:
        small = GelfandTsetlinModule("gl2", [shift + 1, shift])
        large = GelfandTsetlinModule("gl2", [ring(shift) + 1, ring(shift)])
        assert small.change_ring(ring) is large
        assert large.change_ring(small.base_ring()) is small
        assert small.patterns()[1] == large.patterns()[1]
        assert small.an_element() == large.an_element()
    V = GelfandTsetlinModule("gl2", [K.gen() + 1, K.gen()])
    assert V.change_ring(RDF).generator_matrix(1, 1) == V.generator_matrix(1, 1).change_ring(RDF)
    assert V.an_element().change_ring(RDF).f(1) == V.an_element().f(1)


def test_vectors_over_two_extensions_add():
    V, t = module("sl2 1,0"), polygen(QQ, "t")
    v = V.highest_weight_vector()
    assert (K.gen() * v + t * v).parent() is V.change_ring(K["t"])


def test_the_ring_comes_from_the_algebra_and_the_weight():
    g = LieAlgebra(K, cartan_type="A1")
    assert GelfandTsetlinModule(g, [1, 0]).lie_algebra() is g
    t = polygen(QQ, "t")
    assert GelfandTsetlinModule(g, [t + 1, t]).base_ring() is K["t"]


def test_vectors_from_and_to_coordinates():
    V = module("gl3 2,1,0")
    p, rows = V.patterns()[3], [[2, 1, 0], [2, 0], [1]]
    assert V(p) == V(rows) == V.monomial(rows) == V.basis()[rows] == V.basis()[p]
    assert V(p)[rows] == V(p).coefficient(tuple(map(tuple, rows))) == 1
    assert V(p) in V.basis()
    assert 2 * V(p) not in V.basis()
    v = V.an_element()
    assert V(v.to_vector()) == V.from_vector(v.to_vector(sparse=True)) == v
    assert vector(v) == v.to_vector()
    assert V(0) == V.zero()
    assert V.submodule([v, v.f(1)]).dimension() == 2
    assert V.module_morphism(lambda q: V(q).f(2), codomain=V).matrix() == V.f_matrix(2)


def test_matrices_are_sparse_and_immutable():
    V = module("so5 1,1")
    for M in (
        V.e_matrix(1),
        V.generator_matrix(1, -1),
        V.representation_matrix(V.lie_algebra().e(1)),
    ):
        assert M.is_sparse()
        assert M.is_immutable()
