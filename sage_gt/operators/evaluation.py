"""From a formula to the image of a vector, or to a matrix, in the module's own basis."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.element import Expression, ModuleElement, parent
from sage.symbolic.ring import SR

from sage_gt.entries import Entries
from sage_gt.operators.chain_vectors import ChainVectors
from sage_gt.operators.formula import Formula, from_data, to_data
from sage_gt.operators.scalars import has_floats, joint_ring, unrounded, unsymbolic
from sage_gt.operators.spaces import Blocks, State, Vectors
from sage_gt.options import check_size
from sage_gt.patterns.rules import Rows
from sage_gt.progress import Progress
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.radicals.recognition import as_radicals, combination, is_lazy
from sage_gt.sparse import SparseOperator

# Up to this dimension a vector of the chain basis is converted to the weight basis.
LARGEST_CONVERTED = 5_000


def for_computing(module: Any, formula: Formula) -> Formula:
    """The formula with polynomials for its symbolic scalars, if the weight is rational."""
    if formula.ring is not SR or module._weight.ring is not QQ:
        return formula
    return from_data(module._algebra, to_data(formula, unsymbolic))


def _converted(values: dict[Any, Any], ring: Any) -> tuple[Any, dict[Any, Any]]:
    """The non-zero values in ``ring``, or in its fraction field if a shifted weight needs that."""
    if ring is SR:
        values = {k: c.expand() if isinstance(c, Expression) else c for k, c in values.items()}
        return ring, {key: SR(c).expand() for key, c in values.items() if c}
    try:
        return ring, {key: ring(c) for key, c in values.items() if c}
    except (TypeError, ValueError, ArithmeticError):
        if ring.is_field():
            raise
        return _converted(values, ring.fraction_field())


def same_module(module: Any, other: Any) -> bool:
    mine, theirs = module._weight, getattr(other, "_weight", None)
    # Modules of sl_n that differ by a constant are matched up, but their E_ii differ.
    return theirs is not None and mine.is_same_module(theirs) and bool(mine.shift == theirs.shift)


def is_vector(value: Any) -> bool:
    return isinstance(value, ModuleElement) and hasattr(value.parent(), "highest_weight_vector")


def own_vector(module: Any, vector: Any) -> Any:
    """The user's vector, in the same basis and over the same ring if it is in this module."""
    if not is_vector(vector):
        raise TypeError(f"expected a vector of the module, such as V(pattern), not {vector!r}")
    source = vector.parent()
    if same_module(module, source):
        return vector
    if not hasattr(source, "_weight") or not module._weight.is_same_module(source._weight):
        raise ValueError(f"this vector belongs to another module: {source}")
    return module.change_ring(joint_ring(module.base_ring(), source.base_ring()))(vector)


def space_of(module: Any) -> Vectors:
    is_chain = module._basis_name == "chain" and module.dimension() > LARGEST_CONVERTED
    return (ChainVectors if is_chain else Vectors)(module)


def parts(vector: Any) -> tuple[Vectors, list[tuple[Radical, State]]]:
    """
    The vector in a rational basis, as a sum of states times independent square roots.

    Sage's algebraic numbers are slow to prove a sum zero, so the states are rational if possible.
    """
    space, ring = space_of(vector.parent()), vector.base_ring()
    if isinstance(space, ChainVectors):
        scale = vector.parent()._scaling.scale
        terms = combination(ring, ((c, {p._rows: scale(p._rows)}) for p, c in vector))
    else:
        terms = {pattern._rows: c for pattern, c in space.module(vector)}
    radicals = as_radicals(terms.values()) if is_lazy(ring) else None
    if radicals is None:
        return space, [(ONE, space.state(terms))]
    groups: dict[tuple[Any, bool], dict[Rows, Any]] = {}
    for rows, radical in zip(terms, radicals):
        for square, imaginary in radical.roots:
            alike = (x for x in groups if x[1] == imaginary and abs(square / x[0]).is_square())
            root = next(alike, (abs(square), imaginary))
            groups.setdefault(root, {})[rows] = square.sign() * abs(square / root[0]).sqrt()
    return space, [(Radical(root), space.state(group)) for root, group in groups.items()]


def image(formula: Formula, vector: Any) -> Any:
    ring = joint_ring(vector.base_ring(), formula.ring)
    if is_lazy(ring) and not is_lazy(vector.base_ring()):
        # Two number fields may have a common ring though Sage cannot multiply their elements.
        vector = vector.change_ring(ring)
    space, states = parts(vector)
    formula = for_computing(vector.parent(), formula)
    # Rational states are quicker to compute with in the smallest ring.
    is_rational = all(parent(c) is QQ for _, x in states for y in x.values() for c in y.values())
    space.ring = joint_ring(space.highest.ring, formula.ring) if is_rational else ring
    terms = {
        (root, rows): c
        for root, state in states
        for piece in space.evaluate(formula, state).values()
        for rows, c in piece.items()
    }
    if ring is SR:
        terms = _converted(terms, ring)[1]
    if isinstance(space, ChainVectors):
        scale = vector.parent()._scaling.scale
        columns = ((c, {rows: root / scale(rows)}) for (root, rows), c in terms.items())
        return vector.parent().change_ring(ring)._from_rows(combination(ring, columns))
    if all(root is ONE for root, _ in states):
        ring, values = _converted({rows: c for (_, rows), c in terms.items()}, ring)
    else:
        values = combination(ring, ((c, {rows: root}) for (root, rows), c in terms.items()))
    target = vector.parent().change_ring(ring)
    return target(target._in_basis("weight", False)._from_rows(values))


def exactly(module: Any, formula: Formula) -> tuple[Any, Formula]:
    """The module and the formula without floats, whose rounding would spoil an identity."""
    plain = module._in_basis("weight", False)
    if has_floats(formula.ring):
        formula = from_data(module._algebra, to_data(formula, unrounded))
    return plain.change_ring(plain._weight.ring), for_computing(module, formula)


def weight_spaces(module: Any, ring: Any) -> Iterator[tuple[Blocks, list[int], State]]:
    """The ranks of the patterns of each weight, and the identity on their span."""
    dimension = int(module.dimension())
    check_size(dimension, "evaluate an operator on the whole module")
    space = Blocks(module)
    space.ring = joint_ring(module._weight.ring, ring)
    with Progress("evaluating an operator", dimension) as progress:
        for weight, ranks in space.ranks.items():
            yield space, ranks, space.identity(weight)
            progress.advance(len(ranks))


def is_zero_state(state: State) -> bool:
    return not any(
        c.expand() if isinstance(c, Expression) else c
        for piece in state.values()
        for c in (piece.values() if isinstance(piece, dict) else piece.list())
    )


def sparse_operators(
    module: Any,
    formula: Formula,
    count: int,
    apply: Callable[[Formula, Blocks, State], list[State]],
) -> list[SparseOperator]:
    """The matrices of ``count`` operators, which ``apply`` gets from the formula together."""
    ring, formula = formula.ring, for_computing(module, formula)
    tables: list[dict[tuple[int, int], Any]] = [{} for _ in range(count)]
    for space, columns, identity in weight_spaces(module, formula.ring):
        for table, state in zip(tables, apply(formula, space, identity)):
            for weight, block in state.items():
                rows = space.ranks[weight]
                table.update(((rows[a], columns[b]), c) for (a, b), c in block.dict().items())
    ring = joint_ring(module._weight.ring, ring)
    return [_in_own_basis(module, ring, table) for table in tables]


def _in_own_basis(module: Any, ring: Any, table: dict[tuple[int, int], Any]) -> SparseOperator:
    """Conjugate rationally, and bring in the square roots last: they are slow to cancel."""
    own_ring, table = _converted(table, ring)
    shape = (int(module.dimension()),) * 2
    result = SparseOperator._make(own_ring, shape, Entries.from_dict(table))
    scaling, ring = module._scaling, joint_ring(module.base_ring(), own_ring)
    if scaling.action.name != "xi":
        result = scaling.action.xi_operator(True) * (result * scaling.action.xi_operator(False))
    if scaling.is_trivial():
        return result.change_ring(ring)
    patterns = list(scaling.action.patterns())
    scale = cache(lambda rank: scaling.scale(patterns[rank]))
    columns = ((c, {(a, b): scale(b) / scale(a)}) for (a, b), c in result.dict().items())
    return SparseOperator._make(ring, shape, Entries.from_dict(combination(ring, columns)))
