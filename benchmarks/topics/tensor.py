"""Clebsch-Gordan coefficients, against the generators and against Sage's own linear algebra."""

from typing import Any

from harness import capped, header, line, measure, timed
from sage.all import QQ, matrix, tensor
from topics.generators import all_generators

from sage_gt import GelfandTsetlinModule, clebsch_gordan

FACTORS = [[7, 3, 1, 0], [7, 6, 4, 0]]
SQUARES = [("C3", [2, 1, 0]), ("gl4", [4, 2, 1, 0])]
# The baseline is stopped after this many times our own time.
CAP = 21


def factors() -> dict[str, float]:
    return {"seconds": timed(lambda: [all_generators("gl4", x) for x in FACTORS])[0]}


def invariant(orthonormal: bool) -> dict[str, float]:
    def work() -> Any:
        weights = [*FACTORS, [7] * 4]
        return clebsch_gordan(
            *(GelfandTsetlinModule("gl4", x, orthonormal=orthonormal) for x in weights)
        )

    seconds, (built,) = timed(work)
    return {"seconds": seconds, "entries": len(built.dict())}


def decomposition(algebra: str, weight: list[int]) -> dict[str, float]:
    """Every embedding, as a Sage matrix."""

    def work() -> list[Any]:
        V = GelfandTsetlinModule(algebra, weight)
        return [summand.embedding().matrix() for summand in tensor([V, V]).decomposition()]

    seconds, built = timed(work)
    entries = sum(len(x.nonzero_positions(copy=False)) for x in built)
    return {"seconds": seconds, "dimension": built[0].nrows(), "entries": entries}


def baseline(algebra: str, weight: list[int]) -> list[Any]:
    """
    The kernel of the raising operators on the whole product, and then lowering.

    It is given the generators of the product, and need not make its bases Gelfand-Tsetlin ones.
    """
    V = GelfandTsetlinModule(algebra, weight)
    product, nodes = tensor([V, V]), V.cartan_type().index_set()
    raising = matrix(QQ, 0, product.dimension(), sparse=True)
    for i in nodes:
        raising = raising.stack(product.e_matrix(i))
    lowering = [product.f_sparse(i).transpose().matrix() for i in nodes]
    # Sage's default would make the matrix dense, which takes tens of gigabytes.
    highest, found = raising.right_kernel_matrix(algorithm="generic", basis="pivot"), []
    for row in range(highest.nrows()):
        level = highest.matrix_from_rows([row]).sparse_matrix()
        while level.nrows():
            found.append(level)
            images = matrix(QQ, 0, level.ncols(), sparse=True)
            for F in lowering:
                images = images.stack(level * F)
            level = images.matrix_from_rows(images.pivot_rows())
    assert sum(level.nrows() for level in found) == raising.ncols()
    return found


def capped_baseline(algebra: str, weight: list[int], cap: float) -> dict[str, float]:
    return capped(lambda: baseline(algebra, weight), cap)


def one_summand() -> None:
    base = measure(factors, repeats=3)["seconds"]
    header("gl4 (7,3,1,0) x (7,6,4,0) onto (7,7,7,7)", "entries", "time", "/ generators", "target")
    for label, orthonormal in (("xi over QQ", False), ("zeta over AA", True)):
        run = measure(invariant, orthonormal, repeats=3)
        seconds = run["seconds"]
        line(label, f"{run['entries']:,}", f"{seconds:.2f} s", f"{seconds / base:.0f}", "<= 100")


def all_summands() -> None:
    header("square of", "dimension", "entries", "time", "baseline", "baseline / time", "target")
    for algebra, weight in SQUARES:
        run = measure(decomposition, algebra, weight, repeats=1)
        base = measure(capped_baseline, algebra, weight, CAP * run["seconds"], repeats=1)
        bound = "" if base["finished"] else "> "
        line(
            f"{algebra} ({','.join(map(str, weight))})",
            *(f"{run[key]:,}" for key in ("dimension", "entries")),
            f"{run['seconds']:.2f} s",
            f"{bound}{base['seconds']:.0f} s",
            f"{bound}{base['seconds'] / run['seconds']:.0f}",
            ">= 20",
        )


SECTIONS = [one_summand, all_summands]
