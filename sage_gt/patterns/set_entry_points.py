"""The set of patterns as one of Sage's crystals. Upward imports are made inside methods."""

from __future__ import annotations

from typing import Any

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.crystals import Crystals
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.tableau import Tableau
from sage.misc.lazy_attribute import lazy_attribute
from sage.structure.element import Element

from sage_gt.algebras.weyl import dominant
from sage_gt.mixin import Mixin
from sage_gt.options import check_size
from sage_gt.patterns.rules import Rows
from sage_gt.patterns.weight_spaces import patterns_of_weight

# TestSuite checks a larger crystal on a sample.
_LARGEST_TESTED_WHOLE = 1000


class PatternSetMethods(Mixin):
    """Completes Sage's category of crystals, and replaces those of its methods that list."""

    def _crystal_weight(self) -> Any:
        """The highest weight, for a call that needs the patterns to be a crystal."""
        if self._is_chain:
            raise ValueError(
                "the patterns of the chain basis have no weights, so they are not a crystal; "
                "use the patterns of the module with basis='weight', or V.crystal()"
            )
        return self._weight

    def _read_sage_object(self, value: Any) -> Rows | None:
        """The rows that a crystal element, a tableau or a pattern of Sage's stands for."""
        if not isinstance(value, Element):
            return None
        from sage_gt.crystals import bijection, tableaux

        if isinstance(value, GelfandTsetlinPattern):
            return tableaux.read_sage_pattern(self._weight, value)
        if isinstance(value, Tableau):
            return tableaux.read_tableau(self._weight, value)
        if value.parent() in Crystals():
            return bijection.from_element(self._crystal_weight(), value)
        return None

    @lazy_attribute
    def module_generators(self) -> Any:
        """The highest pattern, in a tuple, as Sage's crystals have it."""
        return NotImplemented if self._is_chain else (self.first(),)

    def _test_fast_iter(self, **options: Any) -> None:
        if not self._is_chain and self._count() <= _LARGEST_TESTED_WHOLE:
            ClassicalCrystals().parent_class._test_fast_iter(self, **options)

    def _test_stembridge_local_axioms(self, index_set: Any = None, **options: Any) -> None:
        if not self._is_chain:
            step = 1 if self._count() <= _LARGEST_TESTED_WHOLE else self._count() // 10
            for pattern in self[::step]:
                pattern._test_stembridge_local_axioms(index_set)

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so7', [1]).patterns().cartan_type()
            ['B', 3]
        """
        return self._weight.algebra.cartan_type()

    def weight_lattice_realization(self) -> Any:
        r"""
        Return the space in which the weights of the patterns lie.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp4', [1]).patterns().weight_lattice_realization()
            Ambient space of the Root system of type ['C', 2]
        """
        return self._crystal_weight().space()

    def highest_weight_vector(self) -> Any:
        r"""
        Return the highest element of the crystal, which is the first pattern.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp4', [2, 1]).patterns().highest_weight_vector().rows()
            [[2, 1], [2, 1], [1], [1]]
        """
        self._crystal_weight()
        return self.first()

    def lowest_weight_vectors(self) -> Any:
        r"""
        Return the lowest element of the crystal, in a tuple.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: P = GelfandTsetlinModule('D5', [50, 40, 30, 20, 10]).patterns()
            sage: P.lowest_weight_vectors()[0].weight()
            (-50, -40, -30, -20, 10)
        """
        top = self._crystal_weight().top
        lowest = tuple(-x for x in dominant(self._rule.letter, tuple(-x for x in top)))
        return tuple(map(self._pattern, patterns_of_weight(self._rule, top, lowest)))

    def digraph(self, subset: Any = None, index_set: Any = None, depth: Any = None) -> Any:
        r"""
        Return the crystal graph, with an edge labelled `i` from ``p`` to ``p.f(i)``.

        INPUT:

        - ``subset`` -- the patterns to keep, by default all
        - ``index_set`` -- the nodes to keep, by default all
        - ``depth`` -- the most steps from the highest pattern; this or ``subset`` lifts the size
          limit

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so6', [3/2, 1/2, -1/2])
            sage: V.patterns().digraph().is_isomorphic(V.crystal().digraph(), edge_labels=True)
            True
        """
        self._crystal_weight()
        if subset is None and depth is None:
            check_size(self._count(), "build the crystal graph")
        return ClassicalCrystals().parent_class.digraph(self, subset, index_set, depth)

    def plot(self, labels: str | None = None, **options: Any) -> Any:
        r"""
        Return a picture of the crystal graph, with the arguments of ``V.plot_action_graph``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [2, 1, 0]).patterns().plot()
            Graphics object consisting of ... graphics primitives
        """
        from sage_gt.plotting.action import graph_picture

        self._crystal_weight()
        return graph_picture(self, None, labels, options)
