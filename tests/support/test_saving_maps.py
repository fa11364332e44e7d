"""
Saved submodules, spans and maps. Never rewrite the files in samples/saved/maps.

To add samples of a new format, run this file as a script with the new file's path.
"""

import sys

import pytest
from sage.all import End, load, save, tensor

from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "maps").glob("*.sobj"))


def samples():
    V = module("sl2 1,0")
    M = tensor([V, V, V])
    u, v = M.highest_weight_vectors([2, 1])
    S, (f, g) = M.subrepresentation([u + 2 * v]), M.intertwiners(V)
    Q, e = M.quotient_representation(S), End(V)(V.e_matrix(1))
    return {
        "modules": [S, Q, S.change_basis(orthonormal=True), M.subrepresentation([])],
        "vector": Q.an_element(),
        "span": M.submodule([u, v]),
        "maps": [S.lift, Q.retract, f - 2 * g, f.adjoint(), (1 + e) ** -2, tensor([e, f]), 0 * e],
        "retraction": S.retract * S.lift,
        # These fix the bases.
        "coefficients": [S.lift.sparse(), Q.retract.sparse(), f.sparse()],
        "invariants": tensor([V] * 4).invariants(),
    }


@pytest.mark.parametrize("source", SAVED, ids=lambda path: path.stem)
def test_samples_load(source):
    assert len(SAVED) >= 2 and load(str(source)) == samples()


if __name__ == "__main__":
    save(samples(), sys.argv[1])
