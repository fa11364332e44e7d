"""The direct sum that a multiplicity space of type B is isomorphic to."""

from __future__ import annotations

from typing import Any

from sage_gt.algebras.classical import as_integer
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.yangians.formulas import Coordinates
from sage_gt.yangians.series import Series, parse_indices, summed
from sage_gt.yangians.twisted import TwistedSpace, TwistedVector


class DirectSumVector(TwistedVector):
    """A vector of a direct sum of modules of a twisted Yangian."""

    def components(self) -> list[Any]:
        r"""
        Return the parts of this vector, one in each summand.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so3', [1]).multiplicity_space([])
            sage: M.isomorphism()(M((1,)) + 5*M((-1,))).components()
            [e(-1), 5*e(-1)]
        """
        space = self.parent()
        parts: list[Coordinates] = [{} for _ in space._summands]
        for index, c in self._coordinates().items():
            sigma, inner = space._to_summand(index)
            parts[sigma][inner] = c
        return [summand._vector(part) for summand, part in zip(space._summands, parts)]


class DirectSum(TwistedSpace):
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

    Element = DirectSumVector

    def __init__(self, summands: tuple[Any, ...], orthogonal: bool, ring: Any, basis: str) -> None:
        self._summands, self._orthogonal, self._basis_name = summands, orthogonal, basis
        self._identity = ("direct sum", orthogonal, basis, *(x._factors for x in summands))
        TwistedSpace.__init__(self, ring, sum(x._size for x in summands), basis)

    def _repr_(self) -> str:
        terms = " (+) ".join(str(summand._factors) for summand in self._summands) or "0"
        return (
            f"Y^{'+' if self._orthogonal else '-'}(2)-module {terms} "
            f"in the {self._basis_name} basis over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        return r" \oplus ".join(summand._latex_() for summand in self._summands) or "0"

    def __reduce__(self) -> Reduction:
        data = self._summands, self._orthogonal, self.base_ring(), self._basis_name
        return saved_as("twisted direct sum", *data)

    def _repr_term(self, label: Any) -> str:
        return super()._repr_term(label[1:]).replace("(", "'" * label[0] + "(", 1)

    def _latex_term(self, label: Any) -> str:
        return super()._latex_term(label[1:]).replace("_", "'" * label[0] + "_", 1)

    def _to_summand(self, index: int) -> tuple[int, int]:
        first = self._summands[0]._size
        return (0, index) if index < first else (1, index - first)

    def _from_summand(self, sigma: int, index: int) -> int:
        return index + sigma * self._summands[0]._size

    def _label(self, index: int) -> Any:
        sigma, inner = self._to_summand(index)
        return (sigma, *self._summands[sigma]._label(inner))

    def _find(self, label: Any) -> int:
        sigma = as_integer(label[0]) if label else None
        if sigma is None or not 0 <= sigma < len(self._summands):
            known = list(range(len(self._summands)))
            raise ValueError(f"a label starts with the number of a summand, one of {known}")
        return self._from_summand(sigma, self._summands[sigma]._find(label[1:]))

    def _over(self, ring: Any) -> Any:
        summands = tuple(summand.change_ring(ring) for summand in self._summands)
        return DirectSum(summands, self._orthogonal, ring, self._basis_name)

    def _is_orthogonal(self) -> bool:
        return self._orthogonal

    def _check_entries(self) -> None:
        for summand in self._summands:
            summand._check_entries()

    def _s(self, a: Any, b: Any) -> Series:
        a, b = parse_indices(a, b)
        parts = [summand._s(a, b) for summand in self._summands]
        return summed((self._identity, a, b), parts, self._to_summand, self._from_summand)

    def summands(self) -> list[Any]:
        r"""
        Return the list of the summands.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('so3', [3/2]).multiplicity_space([])
            sage: [U.delta() for U in M.isomorphism().codomain().summands()]
            [0, 1]
        """
        return list(self._summands)


reads("twisted direct sum")(DirectSum)
