"""Scalars from unrelated rings, floats, the spellings of a weight, and work past the limit."""

import pytest
from sage.all import CDF, QQ, RDF, SR, Partition, QuadraticField, RootSystem, matrix, oo, polygen

from sage_gt import GelfandTsetlinModule
from tests.cases import module

A, U, W = (polygen(QQ, name) for name in "auw")
V = module("gl3 2,1,0")
E = V.generator_operator


@pytest.mark.parametrize(
    ("shift", "u"),
    [(A, U), (A, 1 / U), (QuadraticField(2).gen(), QuadraticField(-1, "i").gen())],
    ids=str,
)
def test_a_shift_and_u_from_unrelated_rings(shift, u):
    S = GelfandTsetlinModule("gl2", [shift + 2, shift])
    C, v = S.capelli_determinant(u), S.an_element()
    ring = C.matrix().base_ring()
    value = (ring(u) + ring(shift) + 2) * (ring(u) + ring(shift) - 1)
    assert C.matrix() == value and value == C and value + 1 != C
    assert C(v).to_vector() == value * v.to_vector().change_ring(ring)
    assert C.restrict(S.highest_vector_space()) == value


def test_two_spectral_parameters():
    def T(i, j, u):
        return V.quantum_minor([i], [j], u)

    left = U * T(1, 2, U).commutator(T(2, 1, W)) - W * T(1, 2, U).commutator(T(2, 1, W))
    right = T(2, 2, U) * T(1, 1, W) - T(2, 2, W) * T(1, 1, U)
    assert left == right != 0 and (left - right).expand()._repr_() == "0"
    v = V.an_element()
    assert T(1, 1, U)(T(2, 2, W)(v)) == T(2, 2, W)(T(1, 1, U)(v)) != 0
    assert U * E(1, 2) * W + U + W == W + W * E(1, 2) * U + U


@pytest.mark.parametrize("u", [0.1, CDF(0.1, 0.7), polygen(RDF) + 0.1], ids=str)
def test_floats_do_not_spoil_an_identity(u):
    U3 = module("gl3 3,1,0")
    x, M = U3.generator_operator(1, 2), U3.characteristic_matrix()
    assert U3.capelli_determinant(u).commutator(x) == 0
    assert U3.quantum_minor([1], [1], u).commutator(x) == x
    assert (M - u) * (M + u) == (M + u) * (M - u) != 0
    assert u * x != (u + 1e-9) * x


@pytest.mark.parametrize("u", [SR.var("u"), SR.var("u") - SR.var("w") / 2, SR(3), SR.symbol()])
def test_a_symbolic_u_gives_expanded_symbolic_results(u):
    C, v = V.capelli_determinant(u), V.an_element()
    value = ((u + 2) * u * (u - 2)).expand()
    assert C.matrix().base_ring() is SR is C(v).base_ring()
    assert C.sparse()[1, 1].is_trivially_equal(value)
    assert all(C(v)[p].is_trivially_equal((c * value).expand()) for p, c in v)


def test_an_operator_matrix_equals_its_matrix():
    M = V.characteristic_matrix(2)
    assert M == M.matrix() == matrix(M) and 2 * M.matrix() != M


def test_spellings_of_a_weight():
    space = V.highest_vector_space([2, 0])
    assert space.dimension() == 1
    assert V.highest_vector_space(Partition([2, 0])) is space is V.highest_vector_space([2], k=2)
    assert V.highest_vector_space(Partition([2]), k=1) is V.highest_vector_space([2])
    B = module("so7 1/2,1/2,1/2")
    spin, other = (RootSystem(x).weight_lattice().fundamental_weight(2) for x in ("B2", "C2"))
    assert B.highest_vector_space(spin).dimension() == 2
    with pytest.raises(ValueError, match="weight of type C, not of so5"):
        B.highest_vector_space(other)


def test_what_is_not_a_vector_or_a_scalar():
    for x in (V.patterns()[1], V.crystal()[1]):
        with pytest.raises(TypeError, match="expected a vector"):
            E(1, 2)(x)
        with pytest.raises(TypeError, match="expected a vector"):
            V.mickelsson_algebra().z(1, 3)(x)
        assert x not in V.highest_vector_space()
    with pytest.raises(TypeError, match="u must be a number"):
        V.capelli_determinant(oo)


def test_work_past_the_limit():
    v, large, huge = V.highest_weight_vector(), module("gl30 1"), 10**12
    assert E(2, 1) ** huge == 0
    for call in [
        lambda: (V.cartan_operator(1) ** huge)(v),
        lambda: V.operator(3) ** huge,
        lambda: (V.extremal_projector() ** huge)(v),
        lambda: (V.characteristic_matrix() ** huge)[1, 1](v),
        lambda: V.casimir_eigenvalue(huge),
        lambda: V.casimir_operator(degree=huge),
        lambda: large.lowering_operator(30, 1).pbw(),
        lambda: large.drinfeld_generator("A", 12, 0).expand(),
    ]:
        with pytest.raises(ValueError, match="over the limit"):
            call()
