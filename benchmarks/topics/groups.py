"""Matrices of group elements, against what a user would do with the generators' matrices."""

from typing import Any

import numpy as np
from harness import header, line, measure, timed
from sage.all import CDF, QQ, RDF, PolynomialRing, identity_matrix, matrix
from scipy.linalg import expm, logm

from sage_gt import GelfandTsetlinModule


def _element(n: int, ring: Any) -> Any:
    if ring is QQ:
        return matrix(QQ, n, lambda a, b: QQ((a + 2) ** b + 3 * (a == b)))
    return matrix(n, PolynomialRing(QQ, n * n, "x").gens())


def _by_series(V: Any, g: Any) -> Any:
    """Gauss's factors, and the series of each in Sage's dense matrices."""
    n, size = g.nrows(), V.dimension()
    g = g.change_ring(g.base_ring().fraction_field())
    one = identity_matrix(g.base_ring(), size, sparse=False)
    left = right = one

    def exponential(i: int, j: int, t: Any) -> Any:
        x, total, term, k = V.generator_matrix(i + 1, j + 1).dense_matrix(), one, one, 1
        while term := term * x * (t / k):
            total, k = total + term, k + 1
        return total

    for j in range(n):
        for i in range(j + 1, n):
            down, across = g[i, j] / g[j, j], g[j, i] / g[j, j]
            left, right = left * exponential(i, j, down), exponential(j, i, across) * right
            g = g.with_added_multiple_of_row(i, j, -down)
            g = g.with_added_multiple_of_column(i, j, -across)
    weights = [p.weight() for p in V.patterns()]
    torus = [g.base_ring().prod(g[k, k] ** int(mu[k]) for k in range(n)) for mu in weights]
    return left * matrix.diagonal(torus, sparse=False) * right


def exact_job(weight: list[int], is_generic: bool, method: str) -> dict[str, float]:
    V = GelfandTsetlinModule(f"gl{len(weight)}", weight)
    g = _element(len(weight), None if is_generic else QQ)
    work = {
        "matrix": lambda: V.group_matrix(g),
        "series": lambda: _by_series(V, g),
        "vector": lambda: g * V.an_element(),
    }
    return {"seconds": timed(work[method])[0], "dimension": int(V.dimension())}


def float_job(weight: list[int], method: str) -> dict[str, float]:
    n = len(weight)
    V = GelfandTsetlinModule(f"gl{n}", weight, orthonormal=True, base_ring=RDF)
    real, imaginary = np.random.RandomState(0).normal(size=(2, n, n))
    g = np.linalg.qr(real + 1j * imaginary)[0]

    def by_scipy() -> Any:
        x, generator = logm(g), V.generator_sparse
        terms = (x[i, j] * generator(i + 1, j + 1).to_scipy() for i, j in np.ndindex(n, n))
        return matrix(CDF, expm(sum(terms).toarray()))

    seconds, result = timed(by_scipy if method == "scipy" else lambda: V.group_matrix(g))
    result = result.numpy()
    error = abs(result.conj().T @ result - np.eye(len(result))).max()
    return {"seconds": seconds, "dimension": len(result), "error": float(error)}


def _name(weight: list[int]) -> str:
    return f"gl{len(weight)} ({','.join(map(str, weight))})"


def exact_group_elements() -> None:
    header("module", "entries", "dimension", "matrix", "dense series / matrix", "g * v / matrix")
    for weight, is_generic in [([8, 4, 0], False), ([5, 3, 1, 0], False), ([3, 1, 0], True)]:
        ours, series, vector = (
            measure(exact_job, weight, is_generic, method, repeats=1)
            for method in ("matrix", "series", "vector")
        )
        ratios = (f"{run['seconds'] / ours['seconds']:.2g}" for run in (series, vector))
        entries = "variables" if is_generic else "rational"
        line(_name(weight), entries, ours["dimension"], f"{ours['seconds']:.2f} s", *ratios)


def unitary_group_elements() -> None:
    header("module", "dimension", "matrix", "SciPy's expm / matrix", "U*U - 1", "with expm")
    for weight in [[1000, 0], [18, 9, 0]]:
        ours, scipy = (measure(float_job, weight, x, repeats=1) for x in ("matrix", "scipy"))
        times = f"{ours['seconds']:.2f} s", f"{scipy['seconds'] / ours['seconds']:.1f}"
        errors = (f"{run['error']:.0e}" for run in (ours, scipy))
        line(_name(weight), ours["dimension"], *times, *errors)


SECTIONS = [exact_group_elements, unitary_group_elements]
