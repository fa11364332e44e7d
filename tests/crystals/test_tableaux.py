"""Tableaux and Sage's patterns, against Sage's conversions and against King's definition."""

from itertools import product

import pytest
from sage.all import (
    QQ,
    GelfandTsetlinPattern,
    GelfandTsetlinPatterns,
    SemistandardTableau,
    SemistandardTableaux,
    Tableau,
    polygen,
)

from sage_gt import GelfandTsetlinModule
from tests.cases import module


@pytest.mark.parametrize("case", ["gl1 3", "gl3 0,0,0", "gl3 3,2,1", "sl3 3,1,0", "gl4 2,2,1,0"])
def test_semistandard_tableaux_and_sages_patterns(case):
    V = module(case)
    top = [int(entry) for entry in V.patterns().first().rows()[0]]
    tableaux = SemistandardTableaux([a for a in top if a], max_entry=len(top))
    assert sorted(p.to_tableau() for p in V.patterns()) == sorted(tableaux)
    assert sorted(map(V.pattern, GelfandTsetlinPatterns(top_row=top))) == list(V.patterns())
    for p in V.patterns():
        tableau, theirs = p.to_tableau(), p.to_Gelfand_Tsetlin_pattern()
        assert isinstance(tableau, SemistandardTableau)
        assert isinstance(theirs, GelfandTsetlinPattern)
        assert tableau == theirs.to_tableau() == p.to_crystal_element().to_tableau()
        assert V.pattern(tableau) == V.pattern(theirs) == p


def is_king(rows):
    keys = [[2 * abs(x) + (x < 0) for x in row] for row in rows]
    return (
        all(row == sorted(row) for row in keys)
        and all(a < b for upper, lower in zip(keys, keys[1:]) for a, b in zip(upper, lower))
        and all(abs(x) > number for number, row in enumerate(rows) for x in row)
    )


@pytest.mark.parametrize("n, shape", [(1, [3]), (2, []), (2, [2, 2]), (2, [3, 1]), (3, [2, 1, 1])])
def test_kings_tableaux_are_exactly_the_patterns(n, shape):
    V = GelfandTsetlinModule(["C", n], shape)
    letters = [k for k in range(-n, n + 1) if k]
    found = []
    for rows in product(*(product(letters, repeat=length) for length in shape)):
        tableau = Tableau(rows)
        assert (tableau in V.patterns()) == is_king(rows)
        if is_king(rows):
            p, word = V.pattern(tableau), [x for row in rows for x in row]
            assert p.to_king_tableau() == tableau
            assert list(p.weight().to_vector()) == [
                word.count(k) - word.count(-k) for k in range(n, 0, -1)
            ]
            found.append(p)
    assert sorted(found) == list(V.patterns())


def test_sl_ignores_full_columns():
    a = polygen(QQ, "a")
    plain = module("sl3 2,1,0").patterns()[5]
    for shift in (-1, QQ((1, 3)), a, 2):
        V = GelfandTsetlinModule("sl3", [shift + 2, shift + 1, shift])
        p = V.patterns()[5]
        for convert in ("to_tableau", "to_Gelfand_Tsetlin_pattern", "to_crystal_element"):
            assert V.pattern(getattr(plain, convert)()) == V.pattern(getattr(p, convert)()) == p
            assert plain.parent()(getattr(p, convert)()) == plain


def test_gl_weights_that_are_not_partitions():
    V = module("gl2 1,-1")
    assert list(V.patterns()[1].to_Gelfand_Tsetlin_pattern()) == [[1, -1], [0]]
    assert V.pattern(GelfandTsetlinPattern([[1, -1], [0]])) == V.patterns()[1]
    for call in (V.patterns()[1].to_tableau, lambda: V.pattern(Tableau([[1, 2]]))):
        with pytest.raises(ValueError, match=r"not a partition.*\[2, 0\]"):
            call()
    with pytest.raises(ValueError, match="integer entries"):
        module("gl2 3/2,1/2").patterns()[0].to_Gelfand_Tsetlin_pattern()


@pytest.mark.parametrize(
    "case, rows, message",
    [
        ("gl3 2,1,0", [[2, 1], [3]], "row 1 decreases"),
        ("gl3 2,1,0", [[1, 1], [1]], "column does not increase"),
        ("gl3 2,1,0", [[1, 4], [2]], "1 to 3, not 4"),
        ("gl3 2,1,0", [[1, "a"], [2]], "1 to 3, not 'a'"),
        ("gl3 2,1,0", [[1, 1, 1], [2, 2], [3]], r"shape \[3, 2, 1\]"),
        ("gl2 1,1", [[1], [2], [2]], "column does not increase"),
        ("sl3 2,1,0", [[1, 1, 1]], r"shape \[3\]"),
        ("sp4 1,1", [[1], [-1]], "less than 2"),
        ("sp4 2,0", [[2, -1]], "pass the crystal element"),
        ("so5 1,0", [[1]], "types A and C only"),
    ],
)
def test_bad_tableaux(case, rows, message):
    with pytest.raises(ValueError, match=message):
        module(case).pattern(Tableau(rows))


def test_conversions_of_another_type_say_what_to_use():
    with pytest.raises(ValueError, match="to_king_tableau"):
        module("sp4 1,0").patterns()[0].to_tableau()
    with pytest.raises(ValueError, match="to_tableau"):
        module("gl2 1,0").patterns()[0].to_king_tableau()
    with pytest.raises(ValueError, match="to_crystal_element"):
        module("so5 1,0").patterns()[0].to_Gelfand_Tsetlin_pattern()
    with pytest.raises(ValueError, match="of type A"):
        module("so4 1,0").pattern(GelfandTsetlinPattern([[1, 0], [1]]))
    with pytest.raises(ValueError, match="1000000000 boxes"):
        module("gl2 1000000000,0").patterns()[0].to_tableau()
