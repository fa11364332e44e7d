"""A Gelfand-Tsetlin pattern as a Sage element."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, op_NE, richcmp
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_gt.patterns import display
from sage_gt.patterns.entry_points import PatternMethods
from sage_gt.patterns.reading import row_writer
from sage_gt.patterns.rules import Rows
from sage_gt.saving import Reduction, saved_as


class Pattern(PatternMethods, Element):
    r"""
    A Gelfand-Tsetlin pattern: the label of a basis vector.

    Get one from ``V.pattern(rows)`` or from ``V.patterns()``. Patterns compare in the basis order.
    Those of a weight basis are the elements of a crystal.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: GelfandTsetlinModule('gl3', [2, 1, 0]).patterns()[3]
        2   1   0
          2   0
            1
        sage: GelfandTsetlinModule('so5', [2, 1]).pattern([[2, 1], [2, 1], [2], [0]], [1, 0])
        2   1
          2   1  sigma=1
            2
              0  sigma=0
    """

    def __init__(self, parent: Any, rows: Rows) -> None:
        Element.__init__(self, parent)
        self._rows = rows

    def __hash__(self) -> int:
        return hash(self._rows)

    def _richcmp_(self, other: Pattern, op: int) -> Any:
        if op in (op_EQ, op_NE):
            return richcmp(self._rows, other._rows, op)
        return richcmp(self._sort_key(), other._sort_key(), op)

    def _sort_key(self) -> list[int]:
        return self.parent()._rule.sort_key(self._rows)

    def __reduce__(self) -> Reduction:
        return saved_as("pattern", self.parent(), self._rows)

    def _drawn(self, layout: Callable[..., str], cell: Callable[[Any], str] = str) -> str:
        return layout([list(map(cell, row)) for row in self.rows()], self.sigmas())

    def _repr_(self) -> str:
        return self._drawn(display.triangle)

    def _one_line(self) -> str:
        return self._drawn(display.one_line)

    def _latex_(self) -> str:
        return self._drawn(display.latex_triangle, latex)

    def _ascii_art_(self) -> Any:
        return AsciiArt(self._repr_().splitlines())

    def _unicode_art_(self) -> Any:
        return UnicodeArt(self._repr_().splitlines())

    def rows(self, convention: str = "sage") -> list[list[Any]]:
        r"""
        Return the rows, top row first; in types B, C, D unprimed and primed rows alternate.

        INPUT:

        - ``convention`` -- ``'sage'``, where the top row is the highest weight in Sage's
          coordinates, or ``'molev'``, the survey's, where the rows of the weight bases of types
          B, C, D are reversed and negated

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: p = GelfandTsetlinModule('C2', [2, 1]).patterns().first()
            sage: p.rows()
            [[2, 1], [2, 1], [1], [1]]
            sage: p.rows(convention='molev')
            [[-1, -2], [-1, -2], [-1], [-1]]
        """
        weight = self.parent()._weight
        flip = row_writer(self.parent()._rule, weight, convention)
        return [flip(weight.entries(row)) for row in self.parent()._rule.written(self._rows)[0]]

    def sigmas(self) -> list[Any]:
        r"""
        Return the flags `\sigma_n, \ldots, \sigma_1` of type B; the other types have none.

        EXAMPLES:

        In the spin module the flags alone tell the patterns apart::

            sage: from sage_gt import GelfandTsetlinModule
            sage: [p.sigmas() for p in GelfandTsetlinModule('so5', [1/2, 1/2]).patterns()]
            [[0, 0], [0, 1], [1, 0], [1, 1]]
        """
        return list(map(Integer, self.parent()._rule.written(self._rows)[1]))

    def weight(self) -> Any:
        r"""
        Return the weight of the basis vector, in Sage's ambient space.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: [p.weight() for p in GelfandTsetlinModule('sp4', [1, 0]).patterns()]
            [(1, 0), (0, 1), (0, -1), (-1, 0)]
        """
        return self.parent()._weight.to_sage([self.parent()._rule.weight(self._rows)])[0]
