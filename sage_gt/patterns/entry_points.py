"""
The methods of patterns for the topics that are built on them: crystals, tableaux and pictures.

As in ``modules/entry_points``, each upward import is made inside a method.
"""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_gt.mixin import Mixin
from sage_gt.patterns.rules import Rows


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
