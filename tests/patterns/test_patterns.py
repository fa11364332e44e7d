from collections import Counter
from itertools import islice, product

import pytest
from sage.all import (
    QQ,
    GelfandTsetlinPatterns,
    ascii_art,
    latex,
    polygen,
    set_random_seed,
    unicode_art,
)

from sage_gt import GelfandTsetlinModule
from tests.cases import HUGE, VARIED, module, sweep


@pytest.mark.parametrize("case", VARIED)
def test_iteration_rank_and_unrank_agree(case):
    P = module(case).patterns()
    patterns = list(P)
    assert len(set(patterns)) == P.cardinality() == len(P)
    assert [P.rank(p) for p in patterns] == list(range(len(patterns)))
    assert [P.unrank(r) for r in range(len(patterns))] == patterns
    assert sorted(set(patterns)) == patterns
    assert (P[-1], P[1:7:2], P[::-5]) == (patterns[-1], patterns[1:7:2], patterns[::-5])
    for p in patterns:
        assert P(p.rows(), p.sigmas()) == P(p.rows("molev"), p.sigmas(), "molev") == p


@pytest.mark.parametrize("case", ["gl3 40,17,0", "so5 29/2,19/2", "sp4 15,9", "so6 12,10,-3"])
def test_rank_where_entries_outrun_the_interpolation_degree(case):
    P = module(case).patterns()
    for r, p in islice(enumerate(P), 0, None, 97):
        assert (P.rank(p), P.unrank(r)) == (r, p)


@pytest.mark.parametrize("case", VARIED)
def test_the_order_is_the_documented_one(case):
    """docs/conventions.md, "Basis order"."""
    V = module(case)
    letter = V.cartan_type().type()

    def key(p):
        rows, result = p.rows(), []
        for depth, row in list(enumerate(rows))[1:]:
            if letter == "A" or depth % 2:
                result += [-x for x in row] + (p.sigmas()[depth // 2 :][:1])
            elif letter == "D":
                result += [*row[:-1], abs(row[-1] - rows[depth - 2][-1]), -row[-1]]
            else:
                result += row
        return result

    assert sorted(V.patterns(), key=key) == list(V.patterns())


def test_type_a_patterns_are_sages():
    theirs = {tuple(map(tuple, p)) for p in GelfandTsetlinPatterns(top_row=[4, 2, 1, 0])}
    assert {tuple(map(tuple, p.rows())) for p in module("gl4 4,2,1,0").patterns()} == theirs


@pytest.mark.parametrize("case", ["gl3 2,0,-1", "so5 2,1", "sp4 2,1", "so4 2,-1", "so6 1,1,-1"])
def test_membership_accepts_exactly_the_patterns(case):
    V = module(case)
    first = V.patterns().first()
    top, *lengths = first.rows()
    values = range(-1, 3)
    accepted = set()
    for rows in product(*(product(values, repeat=len(row)) for row in lengths)):
        for sigmas in product([0, 1], repeat=len(first.sigmas())):
            try:
                accepted.add(V.pattern([top, *rows], sigmas))
            except ValueError:
                assert sigmas or [top, *rows] not in V.patterns()
    assert accepted == {p for p in V.patterns() if min(map(min, p.rows())) >= -1}


@pytest.mark.parametrize(("letter", "rank"), [*product("ABCD", [2, 3, 4]), ("B", 1), ("C", 1)])
def test_weight_spaces_partition_the_patterns(letter, rank):
    for V in sweep(letter, rank, 400):
        by_weight = {}
        for p in V.patterns():
            by_weight.setdefault(p.weight(), []).append(p)
        assert {w: len(ps) for w, ps in by_weight.items()} == V.weight_multiplicities()
        for weight, patterns in by_weight.items():
            assert V.patterns().of_weight(weight) == patterns


@pytest.mark.parametrize("case", [c for c in VARIED if not c.startswith(("sl", "so8"))])
def test_weights_that_do_not_occur(case):
    V = module(case)
    counts = {tuple(w.to_vector()): m for w, m in V.weight_multiplicities().items()}
    top = V.highest_weight().to_vector()
    for change in product([-3, -2, -1, QQ((-1, 2)), 0, 1], repeat=len(top)):
        weight = tuple(a + b for a, b in zip(top, change))
        assert len(V.homogeneous_component_basis(weight)) == counts.get(weight, 0)


def test_weights_of_sl_n_match_up_to_a_constant():
    V = module("sl3 2,1,0")
    roots = V.cartan_type().root_system().root_lattice()
    zero = V.homogeneous_component_basis([1, 1, 1])
    assert len(zero) == 2
    assert V.homogeneous_component_basis([0, 0, 0]) == zero
    assert V.homogeneous_component_basis(roots.zero()) == zero
    assert V.homogeneous_component_basis([1, 0, 0]) == []
    assert module("gl3 2,1,0").homogeneous_component_basis([0, 0, 0]) == []


@pytest.mark.parametrize("case", HUGE)
def test_huge_modules_list_nothing(case):
    V = module(case)
    P, top = V.patterns(), V.highest_weight()
    assert V.dimension() == top.parent().weyl_dimension(top) > 10**10
    assert [P.unrank(r) for r in range(30)] == list(islice(P, 30))
    ranks = [V.dimension() * a // 7 for a in range(7)] + [V.dimension() - 1]
    patterns = [P.unrank(r) for r in ranks]
    assert [P.rank(p) for p in patterns] == ranks
    assert patterns == sorted(patterns)
    assert all(P(p.rows(), p.sigmas()) == p for p in patterns)
    B = V.basis()
    assert B.cardinality() == V.dimension()
    assert B.rank(B.next(V(patterns[3]))) == ranks[3] + 1
    assert B.last() == next(reversed(B)) == V(patterns[-1])
    assert P.unrank_range(ranks[3], ranks[3] + 1) == [patterns[3]]

    # Near an extreme weight the multiplicities are those of the Verma module.
    alpha = top.parent().simple_roots()
    weight = top - 2 * alpha[1] - 2 * alpha[2]
    expected = 4 if case.startswith("C2") else 3
    for word in ([], [1], [2, 1, 2], list(V.cartan_type().index_set()) * 3):
        moved = weight.weyl_action(word)
        space = V.homogeneous_component_basis(moved)
        assert [v.weight() for v in space] == [moved] * expected


def test_random_patterns_are_uniform_and_seeded():
    P = module("so5 1,1").patterns()
    set_random_seed(0)
    draws = [P.random_element() for _ in range(3000)]
    counts = Counter(draws)
    assert len(counts) == 10
    assert sum((count - 300) ** 2 / 300 for count in counts.values()) < 28  # chi^2 at 0.1%
    set_random_seed(0)
    assert [P.random_element() for _ in range(20)] == draws[:20]


def test_triangles():
    p = module("so6 2,1,-1").patterns().first()
    assert repr(p).splitlines() == [
        "2     1     -1",
        "   2     1",
        "      1     -1",
        "         1",
        "            -1",
    ]
    assert str(ascii_art(p)).split() == str(unicode_art(p)).split() == repr(p).split()
    assert " ".join(latex(module("so3 1/2").patterns()[1]).split()) == (
        r"\left(\begin{array}{ccc} \frac{1}{2} & & \\ & \frac{1}{2} & \sigma_{1}=1 "
        r"\end{array}\right)"
    )


def test_vectors_print_in_the_basis_order():
    V = module("gl2 1,0")
    v = V.from_vector([2, -1])
    assert repr(v) == "2*xi(1 0 | 1) - xi(1 0 | 0)"
    assert latex(v).count(r"\xi\left(\begin{array}") == 2
    assert "xi" in str(ascii_art(v))
    a = polygen(QQ, "a")
    W = GelfandTsetlinModule("gl2", [a + 1, a])
    assert repr(W.highest_weight_vector()) == "xi(a + 1, a | a + 1)"
