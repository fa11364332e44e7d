"""Patterns against Sage's crystals, which are walked with Sage's own operators."""

import pytest
from sage.all import (
    QQ,
    SR,
    ClassicalCrystals,
    QuadraticField,
    crystals,
    polygen,
    set_random_seed,
)
from sage.misc import sage_unittest

from sage_gt import GelfandTsetlinModule
from tests.cases import HUGE, VARIED, module

CASES = [
    *(case for case in VARIED if case != "so6 3,2,1"),
    "gl1 2",
    "sl1 0",
    "so2 2",
    "sl3 1,0,-1",
    "gl3 3,2,1",
    "so4 3/2,-3/2",
    "so5 1/2,1/2",
    "sp8 1,1,1,0",
    "so9 3/2,1/2,1/2,1/2",
    "so10 1,1,0,0,0",
]
LARGE = [*HUGE, "sl2 1000000000,0", "so3 1000000001/2", "so4 31623,0", "gl3 2000,1000,0"]


def levi_rows(b):
    """The highest weights of the components of b down the chain, without Sage's recursion."""
    letter, nodes = b.cartan_type().type(), list(b.index_set())
    n = b.weight().parent().dimension()
    rows = []
    for size in range(1, n + 1):
        levi = nodes[: size - 1] if letter == "A" else nodes[n - size :]
        if letter == "D" and size == 1:
            levi = []
        while raised := [c for i in levi if (c := b.e(i)) is not None]:
            b = raised[0]
        weight = list(b.weight().to_vector())
        rows.append(weight[:size] if letter == "A" else weight[n - size :])
    return rows[::-1]


def unprimed_rows(p):
    return p.rows()[:: 1 if p.cartan_type().type() == "A" else 2]


def assert_intertwines(V, p, b):
    assert V.pattern(b) == p
    assert b.weight() == p.weight()
    for i in p.index_set():
        assert (p.epsilon(i), p.phi(i)) == (b.epsilon(i), b.phi(i))
        for ours, theirs in ((p.e(i), b.e(i)), (p.f(i), b.f(i))):
            assert theirs == (None if ours is None else ours.to_crystal_element())


@pytest.mark.parametrize("case", CASES)
def test_the_bijection_is_an_isomorphism_that_keeps_the_branching(case):
    V = module(case)
    images = {p: p.to_crystal_element() for p in V.patterns()}
    assert set(images.values()) == set(V.crystal())
    assert len(set(images.values())) == V.dimension()
    for p, b in images.items():
        assert_intertwines(V, p, b)
        assert levi_rows(b) == unprimed_rows(p)


@pytest.mark.parametrize("case", LARGE)
def test_single_elements_of_large_modules(case):
    V = module(case)
    assert V.dimension() > 10**9
    assert V.crystal().highest_weight_vector().weight() == V.highest_weight()
    set_random_seed(1)
    for p in (V.patterns().random_element(), V.patterns().last()):
        assert_intertwines(V, p, p.to_crystal_element())


@pytest.mark.parametrize(
    "case", ["gl5 9,7,4,2,0", "B4 13/2,9/2,5/2,3/2", "C5 5,4,3,2,1", "D6 4,3,3,2,1,-1"]
)
def test_branching_and_operators_on_random_elements(case):
    V = module(case)
    set_random_seed(2)
    for _ in range(6):
        p = V.patterns().random_element()
        assert_intertwines(V, p, p.to_crystal_element())
        assert levi_rows(p.to_crystal_element()) == unprimed_rows(p)


@pytest.mark.parametrize("algebra", ["so81", "sp80", "so80", "gl80"])
def test_high_rank(algebra):
    V = GelfandTsetlinModule(algebra, [2, 1])
    p = V.patterns()[V.dimension() // 3]
    b = p.to_crystal_element()
    assert V.pattern(b) == p
    assert [(p.epsilon(i), p.phi(i)) for i in p.index_set()] == [
        (b.epsilon(i), b.phi(i)) for i in p.index_set()
    ]


@pytest.mark.parametrize(
    "case",
    [
        "gl1 -3",
        "so2 1/2",
        "gl3 2,0,-1",
        "so3 3/2",
        "so5 2,1",
        "sp4 2,1",
        "so4 2,-1",
        "so6 3/2,1/2,-1/2",
        HUGE[1],
    ],
)
def test_patterns_pass_the_test_suite_of_crystals(case):
    P = module(case).patterns()
    assert P in ClassicalCrystals()
    sage_unittest.TestSuite(P).run(raise_on_failure=True)
    [lowest] = P.lowest_weight_vectors()
    assert lowest.is_lowest_weight() and P.highest_weight_vector().is_highest_weight()


def test_sages_generic_methods_work_on_patterns():
    V = module("so5 3/2,1/2")
    P, B = V.patterns(), V.crystal()
    assert P.crystal_morphism(B.module_generators).is_isomorphism()
    assert P.character() == V.character()
    assert P.q_dimension() == B.q_dimension()
    assert crystals.TensorProduct(P, P).character() == V.character() ** 2
    p = P[7]
    assert p.lusztig_involution() == V.pattern(p.to_crystal_element().lusztig_involution())
    assert module(HUGE[2]).patterns().digraph(depth=1).order() == 7


@pytest.mark.parametrize("case", ["sl3 3,2,1", "gl3 2,1,0", "so5 3/2,1/2", "sp4 2,1", "so6 1,1,-1"])
@pytest.mark.parametrize(
    "model", ["Tableaux", "LSPaths", "NakajimaMonomials", "RiggedConfigurations"]
)
def test_other_models(case, model):
    V = module(case)
    B = crystals.HighestWeight(V.highest_weight().to_weight_space(QQ).to_ambient(), model=model)
    for p in V.patterns():
        b = p.to_crystal_element(B)
        assert b.parent() is B and V.pattern(b) == p
        assert [b.phi(i) for i in B.index_set()] == [p.phi(i) for i in B.index_set()]


def test_a_component_of_a_tensor_product():
    V, letters = module("sp4 1,1"), crystals.Letters("C2")
    square = crystals.TensorProduct(letters, letters)
    found = [b for b in square if b in V.patterns()]
    assert sorted(map(V.pattern, found)) == list(V.patterns())
    assert [V.pattern(b).to_crystal_element(square) for b in found] == found


def test_sages_other_convention_for_tensor_products():
    V = module("so5 5/2,3/2")
    expected = [p.to_crystal_element() for p in V.patterns()]
    crystals.TensorProduct.options.convention = "Kashiwara"
    try:
        assert [p.to_crystal_element() for p in V.patterns()] == expected
        assert list(map(V.pattern, expected)) == list(V.patterns())
    finally:
        crystals.TensorProduct.options._reset()


@pytest.mark.parametrize("shift", [polygen(QQ, "a"), QuadraticField(-1).gen(), SR.var("x")])
@pytest.mark.parametrize("algebra", ["gl3", "sl3"])
def test_an_irrational_shift_is_left_out(algebra, shift):
    V = GelfandTsetlinModule(algebra, [shift + 2, shift + 1, shift])
    assert V.crystal() is module("gl3 2,1,0").crystal()
    for p in V.patterns():
        b = p.to_crystal_element()
        assert V.pattern(b) == p
        assert [p.weight()[a] - shift for a in range(3)] == list(b.weight().to_vector())
    assert V.patterns().weight_lattice_realization() is V.highest_weight().parent()


def test_elements_of_other_crystals_are_refused():
    V = module("gl3 2,1,0")
    for other, message in [
        (module("gl3 3,2,1"), "highest weight"),
        (module("gl3 2,0,0"), "highest weight"),
        (module("sp4 2,1"), "has type"),
    ]:
        b = other.crystal().an_element()
        assert b not in V.patterns()
        with pytest.raises(ValueError, match=message):
            V.pattern(b)
        with pytest.raises(ValueError, match=message):
            V.patterns()[3].to_crystal_element(other.crystal())
    with pytest.raises(ValueError, match="highest weight"):
        module("so6 1,1,1").pattern(module("so6 1,1,-1").crystal().an_element())
    with pytest.raises(ValueError, match="highest weight"):
        module("so2 1").pattern(module("so2 2").crystal().an_element())
    with pytest.raises(ValueError, match="not a valid element"):
        module("sp4 2,1").pattern(module("sp4 2,1").crystal()(rows=[[1, 2], [1]]))
    with pytest.raises(TypeError, match="finite crystals"):
        V.pattern(crystals.infinity.Tableaux("A2").highest_weight_vector())
    with pytest.raises(TypeError, match="finite crystals"):
        V.patterns()[0].to_crystal_element("LSPaths")
    with pytest.raises(ValueError, match="go with rows"):
        V.pattern(V.crystal().an_element(), sigmas=[0])


@pytest.mark.parametrize("name", ["e", "f", "epsilon", "phi"])
def test_bad_nodes(name):
    for case, node in [("sp4 2,1", 0), ("sp4 2,1", 3), ("gl3 1,0,0", "1"), ("so2 1", 1)]:
        with pytest.raises(ValueError, match="not a Dynkin node"):
            getattr(module(case).patterns().first(), name)(node)


def test_chain_patterns_are_no_crystal():
    V = module("so5 1,1", basis="chain")
    P, p = V.patterns(), V.patterns()[2]
    assert V.crystal() is module("so5 1,1").crystal()
    assert P not in ClassicalCrystals()
    for call in [
        *(lambda name=name: getattr(p, name)(1) for name in ("e", "f", "epsilon", "phi")),
        lambda: V.pattern(V.crystal().an_element()),
        p.to_crystal_element,
        P.digraph,
        P.plot,
        P.highest_weight_vector,
        P.lowest_weight_vectors,
        V.compare_with_crystal,
    ]:
        with pytest.raises(ValueError, match=r"not a crystal.*basis='weight'"):
            call()
