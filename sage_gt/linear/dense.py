"""Small dense matrices over QQ, which FLINT multiplies and solves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ

from sage_gt.linear.columns import Coordinates, Key
from sage_gt.support.cache import memo
from sage_gt.support.sage_types import SageMatrix, SageParent


@memo
def matrix_space(rows: int, columns: int) -> SageParent:
    return MatrixSpace(QQ, rows, columns)


def dense_columns(columns: Sequence[Coordinates[Key]], keys: Iterable[Key]) -> SageMatrix:
    """The matrix with these columns, and a row for each of ``keys``."""
    rows = {key: row for row, key in enumerate(keys)}
    result = matrix_space(len(rows), len(columns))()
    for b, column in enumerate(columns):
        for key, value in column.items():
            result[rows[key], b] = value
    return result


def rows_of(table: SageMatrix, keys: Sequence[Key]) -> list[Coordinates[Key]]:
    """The rows of a matrix that has a column for each of ``keys``."""
    values, width = table.list(), len(keys)
    lines = (values[row * width : (row + 1) * width] for row in range(table.nrows()))
    return [{key: value for key, value in zip(keys, line) if value} for line in lines]
