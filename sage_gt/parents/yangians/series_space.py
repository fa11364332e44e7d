"""A free module whose basis is labelled by tuples, and on which series in u act."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import cast

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.modules import Modules
from sage.misc.latex import latex

from sage_gt.linear.columns import Coordinates
from sage_gt.linear.ranking import Numbers
from sage_gt.linear.sparse import SparseOperator
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.scalars.numbers import parse_numbers, tuple_text
from sage_gt.spaces.free_module import (
    RankedSpace,
    RankedVector,
    coordinates_of,
    image_in,
    labels_of,
    vector_in,
)
from sage_gt.spaces.ranked_set import RankedSet
from sage_gt.support.limits import check_size
from sage_gt.support.sage_types import Given, Ring, SageCategory, Scalar, Tester
from sage_gt.yangians.relations import Relation, check_on_vector
from sage_gt.yangians.series import OperatorSeries


class TupleLabels(RankedSet):
    """The labels of a basis, in its order, with the methods of Sage's finite enumerated sets."""

    def __init__(self, space: SeriesSpace, size: int) -> None:
        self._space = space
        RankedSet.__init__(self, Numbers(size), facade=True, category=FiniteEnumeratedSets())

    def _repr_(self) -> str:
        return f"Labels of the basis of {self._space}"

    def __reduce__(self) -> Reduction:
        return saved_as("yangian labels", self._space)

    def _label(self, key: int) -> Hashable:
        return self._space._label(key)

    def _key(self, label: Given) -> int:
        return self._space._find(label)

    def __call__(self, label: Given) -> Hashable:
        return self._label(self._key(parse_numbers(label, "a label")))

    def is_parent_of(self, element: Given) -> bool:
        return isinstance(element, tuple) and element in self


class SeriesVector(RankedVector):
    """A vector; ``v[label]`` is its coefficient at a label."""

    def __reduce__(self) -> Reduction:
        return saved_as("yangian vector", self.parent(), sorted(numbers_of(self).items()))

    def _apply(self, series: OperatorSeries, u: Given) -> RankedVector:
        return image_in(self.parent(), series.image(numbers_of(self), u, self.base_ring()))


def numbers_of(vector: RankedVector) -> Coordinates[int]:
    return cast(Coordinates[int], coordinates_of(vector))


class SeriesSpace(RankedSpace):
    Element = SeriesVector

    def __init__(
        self, ring: Ring, identity: Hashable, size: int, basis: str, *categories: SageCategory
    ):
        self._size = size
        super().__init__(
            ring,
            TupleLabels(self, size),
            identity,
            prefix="e" if basis == "tensor" else basis,
            latex_prefix="e" if basis == "tensor" else "\\" + basis,
            category=(Modules(ring).WithBasis().FiniteDimensional(), *categories),
        )

    @abstractmethod
    def _label(self, index: int) -> tuple[Scalar, ...]: ...

    @abstractmethod
    def _find(self, label: Sequence[Scalar]) -> int: ...

    def _repr_term(self, label: Given) -> str:
        return self.prefix() + tuple_text(label)

    def _latex_term(self, label: Given) -> str:
        return f"{self.print_options()['latex_prefix']}_{{({', '.join(map(latex, label))})}}"

    def _check_entries(self) -> None:
        """Refuse to build matrices that would be too full."""

    def _operator(self, series: OperatorSeries, u: Given) -> SparseOperator:
        check_size(self._size, "build a matrix")
        self._check_entries()
        return series.operator(self._size, u, self.base_ring())

    def _is_same_module(self, other: Given) -> bool:
        return isinstance(other, SeriesSpace) and self._identity == other._identity

    def _check(
        self,
        relations: Iterable[Relation],
        series: Callable[[int, int], OperatorSeries],
        tester: Tester,
    ) -> None:
        check_on_vector(
            relations, series, self.base_ring(), numbers_of(self._an_element_()), tester
        )

    def highest_weight_vector(self) -> RankedVector:
        r"""
        Return the first basis vector, which `T_{-n,n}(u)` or `s_{-n,n}(u)` annihilates.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(1, 0), (4, 3)]).highest_weight_vector()
            e(0, 3)
        """
        if not self._size:
            raise ValueError("the zero space has no highest vector")
        return vector_in(self, {0: 1})


reads("yangian labels")(labels_of)
reads("yangian vector")(lambda space, terms: vector_in(space, dict(terms)))
