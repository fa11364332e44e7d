"""Section 4 of the survey: lowering operators for the chain of so_N."""

from itertools import combinations, product

import pytest
from sage.all import QQ, QuadraticField, prod

from tests.cases import module, record

CASES = ["so3 3/2", "so4 2,-1", "so5 2,1", "so5 3/2,3/2", "so6 0,0,0", "so6 2,1,1", "so7 1,1,1"]
CASES += ["so6 3/2,1/2,-1/2", "so8 1,1,0,0"]
ROOT = QuadraticField(2, "sqrt2").gen()


@pytest.fixture(params=CASES)
def V(request):
    return module(request.param)


def sizes(V):
    return range(3, len(record(V).algebra.indices()) + 1)


def section_4(V):
    """F_ij with the indices of section 4, and -i for i'."""
    n = record(V).algebra.n

    def index(i):
        return 0 if i == 0 else i - n - 1 if i > 0 else i + n + 1

    return lambda i, j: V.generator_operator(index(i), index(j))


def generator(V, M, i):
    F, k = section_4(V), M // 2
    if M % 2 == 0:
        return (F(k, i) + F(-k, i)) / ROOT if i else F(k, k)
    return F(0, i) if sizes(V)[-1] == M else (F(k + 1, i) - F(-k - 1, i)) / ROOT


def pi(V, M, i, correction=0):
    F, rank = section_4(V), (M - 1) // 2
    result = prod(F(i, i) - F(j, j) + j - i for j in range(i + 1, rank + 1))
    result *= prod(F(i, i) - F(-j, -j) + (M + 1 - j) - i - 2 for j in range(1, rank + 1) if j != i)
    f = 2 * (F(i, i) + M // 2 - i + correction)
    return result if M % 2 else result * f * (f + 1)


@pytest.mark.slow
def test_generators_and_their_normalization(V):
    for M in sizes(V):
        rank, p = (M - 1) // 2, V.extremal_projector(so=M - 1)
        generators, highest = V.mickelsson_generators(so=M), V.highest_vector_space(so=M - 1)
        assert set(generators) == {i for i in range(-rank, rank + 1) if i or M % 2 == 0}
        for i, x in generators.items():
            assert x == p * generator(V, M, i)
            assert all(x(v) in highest for v in highest.basis()[:4])
        for i in range(1, rank + 1):
            s, polynomial = (V.chain_lowering_operator(M, i, x) for x in (False, True))
            assert generators[i] * pi(V, M, i) == s
            assert generators[i] * pi(V, M, i, -1) == polynomial


def test_products_of_factors(V):
    n = record(V).algebra.n
    for M in sizes(V):
        rank, p = (M - 1) // 2, V.extremal_projector(so=M - 1)
        for i in range(1, rank + 1):
            others = [*range(i + 1, rank + 1), *[0] * (1 - M % 2), *range(-rank, 0)]
            roots = [
                [(a == i) - (a == j) + (a == -j) for a in range(1, n + 1)]
                for j in others
                if j != -i
            ]
            short = prod(map(p.factor, roots)) * generator(V, M, i)
            for v in V.highest_vector_space(so=M - 1).basis():
                try:
                    assert short(v) == (p * generator(V, M, i))(v)
                except ZeroDivisionError:
                    assert M % 2 == 0 and i == rank and section_4(V)(i, i)(v) == 0


def test_commutativity(V):
    for M, polynomial in product(sizes(V), (False, True)):
        s = [V.chain_lowering_operator(M, i, polynomial) for i in range(1, (M + 1) // 2)]
        for x, y in combinations(s, 2):
            assert x.commutator(y).restrict(V.highest_vector_space(so=M - 1)) == 0


def test_theorems_4_1_and_4_2(V):
    M, lam = sizes(V)[-1], list(V.highest_weight().to_vector())
    lowest = [*map(abs, lam[1:]), -lam[-1]][: (M - 1) // 2]
    total = 0
    for steps in product(*(range(int(a - b) + 2) for a, b in zip(lam, lowest))):
        mu = [a - step for a, step in zip(lam, steps)]
        space = V.highest_vector_space(mu, so=M - 1)
        word = prod(V.chain_lowering_operator(M, i) ** k for i, k in enumerate(steps, 1))
        v = word(V.highest_weight_vector())
        assert v in space
        assert (v != 0) == space.dimension() == all(a >= b for a, b in zip(mu, lowest))
        total += space.dimension()
    assert total == V.highest_vector_space(so=M - 1).dimension()


def test_theorems_4_3_and_4_4(V):
    W = V.change_basis("chain")
    for pattern in W.patterns():
        assert W.lowering_word(pattern)(W.highest_weight_vector()) == W(pattern)


def test_the_printed_s_is_not_a_polynomial():
    V = module("so4 1,0")
    s, polynomial = (V.chain_lowering_operator(4, 1, x) for x in (False, True))
    for m in (1, 2, 3):
        W = module(f"so4 {m},0")
        v = W.highest_weight_vector()
        image = W.chain_lowering_operator(4, 1, True)(v)
        ratio = QQ((2 * m + 2) * (2 * m + 3)) / (2 * m * (2 * m + 1))
        assert W.chain_lowering_operator(4, 1)(v) == ratio * image != 0
    assert polynomial.pbw() * V.highest_weight_vector() == polynomial(V.highest_weight_vector())
    with pytest.raises(ValueError, match="not a polynomial"):
        s.pbw()
