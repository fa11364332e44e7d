"""The generators in the weight basis."""

import gc
import resource
import sys
from importlib import import_module
from typing import Any

from harness import header, line, measure, timed
from sage.all import QQ, RDF, libgap, matrix

from sage_gt import GelfandTsetlinModule

D4 = ("D4", ["3", "2", "1", "0"])
LARGE = [
    ("gl5", ["8", "6", "4", "2", "0"]),
    ("B4", ["7/2", "5/2", "3/2", "1/2"]),
    ("C4", ["4", "3", "2", "1"]),
    ("D5", ["4", "2", "1", "1", "0"]),
]
GROWING = [("D5", list("32100")), ("D5", list("42110")), ("D5", list("43210"))]
LONG = [("gl100", ["1"]), ("so60", ["1"]), ("sl2", ["100000", "0"])]
LOW_RANK = [("gl3", [80, 40, 0]), ("sl2", [100000, 0]), ("so5", [24, 12]), ("sp4", [24, 12])]
LOW_RANK += [("so4", [300, 100]), ("so6", [12, 8, 4])]
WAYS = ["QQ", "orthonormal, RDF", "RDF, to SciPy", "orthonormal, RDF, to SciPy"]


def all_generators(algebra: str, weight: list[str]) -> list[Any]:
    """The main job: make the module, and get every e_i and f_i as a Sage matrix."""
    module = GelfandTsetlinModule(algebra, weight)
    nodes = module.cartan_type().index_set()
    return [get(i) for i in nodes for get in (module.e_matrix, module.f_matrix)]


def floor(built: Any) -> float:
    """
    The time that Sage takes to fill the same matrix from a ready dictionary.

    Sage gets every advantage: sorted keys, no garbage collection, and memory that is reused.
    """
    entries, size = dict(sorted(built.dict().items())), built.nrows()
    gc.disable()
    seconds = timed(lambda: matrix(QQ, size, size, entries, sparse=True))[0]
    gc.enable()
    return seconds


def generators(algebra: str, weight: list[str], with_floor: bool) -> dict[str, float]:
    def peak() -> int:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
            1 if sys.platform == "darwin" else 1024
        )

    at_start = peak()
    seconds, matrices = timed(lambda: all_generators(algebra, weight))
    result = {"seconds": seconds, "peak": peak(), "growth": peak() - at_start}
    result["dimension"] = matrices[0].nrows()
    if with_floor:
        result["floor"] = sum(map(floor, matrices))
    result["entries"] = sum(len(built.nonzero_positions(copy=False)) for built in matrices)
    return result


def low_rank_job(algebra: str, weight: list[int], way: str) -> dict[str, float]:
    import_module("scipy.sparse")
    options = {"base_ring": RDF} if "RDF" in way else {}

    def job() -> list[Any]:
        module = GelfandTsetlinModule(algebra, weight, orthonormal="normal" in way, **options)
        nodes = module.cartan_type().index_set()
        built = [get(i) for i in nodes for get in (module.e_sparse, module.f_sparse)]
        return [x.to_scipy() if "SciPy" in way else x.matrix() for x in built]

    # The first module of a session also loads parts of Sage.
    GelfandTsetlinModule(algebra, [1], **options).e_matrix(1)
    seconds = timed(job)[0]
    return {"seconds": seconds, "floor": sum(map(floor, all_generators(algebra, weight)))}


def gap(letter: str, labels: list[int]) -> dict[str, float]:
    job = libgap.eval(
        """function(letter, labels)
            local L, V, generators;
            L := SimpleLieAlgebra(letter, Length(labels), Rationals);
            V := HighestWeightModule(L, labels);
            generators := CanonicalGenerators(RootSystem(L));
            return List(Concatenation(generators[1], generators[2]),
                        x -> List(Basis(V), v -> x^v));
        end"""
    )
    seconds, images = timed(lambda: job(letter, labels))
    return {"seconds": seconds, "dimension": len(images[0])}


def vector_calls(algebra: str, weight: list[str]) -> dict[str, float]:
    result = {}
    result["make the module"], module = timed(lambda: GelfandTsetlinModule(algebra, weight))
    patterns, nodes = module.patterns(), module.cartan_type().index_set()
    result["dimension()"], dimension = timed(module.dimension)
    result["highest_weight_vector()"] = timed(module.highest_weight_vector)[0]
    result["unrank"], pattern = timed(lambda: patterns.unrank(dimension // 3))
    v = module(pattern)
    result["slowest v.e(i), v.f(i)"] = max(
        timed(lambda i=i, act=act: act(i))[0] for i in nodes for act in (v.e, v.f)
    )
    return result


def describe(algebra: str, weight: list[str], run: dict[str, float]) -> list[str]:
    return [f"{algebra} ({','.join(weight)})", f"{run['dimension']:,}", f"{run['entries']:,}"]


def against_gap() -> None:
    ours, theirs = measure(generators, *D4, False), measure(gap, "D", [1, 1, 1, 1], repeats=1)
    if ours["dimension"] != theirs["dimension"]:
        raise RuntimeError("GAP built a different module")
    header("module", "dimension", "entries", "sage_gt", "GAP", "GAP / sage_gt")
    times = [f"{ours['seconds']:.3f} s", f"{theirs['seconds']:.1f} s"]
    line(*describe(*D4, ours), *times, f"{theirs['seconds'] / ours['seconds']:.0f}")


def against_floor() -> None:
    header("module", "dimension", "entries", "sage_gt", "floor", "sage_gt / floor")
    for module in LARGE:
        run = measure(generators, *module, True)
        times = [f"{run[key]:.2f} s" for key in ("seconds", "floor")]
        line(*describe(*module, run), *times, f"{run['seconds'] / run['floor']:.2f}")


def low_rank() -> None:
    header("module", "result", "sage_gt", "floor", "sage_gt / floor")
    for algebra, weight in LOW_RANK:
        for way in WAYS if algebra[1] == "l" else WAYS[::2]:
            run = measure(low_rank_job, algebra, weight, way, repeats=3)
            times = [f"{1000 * run[key]:.0f} ms" for key in ("seconds", "floor")]
            line(f"{algebra} {tuple(weight)}", way, *times, f"{run['seconds'] / run['floor']:.2f}")


def growth() -> None:
    header("module", "dimension", "entries", "time", "per entry", "peak memory", "per entry")
    for module in GROWING + LONG:
        run = measure(generators, *module, False, repeats=1)
        per_entry = [f"{1e6 * run['seconds'] / run['entries']:.2f} us"]
        per_entry.append(f"{run['growth'] / run['entries']:.0f} B")
        if run["entries"] < 10_000:
            per_entry = ["", ""]
        seconds, peak = f"{run['seconds']:.2f} s", f"{run['peak'] / 1e9:.2f} GB"
        line(*describe(*module, run), seconds, per_entry[0], peak, per_entry[1])


def single_vectors() -> None:
    header("C6 (30,25,20,15,10,5)", "time")
    for call, seconds in measure(vector_calls, "C6", [30, 25, 20, 15, 10, 5]).items():
        line(call, f"{1000 * seconds:.1f} ms")


SECTIONS = [against_gap, against_floor, low_rank, growth, single_vectors]
