"""Group elements on vectors of modules that are past the size limit."""

import pytest
from sage.all import RDF, factorial, matrix

from sage_gt import GelfandTsetlinModule

V = GelfandTsetlinModule("gl3", [2000, 1000, 0])
HIGHEST = V.highest_weight_vector()
GENERIC = matrix([[1, 2, 3], [4, 5, 6], [7, 8, 10]])


@pytest.mark.parametrize(
    "call",
    [
        lambda: GENERIC * HIGHEST,
        lambda: GENERIC.change_ring(RDF) * HIGHEST,
        lambda: (GENERIC - matrix(3, 3, {(0, 2): 3})) * V(V.patterns().unrank(5 * 10**8)),
        lambda: GENERIC * V(V.pattern([[2000, 1000, 0], [1500, 500], [1000]])),
        lambda: matrix([[1, 0, 0], [1, 1, 0], [1, 1, 1]]) * HIGHEST,
        lambda: V.exp_action([[0, 0, 0], [1, 0, 0], [1, 1, 0]], HIGHEST),
    ],
)
def test_a_full_image_is_refused(call):
    with pytest.raises(ValueError, match="estimated size"):
        call()


def test_a_short_image_is_found():
    assert len(matrix([[1, 0, 0], [1, 1, 0], [0, 0, 2]]) * HIGHEST) == 1001
    reflected = V.weyl_action([1], HIGHEST)
    assert len(reflected) == 1
    assert list(reflected.weight().to_vector()) == [1000, 2000, 0]
    assert V.weyl_action([1], reflected) == HIGHEST
    assert matrix([[0, 1, 0], [1, 0, 0], [0, 0, 1]]) * HIGHEST == reflected


@pytest.mark.parametrize(
    "algebra, top", [("gl3", [3, 1, 0]), ("so5", [1.5, 0.5]), ("sp4", [2, 1]), ("so4", [2, -1])]
)
def test_a_reflection_is_its_three_exponentials(algebra, top):
    W = GelfandTsetlinModule(algebra, top)
    v = W.sum(k * x for k, x in enumerate(W.basis(), 1))
    for node in W.cartan_type().index_set():
        e, f = (x.dense_matrix() for x in (W.e_matrix(node), -W.f_matrix(node)))
        e, f = (sum(x**k / factorial(k) for k in range(8)) for x in (e, f))
        assert W.weyl_action([node], v).to_vector() == e * f * e * v.to_vector()
