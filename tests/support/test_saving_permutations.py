"""
Saved objects of tensor powers. Never rewrite the files in samples/saved/permutations.

To add samples of a new format, run this file as a script with the new file's path.
"""

import sys

import pytest
from sage.all import load, save, tensor

from tests.cases import SAMPLES, module

SAVED = sorted((SAMPLES / "saved" / "permutations").glob("*.sobj"))


def samples():
    A = module("sl3 2,1,0")
    T, P = tensor([A] * 3), A.schur_functor([2, 1])
    summand = T.decomposition(A, symmetric=True)[4]
    return {
        "summand": summand,
        "tableau": list(map(list, summand.tableau())),
        "permutation": T.permutation_map([2, 3, 1]),
        "functor": P,
        "labels": P.patterns(),
        "vector": P(P.patterns()[100]),
        "embedding": P.tensor_embedding(),
        # These fix the copies, and the order and the lengths of the tableaux.
        "coefficients": summand.embedding().sparse(),
        "tensors": P.tensor_embedding().sparse(),
    }


@pytest.mark.parametrize("source", SAVED, ids=lambda path: path.stem)
def test_samples_load(source):
    assert len(SAVED) >= 2 and load(str(source)) == samples()


if __name__ == "__main__":
    save(samples(), sys.argv[1])
