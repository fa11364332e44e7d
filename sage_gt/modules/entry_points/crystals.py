"""Crystals and tableaux."""

from __future__ import annotations

from typing import Any

from sage_gt.mixin import Mixin


class CrystalMethods(Mixin):
    def crystal(self) -> Any:
        r"""
        Return Sage's crystal of the same highest weight.

        This is ``crystals.Tableaux`` where the weight is a shape of 100,000 boxes at most, and
        else ``crystals.LSPaths``. An irrational shift of a weight of `gl_n` is left out.
        ``p.to_crystal_element()`` and ``V.pattern(b)`` go between it and ``V.patterns()``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('sp4', [2, 1])
            sage: B = V.crystal(); B
            The crystal of tableaux of type ['C', 2] and shape(s) [[2, 1]]
            sage: V.pattern(B(rows=[[1, -2], [2]]))
            2   1
              2   1
                2
                  1
            sage: GelfandTsetlinModule('gl3', [1, 0, -1]).crystal()
            The crystal of LS paths of type ['A', 2] and weight (1, 0, -1)
        """
        from sage_gt.crystals.bijection import sage_crystal

        return sage_crystal(self._weight)

    def action_graph(self, generators: str | None = None) -> Any:
        r"""
        Return the graph of the non-zero matrix entries, as a ``DiGraph`` on the patterns.

        An edge labelled `i` goes from ``p`` to ``q`` if the image of ``V(p)`` under the `i`-th
        generator has a term in ``V(q)``.

        INPUT:

        - ``generators`` -- ``'f'`` or ``'e'`` for the Chevalley generators, or, for `so_N`,
          ``'skew'`` for ``skew_matrix(i + 1, i)``; by default ``'skew'`` in the chain basis of
          `so_N`, and else ``'f'``

        EXAMPLES:

        In type A it contains the crystal graph::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: G, C = V.action_graph(), V.patterns().digraph()
            sage: G.size(), C.size(), all(G.has_edge(p, q, i) for p, q, i in C.edge_iterator())
            (10, 8, True)
        """
        from sage_gt.crystals.graphs import action_graph

        return action_graph(self, generators)

    def compare_with_crystal(self) -> Any:
        r"""
        Compare the matrices with Sage's crystal and with the character, and return a report.

        It covers the weights, the lengths of the `i`-strings against the Jordan type of `e_i`, and
        which edges of the crystal are non-zero entries of `f_i` and of `e_i`. See
        :class:`~sage_gt.crystals.report.CrystalComparison`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so5', [2, 1]).compare_with_crystal()
            so5 (2, 1) in the weight basis, dimension 35
            Weights: 21 distinct, largest multiplicity 3
              in the crystal, element by element:   the same
              in the character:                     the same
            Strings:
              i   lengths in the crystal   Jordan type of e_i
              1   4^2 3^4 2^6 1^3          4^2 3^4 2^6 1^3      the same
              2   5^3 3^6 1^2              5^3 3^6 1^2          the same
            Crystal edges: all are non-zero entries
              i   edges   entries of f_i     entries of e_i
              1   20      44 (20 on edges)   50 (20 on edges)
              2   24      24 (24 on edges)   24 (24 on edges)
        """
        from sage_gt.crystals.comparison import compare

        return compare(self)
