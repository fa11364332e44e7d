"""The ways to and from Sage's own modules, and the names that their users know."""

from typing import cast

from sage.algebras.lie_algebras.classical_lie_algebra import MatrixCompactRealForm
from sage.all import parent

from sage_gt.algebras.sage_modules import (
    check_highest_weight,
    is_simple_module,
    is_verma_module,
    lowering_element,
    simple_module_class,
)
from sage_gt.linear.columns import Coordinates
from sage_gt.patterns.rules import Rows
from sage_gt.representations import form
from sage_gt.representations.irreducible.basis_kinds import XI
from sage_gt.representations.record import Irreducible
from sage_gt.representations.simple_modules import SimpleImages
from sage_gt.representations.summands.decomposition import decomposition, only_summand
from sage_gt.scalars.rings import join_rings
from sage_gt.spaces.free_module import RankedVector, coordinates_of, vector_in
from sage_gt.spaces.parent import (
    RepresentationSpace,
    is_module_vector,
    let_modules_answer_first,
    module_of,
    representation_of,
)
from sage_gt.spaces.summand import Summand
from sage_gt.support.sage_bases import IndexedFreeModuleElement
from sage_gt.support.sage_types import Given, SageElement, SageParent, Scalar
from sage_gt.support.wording import shown


class SageMethods(RepresentationSpace):
    def _element_constructor_(self, x: Given, *flags: Given, **options: Given) -> RankedVector:
        source = parent(x)
        if not isinstance(x, IndexedFreeModuleElement) or not (
            is_verma_module(source) or is_simple_module(source)
        ):
            return super()._element_constructor_(x, *flags, **options)
        summand, own = _as_irreducible(self)
        if is_verma_module(source):
            check_highest_weight(own.weight, source)
            image = lowering_element(x) * vector_in(module_of(own), {own.labels.highest: 1})
        else:
            plain = own.in_basis(XI).over(join_rings(own.ring, source.base_ring()))
            image = vector_in(module_of(plain), SimpleImages(own, source).from_sage(x))
        return self(image if summand is None else summand.embedding()(image))

    def is_simple(self) -> bool:
        r"""
        Return whether the module is irreducible.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: [GelfandTsetlinModule(g, [1, 0, 0]).exterior_power(2).is_simple()
            ....:  for g in ['sl3', 'sp6']]
            [True, False]
        """
        return sum(self._representation.model.highest_weights().values()) == 1

    is_irreducible = is_simple

    def contravariant_form(self, x: Given, y: Given) -> Scalar:
        r"""
        Return the bilinear form for which `f_i` is the transpose of `e_i`, as in Sage's modules.

        It differs from ``inner_product`` in two ways: nothing is conjugated, and in type B the
        adjoint of `e_n` is `f_n`, where ``inner_product`` has `f_n / 2`. If a subalgebra acts by
        complex matrices, the summands of ``decomposition()`` are orthogonal for it.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so5', [1, 1])
            sage: v = V.highest_weight_vector().f(2)
            sage: V.contravariant_form(v, v), v.inner_product(v)
            (2, 4)
        """
        for v in (x, y):
            if not is_module_vector(v) or not self._contains(v.parent()):
                raise ValueError(f"{shown(v)} is not a vector of {self}")
        ring = join_rings(self.base_ring(), x.base_ring(), y.base_ring())
        space = module_of(self._representation.over(ring).graded())
        return form.contravariant_form(
            representation_of(space), *(coordinates_of(space(v)) for v in (x, y))
        )


def _as_irreducible(space: RepresentationSpace) -> tuple[Summand | None, Irreducible]:
    module = representation_of(space)
    if isinstance(module, Irreducible):
        return None, module
    only_summand(module, "the module() of one of the decomposition()")
    (component,) = decomposition(module)
    return Summand(component), component.part


def _let_simple_modules_convert(kind: Given) -> None:
    """Give Sage's simple modules a method that changes nothing but ``L(v)`` for our vectors."""
    inherited = kind._convert_map_from_

    def _convert_map_from_(simple: SageParent, other: Given) -> Given:
        def convert(_: SageParent, v: RankedVector) -> SageElement:
            summand, own = _as_irreducible(other)
            terms = coordinates_of(v if summand is None else summand.projection()(v))
            return SimpleImages(own, simple).to_sage(cast(Coordinates[Rows], terms))

        return convert if isinstance(other, RepresentationSpace) else inherited(simple, other)

    kind._convert_map_from_ = _convert_map_from_


# Its elements would take a vector for a scalar.
let_modules_answer_first(MatrixCompactRealForm)
if (_kind := simple_module_class()) is not None:
    _let_simple_modules_convert(_kind)
