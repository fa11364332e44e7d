"""The tuples that label a basis, and the family of its vectors; neither is ever listed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.sets.family import LazyFamily
from sage.structure.parent import Parent

from sage_gt.algebras.classical import as_integer
from sage_gt.modules.basis import Basis
from sage_gt.options import check_size
from sage_gt.saving import Reduction, reads, saved_as


class Labels(Parent):
    """The labels of a basis, in its order, with the methods of Sage's finite enumerated sets."""

    def __init__(self, space: Any) -> None:
        self._space = space
        Parent.__init__(self, facade=True, category=FiniteEnumeratedSets())

    def _repr_(self) -> str:
        return f"Labels of the basis of {self._space}"

    def __reduce__(self) -> Reduction:
        return saved_as("yangian labels", self._space)

    def __call__(self, label: Any) -> Any:
        return self._space._label(self._space._index(label))

    _element_constructor_ = __call__

    def __contains__(self, label: Any) -> bool:
        try:
            self._space._index(label)
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        return map(self._space._label, range(self._space._size))

    def __reversed__(self) -> Iterator[Any]:
        return map(self._space._label, reversed(range(self._space._size)))

    def __bool__(self) -> bool:
        return self._space._size > 0

    def __len__(self) -> int:
        check_size(self._space._size, "list the labels (cardinality() counts them)")
        return self._space._size

    def __getitem__(self, position: Any) -> Any:
        found = range(self._space._size)[position]
        if isinstance(found, int):
            return self._space._label(found)
        check_size(-((found.start - found.stop) // found.step), "list these labels")
        return list(map(self._space._label, found))

    def is_parent_of(self, element: Any) -> bool:
        return isinstance(element, tuple) and element in self

    def cardinality(self) -> Any:
        return Integer(self._space._size)

    def rank(self, label: Any) -> Any:
        return Integer(self._space._index(label))

    def unrank(self, rank: Any) -> Any:
        index = as_integer(rank)
        if index is None or not 0 <= index < self._space._size:
            raise ValueError(f"a rank is an integer from 0 to {self._space._size - 1}, not {rank}")
        return self._space._label(index)

    def next(self, label: Any) -> Any:
        index = self._space._index(label) + 1
        return self._space._label(index) if index < self._space._size else None

    def last(self) -> Any:
        return self.unrank(self._space._size - 1)

    def random_element(self) -> Any:
        return self.unrank(ZZ.random_element(max(self._space._size, 1)))

    def list(self) -> Any:
        return list(self)


class LabelledBasis(Basis):
    """The basis vectors, keyed by their labels and made on demand."""

    def __init__(self, module: Any) -> None:
        self._module = module
        LazyFamily.__init__(self, module.indices(), module.monomial)


@reads("yangian labels")
def _read_labels(space: Any) -> Any:
    return space.indices()
