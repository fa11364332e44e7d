"""The vectors of a product, sum or power."""

from __future__ import annotations

from typing import Any

from sage.structure.element import coercion_model, parent

from sage_gt.modules import form
from sage_gt.modules.vectors import LazyRingVector, PatternVector
from sage_gt.patterns.chain_rules import NO_WEIGHTS
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.rings import conjugate
from sage_gt.saving import Reduction, reads, saved_as
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.constructions import Columns
from sage_gt.tensor.induced import form_value, induced_columns
from sage_gt.tensor.labels import leaves, numbered, vector_of


def _gram_columns(module: Any, _: Any) -> Columns:
    form.check_real(module._weight)
    model = model_of(module)

    def column(key: int) -> dict[int, Radical]:
        if module._orthonormal:
            return {key: ONE}
        factor = model.scale(key) * model.scale(key).conjugate()
        return {b: Radical.rational(c) * factor for b, c in model.own_gram(key).items()}

    return column


class CompositeVector(PatternVector):
    r"""
    A vector of a tensor product, a direct sum, or a symmetric or exterior power.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule
        sage: v = GelfandTsetlinModule('gl2', [1, 0]).highest_weight_vector()
        sage: x = tensor([v, v]).f(1); x
        xi(1 0 | 1) # xi(1 0 | 0) + xi(1 0 | 0) # xi(1 0 | 1)
        sage: x[[[1, 0], [1]], [[1, 0], [0]]]
        1
    """

    def __reduce__(self) -> Reduction:
        return saved_as("composite vector", self.parent(), list(numbered(self).items()))

    def subs(self, *values: Any, **named: Any) -> Any:
        r"""
        Substitute in each coefficient. The module stays, so its weights must not change.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: t = polygen(QQ, 't')
            sage: v = GelfandTsetlinModule('gl1', [1]).highest_weight_vector()
            sage: tensor([t * v, t * v]).subs(t=3)
            9*xi(1) # xi(1)
        """
        module = self.parent()
        for leaf in leaves(module):
            leaf.zero().subs(*values, **named)  # refuses to change a weight
        return module.sum_of_terms((label, c.subs(*values, **named)) for label, c in self)

    substitute = subs

    def weight(self) -> Any:
        r"""
        Return the weight of this vector, which must be a weight vector in weight bases.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('so5', [1/2, 1/2]).highest_weight_vector()
            sage: tensor([v, v.f(2)]).weight()
            (1, 0)
        """
        module = self.parent()
        if any(leaf._basis_name == "chain" for leaf in leaves(module)):
            raise ValueError(NO_WEIGHTS)
        found = list(map(model_of(module).weight, sorted(numbered(self))))
        if not found:
            raise ValueError("the zero vector has no weight")
        count = len({x[:-1] if module._algebra.family == "sl" else x for x in found})
        if count > 1:
            raise ValueError(
                f"this is not a weight vector: it has parts of {count} different weights"
            )
        return module._sage_weights(found[:1])[0]

    def inner_product(self, other: Any) -> Any:
        r"""
        Return the contravariant form on this vector and ``other``; this one is conjugated.

        It is the product of the forms of the factors. On a symmetric power it is the permanent of
        their values, and on an exterior power the determinant.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: v = GelfandTsetlinModule('gl2', [3, 0]).highest_weight_vector()
            sage: x = tensor([v, v]).f(1)
            sage: x.inner_product(x)
            6
        """
        if not isinstance(other, PatternVector):
            raise TypeError(f"an inner product needs two vectors of one module, not {other!r}")
        if not self.parent()._is_same_module(parent(other)):
            raise ValueError(
                f"these vectors belong to different modules: {self.parent()}, and {other.parent()}"
            )
        u, v = coercion_model.canonical_coercion(self, other)
        module = u.parent()
        left = {key: conjugate(c) for key, c in numbered(u).items()}
        columns = induced_columns(module, module, _gram_columns, is_form=True)
        return form_value(module.base_ring(), columns, left, numbered(v))


class LazyCompositeVector(CompositeVector, LazyRingVector):
    __doc__ = CompositeVector.__doc__


@reads("composite vector")
def _read_vector(module: Any, terms: list[tuple[int, Any]]) -> Any:
    return vector_of(module, {int(key): module.base_ring()(c) for key, c in terms})
