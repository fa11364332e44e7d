"""The free module on a set of patterns, before any algebra acts on it."""

from __future__ import annotations

from typing import Any

from sage.categories.crystals import Crystals
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.tableau import Tableau
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.lazy_attribute import lazy_attribute
from sage.structure.element import Element as SageElement
from sage.structure.element import Vector

from sage_gt.modules.basis import Basis
from sage_gt.modules.checked import CheckedSpace
from sage_gt.modules.vectors import LazyRingVector, PatternVector
from sage_gt.patterns.pattern import Pattern
from sage_gt.patterns.pattern_set import PatternSet
from sage_gt.patterns.rules import Rows
from sage_gt.radicals.recognition import into, is_lazy


class PatternSpace(CheckedSpace):
    """Replaces those of Sage's methods that list the basis or take their input unchecked."""

    @lazy_attribute
    def Element(self) -> type:
        return LazyRingVector if is_lazy(self.base_ring()) else PatternVector

    def _repr_term(self, pattern: Pattern) -> str:
        return f"{self.prefix()}({pattern._one_line()})"

    def _latex_term(self, pattern: Pattern) -> str:
        return f"{self.print_options()['latex_prefix']}{latex(pattern)}"

    def _from_rows(self, coefficients: dict[Rows, Any]) -> Any:
        pattern, ring = self._indices._pattern, self.base_ring()
        return self._from_dict({pattern(rows): into(ring, c) for rows, c in coefficients.items()})

    def _element_constructor_(self, x: Any, *flags: Any, **options: Any) -> Any:
        if isinstance(x, PatternVector):
            if not self._indices.has_coerce_map_from(x.parent().patterns()):
                raise ValueError(f"this vector belongs to another module: {x.parent()}")
            return self._from_rows({pattern._rows: c for pattern, c in x})
        if isinstance(x, Vector):
            return self.from_vector(x)
        if isinstance(x, (Pattern, list, tuple, Tableau, GelfandTsetlinPattern)) or (
            isinstance(x, SageElement) and x.parent() in Crystals()
        ):
            return self.monomial(self.pattern(x, *flags, **options))
        if x in self.base_ring() and x == 0:
            return self.zero()
        raise TypeError(f"a vector is made from a pattern, its rows or a Sage vector, not {x!r}")

    def _an_element_(self) -> Any:
        return self.sum_of_terms(zip(self.patterns(), map(self.base_ring(), [1, 2, 3])))

    def patterns(self) -> PatternSet:
        r"""
        Return the patterns that label the basis, in its order, which starts at the highest vector.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: [p.rows() for p in GelfandTsetlinModule('gl2', [1, -1]).patterns()]
            [[[1, -1], [1]], [[1, -1], [0]], [[1, -1], [-1]]]
        """
        return self._indices

    def pattern(self, rows: Any, sigmas: Any = None, convention: str = "sage") -> Any:
        r"""
        Return the pattern with these rows.

        INPUT:

        - ``rows`` -- top row first, as ``p.rows()`` gives them; or an element of one of Sage's
          crystals, a tableau (King's in type C), or one of Sage's Gelfand-Tsetlin patterns
        - ``sigmas`` -- the flags, as ``p.sigmas()`` gives them; needed in type B only
        - ``convention`` -- ``'sage'`` or ``'molev'``, as in ``p.rows()``

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so5', [2, 1])
            sage: p = V.pattern([[2, 1], [1, 1], [1], [0]], sigmas=[1, 0])
            sage: V(p), p.weight()
            (xi(2 1 | 1 1 | 1 | 0; 1 0), (-1, -1))
        """
        return self._indices(rows, sigmas, convention)

    @cached_method
    def basis(self) -> Any:
        r"""
        Return the basis, as a lazy family keyed by patterns.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: list(GelfandTsetlinModule('gl2', [1, 0]).basis())
            [xi(1 0 | 1), xi(1 0 | 0)]
        """
        return Basis(self)

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return ``coeff`` times the basis vector of the pattern ``index``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [3, 0]).term([[3, 0], [1]], 1/2)
            1/2*xi(3 0 | 1)
        """
        return self._from_dict({self.pattern(index): 1 if coeff is None else coeff}, coerce=True)

    def from_vector(self, vector: Any, order: Any = None, coerce: bool = True) -> Any:
        r"""
        Return the vector with these coordinates, the inverse of ``v.to_vector()``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [2, 0]).from_vector(vector([0, 7, 0]))
            7*xi(2 0 | 1)
        """
        labels = self.patterns() if order is None else order
        size = self.dimension() if order is None else len(order)
        if len(vector) != size:
            raise ValueError(f"expected {size} coordinates, not {len(vector)}")
        entries = vector.dict() if isinstance(vector, Vector) else dict(enumerate(vector))
        if order is None and 20 * len(entries) > size:
            labels = self.patterns().list()  # cheaper than unranking most of them
        return self._from_dict(
            {self.pattern(labels[a]): c for a, c in entries.items()}, coerce=True
        )
