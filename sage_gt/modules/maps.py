"""Linear maps between modules, and the summands that they embed and project."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from typing import Any

from sage.categories.homset import Hom
from sage.categories.modules import Modules
from sage.categories.morphism import Morphism
from sage.misc.latex import latex
from sage.structure.element import parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.sage_object import SageObject

from sage_gt.algebras.rings import extended_by
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.sparse import SparseOperator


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

    def __init__(
        self,
        domain: Any,
        codomain: Any,
        apply: Callable[[Any], Any],
        build: Callable[[], SparseOperator],
        origin: tuple[Any, ...],
    ) -> None:
        """``origin`` is an object, its public method that gave the map, and the arguments."""
        self._apply, self._build, self._origin = apply, build, origin
        homset = Hom(domain, codomain, Modules(domain.base_ring()))
        Morphism.__init__(self, homset)
        self.__class__ = homset.__make_element_class__(type(self))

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

    def _richcmp_(self, other: Any, op: int) -> Any:
        if op not in (op_EQ, op_NE) or not isinstance(other, LinearMap):
            return NotImplemented
        is_equal = self._origin == other._origin or self.sparse() == other.sparse()
        return is_equal == (op == op_EQ)

    def __call__(self, vector: Any) -> Any:
        # Sage's own call would replace the reason for a refusal with a general one.
        domain, source = self.domain(), parent(vector)
        ring = source.base_ring() if hasattr(source, "basis") else domain.base_ring()
        if domain.base_ring().has_coerce_map_from(ring):
            return self._apply(domain(vector))
        # The vector has scalars beyond those of the map, which is extended to them.
        ring = extended_by(domain.base_ring(), ring)
        terms = domain.change_ring(ring)(vector).monomial_coefficients().items()
        codomain = self.codomain().change_ring(ring)
        return codomain.sum(c * codomain(self._apply(domain.monomial(key))) for key, c in terms)

    _call_ = __call__

    def _composition_(self, right: Any, homset: Any) -> Any:
        if not isinstance(right, LinearMap):
            return Morphism._composition_(self, right, homset)
        return LinearMap(
            right.domain(),
            self.codomain(),
            lambda vector: self(right(vector)),
            lambda: self.sparse() * right.sparse(),
            (self, "__mul__", right),
        )

    def sparse(self) -> SparseOperator:
        r"""
        Return :meth:`matrix` as a sparse operator.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('C3', [2, 1, 0]).branching()[0].embedding().sparse()
            64 x 4 sparse operator with 4 entries over Rational Field
        """
        return self._build()

    def matrix(self) -> Any:
        r"""
        Return the matrix, whose columns are the images of the basis vectors.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl3', [1, 0, 0]).branching()[0].projection().matrix()
            [1 0 0]
            [0 1 0]
        """
        return self.sparse().matrix()


class Summand(SageObject):
    r"""
    An irreducible summand of a module, with the maps between the two.

    The projection after the embedding is the identity; the embeddings after the projections, over
    all summands, add up to the identity.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: GelfandTsetlinModule('gl3', [1, 1, 0]).branching()
        [Summand gl2 (1, 1), Summand gl2 (1, 0)]
    """

    @abstractmethod
    def _saved(self) -> tuple[Any, ...]:
        """The kind and data under which the summand is saved, which also identify it."""

    @abstractmethod
    def _whole(self) -> Any: ...

    @abstractmethod
    def _part(self) -> Any: ...

    @abstractmethod
    def _embed(self, vector: Any) -> Any: ...

    @abstractmethod
    def _project(self, vector: Any) -> Any: ...

    @abstractmethod
    def _embedding_operator(self) -> SparseOperator: ...

    @abstractmethod
    def _projection_operator(self) -> SparseOperator: ...

    def __reduce__(self) -> Reduction:
        return saved_as(*self._saved())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Summand) and self._saved() == other._saved()

    def __hash__(self) -> int:
        return hash(self._saved())

    def _repr_(self) -> str:
        weight = self._part()._weight
        return f"Summand {weight.algebra} {weight}"

    def _latex_(self) -> str:
        return self._part()._latex_()

    def module(self) -> Any:
        r"""
        Return the summand as a module of its own.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: [S.module().dimension() for S in GelfandTsetlinModule('sp4', [1, 1]).branching()]
            [2, 1, 2]
        """
        return self._part()

    def embedding(self) -> LinearMap:
        r"""
        Return the map from :meth:`module` into the whole module.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: S = V.branching()[1]
            sage: J = S.embedding().matrix()
            sage: V.f_matrix(1) * J == J * S.module().f_matrix(1)
            True
        """
        origin = (self, "embedding")
        return LinearMap(self._part(), self._whole(), self._embed, self._embedding_operator, origin)

    def projection(self) -> LinearMap:
        r"""
        Return the map from the whole module onto :meth:`module`, which kills the other summands.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [2, 0])
            sage: [S.projection()(V.an_element()) for S in V.branching()]
            [xi(2), 2*xi(1), 3*xi(0)]
        """
        origin = (self, "projection")
        return LinearMap(
            self._whole(), self._part(), self._project, self._projection_operator, origin
        )


@reads("map")
def _read_map(owner: Any, method: str, *arguments: Any) -> Any:
    return getattr(owner, method)(*arguments)
