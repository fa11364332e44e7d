"""What tensor products, direct sums and powers have in common."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_gt.algebras import sage_elements, weyl
from sage_gt.algebras.classical import Combination
from sage_gt.algebras.rings import extended_by
from sage_gt.algebras.sage_elements import Word
from sage_gt.algebras.weights import parse_coordinates, parse_highest_weight
from sage_gt.groups import vectors as group_vectors
from sage_gt.modules import checks, scaled
from sage_gt.modules.category import ClassicalRepresentations, LieAction
from sage_gt.modules.entry_points.tensor import TensorMethods
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.modules.pattern_space import PatternSpace
from sage_gt.modules.vectors import PatternVector
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.recognition import is_lazy
from sage_gt.radicals.rings import common_ring
from sage_gt.saving import Reduction, saved_as
from sage_gt.sparse import SparseOperator
from sage_gt.tensor import induced, weights
from sage_gt.tensor.bases import BasisMethods, converted
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.constructions import Construction
from sage_gt.tensor.group_methods import CompositeGroupMethods
from sage_gt.tensor.intertwiners import matching_weights
from sage_gt.tensor.labels import Labels, leaves, vector_of
from sage_gt.tensor.vectors import CompositeVector, LazyCompositeVector
from sage_gt.tensor.weights import Weight


def check_modules(modules: Sequence[Any]) -> None:
    """Refuse what is not a list of modules of one algebra."""
    for module in modules:
        if not isinstance(module, (GelfandTsetlinModule, CompositeModule)):
            raise TypeError(
                "expected a GelfandTsetlinModule, or a product, sum or power of them, "
                f"not {module!r}"
            )
        first, other = modules[0]._algebra, module._algebra
        if first != other:
            raise ValueError(
                f"the modules must be of one algebra, and these are of {first} and of {other}"
            )


def over_one_ring(modules: Sequence[Any]) -> tuple[Any, ...]:
    check_modules(modules)
    ring = reduce(extended_by, (module.base_ring() for module in modules))
    return tuple(module.change_ring(ring) for module in modules)


class CompositeModule(TensorMethods, BasisMethods, CompositeGroupMethods, PatternSpace):
    """Its parts are modules over its own ring."""

    def __init__(self, construction: Construction, parts: tuple[Any, ...]) -> None:
        self._construction, self._parts = construction, parts
        self._algebra = parts[0]._algebra
        self._orthonormal = all(part._orthonormal for part in parts)
        self._identity = (construction, *(part._identity for part in parts))
        ring = parts[0].base_ring()
        labels = Labels(construction, tuple(part.patterns() for part in parts))
        super().__init__(
            ring, labels, sorting_key=labels.rank, category=ClassicalRepresentations(ring)
        )

    @lazy_attribute
    def Element(self) -> type:
        return LazyCompositeVector if is_lazy(self.base_ring()) else CompositeVector

    def _with_parts(self, parts: Iterable[Any]) -> Any:
        # The class of a parent is one that Sage derives from ours and its category's.
        return type(self).__base__(self._construction, over_one_ring(list(parts)))  # type: ignore[misc]

    def __reduce__(self) -> Reduction:
        return saved_as("composite module", *self._construction.saved(), self._parts)

    def _repr_(self) -> str:
        kinds = " and the ".join(dict.fromkeys(str(leaf._kind) for leaf in leaves(self)))
        return f"Module {self._formula()} of {self._algebra} in the {kinds} over {self.base_ring()}"

    def _ascii_art_term(self, label: Any) -> Any:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt([self._repr_term(label)])

    def _unicode_art_term(self, label: Any) -> Any:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt([self._repr_term(label)])

    def _is_same_module(self, other: Any) -> bool:
        return (
            isinstance(other, CompositeModule)
            and self._construction == other._construction
            and len(self._parts) == len(other._parts)
            and all(a._is_same_module(b) for a, b in zip(self._parts, other._parts))
        )

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        if op is not operator.mul:
            return None
        if not self_on_left and sage_elements.may_act(other):
            return LieAction(other, self)
        if not self_on_left and (found := group_vectors.action(other, self)):
            return found
        return super()._get_action_(other, op, self_on_left)

    def _element_constructor_(self, x: Any, *flags: Any, **options: Any) -> Any:
        if isinstance(x, PatternVector) and self._is_same_module(parent(x)):
            return converted(x, self)
        return super()._element_constructor_(x, *flags, **options)

    def _exact_version(self) -> Any:
        return self._with_parts(part._exact_version() for part in self._parts)

    def _words_operator(self, words: list[Word], ring: Any, unit: Radical = ONE) -> SparseOperator:
        def letter(x: Combination) -> SparseOperator:
            word = [(QQ.one(), [x])]
            return induced.derived_operator(self, lambda part: part._words_operator(word, ring))

        return scaled.sum_of_words(self, words, letter).change_ring(ring) * converter(ring)(unit)

    def _apply_combination(self, x: Combination, vector: Any) -> Any:
        return induced.derived_vector(self, x, vector)

    def _sage_weights(self, found: Iterable[Weight]) -> list[Any]:
        ring = reduce(common_ring, (leaf._weight.ring for leaf in leaves(self)))
        system = self.cartan_type().root_system()
        space = system.ambient_space() if ring is QQ else system.ambient_space(ring)
        rows = (weights.coordinates(self._algebra, weight) for weight in found)
        return [space._from_dict(dict(enumerate(row)), coerce=True) for row in rows]

    def _keys_of_weight(self, weight: Any) -> list[int]:
        wanted = weights.from_user(self._algebra, parse_coordinates(self._algebra, weight))
        matches = [] if wanted is None else matching_weights(self, wanted)
        return sorted(key for match in matches for key in model_of(self).space(match))

    def _test_character(self, **options: Any) -> None:
        tester = self._tester(**options)
        for part in self._parts:
            part._test_character()
        if self.dimension() <= checks.LARGEST_CHECKED_WHOLE:
            found = [summand.module().dimension() for summand in self.decomposition()]
            tester.assertEqual(sum(found), self.dimension())

    def pattern(self, label: Any) -> Any:  # type: ignore[override]
        r"""
        Return the label of a basis vector, from patterns of the parts or from their rows.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: tensor([V, V]).pattern([[[1, 0], [1]], [[1, 0], [0]]]) == V.patterns().tuple()
            True
        """
        return self._indices(label)

    def homogeneous_component_basis(self, weight: Any) -> list[Any]:
        r"""
        Return the list of the basis vectors of this weight.

        Where a chain basis is involved, these are the vectors of the weight bases, converted.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: tensor([V, V]).homogeneous_component_basis([1, 1])
            [xi(1 0 | 1) # xi(1 0 | 0), xi(1 0 | 0) # xi(1 0 | 1)]
        """
        graded = self._with_leaves(lambda leaf: leaf._in_basis("weight", leaf._orthonormal))
        one = self.base_ring().one()
        return [self(vector_of(graded, {key: one})) for key in graded._keys_of_weight(weight)]

    def weight_multiplicities(self) -> dict[Any, Any]:
        r"""
        Return a dictionary from each weight to its multiplicity.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('sp2', [1])
            sage: tensor([V, V]).weight_multiplicities()[0 * V.highest_weight()]
            2
        """
        counts = model_of(self).multiplicities()
        return dict(zip(self._sage_weights(counts), map(Integer, counts.values())))

    def character(self) -> Any:
        r"""
        Return the character, counted from the patterns, in Sage's ``WeylCharacterRing``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('so7', [1/2, 1/2, 1/2]).exterior_power(2).character()
            B3(1,0,0) + B3(1,1,0)
        """
        algebra = self._algebra
        total = weyl.character(parse_highest_weight(algebra, [0] * algebra.n), {})
        for top, count in model_of(self).highest_weights().items():
            weight = parse_highest_weight(algebra, weights.coordinates(algebra, top))
            total += weyl.character(weight, {weight.top: count})
        return total

    def highest_weight_vector(self) -> Any:
        r"""
        Return the highest vector, if the module is irreducible.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [1, 0]).exterior_power(2).highest_weight_vector()
            wedge(xi(1 0 | 1), xi(1 0 | 0))
        """
        count = sum(model_of(self).highest_weights().values())
        if count != 1:
            raise ValueError(
                f"this module has {count} irreducible summands; use highest_weight_vectors()"
            )
        return self.highest_weight_vectors()[0]

    def highest_weight_vectors(self, highest_weight: Any = None) -> list[Any]:
        r"""
        Return the highest vector of each summand of ``decomposition(highest_weight)``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: tensor([V, V]).highest_weight_vectors([1, 1])
            [xi(1 0 | 1) # xi(1 0 | 0) - xi(1 0 | 0) # xi(1 0 | 1)]
        """
        summands = self.decomposition(highest_weight)
        return [x.embedding()(x.module().highest_weight_vector()) for x in summands]

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return the same module and basis over ``ring``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [1, 0]).symmetric_power(2).change_ring(RDF)
            Module Sym^2(V(1, 0)) of gl2 in the weight basis over Real Double Field
        """
        if ring is self.base_ring():
            return self
        return self._with_parts(part.change_ring(ring) for part in self._parts)

    base_extend = GelfandTsetlinModule.base_extend
    construction = GelfandTsetlinModule.construction
