"""Numbers that tell irreducible modules apart."""

from collections.abc import Iterable

from sage.all import QQ

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import dot
from sage_gt.algebras.weights import HighestWeight
from sage_gt.algebras.weyl import LAST_OF_RHO, rho
from sage_gt.support.sage_types import Scalar


def casimir_value(weight: HighestWeight) -> Scalar:
    """(lambda, lambda + 2 rho) in Sage's coordinates; in type A that of the traceless weight."""
    algebra, top = weight.algebra, weight.top
    doubled_rho = rho(LAST_OF_RHO[algebra.letter], algebra.n)
    shifted = [x + 2 * y for x, y in zip(top, doubled_rho)]
    centre = QQ((sum(top) * sum(shifted), algebra.n)) if algebra.letter == "A" else 0
    return (QQ(dot(top, shifted)) - centre) / 4


def dynkin_index(
    algebra: ClassicalAlgebra, summands: Iterable[tuple[HighestWeight, int]]
) -> Scalar:
    """From each highest weight and the dimension of its copies. Long roots have the square 2."""
    parts, size = list(summands), len(algebra.indices())
    if not algebra.rank():
        raise ValueError(f"{algebra} is abelian, and has no Dynkin index")
    if str(algebra) == "so4":
        halves = [
            sum(QQ((d * x.dynkin_labels()[i] * (x.dynkin_labels()[i] + 2), 12)) for x, d in parts)
            for i in (0, 1)
        ]
        if halves[0] != halves[1]:
            raise ValueError(
                f"so4 is not simple, and its two factors su(2) have the indices {halves[0]} and "
                f"{halves[1]} here"
            )
    dimension = {"A": size**2 - 1, "C": size * (size + 1) // 2}.get(
        algebra.letter, size * (size - 1) // 2
    )
    long_square = 4 if algebra.letter == "C" else 1 if str(algebra) == "so3" else 2
    return sum((d * casimir_value(x) for x, d in parts), QQ.zero()) / (dimension * long_square)


def frobenius_schur_indicator(weight: HighestWeight) -> int:
    """0 unless the module is its own dual, and then the sign of its invariant bilinear form."""
    if not weight.is_same_module(weight.dual()):
        return 0
    algebra, n = weight.algebra, weight.algebra.n
    # The sum of the positive coroots, whose parity on the weight decides.
    last = {"A": 1 - n, "B": 2, "C": 1, "D": 0}[algebra.letter]
    return -1 if dot(weight.top, rho(last, n)) // 2 % 2 else 1
