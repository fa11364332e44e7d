"""The direct sum that a multiplicity space of type B is isomorphic to."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage_gt.linear.columns import Coordinates
from sage_gt.linear.constructions import SumConstruction
from sage_gt.parents.yangians.evaluation_product import factors_of
from sage_gt.parents.yangians.series_space import numbers_of
from sage_gt.parents.yangians.twisted import TwistedSpace, TwistedVector, TwistedYangianModule
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.scalars.numbers import as_integer
from sage_gt.spaces.free_module import RankedVector, vector_in
from sage_gt.support.sage_types import Given, Ring, Scalar
from sage_gt.yangians.series import OperatorSeries, parse_indices, summed, twisted_series


class TwistedSumVector(TwistedVector):
    """A vector of a direct sum of modules of a twisted Yangian."""

    parent: Callable[[], TwistedDirectSum]

    def components(self) -> list[RankedVector]:
        r"""
        Return the parts of this vector, one in each summand.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so3', [1]).multiplicity_space([])
            sage: M.isomorphism()(M((1,)) + 5*M((-1,))).components()
            [e(-1), 5*e(-1)]
        """
        space = self.parent()
        parts: list[Coordinates[int]] = [{} for _ in space._summands]
        for index, c in numbers_of(self).items():
            sigma, inner = space._to_summand(index)
            parts[sigma][inner] = c
        return list(map(vector_in, space._summands, parts))


class TwistedDirectSum(TwistedSpace):
    r"""
    The sum `U \oplus U'` of Theorem 3.14. Get it from ``M.isomorphism().codomain()``.

    The basis of `U` comes first. A label is the number of the summand, 0 or 1, followed by
    `\gamma`, and the vectors of `U'` print with a prime. A summand that is zero is left out.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: M = GelfandTsetlinModule('so3', [1]).multiplicity_space([])
        sage: U = M.isomorphism().codomain(); U
        Y^+(2)-module L(0, -1) # W(1/2) (+) L(-1, -1) # W(1/2) in the tensor basis
        over Rational Field
        sage: list(U.basis()), U((1, -1))
        ([e(-1), e(0), e'(-1)], e'(-1))
    """

    Element = TwistedSumVector

    def __init__(
        self, summands: tuple[TwistedYangianModule, ...], orthogonal: bool, ring: Ring, basis: str
    ):
        self._summands, self._is_orthogonal = summands, orthogonal
        self._factors = self._summand_factors = list(map(factors_of, summands))
        self._sum = SumConstruction(tuple(factors.dimension for factors in self._factors))
        identity = "direct sum", orthogonal, basis, *self._factors
        TwistedSpace.__init__(self, ring, identity, self._sum.size, basis)

    def _repr_(self) -> str:
        terms = " (+) ".join(map(str, self._factors)) or "0"
        return (
            f"Y^{'+' if self._is_orthogonal else '-'}(2)-module {terms} "
            f"in the {self._basis_name} basis over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        return r" \oplus ".join(factors.latex() for factors in self._factors) or "0"

    def __reduce__(self) -> Reduction:
        data = self._summands, self._is_orthogonal, self.base_ring(), self._basis_name
        return saved_as("twisted direct sum", *data)

    def _repr_term(self, label: Given) -> str:
        return super()._repr_term(label[1:]).replace("(", "'" * label[0] + "(", 1)

    def _latex_term(self, label: Given) -> str:
        return super()._latex_term(label[1:]).replace("_", "'" * label[0] + "_", 1)

    def _to_summand(self, index: int) -> tuple[int, int]:
        return self._sum.split(index)[0]

    def _label(self, index: int) -> tuple[Scalar, ...]:
        sigma, inner = self._to_summand(index)
        return (sigma, *self._factors[sigma].label(inner))

    def _find(self, label: Sequence[Scalar]) -> int:
        sigma = as_integer(label[0]) if label else None
        if sigma is None or not 0 <= sigma < len(self._summands):
            known = list(range(len(self._summands)))
            raise ValueError(f"a label starts with the number of a summand, one of {known}")
        return self._sum.offsets[sigma] + self._factors[sigma].find(label[1:])

    def _over(self, ring: Ring) -> TwistedDirectSum:
        summands = tuple(summand.change_ring(ring) for summand in self._summands)
        return TwistedDirectSum(summands, self._is_orthogonal, ring, self._basis_name)

    def _s(self, a: Given, b: Given) -> OperatorSeries:
        a, b = parse_indices(a, b)
        parts = [twisted_series(factors, self._basis_name, a, b) for factors in self._factors]
        return summed(
            (self._identity, a, b), parts, self._to_summand, lambda k, a: self._sum.offsets[k] + a
        )

    def summands(self) -> list[TwistedYangianModule]:
        r"""
        Return the list of the summands.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so3', [3/2]).multiplicity_space([])
            sage: [U.delta() for U in M.isomorphism().codomain().summands()]
            [0, 1]
        """
        return list(self._summands)


reads("twisted direct sum")(TwistedDirectSum)
