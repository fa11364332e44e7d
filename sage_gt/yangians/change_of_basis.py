"""From one basis of a tensor product of evaluation modules to another."""

from functools import partial
from typing import cast

from sage_gt.linear.columns import Coordinates, applied, collect
from sage_gt.support.cache import Keeper, Table, kept
from sage_gt.support.limits import check_work
from sage_gt.support.progress import Progress, tracked
from sage_gt.support.sage_types import Ring
from sage_gt.yangians.factors import Factors
from sage_gt.yangians.formulas import tensor_column, xi_ratio

_TASK = "change the basis this far from the highest vector"


class ChangeOfBasis(Keeper):
    """Converts coordinates that lie in ``ring``, and keeps the eta vectors that it has needed."""

    def __init__(self, factors: Factors, ring: Ring) -> None:
        self._factors, self._ring = factors, ring
        Keeper.__init__(self, (factors, factors.ring))

    @kept
    def _lowered(self, i: int, m: int, index: int) -> Coordinates[int]:
        return tensor_column(self._factors, 1, -1, -self._factors.pairs[i][1] - m, index)

    def _offsets(self, index: int) -> list[int]:
        offsets = self._factors.offsets(index)
        # Each step makes the numbers longer.
        check_work(sum(offsets) * (1 + sum(offsets) // 2000), _TASK)
        return offsets

    def _check_terms(self, offsets: list[int]) -> None:
        """In the tensor basis, eta has terms with any number of steps moved to earlier factors."""
        room = [size - 1 - m for size, m in zip(self._factors.sizes, offsets)]
        moved = max((min(sum(room[:i]), sum(offsets[i:])) for i in range(len(room))), default=0)
        check_work(sum(offsets) * (1 + moved), _TASK)

    def _eta(self, index: int) -> Coordinates[int]:
        """eta_gamma in the tensor basis, where the vector of the same label is its first term."""
        offsets, steps = self._offsets(index), []
        etas = cast(Table[int, Coordinates[int]], self.known())
        etas.setdefault(0, {0: self._factors.ring.one()})
        if index not in etas:
            self._check_terms(offsets)
        while index not in etas:
            i = max(i for i, m in enumerate(offsets) if m)
            offsets[i] -= 1
            index -= self._factors.box.strides[i]
            steps.append((i, offsets[i]))
        vector = etas[index]
        for i, m in tracked(reversed(steps), "changing the basis"):
            vector = applied(partial(self._lowered, i, m), vector)
            index += self._factors.box.strides[i]
        return vector if index in etas else etas.keep(index, vector)

    def _eta_in_ring(self, index: int) -> Coordinates[int]:
        return {row: self._ring(value) for row, value in self._eta(index).items()}

    def _tensor_to_eta(self, vector: Coordinates[int]) -> Coordinates[int]:
        rest, result = dict(vector), {}
        with Progress("changing the basis", self._factors.dimension) as progress:
            while rest:
                index = min(rest)
                eta = self._eta_in_ring(index)
                c = result[index] = rest.pop(index) * self._ring(1 / self._eta(index)[index])
                del eta[index]
                rest = collect([*rest.items(), *((row, -c * x) for row, x in eta.items())])
                progress.advance()
        return result

    def _rescaled(self, vector: Coordinates[int], power: int) -> Coordinates[int]:
        top = self._factors.offsets(0)
        return {
            index: c * self._ring(xi_ratio(self._factors, self._offsets(index), top) ** power)
            for index, c in vector.items()
        }

    def __call__(self, vector: Coordinates[int], source: str, target: str) -> Coordinates[int]:
        if source == target:
            return vector
        if source == "xi":
            if target == "tensor":
                for index in vector:
                    self._check_terms(self._factors.offsets(index))
            vector = self._rescaled(vector, 1)
        elif source == "tensor":
            vector = self._tensor_to_eta(vector)
        if target == "tensor":
            return applied(self._eta_in_ring, dict(sorted(vector.items())))
        return self._rescaled(vector, -1) if target == "xi" else vector
