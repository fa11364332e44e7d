"""Floating-point group elements, against exact ones, and unitarity at large weights."""

import numpy as np
import pytest
from sage.all import (
    CBF,
    CDF,
    QQ,
    RDF,
    RIF,
    SO,
    SR,
    ComplexField,
    I,
    RealField,
    diagonal_matrix,
    matrix,
    polygen,
    vector,
)
from scipy.linalg import expm

from sage_gt import GelfandTsetlinModule
from tests.cases import module, record
from tests.groups.test_samples import array, distance, rotation, sample


def unitary(V, size, seed):
    real, imaginary = np.random.RandomState(seed).normal(size=(2, size, size))
    x = real + 1j * imaginary
    x = x - x.conj().T
    if V.cartan_type().type() != "A" or str(record(V).algebra) == "so2":
        form = array(V.group_form())
        x = x - form.T @ x.T @ form
    return matrix(CDF, expm(x))


@pytest.mark.parametrize(
    "case", ["gl3 2,0,-1", "sp4 2,1", "so3 3", "so5 1,1", "so6 1,1,-1", "so2 2"]
)
@pytest.mark.parametrize("orthonormal", [False, True])
def test_against_exact_entries(case, orthonormal):
    V = module(case, orthonormal=orthonormal)
    g = sample(module(case), 3, length=6)[0]
    exact, v = V.group_matrix(g), V.an_element()
    for ring in [RDF, CDF, RealField(120)]:
        image = V.group_matrix(g.change_ring(ring))
        assert image.base_ring() is ring
        error = (image - exact.change_ring(ring)).list()
        bound = max(abs(ring(c)) for c in exact.list()) * 2.0 ** (16 - ring.precision())
        assert max(map(abs, error)) < bound
        moved = (g.change_ring(ring) * v).to_vector() - image * v.to_vector().change_ring(ring)
        assert max(map(abs, moved)) < 9 * bound


def test_each_entry_is_rounded_despite_cancellation():
    V, g = module("gl2 60,0"), matrix(QQ, [[3, -4], [4, 3]]) / 4
    exact, image = V.group_matrix(g), V.group_matrix(g.change_ring(RDF))
    assert all(abs(a - b) <= 3e-16 * abs(b) for a, b in zip(image.list(), exact.list()))
    assert V.change_ring(RDF).group_matrix(g) == image


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "basis", "size"),
    [
        ("gl2 400,0", "weight", 2),
        ("gl3 7,2,-4", "weight", 3),
        ("sp4 5,2", "weight", 4),
        ("so5 4,2", "weight", 5),
        ("so4 9,-3", "weight", 4),
        ("so3 150", "chain", 3),
        ("so6 2,2,-1", "chain", 6),
        ("so2 1000", "chain", 2),
    ],
)
def test_unitary_at_large_weights(case, basis, size):
    V = module(case, basis=basis, orthonormal=True, base_ring=CDF)
    g, h = unitary(V, size, 1), unitary(V, size, 2)
    G, H, both = (V.group_matrix(x).numpy() for x in (g, h, g * h))
    assert abs(G.conj().T @ G - np.eye(len(G))).max() < 1e-13
    assert abs(G @ H - both).max() < 1e-11
    v = V.an_element()
    assert abs(np.array((g * v).to_vector()) - G @ np.array(v.to_vector())).max() < 1e-11


def test_a_permutation_matrix_in_floats():
    g = matrix(RDF, [[0, 1], [1, 0]])
    for k, bound in ((20, 0), (300, 1e-12)):
        image = module(f"gl2 {k},0", orthonormal=True).group_matrix(g).numpy()
        assert abs(image - np.eye(k + 1)[::-1]).max() <= bound


def test_unitary_at_high_precision():
    V, ring = module("so3 20", basis="chain", orthonormal=True), RealField(200)
    image = V.group_matrix(rotation(3, 1).change_ring(ring))
    assert image.base_ring() is ComplexField(200)
    assert max(map(abs, (image.conjugate_transpose() * image - 1).list())) < 1e-58


@pytest.mark.parametrize("case", ["so3 3", "so4 2,-1", "so5 1,1", "so6 1,1,1"])
@pytest.mark.parametrize("orthonormal", [False, True])
def test_rotations_by_a_half_turn(case, orthonormal):
    V, size = module(case, basis="chain", orthonormal=orthonormal), int(case[2])
    h = rotation(size, 1)
    for turned in (2, size - size % 2):
        g = h * diagonal_matrix([-1] * turned + [1] * (size - turned)) / h
        assert distance(V.group_matrix(g.change_ring(RDF)), V.group_matrix(g)) < 1e-13


def test_a_large_module_and_a_matrix_that_is_not_unitary():
    V = module("sp4 6,2", orthonormal=True, base_ring=RDF)
    g = sample(module("sp4 1,0"), 4, scalars=(QQ((1, 2)), QQ((-1, 3))))[0]
    W = module("sp4 6,2")
    image, exact = V.group_matrix(g), W.group_matrix(g)
    change = W.change_of_basis_sparse(V).to_scipy()
    assert V.dimension() > 200
    expected = change @ array(exact) @ V.change_of_basis_sparse(W).to_scipy()
    assert abs(image.numpy() - expected).max() < 1e-10 * abs(expected).max()


def test_a_strong_boost():
    h = rotation(4, 1)
    c, s = (10**6 + QQ(10) ** -6) / 2, (10**6 - QQ(10) ** -6) / 2 * I
    g = h * matrix([[c, s, 0, 0], [-s, c, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) / h
    V = module("so4 2,0", basis="chain")
    assert distance(V.group_matrix(g.change_ring(CDF)), V.group_matrix(g)) < 1e-8


def test_other_inexact_rings():
    V, g = module("gl2 3,-1", orthonormal=True), matrix(QQ, [[1, 2], [3, 5]]) / 3
    exact = V.group_matrix(g)
    for ring in (RIF, CBF):
        image = V.group_matrix(g.change_ring(ring))
        assert all((a - ring(b)).contains_zero() for a, b in zip(image.list(), exact.list()))
    assert distance(V.group_matrix(g.change_ring(RDF).change_ring(SR)), exact) < 1e-14
    assert distance(V.group_matrix(array(g)), exact) < 1e-14
    a = polygen(QQ, "a")
    image = GelfandTsetlinModule("gl2", [a + 1, a]).group_matrix([[0.5, 0], [1, 2]])
    assert image == matrix([[0.5, 0], [1, 2]])


def test_floats_absorb_symbolic_constants():
    V, x = module("gl2 1,0"), matrix([[0, -1], [1, 0]])
    W, root = V.change_ring(RDF), SR(2).sqrt()
    assert W.group_matrix(root * x).base_ring() is RDF
    assert W.group_matrix(root * I * x).base_ring() is CDF
    assert W.exp_matrix(x, SR.pi() / 2).base_ring() is RDF
    assert distance(W.exp_matrix(x, SR.pi() / 2), x) < 1e-15
    assert distance(V.exp_matrix(x * SR.pi(), 0.5), x) < 1e-15
    assert V.exp_matrix(x * SR.pi(), 0.5).base_ring() is RDF


def test_a_determinant_that_underflows():
    g = matrix(RDF, [[1e-200, 0], [1e-200, 1e-200]])
    assert module("gl2 1,0").group_matrix(g) == g


def test_sages_rotation_group_in_a_weight_basis():
    V, g = module("so3 2", orthonormal=True), SO(3, QQ)(rotation(3, 1))
    W = V.change_ring(RDF)
    assert distance(W.group_matrix(g), V.group_matrix(g)) < 1e-14
    image = (g * W.highest_weight_vector()).to_vector()
    assert (image - vector(CDF, V.group_matrix(g).column(0))).norm() < 1e-14


@pytest.mark.parametrize("orthonormal", [False, True])
def test_overflow(orthonormal):
    V = module("gl2 210,0", orthonormal=orthonormal)
    with pytest.raises(ValueError, match="range of doubles"):
        V.group_matrix(matrix(RDF, [[100, 1], [0, 100]]))
