"""The option ``symmetric=True`` of the coefficients, the isoscalar factors and the whole matrix."""

import pytest
from sage.all import QQ, Permutation, SymmetricGroupRepresentation, dumps, loads, matrix, tensor

from sage_gt import GelfandTsetlinModule, SparseOperator, clebsch_gordan, isoscalar_factors
from tests.cases import module

# Signed squares of de Swart's factors for the octets in 8 x 8, as the program libSU3 gives them.
# A key has the middle rows of the patterns of the two factors and of the octet.
SYMMETRIC = {
    "101110": "-1/20",
    "102010": "-9/20",
    "111010": "-1/20",
    "201010": "9/20",
    "102111": "-1/10",
    "111111": "-1/5",
    "202011": "-3/5",
    "211011": "1/10",
    "102120": "-3/10",
    "112020": "1/5",
    "201120": "1/5",
    "211020": "-3/10",
    "112121": "-1/20",
    "202121": "-9/20",
    "211121": "-1/20",
    "212021": "9/20",
}
ANTISYMMETRIC = {
    "101110": "-1/4",
    "102010": "1/4",
    "111010": "1/4",
    "201010": "1/4",
    "102111": "1/2",
    "211011": "1/2",
    "102120": "-1/6",
    "202020": "2/3",
    "211020": "1/6",
    "112121": "-1/4",
    "202121": "1/4",
    "211121": "1/4",
    "212021": "1/4",
}


def test_de_swarts_octets():
    A = module("su3 2,1,0", orthonormal=True)
    tables = isoscalar_factors(A, A, A, phases="de Swart", symmetric=True)
    for table, expected in zip(tables, (SYMMETRIC, ANTISYMMETRIC), strict=True):
        found = {
            "".join(str(x) for S in key[:3] for x in S.module().highest_weight().to_vector()): c
            for key, c in table.items()
        }
        assert {key: str(QQ(c * abs(c))) for key, c in found.items() if c} == expected
    assert loads(dumps(tables)) == tables != isoscalar_factors(A, A, A, phases="de Swart")


@pytest.mark.parametrize("options", [{}, {"orthonormal": True}])
@pytest.mark.parametrize("text", ["su3 2,1,0", "sp4 2,1", "so6 1,1,0"])
def test_coefficients_are_the_adapted_embeddings(text, options):
    V = module(text, **options)
    T, W = tensor([V, V]), module(text.replace("sp4 2,1", "sp4 2,0"), **options)
    swap, summands = T.permutation_map([2, 1]).sparse(), T.decomposition(W, symmetric=True)
    found = list(map(SparseOperator, clebsch_gordan(V, V, W, symmetric=True)))
    assert len(found) == 2
    for X, S in zip(found, summands, strict=True):
        assert S.embedding().sparse() == X and swap * X == X * (3 - 2 * len(S.tableau()))
        assert T.f_sparse(2) * X == X * W.f_sparse(2)


@pytest.mark.parametrize(("size", "degree"), [(2, 5), (3, 4)])
def test_the_schur_transform(size, degree):
    T = tensor([GelfandTsetlinModule(f"gl{size}", [1], orthonormal=True)] * degree)
    U, summands = (
        SparseOperator(T.decomposition_matrix(symmetric=True)),
        T.decomposition(symmetric=True),
    )
    assert U.transpose() * U == 1 and T.decomposition_sparse(symmetric=True) == U
    blocks = matrix.block_diagonal([matrix(S.module().f_matrix(1)) for S in summands])
    assert T.f_sparse(1) * U == U * SparseOperator(blocks)
    # A permutation keeps the shape and the pattern, and acts on the tableaux alone.
    labels = [(S.tableau().shape(), p) for S in summands for p in S.module().patterns()]
    cycle = Permutation([2, 3, 1, *range(4, degree + 1)])
    X = U.transpose() * T.permutation_map(cycle).sparse() * U
    assert all(labels[a] == labels[b] for a, b in X.dict())
    for label in set(labels):
        trace = sum(X[a, a] for a, own in enumerate(labels) if own == label)
        assert trace == SymmetricGroupRepresentation(label[0], "seminormal")(cycle).trace()


def test_a_square_in_doubles():
    T = tensor([module("su3 2,1,0", orthonormal=True)] * 2)
    U = T.decomposition_sparse(symmetric=True).to_scipy().toarray()
    X = U.T @ T.permutation_map([2, 1]).sparse().to_scipy() @ U
    assert abs(abs(X.diagonal()) - 1).max() < 1e-14


def test_unequal_factors():
    U, V = module("su3 1,0,0"), module("su3 2,1,0")
    for call in (
        lambda: clebsch_gordan(U, V, U, symmetric=True),
        lambda: isoscalar_factors(U, V, U, symmetric=True),
        lambda: tensor([U, V]).decomposition_matrix(symmetric=True),
    ):
        with pytest.raises(ValueError, match="need equal factors"):
            call()
    with pytest.raises(TypeError, match="True or False"):
        clebsch_gordan(V, V, V, symmetric="yes")
