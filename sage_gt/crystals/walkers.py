"""Powers of Kashiwara's operators on an element of one of Sage's crystals."""

from sage.combinat.crystals.littelmann_path import CrystalOfLSPaths
from sage.combinat.crystals.spins import Spin
from sage.combinat.crystals.tensor_product_element import (
    CrystalOfTableauxElement,
    TensorProductOfRegularCrystalsElement,
)

from sage_gt.crystals.kashiwara import unmatched
from sage_gt.support.sage_types import SageElement


class Walker:
    """A position in any crystal, moved one step at a time."""

    def __init__(self, element: SageElement) -> None:
        self._element = element

    def element(self) -> SageElement:
        return self._element

    def lower(self, node: int, steps: int) -> None:
        for _ in range(steps):
            self._element = self._element.f(node)

    def raise_fully(self, node: int) -> int:
        """Go to the top of the string, and return the number of steps."""
        steps = 0
        while (higher := self._element.e(node)) is not None:
            self._element, steps = higher, steps + 1
        return steps


class PathWalker(Walker):
    """Littelmann's paths take any power at once."""

    def lower(self, node: int, steps: int) -> None:
        self._element = self._element.f(node, power=steps)

    def raise_fully(self, node: int) -> int:
        steps = int(self._element.epsilon(node))
        if steps:
            self._element = self._element.e(node, power=steps)
        return steps


class TableauWalker(Walker):
    """Takes a power in one pass over the letters, where Sage would make a pass for each step."""

    def __init__(self, element: SageElement) -> None:
        super().__init__(element)
        self._has_spin = not isinstance(element, CrystalOfTableauxElement)
        self._word = [element[0], *element[1]] if self._has_spin else list(element)

    def element(self) -> SageElement:
        crystal = self._element.parent()
        if not self._has_spin:
            return crystal(list=self._word)
        # Calling the crystal would swap the factors under Sage's option convention='Kashiwara'.
        tableau = self._element[1].parent()(list=self._word[1:])
        return crystal.element_class(crystal, [self._word[0], tableau])

    def _signature(self, node: int) -> list[tuple[int, int]]:
        spin, letters = self._word[: self._has_spin], self._word[self._has_spin :]
        signs = {x: (int(x.phi(node)), int(x.epsilon(node))) for x in set(letters)}
        first = [(int(x.phi(node)), int(x.epsilon(node))) for x in spin]
        return first + list(map(signs.__getitem__, letters))

    def lower(self, node: int, steps: int) -> None:
        word = self._word
        places = unmatched((epsilon, phi) for phi, epsilon in reversed(self._signature(node)))
        for place in [-1 - place for place, free in places for _ in range(free)][:steps]:
            word[place] = word[place].f(node)

    def raise_fully(self, node: int) -> int:
        places = [place for place, free in unmatched(self._signature(node)) for _ in range(free)]
        for place in places:
            self._word[place] = self._word[place].e(node)
        return len(places)


def walker_at(element: SageElement) -> Walker:
    has_spin = isinstance(element, TensorProductOfRegularCrystalsElement) and (
        len(element) == 2
        and isinstance(element[0], Spin)
        and isinstance(element[1], CrystalOfTableauxElement)
    )
    if has_spin or isinstance(element, CrystalOfTableauxElement):
        return TableauWalker(element)
    return (PathWalker if isinstance(element.parent(), CrystalOfLSPaths) else Walker)(element)
