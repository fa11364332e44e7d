"""The exact Schur transform, and the summands of Schur functors."""

from harness import header, line, measure, timed
from sage.all import tensor

from sage_gt import GelfandTsetlinModule

TRANSFORMS = {"12 qubits": (2, 12), "7 qutrits": (3, 7)}
FUNCTORS = [("su3", [1, 1], [3, 2, 1]), ("su3", [1, 1], [30]), ("so10", [0, 1], [2, 2, 1, 1])]


def transform(size: int, degree: int, orthonormal: bool) -> dict[str, float]:
    V = GelfandTsetlinModule(f"gl{size}", [1], orthonormal=orthonormal)
    T = tensor([V] * degree)
    seconds, entries = timed(
        lambda: int(T.decomposition_sparse(symmetric=True).number_of_entries())
    )
    return {"seconds": seconds, "summands": len(T.decomposition()), "entries": entries}


def functor(algebra: str, labels: list[int], shape: list[int]) -> dict[str, float]:
    V = GelfandTsetlinModule(algebra, dynkin_labels=labels)
    seconds, summands = timed(lambda: V.schur_functor(shape).decomposition())
    dimension = int(V.schur_functor(shape).dimension())
    return {"seconds": seconds, "summands": len(summands), "dimension": dimension}


def schur_transform() -> None:
    header("Schur transform", "summands", "entries", "xi over QQ", "zeta over AA")
    for label, case in TRANSFORMS.items():
        runs = [measure(transform, *case, orthonormal, repeats=1) for orthonormal in (False, True)]
        counts = (f"{runs[0][key]:,}" for key in ("summands", "entries"))
        line(label, *counts, *(f"{run['seconds']:.1f} s" for run in runs))


def schur_functors() -> None:
    header("Schur functor of the adjoint", "dimension", "summands", "time")
    for algebra, labels, shape in FUNCTORS:
        run = measure(functor, algebra, labels, shape, repeats=1)
        counts = (f"{run[key]:,}" for key in ("dimension", "summands"))
        line(f"{algebra} {shape}", *counts, f"{run['seconds']:.2f} s")


SECTIONS = [schur_transform, schur_functors]
