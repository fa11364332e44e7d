"""
Kashiwara's operator at q = 0, from the matrix elements (docs/quantum.md, "Method").

In an orthonormal basis it is the isometric part of F_i. The entries of lowest order in q belong to
the longest strings; eliminating those leaves a matrix of the same kind for the other strings.
"""

from collections.abc import Hashable

from sage_gt.families.q_numbers import GENERIC
from sage_gt.families.quantum import Quantum, QuantumModel
from sage_gt.linear.elimination import SparseRow, line_sum, scaled_line
from sage_gt.support.limits import check_work


def _block(model: QuantumModel, i: int, key: Hashable) -> list[Hashable]:
    """The basis vectors that E_i F_i joins to this one."""
    found, seen = [key], {key}
    for source in found:
        check_work(len(found) ** 3 // 10, "find the crystal limit in a block this large")
        for target in model.column((i + 1, i), source):
            new = [x for x in model.column((i, i + 1), target) if x not in seen]
            found += new
            seen.update(new)
    return found


def _cleared(line: SparseRow, key: int, pivot: SparseRow) -> SparseRow:
    """``line`` less the multiple of ``pivot`` that removes ``key``."""
    if key not in line:
        return line
    return line_sum(GENERIC.field, line, scaled_line(GENERIC.field, pivot, -line[key] / pivot[key]))


def _edges(model: QuantumModel, i: int, sources: list[Hashable]) -> dict[Hashable, Hashable]:
    value = Quantum(model.weights, GENERIC, False, GENERIC.field).value
    places: dict[Hashable, int] = {}
    columns = {
        a: {
            places.setdefault(b, len(places)): value(c)
            for b, c in model.column((i + 1, i), a).items()
        }
        for a in sources
    }
    targets = list(places)
    orders = {key: model.norm(key).order() for key in (*sources, *targets)}
    edges = {}
    while entries := [(a, b, x) for a, column in columns.items() for b, x in column.items()]:
        a, b, _ = min(
            entries, key=lambda e: 2 * e[2].valuation() + orders[targets[e[1]]] - orders[e[0]]
        )
        edges[a], pivot = targets[b], columns.pop(a)
        columns = {key: _cleared(x, b, pivot) for key, x in columns.items()}
    return edges


def crystal_limit(model: QuantumModel, i: int, key: Hashable) -> Hashable | None:
    known = model.known()
    if ("limit", i, key) not in known:
        edges = _edges(model, i, sources := _block(model, i, key))
        for source in sources:
            known.keep(("limit", i, source), edges.get(source))
    return known["limit", i, key]
