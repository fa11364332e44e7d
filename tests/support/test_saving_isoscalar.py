"""
Saved and exported isoscalar factors. Never rewrite the files in the folders ``isoscalar``.

To add samples of a new format, run this file as a script with the new file's path.
"""

import json
import sys

import pytest
from sage.all import load, save

from sage_gt import isoscalar_factors
from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "isoscalar").glob("*.sobj"))


def samples():
    V, S = module("sl3 2,1,0", orthonormal=True), module("sp4 1,1")
    chain = module("so4 1,0", basis="chain", orthonormal=True)
    return {
        "octets": isoscalar_factors(V, V, V, phases="de Swart")[1],
        "rational": isoscalar_factors(S, S, [2, 0])[0],
        "chain": isoscalar_factors(chain, chain, [1, -1])[0],
    }


@pytest.mark.parametrize("source", SAVED, ids=lambda path: path.stem)
def test_samples_load(source):
    loaded, expected = load(str(source)), samples()
    assert len(SAVED) >= 2 and loaded == expected
    assert all(
        dict(loaded[x]) == dict(y) and repr(loaded[x]) == repr(y) for x, y in expected.items()
    )


def test_exports_stay_the_same():
    for name, factors in samples().items():
        text = (SAMPLES / "exported" / "isoscalar" / f"v1-{name}.json").read_text()
        assert json.loads(factors.to_json()) == json.loads(text)


if __name__ == "__main__":
    save(samples(), sys.argv[1])
