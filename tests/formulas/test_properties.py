"""Identities on random patterns of modules far too large to build."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_gt import GelfandTsetlinModule

# Small labels give degenerate weights; large ones would overflow machine integers.
LABELS = st.one_of(st.integers(0, 2), st.integers(0, 50), st.just(10**12))


@st.composite
def basis_vectors(draw, labels=LABELS, largest_rank=5):
    letter = draw(st.sampled_from("ABCD"))
    rank = draw(st.integers(2 if letter == "D" else 1, largest_rank))
    V = GelfandTsetlinModule([letter, rank], dynkin_labels=[draw(labels) for _ in range(rank)])
    place = draw(st.integers(0, 1009))
    return V(V.patterns().unrank((V.dimension() - 1) * place // 1009))


@given(basis_vectors(), st.data())
def test_chevalley_relations(v, data):
    nodes = st.sampled_from(v.parent().cartan_type().index_set())
    i, j = data.draw(nodes), data.draw(nodes)
    assert v.f(j).e(i) - v.e(i).f(j) == (v.h(i) if i == j else 0)
    assert v.h(i) == v.weight().scalar(v.weight().parent().simple_coroot(i)) * v


@pytest.mark.slow
@given(basis_vectors())
def test_images_are_patterns_of_the_right_weight(v):
    V = v.parent()
    for i in V.cartan_type().index_set():
        alpha = v.weight().parent().simple_root(i)
        for image, weight in ((v.e(i), v.weight() + alpha), (v.f(i), v.weight() - alpha)):
            for p in image.support():
                assert V.pattern(p.rows(), p.sigmas()) == p
                assert p.weight() == weight


@given(basis_vectors())
def test_neighbours_in_rank_are_in_order(v):
    P, p = v.parent().patterns(), v.support_of_term()
    assert P.unrank(P.rank(p)) == p
    following = P.next(p)
    assert p == P.last() if following is None else p < following


@given(basis_vectors(labels=st.integers(0, 2), largest_rank=3))
def test_vectors_agree_with_matrices(v):
    V = v.parent()
    for i in V.cartan_type().index_set():
        assert [v.e(i), v.f(i), v.h(i)] == [X(i) * v for X in (V.e_sparse, V.f_sparse, V.h_sparse)]
    assert v in V.homogeneous_component_basis(v.weight())
