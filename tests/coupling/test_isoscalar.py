"""Isoscalar factors, against their definition, published values and their export."""

import json
from collections import defaultdict
from functools import cache

import numpy as np
import pytest
from sage.all import AA, QQ, RDF, branching_rule, dumps, latex, loads, matrix, sqrt, tensor

from sage_gt import GelfandTsetlinModule, SparseOperator, clebsch_gordan, isoscalar_factors
from tests.cases import module


def made(name, weight, **options):
    return GelfandTsetlinModule(name, [QQ(x) for x in weight.split(",")], **options)


def su3(p, q, **options):
    return GelfandTsetlinModule("su3", dynkin_labels=[p, q], orthonormal=True, **options)


def dense(operator):
    return operator.to_scipy().toarray()


def check_racahs_lemma(U, V, W, subalgebra=None, **options):
    """The embeddings, put together again from the factors and the smaller embeddings."""
    tables = isoscalar_factors(U, V, W, subalgebra, **options)
    embeddings = clebsch_gordan(U, V, W)
    assert len(tables) == len(embeddings) > 0
    embed = cache(lambda summand: dense(summand.embedding().sparse()))
    project = cache(lambda summand: dense(summand.projection().sparse()))
    inner = cache(lambda *small: [dense(SparseOperator(x)) for x in clebsch_gordan(*small)])
    for factors, embedding in zip(tables, embeddings):
        total = 0
        for (A, B, C, k), value in factors.items():
            block = inner(A.module(), B.module(), C.module())[k] @ project(C)
            total = total + complex(value) * np.kron(embed(A), embed(B)) @ block
        expected = dense(SparseOperator(embedding))
        assert abs(total - expected).max() < 1e-11 * abs(expected).max()


TRIPLES = [
    ("gl2", "3,0", "1,-1", "2,1"),
    ("gl3", "2,1,0", "1,0,-1", "2,1,0"),
    ("gl4", "2,1,0,0", "1,0,0,-1", "2,1,0,0"),
    ("sp4", "1,1", "2,0", "2,0"),
    ("sp6", "1,1,0", "1,0,0", "1,0,0"),
    ("so4", "2,-1", "1,0", "1,-1"),
    ("so5", "3/2,1/2", "1,0", "3/2,1/2"),
    ("so6", "1,1,0", "1/2,1/2,-1/2", "1/2,1/2,-1/2"),
]


@pytest.mark.parametrize("orthonormal", [False, True])
@pytest.mark.parametrize("triple", TRIPLES, ids=lambda x: x[0])
def test_weight_bases(triple, orthonormal):
    check_racahs_lemma(*(made(triple[0], x, orthonormal=orthonormal) for x in triple[1:]))


CHAINS = [("so3", "2", "1/2", "3/2"), *TRIPLES[5:], ("so4", "2,1", "2,0", "2,-1")]


@pytest.mark.parametrize("orthonormal", [False, True])
@pytest.mark.parametrize("triple", CHAINS, ids=lambda x: x[0])
def test_chain_bases(triple, orthonormal):
    options = {"basis": "chain", "orthonormal": orthonormal}
    check_racahs_lemma(*(made(triple[0], x, **options) for x in triple[1:]))


@pytest.mark.slow
@pytest.mark.parametrize("basis", ["weight", "chain"])
def test_copies_of_the_subalgebra(basis):
    V = made("so6", "1,1,0", basis=basis, orthonormal=True)
    W = made("so6", "2,1,0", basis=basis, orthonormal=True)
    assert basis == "weight" or any(key[3] for key in isoscalar_factors(W, V, W)[0])
    check_racahs_lemma(W, V, W)


def test_what_is_not_adapted():
    L = module("gl3 1,0,0")
    check_racahs_lemma(tensor([L, L]), L, module("gl3 2,1,0"))
    check_racahs_lemma(L, L.direct_sum(L.symmetric_power(2), L), module("gl3 1,1,0"))
    check_racahs_lemma(*(made("so5", x) for x in ("1,0", "1/2,1/2", "1/2,1/2")), "so4")
    check_racahs_lemma(*(made("so3", x, orthonormal=True) for x in "121"), "so2")
    check_racahs_lemma(*(made("so4", x, basis="chain") for x in ("1,0", "1,0", "1,1")), "so2")
    V = made("sp4", "1,1")
    check_racahs_lemma(V, V.change_basis(orthonormal=True), made("sp4", "2,0"))
    check_racahs_lemma(L, L.change_basis(orthonormal=True), module("gl3 1,1,0"))
    check_racahs_lemma(made("so4", "1,0", basis="chain"), made("so4", "1,0"), made("so4", "1,1"))


def test_shifts_do_not_matter():
    a = QQ["a"].gen()
    U, L = GelfandTsetlinModule("gl3", [a + 2, a + 1, a]), module("gl3 1,0,0")
    expected = list(isoscalar_factors(module("gl3 2,1,0"), L, [2, 1, 1])[0].values())
    assert list(isoscalar_factors(U, L, [a + 2, a + 1, a + 1])[0].values()) == expected
    assert list(isoscalar_factors(U.direct_sum(), L, [a + 2, a + 1, a + 1])[0].values()) == expected
    U, L, W = module("sl3 2,1,0"), module("sl3 1,0,0"), module("sl3 1,0,0")
    for first in (U, U.direct_sum()):
        assert list(isoscalar_factors(first, L, W)[0].values()) == expected


def test_the_factors_are_orthonormal():
    V, columns = su3(2, 1), defaultdict(list)
    for W in dict.fromkeys(x.module() for x in tensor([V, V]).decomposition()):
        for factors in isoscalar_factors(V, V, W):
            own = defaultdict(list)
            for (_, _, C, _), value in factors.items():
                own[C.module()].append(RDF(value))
            for C, column in own.items():
                columns[C].append(column)
    for table in map(matrix, columns.values()):
        assert table.is_square() and (table * table.T - 1).norm() < 1e-14


def by_middle_rows(factors):
    rows = (
        tuple(int(x) for S in key[:3] for x in S.highest_weight().to_vector()) for key in factors
    )
    return dict(zip(rows, factors.values()))


def test_de_swarts_phases():
    """Signed squares from libSU3 (github aquaticsarah/libSU3), by the middle rows of A, B, C."""
    published = {
        (0, 0): {(1, 0, 2, 1, 0, 0): "-1/4", (1, 1, 1, 1, 0, 0): "-1/8", (2, 0, 2, 0, 0, 0): "3/8"},
        (0, 3): {(1, 0, 2, 0, 3, 0): "-1/2", (2, 0, 1, 1, 3, 1): "1/4", (2, 1, 2, 1, 3, 3): "-1"},
        (2, 2): {(1, 0, 1, 1, 2, 1): "9/20", (1, 0, 2, 0, 2, 1): "-1/20"},
    }
    for labels, squares in published.items():
        (factors,) = isoscalar_factors(su3(1, 1), su3(1, 1), su3(*labels), phases="de Swart")
        found = by_middle_rows(factors)
        assert {x: QQ(found[x] * abs(found[x])) for x in squares} == {
            x: QQ(y) for x, y in squares.items()
        }


def test_ndsu3lib():
    """Its example output for (6,1) x (2,1) -> (5,2); the sums over copies are free of the gauge."""
    published = [
        (-0.3779644730092273, 0.0),
        (0.2390457218668788, 0.8366600265340756),
        (0.3651483716701108, 0.3651483716701107),
        (0.816496580927726, -0.4082482904638631),
    ]
    rows = [(6, 1, 3, 1), (7, 0, 3, 1), (7, 1, 2, 1), (7, 1, 3, 0)]
    tables = [by_middle_rows(x) for x in isoscalar_factors(su3(6, 1), su3(2, 1), su3(5, 2))]
    found = [sum(x[*y, 7, 2] ** 2 for x in tables) for y in rows]
    assert list(map(float, found)) == pytest.approx([x * x + y * y for x, y in published])


def test_the_mapping():
    U, V = su3(1, 1), module("sl3 2,1,0")
    first, second = isoscalar_factors(U, V, U)
    A, B, C, k = key = next(iter(first))
    assert A in U.branching() and B in V.branching() and C in U.branching() and k == 0
    assert first[key].parent() is AA and first[A, B, C, 0] == dict(first)[key] == first.get(key)
    for wrong in [(A, B, C, 1), (A, B, C), (A, A, C, 0), 3, ([], B, C, 0), (A, B, C, "k")]:
        assert wrong not in first and first.get(wrong) is None
        with pytest.raises(KeyError, match="a key is"):
            first[wrong]
    assert first == isoscalar_factors(U, V, U, "gl2")[0] == dict(first) and first != second
    assert first != 3 and len({first, second, loads(dumps(first))}) == 2
    assert repr(loads(dumps(first))) == repr(first) and r"\sqrt" in latex(first)
    assert isoscalar_factors(U, V, su3(1, 0)) == []
    assert isoscalar_factors(module("gl2 1,0"), module("gl2 1,0"), [3, 1]) == []


def test_a_long_table_is_cut():
    (factors,) = isoscalar_factors(su3(2, 2), su3(2, 2), su3(4, 4))
    assert len(factors) > 100 and len(repr(factors).splitlines()) == 44
    assert r"\vdots" in latex(factors)
    V = module("sp4 1,0")
    assert "(0)_1" in repr(isoscalar_factors(V, V, [0, 0])[0])


def test_json(tmp_path):
    V = made("so4", "1,0", basis="chain", orthonormal=True)
    for factors in [
        *isoscalar_factors(su3(1, 1), su3(1, 1), su3(1, 1)),
        *isoscalar_factors(V, V, [1, 1]),
    ]:
        assert factors.to_json(tmp_path / "factors.json") is None
        data = json.loads((tmp_path / "factors.json").read_text())
        assert data == json.loads(factors.to_json()) and len(data["factors"]) == len(factors)
        assert (data["format"], data["version"]) == ("sage_gt isoscalar factors", 1)
        for (key, value), (*place, k, text, x, y) in zip(factors.items(), data["factors"]):
            weights = [list(map(QQ, own[a])) for own, a in zip(data["summands"], place)]
            assert weights == [list(S.highest_weight().to_vector()) for S in key[:3]]
            r, _, d = text.removesuffix(")").partition("*sqrt(")
            assert k == key[3] and value == QQ(r) * sqrt(QQ(d or 1))
            assert abs(complex(x, y) - complex(value)) < 1e-15


def test_bad_input():
    V, S = module("gl3 1,0,0"), module("sp4 1,0")
    for message, arguments, options in [
        ("one algebra", (V, S, V), {}),
        ("infinitely many ways", (V, V, [2, 0, 0], "gl1"), {}),
        ("end of its chain", (module("gl1 1"), module("gl1 1"), [2]), {}),
        ("must be None or", (V, V, [2, 0, 0]), {"phases": "Condon"}),
        ("orthonormal=True", (V, V, [2, 0, 0]), {"phases": "de Swart"}),
        (r"of su\(3\)", (S, S, [2, 0]), {"phases": "deswart"}),
        ("over the limit", (su3(300, 300), su3(300, 300), su3(300, 300)), {}),
    ]:
        with pytest.raises(ValueError, match=message):
            isoscalar_factors(*arguments, **options)


SUBALGEBRAS = [
    (("sl3", "2,1,0", "2,0,0", "3,2,0"), module("so3 1")),
    (("so5", "1,0", "1/2,1/2", "3/2,1/2"), module("so3 2")),
    (("sl4", "1,0,0,0", "1,1,0,0", "2,1,0,0"), GelfandTsetlinModule("su2 x su2", [1, 0, 1, 0])),
    (("sp4", "1,0", "1,1", "2,1"), branching_rule("C2", "C1xC1", "orthogonal_sum")),
    (("so8", "1,0,0,0", "1,0,0,0", "1,1,0,0"), module("sl3 2,1,0")),
    (("sl5", "1,0,0,0,0", "1,1,1,1,0", "2,1,1,1,0"), "su3 x su2 x u1"),
]


@pytest.mark.parametrize("orthonormal", [False, True])
@pytest.mark.parametrize(("triple", "subalgebra"), SUBALGEBRAS, ids=[x[0][0] for x in SUBALGEBRAS])
def test_any_subalgebra(triple, subalgebra, orthonormal):
    modules = [made(triple[0], x, orthonormal=orthonormal) for x in triple[1:]]
    check_racahs_lemma(*modules, subalgebra)
    (factors,) = isoscalar_factors(*modules, subalgebra)
    assert loads(dumps(factors)) == factors and repr(loads(dumps(factors))) == repr(factors)
    assert latex(factors) and len(json.loads(factors.to_json())["factors"]) == len(factors)


def test_levi_subalgebras_chain_bases_and_direct_sums():
    V = made("sl3", "2,1,0")
    check_racahs_lemma(V, V, V, nodes=[2])
    X, Y = (made("so5", x, basis="chain", orthonormal=True) for x in ("1,0", "1,1"))
    check_racahs_lemma(X, X, Y, module("so3 2"))
    A, B = (GelfandTsetlinModule("A1xA1", dynkin_labels=x) for x in ([1, 1], [2, 0]))
    check_racahs_lemma(A, A, B, branching_rule("A1xA1", "A1", "diagonal"))
    check_racahs_lemma(V, V, V.change_basis(orthonormal=True), module("so3 1"))
    N, W = made("sl4", "1,0,0,0"), made("sl4", "2,0,0,0", orthonormal=True)
    with pytest.raises(ValueError, match="all three modules with orthonormal=True"):
        isoscalar_factors(N, N, W, module("sl2 3,0"))


def by_spins(factors):
    """The factors for each three angular momenta, in the order of the copies."""
    found = defaultdict(list)
    for key, value in factors.items():
        found[tuple(x.highest_weight()[0] for x in key[:3])].append(value)
    return found


def test_so5_over_so3_against_the_collective_model():
    """From the SO5CG database, as quoted in acmpy; its signs depend on its basis."""
    U, V, W = (made("so5", f"{v},0", orthonormal=True) for v in (1, 2, 3))
    found = by_spins(*isoscalar_factors(U, V, W, module("so3 2")))
    known = {(2, 3): 0.8451543, (2, 4): 0.7237469, (4, 3): 0.5345225, (4, 4): 0.6900656, (4, 6): 1}
    for spins, value in known.items():
        assert [abs(float(x)) for x in found[(2, *spins)]] == pytest.approx([value], abs=1e-7)
    assert found[2, 2, 3][0] ** 2 == QQ((5, 7))


def test_su3_over_so3_against_ndsu3lib():
    """From its example output. The singular values do not depend on the choice of copies."""
    tables = isoscalar_factors(su3(6, 1), su3(2, 1), su3(5, 2), module("so3 1"))
    ours = np.array([list(map(float, by_spins(x)[2, 3, 3])) for x in tables])
    theirs = [
        [-0.1975539926811342, -0.02384272325461976],
        [-0.4630296494361037, -0.3367488359535299],
    ]
    assert np.linalg.svd(ours)[1] == pytest.approx(np.linalg.svd(theirs)[1], abs=1e-12)
