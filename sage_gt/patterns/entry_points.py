"""
The methods of patterns for the topics that are built on them: crystals, tableaux and pictures.

As in ``modules/entry_points``, each upward import is made inside a method.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.crystals import Crystals
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.tableau import Tableau
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.structure.element import Element

from sage_gt.algebras.weyl import dominant
from sage_gt.options import check_size
from sage_gt.patterns.rules import Rows
from sage_gt.patterns.weight_spaces import patterns_of_weight

if TYPE_CHECKING:
    from typing import Any as Mixin
else:
    Mixin = object

# TestSuite checks a larger crystal on a sample.
_LARGEST_TESTED_WHOLE = 1000


class PatternMethods(Mixin):
    def _string(self, i: Any) -> Any:
        from sage_gt.crystals.kashiwara import string_through

        algebra = self.parent()._crystal_weight().algebra
        return string_through(algebra, self._rows, algebra.node(i))

    def _neighbour(self, rows: Rows | None) -> Any:
        return None if rows is None else self.parent()._pattern(rows)

    def e(self, i: Any) -> Any:
        r"""
        Return the image under Kashiwara's raising operator `e_i`, or ``None``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: p = GelfandTsetlinModule('sp4', [2, 1]).pattern([[2, 1], [2, 0], [1], [0]])
            sage: p.e(2).rows(), p.e(2).e(2)
            ([[2, 1], [2, 0], [1], [1]], None)
        """
        return self._neighbour(self._string(i).e())

    def f(self, i: Any) -> Any:
        r"""
        Return the image under Kashiwara's lowering operator `f_i`, or ``None``.

        EXAMPLES:

        It picks one term of the Chevalley generator's image::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: p = V.patterns().first().f(1)
            sage: V(p.f(2)), V(p).f(2)
            (xi(2 1 0 | 1 1 | 1), 1/2*xi(2 1 0 | 2 0 | 1) + 1/2*xi(2 1 0 | 1 1 | 1))
        """
        return self._neighbour(self._string(i).f())

    def epsilon(self, i: Any) -> Any:
        r"""
        Return how often :meth:`e` can be applied, without applying it.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so3', [10^20]).patterns().last().epsilon(1)
            200000000000000000000
        """
        return Integer(self._string(i).epsilon)

    def phi(self, i: Any) -> Any:
        r"""
        Return how often :meth:`f` can be applied, without applying it.

        EXAMPLES:

        On the highest pattern these are the Dynkin labels::

            sage: from sage_gt import GelfandTsetlinModule
            sage: p = GelfandTsetlinModule('so7', [7/2, 3/2, 3/2]).patterns().first()
            sage: [p.phi(i) for i in [1, 2, 3]]
            [2, 0, 3]
        """
        return Integer(self._string(i).phi)

    def to_crystal_element(self, crystal: Any = None) -> Any:
        r"""
        Return the matching element of ``V.crystal()``; ``V.pattern`` is the inverse.

        This is the isomorphism of crystals. Each unprimed row is the highest weight of the
        element's component under a Levi subalgebra. Neither side is listed.

        INPUT:

        - ``crystal`` -- another of Sage's crystals of this highest weight, to map into instead

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so5', [5/2, 3/2])
            sage: p = V.pattern([[5/2, 3/2], [3/2, 1/2], [3/2], [1/2]], sigmas=[1, 0])
            sage: b = p.to_crystal_element(); b
            [-+, [[-2, -1], [-1]]]
            sage: V.pattern(b) == p, b.weight() == p.weight()
            (True, True)
            sage: La = RootSystem('B2').weight_lattice().fundamental_weights()
            sage: p.to_crystal_element(crystals.NakajimaMonomials('B2', La[1] + 3*La[2]))
            Y(1,2)^-2 Y(2,1) Y(2,2)^-2
        """
        from sage_gt.crystals.bijection import to_element

        return to_element(self.parent()._crystal_weight(), self._rows, crystal)

    def to_tableau(self) -> Any:
        r"""
        Return the ``SemistandardTableau`` of a pattern of type A; ``V.pattern`` is the inverse.

        The letters up to `k` fill the shape of the row of `gl_k` (survey, Remark 2.2).

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [3, 1, 0])
            sage: V.pattern([[3, 1, 0], [2, 1], [1]]).to_tableau()
            [[1, 2, 3], [2]]
            sage: V.pattern(SemistandardTableau([[1, 1, 2], [3]])).rows()
            [[3, 1, 0], [3, 0], [2]]
        """
        from sage_gt.crystals.tableaux import to_tableau

        return to_tableau(self.parent()._weight, self._rows)

    def to_king_tableau(self) -> Any:
        r"""
        Return King's symplectic tableau of a pattern of type C; ``V.pattern`` is the inverse.

        The letters are ordered `1 < \bar 1 < 2 < \bar 2 < \cdots`, and `\bar k` is written ``-k``.
        Those up to `\bar k` fill the shape of the row of `sp_{2k}`, and those up to `k` that of
        the primed row under it. So the letter `k` has the weight of Sage's coordinate `n + 1 - k`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('sp4', [3, 2])
            sage: p = V.pattern([[3, 2], [3, 1], [2], [1]])
            sage: t = p.to_king_tableau(); t
            [[1, -1, 2], [2, -2]]
            sage: V.pattern(t) == p, p.weight()
            (True, (1, 0))
        """
        from sage_gt.crystals.tableaux import to_king_tableau

        return to_king_tableau(self.parent()._weight, self._rows)

    def to_Gelfand_Tsetlin_pattern(self) -> Any:
        r"""
        Return Sage's ``GelfandTsetlinPattern``, in type A; ``V.pattern`` is the inverse.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: G = V.patterns()[3].to_Gelfand_Tsetlin_pattern(); G
            [[2, 1, 0], [2, 0], [1]]
            sage: V(V.pattern(G.bender_knuth_involution(2)))
            xi(2 1 0 | 1 1 | 1)
        """
        from sage_gt.crystals.tableaux import to_sage_pattern

        return to_sage_pattern(self.parent()._weight, self._rows)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the pattern, with each entry joined to those that bound it.

        INPUT:

        - ``options`` -- as for Sage's ``show``, such as ``dpi``

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so5', [2, 1]).patterns()[20].plot()
            Graphics object consisting of ... graphics primitives
        """
        from sage_gt.plotting.patterns import pattern_picture

        return pattern_picture(self, options)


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
