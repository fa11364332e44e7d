"""The timed jobs. Each runs in a process of its own, so that its caches are cold."""

import gc
import json
import resource
import sys
from collections.abc import Callable
from time import perf_counter
from typing import Any

from sage.all import QQ, libgap, matrix

from sage_gt import GelfandTsetlinModule


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    gc.collect()
    start = perf_counter()
    result = work()
    return perf_counter() - start, result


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


def arithmetic(algebra: str, weight: list[str]) -> dict[str, float]:
    module = GelfandTsetlinModule(algebra, weight)
    result = {}
    for kind in ("sparse", "matrix"):
        e, f = (getattr(module, f"{name}_{kind}")(2) for name in "ef")
        result[f"{kind} sum"] = timed(lambda e=e, f=f: e + f)[0]
        result[f"{kind} product"] = timed(lambda e=e, f=f: e * f)[0]
    return result


def single_vectors(algebra: str, weight: list[str]) -> dict[str, float]:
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


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (generators, gap, arithmetic, single_vectors)}
    name, *arguments = json.loads(sys.argv[1])
    print(json.dumps(jobs[name](*arguments)))
