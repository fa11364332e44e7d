"""The products of lowering operators that make the basis vectors, and the algebras' generators."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.operators.formula import Formula, Scalar, power_of, product_of, sum_of, times
from sage_gt.operators.generators import Generator, level, rho
from sage_gt.operators.highest_vectors import Within
from sage_gt.operators.lowering import (
    chain_lowering,
    complement,
    interpolation_polynomial,
    lowering,
    raising,
    special_root,
)
from sage_gt.operators.module_operator import ModuleOperator
from sage_gt.operators.projector_series import Projector
from sage_gt.operators.subalgebras import Subalgebra, chosen
from sage_gt.options import check_work

Powers = Iterator[tuple[Formula, Any]]


def _general_linear(algebra: ClassicalAlgebra, pattern: Any) -> Powers:
    """Theorem 2.7."""
    rows = pattern.rows()[::-1]
    for k, (mu, lam) in enumerate(zip(rows, rows[1:]), 2):
        yield from ((lowering(algebra, k, i), lam[i - 1] - mu[i - 1]) for i in range(1, k))


def _orthosymplectic(algebra: ClassicalAlgebra, pattern: Any) -> Powers:
    """Theorems 3.3, 3.5 and 3.7."""
    rows: list[list[Any]] = [*pattern.rows(convention="molev"), []]
    n, is_d = algebra.n, algebra.letter == "D"
    for k in range(1 + is_d, n + 1):
        lam, nu, mu = rows[2 * (n - k) : 2 * (n - k) + 3]
        if is_d:
            nu = [max(lam[0], mu[0]), *nu]
        if algebra.letter == "B":
            yield lowering(algebra, k, 0), pattern.sigmas()[n - k]
        for i in range(1, k):
            yield lowering(algebra, k, i), nu[i - 1] - mu[i - 1]
            yield raising(algebra, i, -k), nu[i - 1] - lam[i - 1]
        steps, first = int(nu[-1] - lam[-1]), lam[-1] + rho(algebra.letter, k) + QQ((1, 2))
        check_work(steps, "write a word with this many factors")
        for j in range(steps):
            yield interpolation_polynomial(algebra, k, Scalar(first + j)), 1


def _chain(root: Any, algebra: ClassicalAlgebra, pattern: Any) -> Powers:
    """Theorems 4.3 and 4.4."""
    rows = pattern.rows()[::-1]
    for size, (mu, lam) in enumerate(zip(rows, rows[1:]), 3):
        for i, (a, b) in enumerate(zip(lam, mu), 1):
            yield chain_lowering(algebra, size, i, False, root), a - b


def lowering_word(module: Any, pattern: Any) -> ModuleOperator:
    algebra, vector = module._algebra, module(module.pattern(pattern))
    powers: Any = _general_linear if algebra.letter == "A" else _orthosymplectic
    if module._basis_name == "chain":
        powers = partial(_chain, special_root(module.base_ring()))
    plain = module._in_basis(module._basis_name, False)
    terms = [
        times(c, product_of(power_of(x, int(QQ(exponent))) for x, exponent in powers(algebra, p)))
        for p, c in sorted(plain(vector), key=lambda term: term[0], reverse=True)
    ]
    return ModuleOperator(module, sum_of(terms))


def chain_lowering_operator(module: Any, size: Any, i: Any, polynomial: Any) -> ModuleOperator:
    root = special_root(module.base_ring())
    return ModuleOperator(module, chain_lowering(module._algebra, size, i, polynomial, root))


def mickelsson_generators(module: Any, k: Any, so: Any) -> dict[Any, ModuleOperator]:
    algebra = module._algebra
    whole = chosen(algebra, algebra.n, k, so)
    generators: dict[Any, Formula]
    if whole.kind == "so":
        generators = dict(complement(algebra, whole.key, special_root(module.base_ring())))
    else:
        k = level(algebra, whole.key)
        inner = Subalgebra(algebra, "level", k - 1).indices()
        if algebra.letter == "A":
            pairs = [pair for i in inner for pair in ((i, k), (k, i))]
        else:
            pairs = [(i, a) for a in (-k, k) for i in inner]
        pairs += [(k, k)] + [(k, -k), (-k, k)] * (algebra.letter == "C")
        generators = {pair: Generator(algebra, *pair) for pair in pairs}
    part = Subalgebra(algebra, whole.kind, whole.key - 1)
    p, within = Projector(part), Within(part)
    return {
        key: ModuleOperator(module, product_of([p, x, within])) for key, x in generators.items()
    }
