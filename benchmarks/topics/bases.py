"""Orthonormal bases, the form and changes of basis, against the rational generators."""

from typing import Any

import sage.all
from harness import header, line, measure, timed

from sage_gt import GelfandTsetlinModule

GL5 = ("gl5", [8, 6, 4, 2, 0])
SO7 = ("so7", [6, 4, 1])
C4 = ("C4", [4, 3, 2, 1])
B3 = ("B3", [4, 2, 1])


def build(task: str, algebra: str, weight: list[int], options: dict[str, Any]) -> dict[str, float]:
    def work() -> list[Any]:
        ring = getattr(sage.all, options.pop("ring")) if "ring" in options else None
        V = GelfandTsetlinModule(algebra, weight, base_ring=ring, **options)
        if task == "gram":
            return [V.gram_matrix()]
        if task == "skew":
            return [V.skew_matrix(k + 1, k) for k in range(1, int(algebra[2:]))]
        return [get(i) for i in V.cartan_type().index_set() for get in (V.e_matrix, V.f_matrix)]

    seconds, matrices = timed(work)
    entries = sum(len(built.nonzero_positions(copy=False)) for built in matrices)
    return {"seconds": seconds, "dimension": matrices[0].nrows(), "entries": entries}


def change(algebra: str, weight: list[int], is_from_chain: bool) -> dict[str, float]:
    V = GelfandTsetlinModule(algebra, weight)
    source, target = [V, V.change_basis("chain")][:: -1 if is_from_chain else 1]
    seconds, built = timed(lambda: source.change_of_basis_sparse(target))
    return {
        "seconds": seconds,
        "dimension": int(V.dimension()),
        "entries": int(built.number_of_entries()),
    }


def _row(module: Any, label: str, run: dict[str, float], base: dict[str, float]) -> None:
    name = f"{module[0]} ({','.join(map(str, module[1]))})"
    figures = [f"{run[key]:,}" for key in ("dimension", "entries")]
    line(
        name, label, *figures, f"{run['seconds']:.2f} s", f"{run['seconds'] / base['seconds']:.1f}"
    )


def orthonormal() -> None:
    real = {"orthonormal": True, "ring": "RDF"}
    zeta = {"basis": "chain", "orthonormal": True, "ring": "CDF"}
    jobs = {
        "gl5": (GL5, [("e, f in zeta over RDF", "chevalley", real)]),
        "so7": (
            SO7,
            [
                ("I_{k+1,k} in zeta over CDF", "skew", zeta),
                ("e, f in zeta over CDF", "chevalley", zeta),
                ("e, f in eta", "chevalley", {"basis": "chain"}),
            ],
        ),
        "C4": (C4, [("Gram matrix", "gram", {}), ("e, f in zeta over RDF", "chevalley", real)]),
    }
    header("module", "matrices", "dimension", "entries", "time", "/ rational")
    for module, tasks in jobs.values():
        base = measure(build, "chevalley", *module, {}, repeats=3)
        _row(module, "e, f in xi", base, base)
        for label, task, options in tasks:
            _row(module, label, measure(build, task, *module, options, repeats=3), base)


def changes_of_basis() -> None:
    base = measure(build, "chevalley", *B3, {}, repeats=3)
    header("module", "change", "dimension", "entries", "time", "/ rational")
    for label, is_from_chain in (("xi to eta", False), ("eta to xi", True)):
        _row(B3, label, measure(change, *B3, is_from_chain, repeats=1), base)


SECTIONS = [orthonormal, changes_of_basis]
