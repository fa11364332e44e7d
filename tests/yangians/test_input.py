"""
Bad input, limits and saved objects.

Those in samples/saved/yangians/ were written by releases and must never be rewritten. To add
samples, run this file as a script with the new file's path.
"""

import sys

import pytest
from sage.all import GF, QQ, ZZ, Partition, RootSystem, Yangian, dumps, latex, load, loads, save

from sage_gt import TwistedYangianModule, YangianModule
from tests.cases import SAMPLES, module
from tests.yangians.test_modules import HALF, ROOT, A

SAVED = sorted((SAMPLES / "saved" / "yangians").glob("*.sobj"))
L = YangianModule([(1, 0), (4, 2)])


def space(case, *mu):
    return module(case).multiplicity_space(mu)


def eta(*parameters):
    return YangianModule(parameters, basis="eta")


def xi(delta, *parameters):
    return TwistedYangianModule(parameters, delta, basis="xi")


REFUSED = [
    (lambda: YangianModule([(1, 0), (HALF, 0)]), r"alpha_2 - beta_2 .* pair 2 is \(1/2, 0\)"),
    (lambda: YangianModule([(0, 2)]), r"pair 1 is \(0, 2\); the larger comes first"),
    (lambda: YangianModule([(A, 0)]), r"pair 1 is \(a, 0\)"),
    (lambda: YangianModule([(A, ROOT)]), r"pair 1 is \(a, r\)"),
    (lambda: YangianModule([1, 0]), "list of pairs .* entry 1 is 1"),
    (lambda: YangianModule(3), "list of pairs"),
    (lambda: YangianModule("10"), "list of pairs"),
    (lambda: YangianModule([(2, 1, 0)]), "entry 1 of the parameters is not a pair"),
    (lambda: YangianModule([("x", 0)]), "not a rational number"),
    (lambda: YangianModule([(1, 0)], base_ring=ZZ), "does not contain QQ"),
    (lambda: YangianModule([(1, 0)], base_ring=GF(5)), "positive characteristic"),
    (lambda: YangianModule([(A, A)], base_ring=QQ), "does not contain the parameters"),
    (lambda: YangianModule([(A, A)], base_ring=A.parent(), basis="eta"), "must contain Fraction"),
    (lambda: L.change_basis("xi"), "one of 'tensor', 'eta', not 'xi'"),
    (lambda: L.twisted("x"), "not a rational number"),
    (lambda: eta((9, 8), (2, 0), (3, 1)), r"S\(2, 0\) of pair 2 and S\(3, 1\) of pair 3 overlap"),
    (lambda: eta((1, 0), (2, 1)), "pair 1 and .* pair 2 are not in general position"),
    (lambda: xi(None, (2, 1), (-1, -2)), r"S\(2, 1\) mirrored from pair 2 overlap"),
    (lambda: xi(-1, (2, 1)), r"S\(2, 1\) of pair 1 contains -delta = 1"),
    (lambda: L.T(1, 2), "they are -1 and 1"),
    (lambda: L.T(0, 1), "they are -1 and 1"),
    (lambda: L.T(1, 1, "u"), "not text"),
    (lambda: L.T(1, 1, [1]), "not a number"),
    (lambda: L.T(1, 1, GF(5)(1)), "positive characteristic"),
    (lambda: L((0, 5)), "gamma_2 runs from 2 to 4"),
    (lambda: L.basis()[0,], "a label has 2 entries"),
    (lambda: L.an_element()[HALF, 2], "gamma_1 runs from 0 to 1"),
    (lambda: L(L.an_element().T(1, 1)), "extend the module by change_ring"),
    (lambda: eta((A + 1, A)).an_element().subs(a=1), "would change the module's parameter a"),
    (lambda: space("sp4 2,1", 1)(module("sp4 2,1").an_element()), "not in the multiplicity space"),
    (lambda: space("sp4 2,1", 1)(module("sp4 2,2").an_element()), "another module"),
    (lambda: L(7), "made from a label"),
    (lambda: L(eta((1, 0)).an_element()), "another module"),
    (lambda: L.from_vector([1, 2]), "expected 6 coordinates"),
    (lambda: L.representation_matrix(3), "element of Sage's Yangian"),
    (lambda: Yangian(QQ, 3).gen(1, 1, 1) * L.an_element(), r"gl\(3\) does not act"),
    (lambda: Yangian(QQ, 2, 1).gen(1, 1, 1) * L.an_element(), "level of 2 or more"),
    (lambda: Yangian(QQ, 2).gen(1, 1, 1) * module("gl3 1").an_element(), "not on a module of gl3"),
    (lambda: Yangian(QQ, 2).gen(1, 1, 1) * module("sl2 1,0").an_element(), "modules of 'gl2'"),
    (lambda: space("sp6 3,2,1", 1, 2), "not dominant: entry 2, 2, is larger than entry 1, 1"),
    (lambda: space("gl3 3,2,1", 1, 2), "not dominant: entry 2, 2"),
    (lambda: space("so5 2,1", -1), "not dominant: entry 1, -1, is negative"),
    (lambda: space("so6 2,1,0", 1, -2), "not dominant: entry 2, -2"),
    (lambda: space("sp4 2,1", HALF), "not integral: entry 1, 1/2"),
    (lambda: space("so4 2,1", A), "not integral: entry 1, a"),
    (lambda: space("so7 2,1,0", 1, HALF), "not integral: entries 1 and 2"),
    (lambda: space("so5 2,1", 2, 1), "weight of so3 in so5, with 1 coordinate"),
    (lambda: module("so5 2,1").multiplicity_space(1), "mu must be a list of numbers"),
    (lambda: space("so7 2,1,0", 1).Z(2, 1), r"-1 and 1 \(or -3 and 3\)"),
    (lambda: space("so5 2,1", 1).Phi(1, 1), "opposite indices"),
    (lambda: space("so4 2,1", 1).Z(1, 1, -HALF), "pole at u = -1/2"),
    (lambda: space("so5 2,1", 1)((2, 2)), "entry 2 runs from -1 to 1"),
    (lambda: space("so5 2,1", 1).parameters(2), "sigma is 0 or 1"),
    (lambda: space("sp4 2,1", 1).delta(1), "one summand"),
    (lambda: space("sp4 2,1", 5).parameters(), "does not occur"),
    (lambda: space("sp4 2,1", 5).highest_weight_vector(), "zero space"),
    (lambda: space("sp4 2,1", 5).isomorphism("weight"), "must be one of"),
    (lambda: space("sp4 2,1", 1).embedding()(space("sp4 2,1", 2).an_element()), "another module"),
    (lambda: space("gl3 2,1,0", 1, 1).Z(1, 1), "no twisted Yangian"),
    (lambda: space("gl3 2,1,0", 1, 1).S(), "no twisted Yangian"),
    (lambda: space("gl3 2,1,0", 1, 1).isomorphism(), "no twisted Yangian"),
    (lambda: YangianModule([(10**9, 0)]).T(1, 1), "over the limit"),
    (lambda: YangianModule([(10**9, 0)]).strings(), "over the limit"),
    (lambda: list(YangianModule([(10**9, 0)]).basis()), "over the limit"),
    (lambda: YangianModule([(10**9, 0)])(eta((10**9, 0))((10**8,))), "over the limit"),
    (lambda: YangianModule([(2, 0)] * 40)([1] * 40).T(1, 1), "cannot act in the tensor basis"),
    (lambda: YangianModule([(1, 0)] * 20).T(1, 1), "use the eta basis"),
    (lambda: YangianModule([(1, 0)] * 20).twisted().S(), "use the eta basis"),
    (lambda: space("C3 40,25,10", 30, 15).embedding().matrix(), "over the limit"),
    (lambda: space("C2 9000,3000", 5000).isomorphism().matrix(), "over the limit"),
]


@pytest.mark.parametrize(("call", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_refused(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_u_is_not_an_operator():
    with pytest.raises(TypeError, match="u must be a number or a variable"):
        L.T(1, 1, module("gl2 1,0").cartan_operator(1))


def test_a_change_of_basis_that_cannot_finish_is_refused():
    large = YangianModule([(10**5, 0), (3 * 10**5, 2 * 10**5)], basis="eta")
    tensor, label = large.change_basis("tensor"), (10**4, 2 * 10**5 + 10**4)
    for source, target in ((large, tensor), (tensor, large)):
        with pytest.raises(ValueError, match="this far from the highest vector"):
            target(source(label))
    M = space("sp4 200000,100000", 150000)
    for basis, label in (("tensor", (190000, 90000)), ("eta", (150000, 0))):
        with pytest.raises(ValueError, match="this far from the highest vector"):
            M.isomorphism(basis)(M(label))
    assert len(tensor(large((3, 2 * 10**5 + 2)))) == 3


def test_spellings_of_mu():
    V = module("sp6 3,2,1")
    weight = RootSystem("C2").weight_lattice().fundamental_weight(1)
    spellings = [[2], (2, 0), [2.0, "0"], Partition([2]), 2 * weight]
    assert {V.multiplicity_space(mu) for mu in spellings} == {space("sp6 3,2,1", 2, 0)}


def samples():
    B = space("so5 5/2,3/2", 3 * HALF)
    parents = {
        "tensor": L,
        "eta": eta((A + 1, A), (4, 2)),
        "symplectic": TwistedYangianModule([(2, 1), (6, 4)], basis="eta"),
        "orthogonal": xi(HALF, (2, 1), (6, 4)),
        "A": space("gl3 2,1,0", 1, 1),
        "B": B,
        "C": space("C3 40,25,10", 30, 15),
        "D": space("so6 3,2,-1", 2, 1),
        "zero": space("sp4 2,1", 5),
        "sum": B.isomorphism().codomain(),
    }
    result = {f"{name} parent": parent for name, parent in parents.items()}
    for name, parent in parents.items():
        result[f"{name} vector"] = parent.from_vector(
            range(parent.dimension())[:9], list(parent.indices()[:9])
        )
    result |= {"basis": L.basis(), "labels": L.indices(), "abstract": L.realization_of()}
    result |= {"embedding": B.embedding(), "isomorphism": B.isomorphism("xi")}
    return result | {"inverse": ~B.isomorphism()}


def assert_holds_the_samples(loaded):
    fresh = samples()
    assert len(loaded) >= 26
    for name, value in loaded.items():
        assert repr(value) == repr(fresh[name])
        assert value is fresh[name] if name.endswith("parent") else value == fresh[name], name


def test_saving_names_one_function():
    data = dumps(samples(), compress=False)
    assert data.count(b"sage_gt") == data.count(b"sage_gt.saving") == 1
    assert_holds_the_samples(loads(data, compress=False))


def test_released_samples_load():
    assert len(SAVED) >= 2
    for path in SAVED:
        assert_holds_the_samples(load(str(path)))


def test_latex():
    found = samples()
    assert latex(L) == r"L\left(1, 0\right) \otimes L\left(4, 2\right)"
    assert latex(found["B parent"]).endswith(r"^+_{(\frac{3}{2})}")
    assert r"W\left(0\right) \oplus L" in latex(found["sum parent"])
    assert latex(eta((1, 0), (4, 2))((1, 3))) == r"\eta_{(1, 3)}"
    assert "e'_{(" in latex(found["sum vector"])


def test_a_label_may_be_named():
    labels = YangianModule([(2, 0)]).basis().keys()
    assert labels.rank(label=(1,)) == 1 and labels.next(label=(1,)) == (2,)


if __name__ == "__main__":
    save(samples(), sys.argv[1])
