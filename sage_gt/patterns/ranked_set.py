"""Sage's methods of finite enumerated sets, for a set that can be ranked but not listed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_gt.algebras.classical import as_integer
from sage_gt.mixin import Mixin
from sage_gt.options import check_size


class RankedSet(Mixin):
    """A subclass supplies ``_count``, ``__iter__``, ``rank`` and ``unrank``."""

    def __contains__(self, candidate: Any) -> bool:
        try:
            self(candidate)
        except (TypeError, ValueError):
            return False
        return True

    def __reversed__(self) -> Iterator[Any]:
        return self.iterator_range(step=-1)

    def __len__(self) -> int:
        # list() asks for the length first, so this is where it can be refused.
        check_size(self._count(), "list the patterns (cardinality() counts them)")
        return self._count()

    def __getitem__(self, position: Any) -> Any:
        if isinstance(position, slice):
            ranks = range(self._count())[position]
            check_size(-((ranks.start - ranks.stop) // ranks.step), "list these patterns")
            return list(map(self.unrank, ranks))
        number = as_integer(position)
        if number is not None and not -self._count() <= number < self._count():
            raise IndexError(f"there are {self.cardinality()} patterns, and no pattern {position}")
        return self.unrank(position if number is None else number % self._count())

    def _an_element_(self) -> Any:
        return self.first()

    def cardinality(self) -> Any:
        r"""
        Return the number of patterns.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C6', [30, 25, 20, 15, 10, 5]).patterns().cardinality()
            10314424798490535546171949056
        """
        return Integer(self._count())

    def list(self) -> Any:
        r"""
        Return the list of all patterns; past the size limit this is refused.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [1, 0]).patterns().list()
            [
            1   0  1   0
              1  ,   0
            ]
        """
        return list(self)

    def tuple(self) -> Any:
        r"""
        Return :meth:`list` as a tuple.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: len(GelfandTsetlinModule('so7', [1, 1]).patterns().tuple())
            21
        """
        return tuple(self)

    def iterator_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Any:
        r"""
        Iterate over the patterns whose ranks are in this range.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('gl2', [10^20, 0]).patterns()
            sage: next(P.iterator_range(10^20 - 3)).rows()[1]
            [3]
        """
        return map(self.unrank, range(self._count())[start:stop:step])

    def unrank_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Any:
        r"""
        Return the list of the patterns whose ranks are in this range, as a slice does.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('gl2', [10^20, 0]).patterns()
            sage: [p.rows()[1] for p in P.unrank_range(-2)]
            [[1], [0]]
        """
        return self[start:stop:step]

    def next(self, pattern: Any) -> Any:
        r"""
        Return the pattern after ``pattern``, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('gl2', [5, 0]).patterns()
            sage: P.next(P.first()).rows()
            [[5, 0], [4]]
        """
        following = self.rank(pattern) + 1
        return self.unrank(following) if following < self._count() else None

    def last(self) -> Any:
        r"""
        Return the last pattern in the basis order.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [10^20, 0]).patterns().last().rows()
            [[100000000000000000000, 0], [0]]
        """
        return self[-1]

    def random_element(self) -> Any:
        r"""
        Return a uniformly random pattern; Sage's ``set_random_seed`` governs it.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('D5', [40, 30, 20, 10, -5]).patterns()
            sage: P.random_element().rows()[0]
            [40, 30, 20, 10, -5]
        """
        return self.unrank(ZZ.random_element(self._count()))
