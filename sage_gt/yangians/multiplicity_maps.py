"""The embedding of a multiplicity space, and its isomorphism onto a tensor product."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.structure.element import parent

from sage_gt.algebras.rings import extended_by
from sage_gt.entries import Entries
from sage_gt.modules.maps import LinearMap
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.sparse import SparseOperator
from sage_gt.yangians import multiplicity_action as action
from sage_gt.yangians.change_of_basis import ChangeOfBasis
from sage_gt.yangians.direct_sum import DirectSum
from sage_gt.yangians.formulas import Columns, Coordinates, apply_columns
from sage_gt.yangians.realizations import check_basis_name
from sage_gt.yangians.space import LabelledSpace
from sage_gt.yangians.twisted import TwistedYangianModule


def _operator(domain: Any, codomain: Any, columns: Columns) -> SparseOperator:
    shape = int(codomain.dimension()), domain._size
    check_size(max(shape), "build a matrix")
    ring, entries = codomain.base_ring(), {}
    with Progress("building the matrix of a map", domain._size) as progress:
        for index in range(domain._size):
            entries.update({(row, index): ring(x) for row, x in columns(index).items()})
            progress.advance()
    return SparseOperator._make(ring, shape, Entries.from_dict(entries))


class ExtendingMap(LinearMap):
    """Also takes vectors over a larger ring, such as those that depend on u."""

    def __call__(self, vector: Any) -> Any:
        domain = self.domain()
        if isinstance(parent(vector), LabelledSpace):
            domain = domain.change_ring(extended_by(domain.base_ring(), vector.base_ring()))
        return self._apply(domain(vector))


def embedding(space: Any) -> LinearMap:
    def apply(vector: Any) -> Any:
        module = vector.parent().ambient()
        terms = {space._branch.rows(index): c for index, c in vector._coordinates().items()}
        return module(module._in_basis("weight", False)._from_rows(terms))

    def column(index: int) -> Coordinates:
        return apply(space._vector({index: 1})).to_vector(sparse=True).dict()

    module = space.ambient()
    return ExtendingMap(
        space, module, apply, lambda: _operator(space, module, column), (space, "embedding")
    )


def _agree_up_to_rounding(vector: Any, other: Any) -> bool:
    ring = vector.base_ring()
    if ring.is_exact() or not hasattr(ring, "epsilon"):
        return False
    error, size = (max((abs(c) for _, c in v), default=0) for v in (vector - other, vector))
    return bool(error <= size * ring.epsilon().sqrt())


def retract(space: Any, vector: Any) -> Any:
    """The inverse of the embedding on its image."""
    module = space.ambient()
    terms = module._in_basis("weight", False)(vector)
    found = [(space._branch.index(pattern._rows), pattern, c) for pattern, c in terms]
    result = space._vector({index: c for index, _, c in found if index is not None})
    strays = [pattern for index, pattern, _ in found if index is None]
    if strays and not _agree_up_to_rounding(module(vector), embedding(space)(result)):
        raise ValueError(
            "this vector is not in the multiplicity space: in the weight basis it has a "
            f"term at ({strays[0]._one_line()})"
        )
    return result


def summands(space: Any, basis: str) -> list[Any]:
    action.check_type(space._branch)
    check_basis_name(basis, TwistedYangianModule._bases)
    return [
        TwistedYangianModule._make(factors.pairs, factors.delta, space.base_ring(), basis)
        for factors in space._branch.summands
    ]


class Isomorphism(ExtendingMap):
    r"""
    An isomorphism of modules of a twisted Yangian. Get it from ``M.isomorphism()``.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: M = GelfandTsetlinModule('so4', [3, 0]).multiplicity_space([1])
        sage: phi, v = M.isomorphism(), M.highest_weight_vector()
        sage: phi(v.s(1, -1)) == phi(v).s(1, -1)
        True
    """

    def __init__(
        self,
        ends: tuple[Any, Any],
        forward: Callable[[], Columns],
        backward: Callable[[], Columns],
        origin: tuple[Any, ...],
    ) -> None:
        """The callables make the columns over QQ anew for each use, which frees their caches."""
        domain, codomain = ends
        self._both_ways = forward, backward

        def apply(vector: Any) -> Any:
            image = apply_columns(forward(), vector._coordinates())
            return codomain.change_ring(vector.base_ring())._vector(image)

        def build() -> SparseOperator:
            return _operator(domain, codomain, forward())

        LinearMap.__init__(self, domain, codomain, apply, build, origin)

    def inverse(self) -> Isomorphism:
        r"""
        Return the inverse map, as ``~phi`` does.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: phi = GelfandTsetlinModule('C2', [2, 1]).multiplicity_space([1]).isomorphism()
            sage: phi.inverse()(phi.codomain().highest_weight_vector())
            xi(2, 1)
        """
        forward, backward = self._both_ways
        return Isomorphism((self.codomain(), self.domain()), backward, forward, (self, "inverse"))

    __invert__ = inverse


def isomorphism(space: Any, basis: str) -> Isomorphism:
    branch, parts = space._branch, summands(space, basis)
    whole: Any = DirectSum(tuple(parts), space._is_orthogonal(), space.base_ring(), basis)

    def scale(sigma: int, index: int) -> Any:
        return action.xi_scale(branch, sum(branch.summands[sigma].offsets(index)))

    def forward() -> Columns:
        changes = [ChangeOfBasis(factors, factors.ring) for factors in branch.summands]

        def column(index: int) -> Coordinates:
            sigma, inner = branch.to_summand(index)
            image = changes[sigma]({inner: scale(sigma, inner)}, "xi", basis)
            return {whole._from_summand(sigma, row): x for row, x in image.items()}

        return column

    def backward() -> Columns:
        changes = [ChangeOfBasis(factors, factors.ring) for factors in branch.summands]

        def column(index: int) -> Coordinates:
            sigma, inner = whole._to_summand(index)
            image = changes[sigma]({inner: 1}, basis, "xi")
            return {branch.from_summand(sigma, a): x / scale(sigma, a) for a, x in image.items()}

        return column

    codomain = parts[0] if parts and branch.letter != "B" else whole
    return Isomorphism((space, codomain), forward, backward, (space, "isomorphism", basis))
