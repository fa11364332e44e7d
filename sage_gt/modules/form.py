"""The contravariant form."""

from __future__ import annotations

from typing import Any

from sage.structure.element import coercion_model, parent

from sage_gt.algebras.weights import HighestWeight
from sage_gt.options import check_size, check_work
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import Radical
from sage_gt.radicals.recognition import as_radicals, combination
from sage_gt.radicals.rings import conjugate
from sage_gt.sparse import SparseOperator

# A squared length gains a few factors at each step down; so many steps weigh as much as an entry.
_STEPS_PER_ENTRY = 200


def check_real(weight: HighestWeight) -> None:
    shift = weight.shift
    if weight.algebra.family == "gl" and not bool(conjugate(shift) == shift):
        raise ValueError(
            f"the form needs a real highest weight, since E_ii is self-adjoint, and {shift} is not "
            "known to be real; shift the weight, or use the module of sl(n)"
        )


def gram_operator(module: Any) -> SparseOperator:
    check_real(module._weight)
    check_size(int(module.dimension()), "build a matrix")
    if module._orthonormal:
        return module._scalar_operator(1).change_ring(module.base_ring())
    action, top = module._action, module._weight.top
    if module._algebra.rank():
        steps = int(module.dimension()) * abs(top[0]) // 2
        remedy = "use inner_product or orthonormal=True"
        check_work(steps // _STEPS_PER_ENTRY, "build a Gram matrix of such long numbers", remedy)
    exact, ring = action.levelwise_operator(action.gram_factor()), module.base_ring()
    if ring.is_exact():
        return exact.change_ring(ring)
    # Through the radicals, which refuse to overflow.
    return action.make(exact._entries.map(lambda x: converter(ring)(Radical.rational(x))), ring)


def inner_product(u: Any, v: Any) -> Any:
    weight = getattr(parent(v), "_weight", None)
    if not hasattr(v, "inner_product") or weight is None:
        raise TypeError(f"an inner product needs two vectors of one module, not {v!r}")
    if not u.parent()._weight.is_same_module(weight):
        raise ValueError(
            f"these vectors belong to different modules: {u.parent()}, and {v.parent()}"
        )
    u, v = coercion_model.canonical_coercion(u, v)
    module = u.parent()
    check_real(module._weight)
    action, left = module._action, {pattern._rows: conjugate(c) for pattern, c in u}
    # Vectors whose unprimed rows differ are orthogonal, and their lengths need not be known.
    stride = module.patterns()._rule.stride
    met = {rows[::stride] for rows in left}
    scalars: list[Any] = []
    entries = []
    for pattern, c in v:
        column = {pattern._rows: 1}
        if not module._orthonormal and pattern._rows[::stride] in met:
            column = action.levelwise_column(action.gram_factor(), pattern._rows)
        for rows in column.keys() & left.keys():
            scalars += (left[rows], c)
            entries.append(column[rows])
    ring, exact = module.base_ring(), as_radicals(scalars)
    if exact is None:
        return sum(
            (a * b * x for a, b, x in zip(scalars[::2], scalars[1::2], entries)), ring.zero()
        )
    terms = (a * b * Radical.rational(x) for a, b, x in zip(exact[::2], exact[1::2], entries))
    return combination(ring, ((1, {0: term}) for term in terms)).get(0, ring.zero())
