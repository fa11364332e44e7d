"""
Saved objects, with a folder of samples/saved for each function here. Never rewrite those files.

To add samples of a new format, run this file as a script with the new file's path.
"""

import sys
from pathlib import Path

import pytest
from sage.all import QQ, End, branching_rule, load, save, tensor

from sage_gt import GelfandTsetlinModule, isoscalar_factors
from tests.cases import SAMPLES, module


def topics():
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


def maps():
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


def permutations():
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


def subalgebras():
    V, spin = module("sl3 4,2,0"), module("so3 1")
    Q = GelfandTsetlinModule("su3 x su2 x u1", [[1, 0, 0], [1, 0], [QQ((1, 6))]])
    R, summand = V.restriction(spin), V.branching(spin)[3]
    octet = module("so8 1/2,1/2,1/2,1/2", orthonormal=True).restriction(module("sl3 2,1,0"))
    others = [
        module("so7 1,0,0").restriction(nodes=[1, 3]),
        module("so6 1,1,0").restriction("so5"),
        module("sp8 1,0,0,0").restriction(branching_rule("C4", "C1xD2", "tensor")),
        module("sl5 1,1,0,0,0").restriction("su3 x su2 x u1"),
        Q.restriction(factor=1),
    ]
    return {
        "modules": [Q, tensor([Q, Q]), R, octet, *others],
        "vectors": [Q.an_element(), R.an_element()],
        "labels": [Q.patterns(), R.patterns()],
        "summands": [summand, tensor([Q, Q]).decomposition()[1]],
        "embedding": summand.embedding(),
        "factors": isoscalar_factors(module("sl3 1,0,0"), V, [4, 2, 1], spin),
        # These fix the subalgebras inside the algebras, and the rule for copies.
        "generators": [x.e_sparse(1) for x in (R, octet, *others)],
        "coefficients": [x.embedding().sparse() for x in V.branching(spin)],
    }


FOLDERS = {x.__name__: x for x in (topics, maps, permutations, subalgebras)}


@pytest.mark.parametrize("folder", FOLDERS)
def test_samples_load(folder):
    saved, expected = list((SAMPLES / "saved" / folder).glob("*.sobj")), FOLDERS[folder]()
    assert len(saved) >= 2
    for source in saved:
        assert load(str(source)) == expected


if __name__ == "__main__":
    save(FOLDERS[Path(sys.argv[1]).parent.name](), sys.argv[1])
