"""The patterns of a module as a finite enumerated set."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_gt.algebras.classical import as_integer
from sage_gt.algebras.naming import parse_algebra
from sage_gt.algebras.weights import HighestWeight, parse_highest_weight
from sage_gt.patterns import ranking
from sage_gt.patterns.chain_rules import CHAIN_RULES, NO_WEIGHTS
from sage_gt.patterns.pattern import Pattern
from sage_gt.patterns.ranked_set import RankedSet
from sage_gt.patterns.reading import read_pattern
from sage_gt.patterns.rules import RULES, Rows
from sage_gt.patterns.set_entry_points import PatternSetMethods
from sage_gt.patterns.weight_spaces import patterns_of_weight
from sage_gt.saving import Reduction, reads, saved_as


class PatternSet(PatternSetMethods, RankedSet, UniqueRepresentation, Parent):
    r"""
    The patterns of a module, in the basis order. Get it from ``V.patterns()``.

    Nothing is listed until a list is asked for. Call the set on rows to make a pattern, with the
    arguments of ``V.pattern``. The patterns of a weight basis are one of Sage's classical crystals.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: P = GelfandTsetlinModule('gl3', [2, 1, 0]).patterns(); P
        Gelfand-Tsetlin patterns of gl3 with top row (2, 1, 0)
        sage: [[2, 1, 0], [2, 0], [1]] in P, [[2, 1, 0], [0, 0], [0]] in P
        (True, False)
        sage: P in ClassicalCrystals()
        True
    """

    Element = Pattern

    @staticmethod
    def __classcall_private__(cls: Any, weight: HighestWeight, basis: str = "weight") -> Any:
        return UniqueRepresentation.__classcall__(cls, weight, basis)

    def __init__(self, weight: HighestWeight, basis: str = "weight") -> None:
        self._weight = weight
        self._is_chain = basis == "chain"
        self._rule = (CHAIN_RULES if self._is_chain else RULES)[weight.algebra.letter]
        category = FiniteEnumeratedSets() if self._is_chain else ClassicalCrystals()
        Parent.__init__(self, category=category)

    def _repr_(self) -> str:
        noun = "chain patterns" if self._is_chain else "patterns"
        return f"Gelfand-Tsetlin {noun} of {self._weight.algebra} with top row {self._weight}"

    def _latex_(self) -> str:
        noun = "Chain\\ patterns" if self._is_chain else "Patterns"
        return rf"\mathrm{{{noun}\ of}}\ {self._weight.latex()}"

    def _repr_option(self, key: str) -> Any:
        return key == "element_ascii_art" or super()._repr_option(key)

    def __reduce__(self) -> Reduction:
        return saved_as("chain patterns" if self._is_chain else "patterns", *self._weight.saved())

    def _pattern(self, rows: Rows) -> Any:
        return self.element_class(self, rows)

    def __call__(self, rows: Any, sigmas: Any = None, convention: str = "sage") -> Any:
        # Parent.__call__ would look for a coercion first, and Sage's sets read integers as ranks.
        if isinstance(rows, Pattern):
            if sigmas is not None:
                raise ValueError("sigmas go with rows; a pattern has its own")
            if rows.parent() is self:
                return rows
            if rows not in self:
                theirs = rows.parent()._weight
                if theirs.is_same_module(self._weight):
                    raise ValueError(
                        f"this pattern labels a vector of the {rows.parent()._rule.basis_name} "
                        f"basis, not of the {self._rule.basis_name} basis; convert the vector"
                    )
                raise ValueError(
                    f"this pattern belongs to {theirs.algebra} {theirs}, "
                    f"not to {self._weight.algebra} {self._weight}"
                )
            return self._pattern(rows._rows)
        stored = self._read_sage_object(rows)
        if stored is None:
            stored = read_pattern(self._rule, self._weight, rows, sigmas, convention)
        elif convention not in ("sage", "molev") or sigmas not in (None, [], ()):
            raise ValueError("sigmas and a convention go with rows; this argument needs neither")
        return self._pattern(stored)

    _element_constructor_ = __call__

    def _coerce_map_from_(self, other: Any) -> bool:
        return (
            isinstance(other, PatternSet)
            and self._rule is other._rule
            and self._weight.is_same_module(other._weight)
        )

    def __contains__(self, candidate: Any) -> bool:
        if isinstance(candidate, Pattern):
            return self.has_coerce_map_from(candidate.parent())
        return RankedSet.__contains__(self, candidate)

    def __iter__(self) -> Iterator[Any]:
        return map(self._pattern, self._rule.patterns(self._weight.top))

    def __bool__(self) -> bool:
        return True

    def _count(self) -> int:
        return ranking.count(self._rule, self._weight.top)

    def rank(self, pattern: Any) -> Any:
        r"""
        Return the position of ``pattern`` in the basis order, counted from 0.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [2, 1, 0]).patterns().rank([[2, 1, 0], [1, 0], [0]])
            7
        """
        return Integer(ranking.rank(self._rule, self(pattern)._rows))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the pattern at position ``rank``, without passing the earlier ones.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('C6', [30, 25, 20, 15, 10, 5]).patterns()
            sage: P.rank(P.unrank(10^27))
            1000000000000000000000000000
        """
        number = as_integer(rank)
        if number is None:
            raise TypeError(f"a rank is an integer, not {rank!r}")
        if not 0 <= number < self._count():
            raise ValueError(f"the rank must be from 0 to {self.cardinality() - 1}, not {rank}")
        return self._pattern(ranking.unrank(self._rule, self._weight.top, number))

    def of_weight(self, weight: Any) -> Any:
        r"""
        Return the list of the patterns of this weight, in the basis order.

        The work depends on the weight space and not on the whole module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('C6', [30, 25, 20, 15, 10, 5]).patterns()
            sage: len(P.of_weight([29, 25, 21, 15, 10, 5]))
            2
            sage: P.of_weight([31, 24, 20, 15, 10, 5])
            []
        """
        if self._is_chain:
            raise ValueError(NO_WEIGHTS)
        row = self._weight.from_user(weight)
        if row is None:
            return []
        return list(map(self._pattern, patterns_of_weight(self._rule, self._weight.top, row)))


@reads("patterns")
def _read_patterns(name: str, coordinates: tuple[Any, ...]) -> PatternSet:
    return PatternSet(parse_highest_weight(parse_algebra(name), coordinates))


@reads("chain patterns")
def _read_chain_patterns(name: str, coordinates: tuple[Any, ...]) -> PatternSet:
    return PatternSet(parse_highest_weight(parse_algebra(name), coordinates), "chain")


@reads("pattern")
def _read_pattern(patterns: PatternSet, rows: Rows) -> Any:
    return patterns._pattern(rows)
