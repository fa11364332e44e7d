"""Maps are full linear maps. Sage's dense matrices are the reference."""

import pytest
from sage.all import (
    AA,
    CDF,
    QQ,
    RDF,
    RIF,
    SR,
    End,
    Hom,
    I,
    QQbar,
    dumps,
    latex,
    loads,
    matrix,
    polygen,
    sqrt,
    tensor,
)

from sage_gt import YangianModule
from tests.cases import module

OPTIONS = [{}, {"orthonormal": True}, {"orthonormal": True, "base_ring": RDF}, {"base_ring": RDF}]
CASES = [
    (x, y) for x in ("gl2 1,0", "sl3 2,1,0", "so5 1/2,1/2", "sp4 1,1", "so2 1") for y in OPTIONS
]
CASES += [("so4 1,-1", {"basis": "chain"}), ("so3 1", {"basis": "chain", "orthonormal": True})]


def dense(f):
    return f.matrix().change_ring(CDF).dense_matrix()


def is_near(A, B):
    return (A - B).norm("frob") < 1e-9


@pytest.mark.slow
@pytest.mark.parametrize(("case", "options"), CASES, ids=str)
def test_truth_values_ranks_kernels_and_images(case, options):
    V = module(case, **options)
    M = tensor([V, V])
    summands = M.decomposition()
    for S in summands:
        E, P = S.embedding(), S.projection()
        assert [(T.projection() * E).is_zero() for T in summands] == [T != S for T in summands]
        assert (P * E).is_identity() is True and (E * P).is_identity() is (len(summands) == 1)
        assert (
            E.rank() == P.rank() == (E * P).rank() == S.dimension() and E.kernel().dimension() == 0
        )
        assert E.image().character() == S.module().character()
        K = P.kernel()
        assert K.character() + S.module().character() == M.character() and (P * K.lift).is_zero()
        assert Hom(M, M)((E * P).matrix()).image().dimension() == S.dimension()
    assert sum(S.embedding() * S.projection() for S in summands) == 1


@pytest.mark.parametrize(("case", "options"), CASES[::3], ids=str)
def test_arithmetic_agrees_with_matrices_and_with_vectors(case, options):
    V = module(case, **options)
    M = tensor([V, V])
    S = M.decomposition()[-1]
    f, g = S.embedding() * S.projection(), End(M)(M.generator_matrix(1, 1))
    A, B, v = dense(f), dense(g), M.an_element()
    pairs = [
        (f + g, A + B),
        (f - g, A - B),
        (-g, -B),
        (2 * g, 2 * B),
        (g * 2, 2 * B),
        (g / 2, B / 2),
    ]
    pairs += [
        (I * g, I * B),
        (sqrt(2) * g, sqrt(2.0) * B),
        (1 - g, 1 - B),
        (f * g, A * B),
        (g**3, B**3),
    ]
    pairs += [
        ((1 + f) ** -2, (1 + A) ** -2),
        (QQ((1, 2)) + f, A + 0.5),
        (0 * f, 0 * A),
        (f**0, A**0),
    ]
    for h, expected in pairs:
        assert is_near(dense(h), expected) and is_near(matrix(h).change_ring(CDF), expected)
        assert (
            h(v).to_vector().change_ring(CDF) - expected * v.to_vector().change_ring(CDF)
        ).norm() < 1e-9
        assert h * v == h(v) and loads(dumps(h)) == h and h in Hom(h.domain(), h.codomain())
    assert abs(g.trace() - B.trace()) < 1e-9 and g.rank() == sum(
        x > 1e-9 for x in B.singular_values()
    )


@pytest.mark.parametrize("options", [{}, {"orthonormal": True}, {"basis": "chain"}])
def test_adjoints(options):
    V = module("so5 1,1", **options)
    S, T = tensor([V, V]).decomposition()[3], V.branching()[1]
    for f in (S.embedding(), S.projection(), T.embedding(), I * End(V)(V.e_matrix(2))):
        u, w = f.domain().an_element(), f(f.domain().an_element()) + f.codomain().an_element()
        assert (
            f.adjoint()(w).inner_product(u) == w.inner_product(f(u)) and f.adjoint().adjoint() == f
        )


def test_tensor_products():
    V = module("gl2 1,0", orthonormal=True)
    S, T = tensor([V, V]).decomposition()
    f, g = S.projection(), I * T.embedding()
    h = tensor([f, g, End(V).one()])
    expected = dense(f).tensor_product(dense(g)).tensor_product(dense(End(V).one()))
    assert is_near(dense(h), expected) and h.is_intertwiner() and loads(dumps(h)) == h
    u, v, w = (x.an_element() for x in (f.domain(), g.domain(), V))
    assert h(tensor([u, v, w])) == tensor([f(u), g(v), w]) and h.rank() == 6


def test_homsets():
    V, W = module("gl2 2,0"), module("gl2 1,1")
    H, e = Hom(V, V), V.e_matrix(1)
    assert H.zero().is_zero() and not H.zero() and H.zero() == 0 and H.one().is_identity()
    assert (
        H(e) == H(lambda v: v.e(1)) == H(V.generator_operator(1, 2)) == H(V.e_sparse(1)) != H(e.T)
    )
    assert H(3) == 3 * H.identity() and H(e) not in Hom(V, W) and Hom(V, W).zero() != H.zero()
    assert (
        H(e).kernel().dimension() == 1
        and H(e).image().basis()[0].lift() == V.highest_weight_vector()
    )
    assert H(V.casimir_operator() - 6).kernel().character() == V.character()
    sages = V.module_morphism(lambda p: V(p).e(1), codomain=V)
    assert H(e) - sages == 0 and H(e) * sages == H(e * e) and sages in H
    assert sages + H(e) == 2 * H(e) == H([2 * v.e(1) for v in V.basis()]) and sages == H(e)
    assert V.module_morphism(V.monomial, codomain=V) == H.one() and not sages.is_zero()
    assert V.module_morphism(lambda p: V.zero(), codomain=V).is_zero()
    assert H(e).post_compose(H(e)).rank() == 1
    assert "rightarrow" in latex(H.zero()) and len({H.zero(), 0 * H.one()}) == 1
    assert V.coerce_map_from(V)(V.an_element()) == V.an_element()


def test_maps_meet_across_rings_and_bases():
    V = module("so5 1,0")
    others = [V.change_basis(orthonormal=True), V.change_basis("chain"), V.change_ring(SR)]
    f = End(V)(V.e_matrix(2))
    for W in others:
        g = End(W)(W.e_matrix(2))
        assert f == g and f + g == 2 * f and (f * g)(V.an_element()) == V.an_element().e(2).e(2)
    t = polygen(QQ, "t")
    assert (t * f).rank() == 2 and (t + f).kernel().dimension() == 0
    assert (1 + t * f).inverse() == 1 - t * f + t**2 * f**2


def test_a_kernel_with_irrational_slope():
    A = module("sl2 1,0", orthonormal=True)
    p, q = tensor([A, A, A]).intertwiners(A)
    for c in (AA(2).sqrt() + 1, QQbar(I)):
        f = p + c * q
        K = f.kernel()
        assert K.dimension() == 6 and (f.matrix() * K.lift.matrix()).is_zero()
        assert is_near(dense(K.lift).H * dense(K.lift), 1)


def test_maps_of_large_modules_need_no_matrix():
    V = module("gl4 40,20,10,0")
    S = tensor([V, module("gl4 1,0,0,0")]).decomposition()
    assert (S[1].projection() * S[0].embedding()).is_zero() and S[0].embedding().rank() == S[
        0
    ].dimension()
    assert (S[0].projection() * S[0].embedding()).is_identity()


def test_yangian_maps():
    phi = module("sp4 2,1").multiplicity_space([1]).isomorphism("xi")
    assert (~phi * phi).is_identity() and (phi + phi).rank() == 4 and phi.kernel().dimension() == 0
    L = YangianModule([(1, 0)])
    assert End(L)(L.T(1, -1, 0)).rank() == 1


def test_errors():
    V = module("gl2 1,0")
    S, T = tensor([V, V]).decomposition()
    E = S.embedding()
    calls = {
        "one domain and one codomain": lambda: E + T.embedding(),
        "a scalar can be added only": lambda: 1 + E,
        "codomain of g": lambda: E * E,
        "a power needs": lambda: E**2,
        "not invertible": lambda: ~(E * S.projection()),
        "must be 4 x 3, not 3 x 4": lambda: E.parent()(S.projection().matrix()),
        "rank cannot be decided": lambda: E.change_ring(RIF).rank(),
        "takes maps": lambda: tensor([E, V]),
        "trace needs": E.trace,
    }
    for message, call in calls.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()
