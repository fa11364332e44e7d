"""
Saved objects of the other bases. Those in samples/ were written by releases; never rewrite them.

To add samples, run this file as a script with the new file's path.
"""

import json
import re
import sys

import pytest
from sage.all import CDF, QQ, SR, dumps, load, loads, save

from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "bases").glob("*.sobj"))


def samples():
    modules = {
        "zeta": module("sp4 2,1", orthonormal=True),
        "symbolic": module("gl3 2,1,0", orthonormal=True, base_ring=SR),
        "eta": module("so5 3/2,1/2", basis="chain"),
        "chain zeta": module("so6 1,1,0", basis="chain", orthonormal=True),
        "floats": module("so4 2,1", basis="chain", orthonormal=True, base_ring=CDF),
    }
    result = {}
    for name, V in modules.items():
        S = V.branching()[1]
        objects = [V, V.patterns(), V.patterns()[5], V.an_element().f(2).f(1), V.e_sparse(2)]
        result[name] = [*objects, S, S.embedding(), S.embedding() * S.projection()]
    return result


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_released_samples_load(path):
    assert load(str(path)) == samples()


def test_saved_files_name_one_function():
    data = dumps(samples(), compress=False)
    assert len(SAVED) >= 2 and loads(data, compress=False) == samples()
    assert data.count(b"sage_gt") == data.count(b"sage_gt.saving") == 1


@pytest.mark.parametrize(
    ("basis", "orthonormal"), [("weight", True), ("chain", False), ("chain", True)]
)
def test_exported_roots(basis, orthonormal):
    V = module("so5 3/2,1/2", basis=basis, orthonormal=orthonormal, base_ring=CDF)
    data = json.loads(V.to_json())
    assert (data["version"], data["basis"], data["orthonormal"]) == (2, basis, orthonormal)
    assert [V.pattern(p["rows"], p["sigmas"]) for p in data["patterns"]] == list(V.patterns())
    for name in "efh":
        for node, entries in enumerate(data[name], start=1):
            ours = getattr(V, f"{name}_sparse")(node).dict()
            assert [(r, c) for r, c, _ in entries] == list(ours)
            for r, c, text in entries:
                factor, radicand = re.fullmatch(r"(-?[\d/]+)(?:\*sqrt\((-?\d+)\))?", text).groups(
                    "1"
                )
                assert abs(QQ(factor) * CDF(int(radicand)).sqrt() - ours[r, c]) < 1e-14


if __name__ == "__main__":
    save(samples(), sys.argv[1])
