"""The family of a module's basis vectors."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.sets.family import LazyFamily

from sage_gt.options import check_size
from sage_gt.saving import Reduction, reads, saved_as


class Basis(LazyFamily):
    r"""
    The basis vectors, keyed by patterns and made on demand. Get it from ``V.basis()``.

    It has the methods of Sage's families, which here do not walk through the basis.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: B = GelfandTsetlinModule('gl2', [10^9, 0]).basis()
        sage: B.last(), B.rank(B[[10^9, 0], [1]])
        (xi(1000000000 0 | 0), 999999999)
    """

    def __init__(self, module: Any) -> None:
        self._module = module
        LazyFamily.__init__(self, module.patterns(), module.monomial)

    def _repr_(self) -> str:
        return f"Basis of {self._module}"

    def __reduce__(self) -> Reduction:
        return saved_as("basis", self._module)

    def __len__(self) -> int:
        check_size(int(self.cardinality()), "list the basis")
        return int(self.cardinality())

    def __reversed__(self) -> Iterator[Any]:
        return map(self._module.monomial, reversed(self.keys()))

    def __contains__(self, vector: Any) -> bool:
        return vector in self._module and list(vector.monomial_coefficients().values()) == [1]

    def __getitem__(self, pattern: Any) -> Any:
        return self._module.monomial(pattern)

    def cardinality(self) -> Any:
        return self.keys().cardinality()

    def list(self) -> Any:
        return list(self)

    values = list

    def tuple(self) -> Any:
        return tuple(self)

    def items(self) -> Any:
        return list(zip(self.keys(), self.list()))

    def inverse_family(self) -> Any:
        check_size(int(self.cardinality()), "list the basis")
        return super().inverse_family()

    def _key(self, vector: Any) -> Any:
        if vector not in self:
            raise ValueError(f"{vector} is not a vector of this basis")
        return vector.support_of_term()

    def rank(self, vector: Any) -> Any:
        return self.keys().rank(self._key(vector))

    def unrank(self, rank: Any) -> Any:
        return self[self.keys().unrank(rank)]

    def next(self, vector: Any) -> Any:
        following = self.keys().next(self._key(vector))
        return None if following is None else self[following]

    def last(self) -> Any:
        return self[self.keys().last()]

    def random_element(self) -> Any:
        return self[self.keys().random_element()]


@reads("basis")
def _read_basis(module: Any) -> Any:
    return module.basis()
