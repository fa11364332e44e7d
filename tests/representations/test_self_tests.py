"""``TestSuite`` fails on a wrong module, and says so when it skips."""

import pytest
from sage.all import CDF, RDF, RIF, SR, RealField, tensor

from sage_gt import TwistedYangianModule, YangianModule
from sage_gt.linear.constructions import SymmetricPower
from sage_gt.representations.composite.models import ProductModel
from sage_gt.yangians import formulas
from tests.cases import module


def test_the_character_of_a_product_is_checked_weight_by_weight(sabotage):
    V = module("gl3 1,0,0")
    tensor([V, V])._test_character()
    # The dual's summands have the same dimensions.
    wrong = tensor([V.dual(), V.dual()])._representation.model.highest_weights()
    sabotage.setattr(ProductModel, "highest_weights", lambda self: wrong)
    with pytest.raises(AssertionError):
        tensor([V, V])._test_character()


def test_the_character_is_compared_with_the_matrices(sabotage):
    M, right = module("sp4 1,0").symmetric_power(2), SymmetricPower.derive

    def without_multiplicities(*arguments):
        return ((key, value, 1) for key, value, _ in right(*arguments))

    sabotage.setattr(SymmetricPower, "derive", without_multiplicities)
    with pytest.raises(AssertionError):
        M._test_character()


@pytest.mark.parametrize("case", ["gl4 6,4,2,0", "C6 30,25,20,15,10,5"])
def test_a_skipped_check_says_so(case, capsys):
    tensor([module(case)] * 2)._test_character(verbose=True)
    assert "skipped" in capsys.readouterr().out


@pytest.mark.parametrize("ring", [RDF, CDF, RealField(200), RIF, SR, RDF["a"]], ids=str)
@pytest.mark.parametrize("kind", [YangianModule, TwistedYangianModule])
def test_yangian_relations_are_checked_over_inexact_rings(kind, ring, sabotage):
    L, right = kind([(2, 0), (7, 6)], base_ring=ring), formulas.tensor_column
    L._test_representation()

    def slightly_wrong(factors, a, b, u, index):
        return {
            row: x * (1000 + (a < b)) / 1000 for row, x in right(factors, a, b, u, index).items()
        }

    sabotage.setattr(formulas, "tensor_column", slightly_wrong)
    with pytest.raises(AssertionError, match="relation fails"):
        L._test_representation()
