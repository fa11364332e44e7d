"""Crystals and tableaux."""

from __future__ import annotations

from sage_gt.crystals.bijection import crystal_of
from sage_gt.crystals.graphs import action_graph
from sage_gt.spaces.representation_space import RepresentationSpace
from sage_gt.support.sage_types import SageGraph, SageParent


class CrystalMethods(RepresentationSpace):
    def crystal(self) -> SageParent:
        r"""
        Return Sage's crystal of the same highest weight.

        This is ``crystals.Tableaux`` where the weight is a shape of 100,000 boxes at most, and
        else ``crystals.LSPaths``. An irrational shift of a weight of `gl_n` is left out.
        ``p.to_crystal_element()`` and ``V.pattern(b)`` go between it and ``V.patterns()``.
        A product, sum or power has the direct sum of the crystals of its ``decomposition()``.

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
        return crystal_of(self._representation)

    def action_graph(self, generators: str | None = None) -> SageGraph:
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
        return action_graph(self._representation, self._labels, generators)
