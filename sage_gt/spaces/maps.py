"""Linear maps between modules."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import cast

from sage.all import Hom, Modules, latex
from sage.structure.element import Vector
from sage.structure.richcmp import op_EQ, op_NE

from sage_gt.linear.columns import Coordinates, Key, OtherKey, extended, in_ring
from sage_gt.linear.entries import Entries
from sage_gt.linear.sparse import SparseOperator, operator_of
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.scalars.rings import join_rings
from sage_gt.spaces import free_module
from sage_gt.spaces.free_module import RankedSpace, RankedVector, coordinates_of, vector_in
from sage_gt.spaces.ranked_set import ranking_of
from sage_gt.support.limits import check_size
from sage_gt.support.sage_bases import Morphism
from sage_gt.support.sage_types import Given, SageMatrix, SageParent

_Function = Callable[[Coordinates[Hashable]], Coordinates[Hashable]]


class LinearMap(Morphism):
    r"""
    A linear map between two modules. Calling it on a vector builds no matrix.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: S = GelfandTsetlinModule('gl3', [1, 0, 0]).branching()[1]
        sage: S.embedding()(S.module().highest_weight_vector())
        xi(1 0 0 | 0 0 | 0)
        sage: (S.embedding() * S.projection()).matrix()
        [0 0 0]
        [0 0 0]
        [0 0 1]
    """

    domain: Callable[[], RankedSpace]
    codomain: Callable[[], RankedSpace]

    def __init__(
        self,
        domain: RankedSpace,
        codomain: RankedSpace,
        apply: Callable[[Coordinates[Key]], Coordinates[OtherKey]],
        origin: tuple[object, ...],
        build: Callable[[], SparseOperator] | None = None,
        inverse: Callable[[Coordinates[OtherKey]], Coordinates[Key]] | None = None,
    ) -> None:
        """
        ``origin`` is an object, its public method that gave the map, and the arguments.

        ``build`` and ``inverse`` are quicker ways to the matrix and to the inverse, if any.
        """
        self._apply, self._inverse = cast(_Function, apply), cast(_Function | None, inverse)
        self._origin, self._build = origin, build
        homset = Hom(domain, codomain, Modules(domain.base_ring()))
        Morphism.__init__(self, homset)
        self.__class__ = homset.__make_element_class__(LinearMap)

    def _repr_type(self) -> str:
        return "Linear"

    def _latex_(self) -> str:
        return rf"{latex(self.domain())} \longrightarrow {latex(self.codomain())}"

    def __reduce__(self) -> Reduction:
        return saved_as("map", *self._origin)

    def __copy__(self) -> LinearMap:
        return self

    def __hash__(self) -> int:
        return hash((self.domain(), self.codomain()))

    def _richcmp_(self, other: Given, op: int) -> bool:
        if op not in (op_EQ, op_NE) or not isinstance(other, LinearMap):
            return NotImplemented
        is_equal = self._origin == other._origin or self.sparse() == other.sparse()
        return is_equal == (op == op_EQ)

    def __call__(self, vector: Given) -> RankedVector:
        # Sage's own call would replace the reason for a refusal with a general one.
        # Sage's own call would replace the reason for a refusal with a general one.
        domain, codomain, own = self.domain(), self.codomain(), self.domain().base_ring()
        ring = vector.base_ring() if isinstance(vector, (RankedVector, Vector)) else own
        if own.has_coerce_map_from(ring):
            return vector_in(codomain, self._apply(coordinates_of(domain(vector))))
        ring = join_rings(own, ring)
        terms = coordinates_of(domain.change_ring(ring)(vector))
        image = extended(lambda key: self._apply({key: own.one()}), ring, terms)
        return free_module.image_in(codomain, (ring, image))

    _call_ = __call__

    def _composition_(self, right: Morphism, homset: SageParent) -> Morphism:
        if not isinstance(right, LinearMap):
            return Morphism._composition_(self, right, homset)

        def apply(vector: Coordinates[Hashable]) -> Coordinates[Hashable]:
            return coordinates_of(self(right(vector_in(right.domain(), vector))))

        ends, origin = (right.domain(), self.codomain()), (self, "__mul__", right)
        return LinearMap(*ends, apply, origin, lambda: self.sparse() * right.sparse())

    def inverse(self) -> LinearMap:
        r"""
        Return the inverse map, as ``~phi`` does.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: phi = GelfandTsetlinModule('C2', [2, 1]).multiplicity_space([1]).isomorphism()
            sage: phi.inverse()(phi.codomain().highest_weight_vector())
            xi(2, 1)
        """
        domain, codomain, origin = self.domain(), self.codomain(), (self, "inverse")
        if self._inverse is not None:
            return LinearMap(codomain, domain, self._inverse, origin, None, self._apply)
        if domain.dimension() != codomain.dimension() or not (own := self.matrix()).is_invertible():
            raise ValueError("this map is not invertible")
        inverse = SparseOperator(own.inverse())

        def apply(vector: Coordinates[Hashable]) -> Coordinates[Hashable]:
            column = vector_in(codomain, vector).to_vector(sparse=True)
            return coordinates_of(domain(inverse(column)))

        return LinearMap(codomain, domain, apply, origin, lambda: inverse, self._apply)

    __invert__ = inverse

    def sparse(self) -> SparseOperator:
        r"""
        Return :meth:`matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C3', [2, 1, 0]).branching()[0].embedding().sparse()
            64 x 4 sparse operator with 4 entries over Rational Field
        """
        if self._build is not None:
            return self._build()
        source, target = (
            ranking_of(free_module.labels_of(x)) for x in (self.domain(), self.codomain())
        )
        check_size(max(source.size, target.size), "build a matrix")
        ring = self.codomain().base_ring()

        def column(number: int) -> Coordinates[int]:
            return target.numbered(in_ring(ring, self._apply({source.unrank(number): ring.one()})))

        entries = Entries.from_columns(column, range(source.size), "building the matrix of a map")
        return operator_of(ring, (target.size, source.size), entries)

    def matrix(self) -> SageMatrix:
        r"""
        Return the matrix, whose columns are the images of the basis vectors.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [1, 0, 0]).branching()[0].projection().matrix()
            [1 0 0]
            [0 1 0]
        """
        return self.sparse().matrix()


reads("map")(lambda owner, method, *arguments: getattr(owner, method)(*arguments))
