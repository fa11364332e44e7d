"""The vectors of a module whose basis is labelled by tuples."""

from __future__ import annotations

from typing import Any

from sage.modules.free_module import FreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement

from sage_gt.modules.checked import CheckedVector
from sage_gt.options import LARGEST_INDEX, check_size
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.yangians.formulas import Coordinates, apply_columns
from sage_gt.yangians.series import Point, Series


class LabelledVector(CheckedVector):
    """A vector; ``v[label]`` is its coefficient at a label."""

    def __reduce__(self) -> Reduction:
        return saved_as("yangian vector", self.parent(), sorted(self._coordinates().items()))

    def __getitem__(self, label: Any) -> Any:
        return IndexedFreeModuleElement.__getitem__(self, self.parent().indices()(label))

    def _coordinates(self) -> Coordinates:
        find = self.parent()._find
        return {find(label): c for label, c in self}

    def _apply(self, series: Series, u: Any) -> Any:
        point = Point(u, self.base_ring(), series.denominator)

        def column(index: int) -> Coordinates:
            return {row: point(value) for row, value in series.columns(index).items()}

        coordinates = {index: point.ring(c) for index, c in self._coordinates().items()}
        return self.parent().change_ring(point.ring)._vector(apply_columns(column, coordinates))

    def subs(self, *values: Any, **named: Any) -> Any:
        r"""
        Substitute in each coefficient. The module stays, so its parameters must not change.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(1, 0)])((1,)).T(1, 1).subs(u=2)
            3*e(1)
        """
        space = self.parent()
        for number in space._numbers():
            if number.subs(*values, **named) != number:
                raise ValueError(
                    f"this would change the module's parameter {number}; make the new module W, "
                    "and take W.from_vector(v.to_vector().subs(...))"
                )
        return space._vector({i: c.subs(*values, **named) for i, c in self._coordinates().items()})

    substitute = subs

    def to_vector(self, new_base_ring: Any = None, order: Any = None, sparse: bool = False) -> Any:
        r"""
        Return the coordinates in the basis order, or at the labels ``order``, as a Sage vector.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(1, 0), (4, 3)])((1, 3)).to_vector()
            (0, 0, 1, 0)
        """
        if order is None:
            size, entries = self.parent()._size, self._coordinates()
        else:
            size, entries = len(order), dict(enumerate(map(self.__getitem__, order)))
        if size > LARGEST_INDEX or not sparse:
            check_size(size, "list all coordinates")
        result = FreeModule(new_base_ring or self.base_ring(), size, sparse=True)(entries)
        return result if sparse else result.dense_vector()

    _vector_ = to_vector


@reads("yangian vector")
def _read_vector(space: Any, terms: list[tuple[int, Any]]) -> Any:
    return space._vector(dict(terms))
