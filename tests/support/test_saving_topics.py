"""
Saved objects of the topics on composites. Never rewrite the files in samples/saved/topics.

To add samples of a new format, run this file as a script with the new file's path.
"""

import sys

import pytest
from sage.all import load, save, tensor

from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "topics").glob("*.sobj"))


def samples():
    M = tensor([module("gl3 1,0,0"), module("gl3 1,0,-1")])
    branch, space = M.branching()[5], M.highest_vector_space([1, 0])
    return {
        "branch": branch,
        "embedding": branch.embedding(),
        # These fix the order of the branches and of the highest vectors.
        "coefficients": branch.embedding().sparse(),
        "highest vectors": space.basis(),
        "space": space,
        "operator": M.lowering_operator(3, 1).restrict(space),
        "projector": M.extremal_projector(2),
        "matrix": M.characteristic_matrix().projector(2),
    }


@pytest.mark.parametrize("source", SAVED, ids=lambda path: path.stem)
def test_samples_load(source):
    assert len(SAVED) >= 2 and load(str(source)) == samples()


if __name__ == "__main__":
    save(samples(), sys.argv[1])
