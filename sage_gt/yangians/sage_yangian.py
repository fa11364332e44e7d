"""The action of Sage's own Yangians."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from functools import cache, reduce
from typing import Any

from sage.categories.action import Action
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_gt.algebras.rings import extended_by
from sage_gt.options import check_size
from sage_gt.sparse import SparseOperator
from sage_gt.yangians.series import Series

# The r, i and j of t_ij^(r).
Generator = tuple[int, int, int]


def is_yangian(candidate: Any) -> bool:
    from sage.algebras.yangian import Yangian

    return isinstance(candidate, Yangian)


class Representation(ABC):
    """Extends an action of the generators to the whole of Sage's Yangian."""

    def __init__(self, module: Any) -> None:
        self._module = module

    @abstractmethod
    def _check(self, n: int, level: int | None) -> None: ...

    @abstractmethod
    def _generator(self, generator: Generator) -> SparseOperator: ...

    @abstractmethod
    def _generator_on(self, generator: Generator, vector: Any) -> Any: ...

    def _ring_and_words(self, x: Any) -> tuple[Any, list[tuple[Any, list[Generator]]]]:
        algebra = parent(x)
        if not is_yangian(algebra):
            raise TypeError(f"expected an element of Sage's Yangian, not of {algebra}")
        n = int(algebra._n)
        self._check(n, int(algebra.level()) if hasattr(algebra, "level") else None)
        words = []
        for monomial, coefficient in x.monomial_coefficients().items():
            powers = sorted((tuple(map(int, key)), power) for key, power in monomial.dict().items())
            word = [(r, i, j) for (r, i, j), power in powers for _ in range(power)]
            for r, i, j in word:
                # Some versions of Sage make a generator from any three numbers.
                if r < 1 or not (1 <= i <= n and 1 <= j <= n):
                    raise ValueError(
                        f"t({r})[{i},{j}] is not a generator: indices run from 1 to {n}"
                    )
            words.append((coefficient, word))
        return extended_by(self._module.base_ring(), algebra.base_ring()), words

    def operator(self, x: Any) -> SparseOperator:
        ring, words = self._ring_and_words(x)
        size = int(self._module.dimension())
        check_size(size, "build a matrix")
        generator = cache(self._generator)
        total = SparseOperator._scalar(ring, size, 0)
        for coefficient, word in words:
            start = SparseOperator._scalar(ring, size, coefficient)
            total += reduce(operator.mul, map(generator, word), start)
        return total

    def apply(self, x: Any, vector: Any) -> Any:
        ring, words = self._ring_and_words(x)
        module = self._module.change_ring(ring)
        terms = []
        for coefficient, word in words:
            image = module(vector)
            for generator in reversed(word):
                image = self._generator_on(generator, image)
            terms.append(ring(coefficient) * image)
        return module.sum(terms)


class OnTensorProduct(Representation):
    """Y(2) on a YangianModule, where t_ab^(r) is the coefficient of u^(k - r) in T_ab(u)."""

    def _check(self, n: int, level: int | None) -> None:
        if n != 2:
            raise ValueError(f"the Yangian of gl({n}) does not act on a module of Y(2)")
        needed = sum(any(pair) for pair in self._module._factors.pairs)
        if level is not None and level < needed:
            raise ValueError(
                f"the Yangian of level {level} does not act on a product of {needed} evaluation "
                f"modules; use Yangian(QQ, 2), or a level of {needed} or more"
            )

    def _series(self, generator: Generator) -> Series:
        r, i, j = generator
        series = self._module._T(2 * i - 3, 2 * j - 3)
        return series.coefficient(len(self._module._factors.pairs) - r)

    def _generator(self, generator: Generator) -> SparseOperator:
        return self._module._operator(self._series(generator), 0)

    def _generator_on(self, generator: Generator, vector: Any) -> Any:
        return vector._apply(self._series(generator), 0)


class ByEvaluation(Representation):
    """Y(n) on a module of gl_n, by t_ij(u) -> delta_ij + E_ij / u."""

    def _check(self, n: int, level: int | None) -> None:
        algebra = self._module._algebra
        if algebra.family != "gl" or algebra.n != n:
            raise ValueError(
                f"the Yangian of gl({n}) acts by evaluation on modules of 'gl{n}', "
                f"not on a module of {algebra}"
            )

    def _combination(self, generator: Generator) -> dict[tuple[int, int], Any]:
        r, i, j = generator
        return {(i, j): QQ.one()} if r == 1 else {}

    def _generator(self, generator: Generator) -> SparseOperator:
        return self._module._sparse(self._combination(generator))

    def _generator_on(self, generator: Generator, vector: Any) -> Any:
        return vector.parent()._apply_combination(self._combination(generator), vector)


class YangianAction(Action):
    """``x * v``, for any Yangian, so that a wrong one gets a clear error."""

    def __init__(self, algebra: Any, module: Any, kind: type[Representation]) -> None:
        Action.__init__(self, algebra, module, True, operator.mul)
        self._kind = kind

    def _act_(self, x: Any, vector: Any) -> Any:
        return self._kind(vector.parent()).apply(x, vector)


def action(kind: type[Representation], module: Any, other: Any, op: Any, on_left: bool) -> Any:
    """The value for the ``_get_action_`` of ``module``."""
    if op is operator.mul and not on_left and is_yangian(other):
        return YangianAction(other, module, kind)
    return None
