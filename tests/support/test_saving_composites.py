"""
Saved products, sums, powers and their maps. Never rewrite the files in samples/saved/composites.

To add samples of a new format, run this file as a script with the new file's path.
"""

import sys

import pytest
from sage.all import RDF, dumps, load, loads, save, tensor

from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "composites").glob("*.sobj"))


def samples():
    V, S = module("gl3 2,1,0"), module("so5 1/2,1/2")
    Z = module("sp4 1,0", orthonormal=True, base_ring=RDF)
    modules = {
        "product": tensor([V, V.dual()]),
        "sum": S.direct_sum(tensor([S, S])),
        "symmetric": Z.symmetric_power(2),
        "exterior": module("so6 1,0,0").exterior_power(3),
    }
    result = {}
    for name, M in modules.items():
        summand = M.decomposition()[-2 if name == "product" else -1]
        result[f"{name} module"], result[f"{name} basis"] = M, M.basis()
        result[f"{name} labels"], result[f"{name} label"] = M.patterns(), M.patterns().last()
        result[f"{name} summand"], result[f"{name} projection"] = summand, summand.projection()
        result[f"{name} vector"] = summand.embedding()(summand.module().an_element())
        # This fixes the rule for copies and signs, and the normalization of the pairing.
        result[f"{name} coefficients"] = summand.embedding().sparse()
        result[f"{name} pairing"] = M.pairing_sparse()
    result["inclusion"] = modules["sum"].summand_embedding(1)
    return result


@pytest.mark.parametrize("source", [*SAVED, None], ids=lambda path: path and path.stem)
def test_samples_load(source):
    fresh = samples()
    loaded = load(str(source)) if source else loads(dumps(fresh))
    assert len(SAVED) >= 2 and len(loaded) >= 37
    for name, value in loaded.items():
        assert value == fresh[name], name
        assert value is fresh[name] or not name.endswith("module")


def test_saved_files_name_one_function():
    data = dumps(samples(), compress=False)
    assert data.count(b"sage_gt") == data.count(b"sage_gt.saving") == 1


if __name__ == "__main__":
    save(samples(), sys.argv[1])
