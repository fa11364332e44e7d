"""The restriction to the next algebra of a chain: each summand is a run of basis vectors."""

from __future__ import annotations

from itertools import islice
from math import prod
from typing import Any

import numpy as np
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import (
    ClassicalAlgebra,
    EvenOrthogonal,
    GeneralLinear,
    OddOrthogonal,
)
from sage_gt.algebras.naming import parse_algebra
from sage_gt.algebras.weights import HighestWeight
from sage_gt.arrays import indices, objects
from sage_gt.entries import Entries
from sage_gt.modules.maps import Summand
from sage_gt.options import check_size, size_limit
from sage_gt.patterns import graph, ranking
from sage_gt.patterns.choices import all_rows
from sage_gt.patterns.rules import Rows
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import IMAGINARY_UNIT
from sage_gt.radicals.rings import with_roots
from sage_gt.saving import reads
from sage_gt.sparse import SparseOperator


def _subalgebra(algebra: ClassicalAlgebra, basis: str) -> ClassicalAlgebra:
    if basis == "chain":
        return EvenOrthogonal(algebra.n) if algebra.letter == "B" else OddOrthogonal(algebra.n - 1)
    return (GeneralLinear if algebra.letter == "A" else type(algebra))(algebra.n - 1)


def _adapted_basis(module: Any, subalgebra: Any) -> str:
    """The basis whose chain has ``subalgebra`` next."""
    algebra = module._algebra
    bases = ["weight", "chain"] if algebra.family == "so" else ["weight"]
    steps = {basis: smaller for basis in bases if (smaller := _subalgebra(algebra, basis)).n}
    known = " or ".join(f"'{smaller}'" for smaller in steps.values())
    if not steps:
        raise ValueError(f"{algebra} is the end of its chain, and has nothing to branch to")
    if subalgebra is None:
        if module._basis_name not in steps:
            raise ValueError(f"{algebra} is the end of its weight basis's chain; branch to {known}")
        return module._basis_name
    wanted = parse_algebra(subalgebra)
    for basis, smaller in steps.items():
        if (wanted.letter, wanted.n) == (smaller.letter, smaller.n):
            return basis
    raise ValueError(f"{algebra} branches to {known}, not to {wanted}; go down one step at a time")


def summands(module: Any, subalgebra: Any) -> list[Summand]:
    basis = _adapted_basis(module, subalgebra)
    rule = module._in_basis(basis, False).patterns()._rule
    top, task = module._weight.top, "list this many summands"
    first = rule.choices((top,))
    check_size(prod(entry.size for entry in first), task, lower_bound=True)
    heads = ((top, row) for row in all_rows(first)) if basis == "chain" else rule.levels(top)
    found = list(islice(heads, size_limit() + 1))
    check_size(len(found), task, lower_bound=True)
    return [Branch(module, basis, head) for head in found]


class Branch(Summand):
    __doc__ = Summand.__doc__

    def __init__(self, module: Any, basis: str, head: Rows) -> None:
        """``head`` has the rows that the summand's patterns share, in the adapted basis."""
        self._module, self._basis, self._head = module, basis, head
        self._shift = head[-1][-1] if module._algebra.letter == "A" else 0
        # In eta the generators of so_{2n-1} inside so_2n differ by i from its own.
        self._has_phases = (basis, module._algebra.letter, module._orthonormal) == (
            "chain",
            "D",
            False,
        )

    def _saved(self) -> tuple[Any, ...]:
        return "branch", self._module, self._basis, self._head

    def _weight(self) -> HighestWeight:
        weight = self._adapted()._weight
        top = tuple(entry - self._shift for entry in self._head[-1])
        shift = weight.shift + QQ((self._shift, 2))
        return HighestWeight(_subalgebra(weight.algebra, self._basis), top, weight.ring, shift)

    def _adapted(self) -> Any:
        module = self._module
        if self._basis != module._basis_name:
            module = module.change_basis(self._basis, module._orthonormal)
        return (
            module.change_ring(with_roots(module.base_ring(), -1)) if self._has_phases else module
        )

    def _whole(self) -> Any:
        return self._module.change_ring(self._adapted().base_ring())

    def _part(self) -> Any:
        return self._adapted()._sibling(self._weight())

    def _phase(self, steps: int) -> Any:
        """The factor of a vector whose second row is so many steps under the summand's top row."""
        ring = self._adapted().base_ring()
        return converter(ring)(IMAGINARY_UNIT**steps) if self._has_phases else ring.one()

    def _steps(self, rows: Rows) -> int:
        return (sum(rows[0]) - sum(rows[1])) // 2 % 4 if self._has_phases else 0

    def _shifted(self, rows: Rows, sign: int) -> Rows:
        return tuple(tuple(entry + sign * self._shift for entry in row) for row in rows)

    def _embed(self, vector: Any) -> Any:
        phases = list(map(self._phase, range(4)))
        terms = {
            self._head[:-1] + self._shifted(p._rows, 1): c * phases[self._steps(p._rows)]
            for p, c in vector
        }
        return self._whole()(self._adapted()._from_rows(terms))

    def _project(self, vector: Any) -> Any:
        start, phases = len(self._head) - 1, list(map(self._phase, range(4)))
        tails = (
            (self._shifted(p._rows[start:], -1), c)
            for p, c in self._adapted()(vector)
            if p._rows[: start + 1] == self._head
        )
        return self._part()._from_rows({rows: c * phases[-self._steps(rows)] for rows, c in tails})

    def _inclusion(self, sign: int) -> SparseOperator:
        """Into the adapted basis, with the phases to the power ``sign``."""
        adapted, part = self._adapted(), self._part()
        check_size(int(adapted.dimension()), "build a matrix")
        first = self._head[:-1] + self._shifted(part._action.highest, 1)
        columns = indices(np.arange(int(part.dimension())))
        rows = columns + ranking.rank(adapted.patterns()._rule, first)
        codes = np.zeros_like(columns)
        if self._has_phases:
            layers = part._action.layers()
            steps = graph.level_sums(layers, lambda x: self._steps(x) if len(x) == 2 else 0)
            codes = indices(steps)
        phases = objects(self._phase(sign * steps) for steps in range(4))
        entries = Entries(rows, columns, codes, phases).without_zeros()
        return SparseOperator._make(
            adapted.base_ring(), (int(adapted.dimension()), len(columns)), entries
        )

    def _embedding_operator(self) -> SparseOperator:
        adapted, whole, result = self._adapted(), self._whole(), self._inclusion(1)
        return result if whole is adapted else adapted.change_of_basis_sparse(whole) * result

    def _projection_operator(self) -> SparseOperator:
        adapted, whole, result = self._adapted(), self._whole(), self._inclusion(-1).transpose()
        return result if whole is adapted else result * whole.change_of_basis_sparse(adapted)


@reads("branch")
def _read_branch(module: Any, basis: str, head: Rows) -> Branch:
    return Branch(module, basis, head)
