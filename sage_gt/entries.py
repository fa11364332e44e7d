"""The entries of a sparse matrix as arrays, and arithmetic on them."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from sage_gt.arrays import Array, distinct, indices, join, objects


class Entries(NamedTuple):
    """
    Entry ``t`` is ``values[codes[t]]``, at ``(rows[t], columns[t])``.

    Representation matrices repeat few values many times, and exact arithmetic costs far more than
    indexing, so each operation is done once for each value. The normal form has no zeros and is
    sorted by row, then column.
    """

    rows: Array
    columns: Array
    codes: Array
    values: Array

    @staticmethod
    def from_dict(entries: Mapping[tuple[int, int], Any]) -> Entries:
        rows, columns = indices(list(entries)).reshape(-1, 2).T
        codes = indices(np.arange(len(entries)))
        return Entries(rows, columns, codes, objects(entries.values())).normalized()

    def take(self, selection: Array | slice) -> Entries:
        return Entries(
            self.rows[selection], self.columns[selection], self.codes[selection], self.values
        )

    def items(self) -> Iterator[tuple[tuple[int, int], Any]]:
        return zip(self.positions(), self.values[self.codes].tolist())

    def positions(self) -> Iterator[tuple[int, int]]:
        return zip(self.rows.data, self.columns.data)

    def sorted(self) -> Entries:
        keys = self.rows.astype(np.int64) << 32 | self.columns
        return self.take(np.argsort(keys, kind="stable"))

    def without_zeros(self) -> Entries:
        nonzero = np.fromiter(map(bool, self.values), dtype=bool)
        kept = self if nonzero.all() else self.take(nonzero[self.codes])
        used, codes = distinct(kept.codes, len(kept.values))
        return Entries(kept.rows, kept.columns, indices(codes), kept.values[used])

    def normalized(self) -> Entries:
        """The normal form, with the entries at one position added up."""
        rows, columns, codes, values = self.sorted()
        is_first = np.ones(len(rows), dtype=bool)
        is_first[1:] = (rows[1:] != rows[:-1]) | (columns[1:] != columns[:-1])
        starts = np.flatnonzero(is_first)
        lengths = np.diff(starts, append=len(rows))
        sums = codes[starts]
        longer = np.flatnonzero(lengths > 1)
        term = 1
        while len(longer):
            new_codes, new_values = combine(
                np.add, sums[longer], values, codes[starts[longer] + term], values
            )
            sums[longer] = new_codes + len(values)
            values = np.concatenate([values, new_values])
            term += 1
            longer = longer[lengths[longer] > term]
        return Entries(rows[starts], columns[starts], sums, values).without_zeros()

    def map(self, function: Callable[[Any], Any]) -> Entries:
        with no_collections():
            return self._replace(values=objects(map(function, self.values))).without_zeros()

    def map_pairs(
        self, function: Callable[[Any, Any], Any], codes: Array, values: Array
    ) -> Entries:
        """Entry ``t`` becomes ``function`` of it and ``values[codes[t]]``."""
        operation = np.frompyfunc(function, 2, 1)
        results = combine(operation, self.codes, self.values, codes, values)
        return Entries(self.rows, self.columns, *results).without_zeros()

    def merged(self) -> Entries:
        """With equal values stored once; they must be hashable."""
        places: dict[Any, int] = {}
        codes = indices([places.setdefault(value, len(places)) for value in self.values])
        return self._replace(codes=codes[self.codes], values=objects(places))

    def transposed(self) -> Entries:
        return self._replace(rows=self.columns, columns=self.rows).sorted()

    def plus(self, other: Entries) -> Entries:
        shifted = other._replace(codes=other.codes + len(self.values))
        return Entries(*map(np.concatenate, zip(self, shifted))).normalized()

    def times(self, other: Entries) -> Entries:
        left, right = join(self.columns, other.rows)
        codes, values = combine(
            np.multiply, self.codes[left], self.values, other.codes[right], other.values
        )
        return Entries(self.rows[left], other.columns[right], codes, values).normalized()


def combine(
    operation: np.ufunc, left: Array, left_values: Array, right: Array, right_values: Array
) -> tuple[Array, Array]:
    """Codes and values of ``operation(left_values[left], right_values[right])``."""
    width = max(len(right_values), 1)
    pairs, codes = distinct(left.astype(np.int64) * width + right, len(left_values) * width)
    # Sage's own arithmetic sets floating-point flags, which NumPy would report as warnings.
    with no_collections(), np.errstate(all="ignore"):
        return indices(codes), operation(left_values[pairs // width], right_values[pairs % width])


@contextmanager
def no_collections() -> Iterator[None]:
    """Making millions of ring elements sets off collections that double the time."""
    was_collecting = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_collecting:
            gc.enable()
