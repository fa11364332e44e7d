"""Pictures."""

from __future__ import annotations

from sage_gt.plotting.action import graph_picture
from sage_gt.plotting.branching import branching_diagram
from sage_gt.plotting.weights import weight_diagram
from sage_gt.spaces.representation_space import RepresentationSpace
from sage_gt.support.sage_types import Given, Picture


class PlotMethods(RepresentationSpace):
    def plot_weights(self, labels: bool | None = None, **options: Given) -> Picture:
        r"""
        Return the weight diagram with its multiplicities, up to rank 3.

        In rank 3 it is cut into parallel planes, which are drawn side by side. So is that of
        a direct sum whose weights have different sums of coordinates.

        INPUT:

        - ``labels`` -- whether each weight shows its coordinates; by default it does if they fit
        - ``options`` -- as for Sage's ``show``, such as ``dpi``

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('su3', dynkin_labels=[2, 2]).plot_weights()
            Graphics object consisting of ... graphics primitives
            sage: GelfandTsetlinModule('sp4', [300, 100]).plot_weights()
            Traceback (most recent call last):
            ...
            ValueError: this weight diagram is too large to draw: it is over 50 steps across; ...
        """
        return weight_diagram(self._representation, labels, options)

    def plot(self, **options: Given) -> Picture:
        r"""
        Return :meth:`plot_weights`; this is what Sage's ``plot(V)`` calls.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: plot(GelfandTsetlinModule('so5', [1, 1]))
            Graphics object consisting of ... graphics primitives
        """
        return self.plot_weights(**options)

    def plot_action_graph(self, labels: str | None = None, **options: Given) -> Picture:
        r"""
        Return a picture of ``action_graph()``, with the edges of the crystal marked.

        Each `f_i` has a colour and points downward. The chain basis of `so_N` has no crystal, and
        its picture shows the generators ``skew_matrix(k + 1, k)``. Nor is a crystal marked in a
        product, sum or power, whose vertices are positions in the basis.

        INPUT:

        - ``labels`` -- ``'patterns'``, or ``'ranks'`` for their positions in the basis; by default
          the patterns if they fit
        - ``options`` -- as for Sage's ``show``, such as ``dpi``

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp4', [2, 1]).plot_action_graph()
            Graphics object consisting of ... graphics primitives
        """
        return graph_picture(self._representation, False, labels, options)

    def plot_branching(self, **options: Given) -> Picture:
        r"""
        Return the branching diagram of the chain of subalgebras that defines this basis.

        Each column has the modules of one subalgebra, with their dimensions. A line joins a module
        to each of its summands, and its colour gives the multiplicity.

        INPUT:

        - ``options`` -- as for Sage's ``show``, such as ``dpi``

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sp6', [2, 1, 0]).plot_branching()
            Graphics object consisting of ... graphics primitives
        """
        return branching_diagram(self._representation, options)
