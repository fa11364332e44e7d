"""Sparse operators against Sage's dense matrices."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, RDF, QuadraticField, matrix, polygen, vector

from sage_gt import SparseOperator
from tests.cases import module

ENTRIES = st.sampled_from([0, 0, 0, 1, -1, QQ((1, 2)), QQ((-1, 2)), 10**30])
SIZES = st.integers(0, 5)


def matrices(rows, columns):
    entries = st.lists(ENTRIES, min_size=rows * columns, max_size=rows * columns)
    return entries.map(lambda values: matrix(QQ, rows, columns, values))


@given(st.data(), SIZES, SIZES, SIZES)
def test_rectangular_arithmetic(data, m, n, k):
    a, b, c = (data.draw(matrices(*shape)) for shape in [(m, n), (m, n), (n, k)])
    A, B, C = map(SparseOperator, (a, b, c))
    for ours, theirs in [(A + B, a + b), (A - b, a - b), (A * C, a * c), (a * C, a * c)]:
        assert ours.dict() == theirs.dict()
        assert ours.matrix() == theirs
    assert (A.transpose() * A).matrix() == a.transpose() * a
    assert (A == B) == (a == b) != (A != B)
    assert all(A[i, j] == a[i, j] for i in range(-m, m) for j in range(-n, n))
    for v in c.columns():
        assert A * v == A(v.sparse_vector()) == a * v


@given(st.data(), SIZES, ENTRIES, st.integers(0, 5))
def test_square_arithmetic(data, n, scalar, power):
    a, b = data.draw(matrices(n, n)), data.draw(matrices(n, n))
    A = SparseOperator(a)
    assert A.commutator(b).dict() == (a * b - b * a).dict()
    assert (A**power).dict() == (a**power).dict()
    assert (scalar - A * scalar).dict() == (scalar - a * scalar).dict()


@pytest.mark.parametrize("case", ["gl4 3,2,1,0", "so7 2,1,1", "sp6 2,2,1", "so8 2,1,1,-1"])
def test_built_operators_are_in_normal_form(case):
    V = module(case)
    for i in V.cartan_type().index_set():
        for A in (V.e_sparse(i), V.f_sparse(i), V.h_sparse(i)):
            entries = A.dict()
            assert list(entries) == sorted(entries)
            assert len(entries) == A.number_of_entries()
            assert all(entries.values())


def test_scalars_of_every_kind():
    a = matrix(QQ, [[1, 2], [0, 3]])
    A = SparseOperator(a)
    for scalar in (2, QQ((1, 3)), polygen(QQ), QuadraticField(-1).gen(), RDF(0.5)):
        assert (scalar * A).matrix() == (A * scalar).matrix() == scalar * a
        assert (A / scalar).matrix() == a * (QQ(1) / scalar)
        assert (scalar + A).matrix() == scalar + a
    assert np.int64(2) * A == Fraction(2) * A == 2 * A
    assert matrix(A) == a
    assert a == A
    assert a.change_ring(GF(5)) != A
    with pytest.raises(ZeroDivisionError):
        A / 0


def test_scipy():
    A = module("so5 2,1").e_sparse(1)
    assert (A.to_scipy().toarray() == A.matrix().change_ring(RDF).numpy()).all()
    assert A.to_scipy().dtype == np.float64
    assert ((QuadraticField(-1).gen() * A).to_scipy() != 1j * A.to_scipy()).nnz == 0
    assert (0 * A).to_scipy().nnz == 0
    for scale in (10**400, QQ((1, 10**400))):
        with pytest.raises(ValueError, match="range of doubles"):
            (scale * A).to_scipy()
    with pytest.raises(TypeError, match="no numerical value"):
        (polygen(QQ) * A).to_scipy()


def test_misuse():
    A, B = SparseOperator(matrix(QQ, 2, 3)), SparseOperator(matrix(QQ, 2, 2))
    for misuse in (lambda: A + B, lambda: A * B, lambda: A * vector([1, 2]), lambda: A**2):
        with pytest.raises(ValueError, match=r"2 x 3|square"):
            misuse()
    with pytest.raises(IndexError, match="no entry"):
        A[2, 0]
    for misuse in (lambda: A + 1, lambda: A * "x", lambda: SparseOperator([[1]]), lambda: A(3)):
        with pytest.raises(TypeError):
            misuse()


@pytest.mark.parametrize("ring", [QQ, RDF, QQ["t"], GF(5)], ids=str)
def test_matrices_are_ordinary_ones(ring):
    dense = matrix(ring, [[0, 2, 0], [3, 0, 4]])
    built = SparseOperator(dense).matrix()
    assert built == dense and built[1, 2] == 4 and built.rank() == 2
    assert built.nonzero_positions() == [(0, 1), (1, 0), (1, 2)]
    assert built * built.transpose() == dense * dense.transpose()


def test_long_sums_of_unequal_lengths():
    A = matrix(QQ, 7, 300, lambda i, j: QQ((i + 1, j + 1)) * (j < 40 * i + 1), sparse=True)
    assert (
        SparseOperator(A) * SparseOperator(A.T)
    ).matrix() == A.dense_matrix() * A.T.dense_matrix()
