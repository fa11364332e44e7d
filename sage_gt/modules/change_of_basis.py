"""From one basis of a module to another: rationally through xi, and then with the two scales."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from sage.rings.complex_double import CDF
from sage.rings.real_double import RDF

from sage_gt.algebras.classical import collect
from sage_gt.algebras.rings import extended_by
from sage_gt.arrays import objects
from sage_gt.entries import combine
from sage_gt.modules.scaling import Column, Scaling
from sage_gt.options import check_size
from sage_gt.patterns.rules import Rows
from sage_gt.radicals.conversion import converter, multiplier
from sage_gt.radicals.radical import Radical
from sage_gt.radicals.recognition import as_radicals, combination
from sage_gt.sparse import SparseOperator


def check_same_module(source: Any, target: Any) -> None:
    if not source._is_same_module(target):
        raise ValueError(f"these are not bases of one module: {source!r}, and {target!r}")


def _check_range(source: Scaling, target: Scaling, ring: Any, ratios: Iterable[Radical]) -> None:
    """Doubles would round one over a length to 0, and lose the vector."""
    if source.is_normalized and not target.is_normalized and ring in (RDF, CDF):
        for ratio in ratios:
            converter(CDF)(ratio**-1)


def column(source: Scaling, target: Scaling, ring: Any, rows: Rows) -> Column:
    rational = {rows: 1}
    if source.action.name != target.action.name:
        rational = collect(
            (x, c * value)
            for xi, c in source.action.to_xi(rows).items()
            for x, value in target.action.from_xi(xi).items()
        )
    scale = source.scale(rows)
    _check_range(source, target, ring, [scale])
    return {x: Radical.rational(c) * scale / target.scale(x) for x, c in rational.items()}


def convert(vector: Any, target: Any) -> Any:
    source, ring = vector.parent(), target.base_ring()
    if (
        not ring.has_coerce_map_from(source.base_ring())
        and as_radicals(c for _, c in vector) is None
    ):
        # The result may lie in the smaller ring though the terms of its coefficients do not.
        try:
            ring = extended_by(source.base_ring(), ring)
        except ValueError:
            ring = source.base_ring()
    columns = ((c, column(source._scaling, target._scaling, ring, p._rows)) for p, c in vector)
    return target._from_rows(combination(ring, columns))


def _scales(scaling: Scaling, exponent: int) -> tuple[Any, Any]:
    """Codes and values of the powers of all the scales."""
    codes: dict[Any, int] = {}
    roots = (scaling.scale(rows).roots for rows in scaling.action.patterns())
    numbers = np.array([codes.setdefault(x, len(codes)) for x in roots])
    return numbers, objects(Radical(*x) ** exponent for x in codes)


def operator(source: Any, target: Any) -> SparseOperator:
    check_same_module(source, target)
    check_size(int(source.dimension()), "build a matrix")
    ring = extended_by(target.base_ring(), source.base_ring())
    start, end = source._scaling, target._scaling
    if start.action.name == end.action.name:
        rational = source._scalar_operator(1)
    else:
        parts = [x.action.xi_operator(x is end) for x in (end, start) if x.action.name != "xi"]
        rational = parts[0] * parts[1] if len(parts) > 1 else parts[0]
    if source._kind == target._kind:
        return rational.change_ring(ring)
    entries = rational._entries
    (first, over), (second, under) = _scales(start, 1), _scales(end, -1)
    _check_range(start, end, ring, over)
    scales = combine(np.multiply, first[entries.columns], over, second[entries.rows], under)
    return start.action.make(entries.map_pairs(multiplier(ring), *scales), ring)
