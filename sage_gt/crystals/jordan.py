"""The Jordan type of a nilpotent operator that raises a grading, from exact ranks."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from sage.all import QQ, DisjointSet, identity_matrix, matrix

from sage_gt.linear.sparse import SparseOperator
from sage_gt.support.sage_types import Scalar

# The dimensions of the graded pieces from the lowest, and the entries of the map out of each.
Chain = tuple[tuple[int, ...], tuple[tuple[tuple[tuple[int, int], Scalar], ...], ...]]


def _chains(operator: SparseOperator, grades: Sequence[int]) -> Counter[Chain]:
    """The operator's direct summands, which repeat in each copy of a submodule."""
    entries = operator.dict()
    summands = DisjointSet(len(grades))
    for row, column in entries:
        if grades[row] != grades[column] + 1:
            raise ArithmeticError(f"the entry at {row, column} does not raise the weight by a root")
        summands.union(row, column)
    sizes: dict[int, Counter[int]] = defaultdict(Counter)
    places = []
    for index, grade in enumerate(grades):
        pieces = sizes[summands.find(index)]
        places.append(pieces[grade])
        pieces[grade] += 1
    maps = defaultdict(list)
    for (row, column), value in entries.items():
        maps[summands.find(column), grades[column]].append(((places[column], places[row]), value))
    return Counter(
        (
            tuple(pieces[grade] for grade in sorted(pieces)),
            tuple(tuple(maps[root, grade]) for grade in sorted(pieces)),
        )
        for root, pieces in sizes.items()
    )


def _block_sizes(chain: Chain) -> list[int]:
    """Carry a basis up the chain, oldest vectors first; a block ends where its image depends."""
    sizes, maps = chain
    blocks: list[int] = []
    basis, lengths = identity_matrix(QQ, sizes[0]), [1] * sizes[0]
    for size, following, entries in zip(sizes, sizes[1:], maps):
        images = basis * matrix(QQ, size, following, dict(entries), sparse=False)
        candidates = images.stack(identity_matrix(QQ, following))
        kept = candidates.pivot_rows()
        blocks += [length for a, length in enumerate(lengths) if a not in kept]
        lengths = [lengths[a] + 1 if a < size else 1 for a in kept]
        # Unscaled, the entries would grow like factorials along a long block.
        basis = candidates.matrix_from_rows(kept)
        basis /= max(map(abs, basis.list()))
    return blocks + lengths


def jordan_type(operator: SparseOperator, grades: Sequence[int]) -> Counter[int]:
    """The number of Jordan blocks of each size, for an operator over QQ that adds 1 to a grade."""
    result: Counter[int] = Counter()
    for chain, copies in _chains(operator, grades).items():
        for size in _block_sizes(chain):
            result[size] += copies
    return result
