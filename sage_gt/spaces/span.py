"""Sage's linear span, for a module whose basis is too long to list."""

from collections.abc import Callable, Hashable, Iterable

from sage.all import Family, ModulesWithBasis, parent

from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.spaces.ranked_set import RankedSet, key_of, ranking_of
from sage_gt.support.sage_bases import SubmoduleWithBasis, UniqueRepresentation
from sage_gt.support.sage_types import Given, SageElement, SageParent


class LinearSpan(SubmoduleWithBasis):
    """It orders the labels as the ambient module does, where Sage would look them up in a list."""

    _basis: SageParent
    _unitriangular: bool
    reduce: Callable[[SageElement], SageElement]

    def _support_key(self, label: Hashable) -> list[int]:
        labels = self.ambient().indices()
        return ranking_of(labels).sort_key(key_of(labels, label))

    def __contains__(self, x: Given) -> bool:
        return parent(x) is self or (parent(x) is self.ambient() and not self.reduce(x))

    def __reduce__(self) -> Reduction:
        return saved_as("span", self.ambient(), list(self._basis), self._unitriangular)


def support_of(labels: RankedSet, vectors: Iterable[SageElement]) -> list[Hashable]:
    """The labels that occur in the vectors, in the order of the basis."""
    found = {label for vector in vectors for label, _ in vector}
    return sorted(found, key=lambda label: ranking_of(labels).sort_key(key_of(labels, label)))


def span(space: SageParent, basis: list[SageElement], is_unitriangular: bool) -> LinearSpan:
    """That of vectors in echelon form."""
    category = ModulesWithBasis(space.base_ring()).FiniteDimensional().Subobjects()
    order = tuple(support_of(space.indices(), basis))
    return UniqueRepresentation.__classcall__(
        LinearSpan, Family(basis), order, space, is_unitriangular, category
    )


reads("span")(span)
