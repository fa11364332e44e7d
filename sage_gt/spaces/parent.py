"""The Sage parent of a record, and the ways between the two."""

from __future__ import annotations

from collections.abc import Callable
from typing import Self, TypeGuard, TypeVar, cast

from sage_gt.linear.columns import Coordinates, Key
from sage_gt.representations.change_of_basis import converted
from sage_gt.representations.record import AnyRepresentation, Irreducible, Representation
from sage_gt.spaces.free_module import RankedSpace, RankedVector, coordinates_of, vector_in
from sage_gt.spaces.ranked_set import RankedSet
from sage_gt.support.sage_bases import UniqueRepresentation
from sage_gt.support.sage_types import Given, Ring, Scalar

Class = TypeVar("Class", bound="type[RepresentationSpace]")
_classes: dict[str, type[RepresentationSpace]] = {}


class RepresentationSpace(RankedSpace):
    def __init__(self, module: AnyRepresentation, labels: RankedSet, **options: Given) -> None:
        self._representation, self._algebra = module, module.algebra
        super().__init__(module.ring, labels, module.identity, **options)

    def _latex_(self) -> str:
        return self._representation.latex()

    def _over(self, ring: Ring) -> Self:
        return cast(Self, module_of(self._representation.over(ring)))

    def _is_same_module(self, other: object) -> bool:
        own = self._representation
        return isinstance(other, RepresentationSpace) and own.is_same_module(other._representation)

    def _converted(self, vector: RankedVector) -> RankedVector:
        if not self._is_same_module(source := vector.parent()):
            raise ValueError(f"this vector belongs to another module: {source}")
        own = converted(representation_of(source), self._representation, coordinates_of(vector))
        return vector_in(self, own)

    def _parameters(self) -> list[tuple[str, Scalar]]:
        weights = (leaf.weight for leaf in self._representation.leaves())
        return [(f"the highest weight {weight}", weight.shift) for weight in weights]


def parent_of(*names: str) -> Callable[[Class], Class]:
    """Register the class of the parents of the records that have these names."""

    def register(kind: Class) -> Class:
        _classes.update(dict.fromkeys(names, kind))
        return kind

    return register


def module_of(module: Representation[Key]) -> RepresentationSpace:
    return UniqueRepresentation.__classcall__(_classes[module.name], module)


def representation_of(module: Given) -> AnyRepresentation:
    if not isinstance(module, RepresentationSpace):
        raise TypeError(
            f"expected a GelfandTsetlinModule, or a product, sum or power of them, not {module!r}"
        )
    return module._representation


def irreducible_of(module: Given) -> Irreducible | None:
    own = module._representation if isinstance(module, RepresentationSpace) else None
    return own if isinstance(own, Irreducible) else None


def is_module_vector(value: Given) -> TypeGuard[RankedVector]:
    return isinstance(value, RankedVector) and isinstance(value.parent(), RepresentationSpace)


def is_vector_of(module: Representation[Key], value: Given) -> bool:
    """In any basis, and over any ring."""
    return is_module_vector(value) and module.is_same_module(representation_of(value.parent()))


def in_basis_of(module: Representation[Key], vector: RankedVector) -> Coordinates[Key]:
    source = cast(Representation[Key], representation_of(vector.parent()))
    return converted(source, module, cast(Coordinates[Key], coordinates_of(vector)))
