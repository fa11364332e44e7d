"""A summand of a tensor power that has a standard tableau."""

from collections.abc import Hashable, Iterable
from typing import cast

from sage.all import Integer, StandardTableau

from sage_gt.linear.columns import Key
from sage_gt.representations.permutations.young import YoungComponent
from sage_gt.representations.record import Irreducible
from sage_gt.representations.summands.component import Component
from sage_gt.saving import reads
from sage_gt.spaces.parent import representation_of
from sage_gt.spaces.summand import Summand
from sage_gt.support.sage_types import SageElement, Saved


class YoungSummand(Summand):
    r"""
    A summand from ``decomposition(symmetric=True)``. It has a standard tableau.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: A = GelfandTsetlinModule('su3', [2, 1, 0])
        sage: tensor([A, A]).decomposition(A, symmetric=True)
        [Summand sl3 (3, 2, 1) with tableau [[1, 2]],
         Summand sl3 (3, 2, 1) with tableau [[1], [2]]]
    """

    def _repr_(self) -> str:
        return f"{super()._repr_()} with tableau {self.tableau()}"

    def _latex_(self) -> str:
        rows = r" \\ ".join(" & ".join(map(str, row)) for row in self.tableau())
        columns = "c" * len(self.tableau()[0])
        return (
            rf"{super()._latex_()} \left[\begin{{array}}{{{columns}}} {rows} \end{{array}}\right]"
        )

    def tableau(self) -> SageElement:
        r"""
        Return the standard tableau, which says how permutations of the factors act.

        For each `m`, the entries up to `m` fill the diagram of the representation of `S_m` in which
        the summand lies.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('su2', [1, 0])
            sage: [S.tableau() for S in tensor([V, V, V]).decomposition(symmetric=True)]
            [[[1, 2, 3]], [[1, 2], [3]], [[1, 3], [2]]]
        """
        rows = cast(YoungComponent[Hashable], self._inclusion).tableau()
        return StandardTableau([list(map(Integer, row)) for row in rows])


def summands_of(components: Iterable[Component[Key]]) -> list[Summand]:
    """Components of either rule, as the user holds them."""
    return [(YoungSummand if isinstance(x, YoungComponent) else Summand)(x) for x in components]


@reads("symmetric component")
def _read_component(whole: Saved, part: Saved, copy: int, word: Saved) -> Summand:
    modules = representation_of(whole), cast(Irreducible, representation_of(part))
    return YoungSummand(YoungComponent(*modules, int(copy), tuple(map(int, word))))
