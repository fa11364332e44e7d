"""Modules of a direct sum of algebras."""

from sage_gt.parents.modules.composite_modules import CompositeModule
from sage_gt.representations import outer
from sage_gt.representations.outer import OuterConstruction
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.spaces.free_module import RankedVector
from sage_gt.spaces.parent import RepresentationSpace, module_of, parent_of, representation_of
from sage_gt.support.sage_types import Given
from sage_gt.support.wording import shown


@parent_of(OuterConstruction.name)
class OuterProduct(CompositeModule):
    r"""
    A module of a direct sum of algebras, from :func:`~sage_gt.outer_product`.

    Its basis is that of a tensor product, and each algebra acts on its own factor.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: Q = GelfandTsetlinModule('su3 x su2 x u1', [[1, 0, 0], [1, 0], [1/6]]); Q
        Module (V(1, 0, 0), V(1, 0), V(1/6)) of sl3xsl2xgl1 in the weight basis over Rational Field
        sage: Q.highest_weight_vector().f(3)
        (xi(1 0 0 | 1 0 | 1), xi(1 0 | 0), xi(1/6))
        sage: [S.dimension() for S in tensor([Q, Q.dual()]).decomposition()]
        [24, 8, 3, 1]
    """

    _construction: OuterConstruction

    def __reduce__(self) -> Reduction:
        return saved_as("outer product", self._parts)

    def _repr_term(self, label: Given) -> str:
        return f"({', '.join(part._repr_term(x) for part, x in zip(self._parts, label))})"

    def _latex_term(self, label: Given) -> str:
        terms = (part._latex_term(x) for part, x in zip(self._parts, label))
        return r"\left(" + r" \boxtimes ".join(terms) + r"\right)"

    def factors(self) -> tuple[RepresentationSpace, ...]:
        r"""
        Return the modules of which this is the outer product.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('A2xB2', dynkin_labels=[1, 1, 0, 1])
            sage: [V.dimension() for V in M.factors()]
            [8, 4]
        """
        return self._parts

    def from_factors(self, vectors: Given) -> RankedVector:
        r"""
        Return the outer product of one vector from each factor.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: M = GelfandTsetlinModule('su2 x su2', dynkin_labels=[1, 1])
            sage: up, down = M.factors()[0].basis()
            sage: M.from_factors([up + down, down])
            (xi(1 0 | 1), xi(1 0 | 0)) + (xi(1 0 | 0), xi(1 0 | 0))
        """
        return self._from_factors(self._construction, vectors, range(len(self._parts)))


def outer_product(modules: Given) -> RepresentationSpace:
    r"""
    Return the outer product of the modules, which is a module of the direct sum of their algebras.

    A module of ``'u1'`` is a charge.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule, outer_product
        sage: colour = GelfandTsetlinModule('su3', dynkin_labels=[1, 0])
        sage: M = outer_product([colour, GelfandTsetlinModule('su2', spin=1/2)])
        sage: M.exterior_power(2).character(style='coroots')
        A2xA1(0,1,2) + A2xA1(2,0,0)
        sage: M is GelfandTsetlinModule('A2xA1', dynkin_labels=[1, 0, 1])
        True
    """
    if not isinstance(modules, (list, tuple)) or not modules:
        raise TypeError(f"outer_product takes a list of modules, not {shown(modules)}")
    return module_of(outer.outer_product(map(representation_of, modules)))


reads("outer product")(outer_product)
