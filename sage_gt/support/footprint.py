"""About how many bytes a value holds. A long collection is judged by a sample."""

from collections.abc import Callable, Collection, Sequence
from itertools import islice
from math import isqrt
from sys import getsizeof

import numpy as np
from sage.all import QQ, Integer, Polynomial, Rational, RingElement
from sage.rings.qqbar import AlgebraicNumber_base
from sage.structure.element import Matrix

from sage_gt.support.sage_types import SageMatrix, Scalar


def _sampled(items: Collection[object]) -> int:
    count = len(items)
    if count < (7 if isinstance(items, tuple) else 4):
        return sum(map(footprint, items))
    step = isqrt(count)
    sample = (
        items[step // 2 :: step]
        if isinstance(items, (list, tuple, np.ndarray))
        else list(islice(items, step // 2, None, step))
    )
    return sum(map(footprint, sample)) * count // len(sample)


def _of_dense_matrix(x: SageMatrix) -> int:
    """FLINT keeps a small rational in 16 bytes, and a large one beside them."""
    bits = x.height().nbits()
    return 300 + x.nrows() * x.ncols() * (16 if bits < 63 else 80 + bits // 4)


def _of_dict(x: dict[object, Scalar]) -> int:
    key, value = next(iter(x.items()), (None, QQ.zero()))
    if len(x) < 16 and type(key) is int and type(value) is Rational:
        return getsizeof(x) + len(x) * (144 + value.height().nbits() // 4)
    return getsizeof(x) + _sampled(x.keys()) + _sampled(x.values())


def _of_object(x: object) -> int:
    return getsizeof(x) + _sampled(list(vars(x).values()))


def _of_sequence(x: Sequence[object]) -> int:
    return getsizeof(x) + _sampled(x)


_RULES: dict[type, Callable[..., int]] = {
    int: lambda x: 0 if -6 < x < 257 else getsizeof(x) + 16,
    tuple: _of_sequence,
    list: _of_sequence,
    dict: _of_dict,
    np.ndarray: lambda x: 180 + x.nbytes + (_sampled(x.ravel()) if x.dtype == object else 0),
    Integer: lambda x: 72 + x.nbits() // 8,
    Rational: lambda x: 112 + (x.numerator().nbits() + x.denominator().nbits()) // 8,
    Matrix: _of_dense_matrix,
    Polynomial: lambda x: 120 + _sampled(x.list()) // 4,
    AlgebraicNumber_base: lambda x: 1200,
    RingElement: lambda x: 40 + 2 * getsizeof(x),
    # Functions, rings, algebras and the like are shared, and would live without the cache.
    object: lambda x: 0,
}


def measured_by(kind: type, size: Callable[..., int] = _of_object) -> None:
    """Count an object of this class with its attributes, or as ``size`` says."""
    _RULES[kind] = size


def footprint(value: object) -> int:
    rule = _RULES.get(kind := type(value))
    if rule is None:
        rule = _RULES[kind] = next(_RULES[base] for base in kind.__mro__ if base in _RULES)
    return rule(value)
