"""Clebsch-Gordan coefficients, as matrices and one at a time."""

from __future__ import annotations

from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.parent import Parent

from sage_gt.algebras.classical import as_integer
from sage_gt.modules.gelfand_tsetlin import GelfandTsetlinModule
from sage_gt.radicals.conversion import converter
from sage_gt.radicals.radical import Radical
from sage_gt.tensor import spins
from sage_gt.tensor.composite import over_one_ring
from sage_gt.tensor.intertwiners import Intertwiner, check_matrices, copies, intertwiner
from sage_gt.tensor.labels import key_of
from sage_gt.tensor.modules import tensor_product
from sage_gt.tensor.summands import named_summand


def _product_and_summand(U: Any, V: Any, W: Any) -> tuple[Any, Any]:
    if not isinstance(W, Parent):
        W = named_summand(tensor_product(over_one_ring([U, V]), {}), W)
    *factors, summand = over_one_ring([U, V, W])
    if not isinstance(summand, GelfandTsetlinModule):
        raise TypeError(f"the third module must be an irreducible GelfandTsetlinModule, not {W}")
    return tensor_product(factors, {}), summand


def clebsch_gordan(U: Any = None, V: Any = None, W: Any = None, *numbers: Any, **named: Any) -> Any:
    r"""
    Return the matrices of the embeddings of ``W`` in `U \otimes V`, one for each copy of ``W``.

    Column `c` is the image of the basis vector `w_c`, and row ``a * V.dimension() + b`` belongs to
    `u_a \otimes v_b`. The rest of the product is not decomposed. The images are orthogonal. In
    orthonormal bases the maps are isometries, and for `su(2)` have Condon and Shortley's signs.

    A call with six numbers is passed on to Sage's own function of this name.

    INPUT:

    - ``U``, ``V`` -- modules of one algebra, in any bases; also products, sums and powers
    - ``W`` -- an irreducible module; the matrices lie over the common ring of the three. A highest
      weight stands for the module that the product's ``decomposition`` would give.

    EXAMPLES::

        sage: from sage_gt import GelfandTsetlinModule, clebsch_gordan
        sage: def spin(j):
        ....:     return GelfandTsetlinModule('su2', [2*j, 0], orthonormal=True, base_ring=SR)
        sage: clebsch_gordan(spin(1/2), spin(1/2), spin(0))[0].transpose()
        [           0  1/2*sqrt(2) -1/2*sqrt(2)            0]
        sage: clebsch_gordan(1/2, 1/2, 0, 1/2, -1/2, 0)^2
        1/2

    The octet occurs twice in its square::

        sage: A = GelfandTsetlinModule('sl3', dynkin_labels=[1, 1])
        sage: [C.dimensions() for C in clebsch_gordan(A, A, A)]
        [(64, 8), (64, 8)]
        sage: [C.dimensions() for C in clebsch_gordan(A, A, [3, 0, 0])]
        [(64, 10)]
    """
    given = [x for x in (U, V, W) if x is not None]
    if (numbers or named) and not any(isinstance(x, Parent) for x in given):
        from sage.functions import wigner

        # Some versions of Sage's function fail on Python's integers.
        named = {name: py_scalar_to_element(x) for name, x in named.items()}
        return wigner.clebsch_gordan(*map(py_scalar_to_element, [*given, *numbers]), **named)
    if numbers or named or len(given) < 3:
        raise TypeError(
            "clebsch_gordan takes three modules, or six numbers as in Sage; "
            "for one coefficient by its patterns use clebsch_gordan_coefficient"
        )
    whole, part = _product_and_summand(U, V, W)
    check_matrices(whole, part, True)
    maps = (Intertwiner(whole, part, copy) for copy in range(len(copies(whole, part))))
    return [x.embedding(whole.base_ring()).matrix() for x in maps]


def clebsch_gordan_coefficient(
    U: Any, V: Any, W: Any, p: Any, q: Any, r: Any, copy: Any = None
) -> Any:
    r"""
    Return one entry of :func:`clebsch_gordan`: the coefficient of `u_p \otimes v_q` in `w_r`.

    No matrix is built, so the product may be past the size limit.

    INPUT:

    - ``U``, ``V``, ``W`` -- as for :func:`clebsch_gordan`
    - ``p``, ``q``, ``r`` -- a pattern of each, or its rows
    - ``copy`` -- the number of the copy of ``W``, from 0; needed if there are several

    EXAMPLES:

    Spins 15 and 15 coupled to 30, with all projections 0::

        sage: from sage_gt import GelfandTsetlinModule, clebsch_gordan_coefficient
        sage: U = GelfandTsetlinModule('su2', [15, -15], orthonormal=True, base_ring=RR)
        sage: W = GelfandTsetlinModule('su2', [30, -30], orthonormal=True, base_ring=RR)
        sage: p, r = [[15, -15], [0]], [[30, -30], [0]]
        sage: clebsch_gordan_coefficient(U, U, W, p, p, r)
        0.451059155966909
    """
    whole, part = _product_and_summand(U, V, W)
    a, b, c = (key_of(M.patterns(), M.pattern(x)) for M, x in ((U, p), (V, q), (part, r)))
    modules, ring = (U, V, part), whole.base_ring()
    are_spins = spins.are_spins(modules)
    depth = spins.depth_of(modules) if are_spins else None
    count = int(depth is not None) if are_spins else len(copies(whole, part))
    if copy is None and count == 0:
        return ring.zero()
    number = 0 if copy is None and count == 1 else as_integer(copy)
    if number is None or number not in range(count):
        choice = f"give copy= a number from 0 to {count - 1}" if count else "leave copy out"
        raise ValueError(f"the multiplicity of {part._weight} in this product is {count}; {choice}")
    if depth is not None:
        return converter(ring)(spins.coefficient(modules, depth, a, b, c))
    row = a * int(V.dimension()) + b
    return converter(ring)(intertwiner(whole, part, number).embedded(c, row).get(row, Radical()))
