"""What the bases of a tensor product of evaluation modules share, over Y(2) and Y^+-(2)."""

from __future__ import annotations

from typing import Any

from sage.categories.modules import Modules
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_gt.algebras.rings import extended_by
from sage_gt.options import check_size, size_limit
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.yangians import formulas, strings
from sage_gt.yangians.change_of_basis import ChangeOfBasis
from sage_gt.yangians.factors import Factors, parse_factors
from sage_gt.yangians.space import LabelledSpace

# A matrix in the tensor basis may have this many entries for each unit of the size limit.
_ENTRIES_PER_DIMENSION = 5


def check_basis_name(basis: Any, known: tuple[str, ...]) -> None:
    if not isinstance(basis, str) or basis not in known:
        raise ValueError(f"the basis must be one of {', '.join(map(repr, known))}, not {basis!r}")


class AbstractModule(UniqueRepresentation, Parent):
    r"""
    A module of a Yangian or a twisted Yangian with no basis chosen.

    EXAMPLES::

        sage: from sage_gt import YangianModule
        sage: L = YangianModule([(1, 0), (4, 3)])
        sage: L.realization_of()
        Y(2)-module L(1, 0) # L(4, 3) over Rational Field
        sage: L.change_basis('eta').realization_of() is L.realization_of()
        True
    """

    def __init__(self, kind: Any, factors: Factors, ring: Any) -> None:
        self._kind, self._factors = kind, factors
        Parent.__init__(self, base=ring, category=Modules(ring).WithRealizations())

    def _repr_(self) -> str:
        algebra = self._kind._algebra_name(self._factors)
        return f"{algebra}-module {self._factors} over {self.base_ring()}"

    def _latex_(self) -> str:
        return self._factors.latex()

    def __reduce__(self) -> Reduction:
        return saved_as("abstract yangian module", self.a_realization())

    def a_realization(self) -> Any:
        r"""
        Return the module in its tensor basis.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: L = YangianModule([(2, 0)])
            sage: L.change_basis('eta').realization_of().a_realization() is L
            True
        """
        return self._kind._make(
            self._factors.pairs, self._factors.delta, self.base_ring(), "tensor"
        )

    def dimension(self) -> Any:
        r"""
        Return the dimension.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(2, 0), (1, 0)]).realization_of().dimension()
            6
        """
        return Integer(self._factors.dimension)


class Realization(LabelledSpace):
    """One basis of the module. A subclass supplies ``_bases`` and ``_algebra_name(factors)``."""

    @classmethod
    def _make(cls, parameters: Any, delta: Any, base_ring: Any, basis: Any) -> Any:
        check_basis_name(basis, cls._bases)
        factors, ring = parse_factors(parameters, delta, base_ring, divides=basis != "tensor")
        strings.check_basis(factors, basis)
        return UniqueRepresentation.__classcall__(cls, factors, ring, basis)

    def __init__(self, factors: Factors, ring: Any, basis: str) -> None:
        # Sage is about to replace the class by one of its own making.
        self._kind: Any = type(self)
        self._factors, self._basis_name = factors, basis
        self._identity = (self._algebra_name(factors), factors, basis)
        abstract = AbstractModule(self._kind, factors, ring)
        LabelledSpace.__init__(self, ring, factors.dimension, basis, abstract.Realizations())

    def _repr_(self) -> str:
        return (
            f"{self._algebra_name(self._factors)}-module {self._factors} "
            f"in the {self._basis_name} basis over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        return self._factors.latex()

    def _label(self, index: int) -> Any:
        return self._factors.gamma(self._factors.offsets(index))

    def _find(self, label: Any) -> int:
        return self._factors.find(label)

    def _over(self, ring: Any) -> Any:
        return self._kind._make(self._factors.pairs, self._factors.delta, ring, self._basis_name)

    def _numbers(self) -> list[Any]:
        return self._factors.numbers()

    def _check_entries(self) -> None:
        if self._basis_name != "tensor":
            return
        count = formulas.count_tensor_entries(self._factors)
        if count > _ENTRIES_PER_DIMENSION * size_limit():
            raise ValueError(
                f"cannot build a matrix: in the tensor basis T(u) has up to {count} entries, over "
                f"{_ENTRIES_PER_DIMENSION} times GelfandTsetlinModule.options.max_dimension; raise "
                "that, act on single vectors, or use the eta basis, which is sparser"
            )

    def _is_same_module(self, other: Any) -> bool:
        return isinstance(other, Realization) and self._identity[:2] == other._identity[:2]

    def _convert(self, vector: Any) -> Any:
        source = vector.parent()
        # L and L (x) W(delta) are one vector space, though not one module.
        if not isinstance(source, Realization) or source._factors.pairs != self._factors.pairs:
            raise ValueError(f"this vector belongs to another module: {source}")
        bases = source._basis_name, self._basis_name
        if bases == ("xi", "xi") and not self._is_same_module(source):
            return self(source.change_basis("eta")(vector))
        if bases[0] == bases[1]:
            return self._vector(vector._coordinates())
        factors = (source if bases[0] == "xi" or bases[1] == "tensor" else self)._factors
        ring = extended_by(source.base_ring(), factors.ring)
        coordinates = {index: ring(c) for index, c in vector._coordinates().items()}
        return self._vector(ChangeOfBasis(factors, ring)(coordinates, *bases))

    def change_basis(self, basis: str) -> Any:
        r"""
        Return the same module in another basis; calling it on a vector converts that vector.

        If the parameters are polynomials, any basis but ``'tensor'`` extends the base ring by
        their fractions.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: L = YangianModule([(1, 0), (4, 3)])
            sage: E = L.change_basis('eta')
            sage: L(E((0, 4)))
            -3*e(0, 4) + e(1, 3)
        """
        factors, ring = self._factors, self.base_ring()
        if basis != "tensor" and (field := factors.over_a_field().ring) is not factors.ring:
            ring = extended_by(ring, field)
        return self._kind._make(factors.pairs, factors.delta, ring, basis)

    def parameters(self) -> list[tuple[Any, Any]]:
        r"""
        Return the list of the pairs `(\alpha_i, \beta_i)`.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([[1, 0], [0.5, -1.5]]).parameters()
            [(1, 0), (1/2, -3/2)]
        """
        return list(self._factors.pairs)

    def strings(self) -> list[list[Any]]:
        r"""
        Return the strings `S(\alpha_i, \beta_i) = \{\beta_i, \ldots, \alpha_i - 1\}`, as lists.

        EXAMPLES::

            sage: from sage_gt import YangianModule
            sage: YangianModule([(3, 0), (1/2, -1/2), (7, 7)]).strings()
            [[0, 1, 2], [-1/2], []]
        """
        check_size(max(self._factors.sizes, default=1), "list the strings", lower_bound=True)
        return [
            [string.beta + m for m in range(string.length)]
            for string in strings.strings_of(self._factors)
        ]


@reads("abstract yangian module")
def _read_abstract_module(module: Any) -> Any:
    return module.realization_of()
