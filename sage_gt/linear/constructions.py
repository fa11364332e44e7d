"""
Products, sums and powers of vector spaces whose basis vectors are known by their numbers.

Coefficients are of any kind that can be added, multiplied and negated.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, combinations, combinations_with_replacement
from math import comb, factorial, prod
from typing import ClassVar

from sage_gt.linear.columns import Columns, Coordinates, applied, collect
from sage_gt.support.cache import memo
from sage_gt.support.sage_types import Scalar

# The basis vectors that make up one of the whole, each as the numbers of a part and of a vector.
Slots = Sequence[tuple[int, int]]
# What a construction needs besides its parts: the degree of a power, or a partition.
Degree = int | tuple[int, ...] | None
# Terms of Leibniz's rule: a basis vector, an entry of a map, and a rational factor.
Derived = Iterable[tuple[int, Scalar, Scalar]]


@dataclass(frozen=True)
class Construction(ABC):
    sizes: tuple[int, ...]

    name: ClassVar[str]

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def split(self, key: int) -> Slots: ...

    @abstractmethod
    def join(self, slots: Slots) -> int: ...

    @abstractmethod
    def derive(self, maps: Sequence[Columns[int]], key: int) -> Derived:
        """Leibniz's rule."""

    @abstractmethod
    def transform(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        """The image under the map that acts on all slots at once."""

    def form(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        """The values of the form that those of the parts induce."""
        return self.transform(maps, vector)

    def image_size(self, maps: Sequence[Columns[int]], key: int) -> int:
        """The most terms that ``transform`` can make of this basis vector."""
        return prod(len(maps[part](a)) for part, a in self.split(key))

    def symmetry(self, key: int) -> Scalar:
        """The squared length of a basis vector, if those of the parts are orthonormal."""
        return 1

    def saved(self) -> tuple[str, Degree]:
        return self.name, None


class TensorConstruction(Construction):
    name = "tensor product"

    @cached_property
    def size(self) -> int:
        return prod(self.sizes)

    @cached_property
    def strides(self) -> list[int]:
        return [prod(self.sizes[part + 1 :]) for part in range(len(self.sizes))]

    def split(self, key: int) -> Slots:
        return list(enumerate(key // step % size for step, size in zip(self.strides, self.sizes)))

    def join(self, slots: Slots) -> int:
        return sum(a * self.strides[part] for part, a in slots)

    def derive(self, maps: Sequence[Columns[int]], key: int) -> Derived:
        for columns, step, size in zip(maps, self.strides, self.sizes):
            a = key // step % size
            for b, value in columns(a).items():
                yield key + (b - a) * step, value, 1

    def transform(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        for columns, step, size in zip(maps, self.strides, self.sizes):
            vector = collect(
                (key + (b - a) * step, c * value)
                for key, c in vector.items()
                for a in [key // step % size]
                for b, value in columns(a).items()
            )
        return vector

    def multiply(self, vectors: Sequence[Coordinates[int]], one: Scalar) -> Coordinates[int]:
        result = {0: one}
        for vector, size in zip(vectors, self.sizes):
            result = {a * size + b: c * x for a, c in result.items() for b, x in vector.items()}
        return result


class SumConstruction(Construction):
    name = "direct sum"

    @cached_property
    def size(self) -> int:
        return sum(self.sizes)

    @cached_property
    def offsets(self) -> list[int]:
        return list(accumulate(self.sizes, initial=0))

    def split(self, key: int) -> Slots:
        part = bisect_left(self.offsets, key + 1) - 1
        return [(part, key - self.offsets[part])]

    def join(self, slots: Slots) -> int:
        ((part, a),) = slots
        return self.offsets[part] + a

    def derive(self, maps: Sequence[Columns[int]], key: int) -> Derived:
        ((part, a),) = self.split(key)
        return ((key - a + b, value, 1) for b, value in maps[part](a).items())

    def transform(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        return applied(lambda key: {b: x for b, x, _ in self.derive(maps, key)}, vector)


Monomial = tuple[int, ...]


class SymmetryType(Construction):
    """The tensors of one symmetry in a power of one space, whose basis vectors are *letters*."""

    # Whether some ``symmetry`` is not 1.
    has_lengths: ClassVar[bool] = True

    @abstractmethod
    def partition(self) -> tuple[int, ...]: ...

    @abstractmethod
    def monomials(self) -> Iterator[Monomial]:
        """The letters of each basis vector in turn."""

    @abstractmethod
    def keys_with(self, letters: Monomial) -> list[int]:
        """The basis vectors that are made of these sorted letters."""

    @abstractmethod
    def words(self, key: int) -> Coordinates[Monomial]:
        """A basis vector in the tensor power, with rational coefficients."""

    @abstractmethod
    def stretch(self) -> int:
        """The factor by which ``words`` multiplies squared lengths."""

    def form(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        image = self.transform(maps, vector)
        return {a: c * self.symmetry(a) for a, c in image.items()} if self.has_lengths else image


def count_words(letters: Iterable[int]) -> int:
    """The number of arrangements of these letters."""
    counts = list(Counter(letters).values())
    return prod(map(comb, accumulate(counts), counts))


def arrangements(letters: Monomial) -> Iterator[tuple[Monomial, int]]:
    """The distinct words of these sorted letters; with their signs, if no letter is repeated."""
    word, sign = list(letters), 1
    while True:
        yield tuple(word), sign
        i = next((i for i in range(len(word) - 2, -1, -1) if word[i] < word[i + 1]), None)
        if i is None:
            return
        j = next(j for j in range(len(word) - 1, i, -1) if word[j] > word[i])
        word[i], word[j] = word[j], word[i]
        word[i + 1 :] = word[:i:-1]
        sign *= (-1) ** (1 + (len(word) - i - 1) // 2)


@memo
def _rank_subset(count: int, subset: Monomial) -> int:
    later = sum(comb(count - 1 - a, len(subset) - j) for j, a in enumerate(subset))
    return comb(count, len(subset)) - 1 - later


@memo
def _unrank_subset(count: int, length: int, rank: int) -> Monomial:
    later, subset, low = comb(count, length) - 1 - rank, [], 0
    for left in range(length, 0, -1):
        high = count - left
        while low < high:
            middle = (low + high) // 2
            is_later = comb(count - 1 - middle, left) > later
            low, high = (middle + 1, high) if is_later else (low, middle)
        later -= comb(count - 1 - low, left)
        subset.append(low)
        low += 1
    return tuple(subset)


@dataclass(frozen=True)
class PowerConstruction(SymmetryType):
    """Its basis vectors are the sorted monomials, in lexicographic order."""

    degree: int

    # Adding this much for each place makes a sorted monomial strictly increasing.
    spacing: ClassVar[int]

    def saved(self) -> tuple[str, Degree]:
        return self.name, self.degree

    def stretch(self) -> int:
        return factorial(self.degree)

    def keys_with(self, letters: Monomial) -> list[int]:
        return [self._key(letters)] if self.spacing or len(set(letters)) == self.degree else []

    def words(self, key: int) -> Coordinates[Monomial]:
        """The sum over all permutations, with signs in an exterior power."""
        count, found = self.symmetry(key), arrangements(self._monomial(key))
        return {word: count if self.spacing else sign for word, sign in found}

    @cached_property
    def _count(self) -> int:
        return max(self.sizes[0] + self.spacing * (self.degree - 1), 0)

    @cached_property
    def size(self) -> int:
        return comb(self._count, self.degree)

    @abstractmethod
    def _inserted(self, monomial: Monomial, a: int) -> tuple[Monomial, int]:
        """``monomial`` times ``a``, and the sign, which may be 0."""

    def _monomial(self, key: int) -> Monomial:
        subset = _unrank_subset(self._count, self.degree, key)
        return tuple([a - self.spacing * j for j, a in enumerate(subset)])

    def _key(self, monomial: Iterable[int]) -> int:
        subset = tuple([a + self.spacing * j for j, a in enumerate(monomial)])
        return _rank_subset(self._count, subset)

    def split(self, key: int) -> Slots:
        return [(0, a) for a in self._monomial(key)]

    def join(self, slots: Slots) -> int:
        return self._key(a for _, a in slots)

    def derive(self, maps: Sequence[Columns[int]], key: int) -> Derived:
        monomial = self._monomial(key)
        for a, count in Counter(monomial).items():
            place = monomial.index(a)
            rest = monomial[:place] + monomial[place + 1 :]
            factor = count * self._inserted(rest, a)[1]
            for b, value in maps[0](a).items():
                target, sign = self._inserted(rest, b)
                if sign:
                    yield self._key(target), value, sign * factor

    def multiply(self, vectors: Sequence[Coordinates[int]], one: Scalar) -> Coordinates[int]:
        result: dict[Monomial, Scalar] = {(): one}
        for vector in vectors:
            result = collect(
                (longer, c * value if sign > 0 else -(c * value))
                for monomial, c in result.items()
                for a, value in vector.items()
                for longer, sign in [self._inserted(monomial, a)]
                if sign
            )
        return {self._key(monomial): c for monomial, c in result.items()}

    def transform(self, maps: Sequence[Columns[int]], vector: Coordinates[int]) -> Coordinates[int]:
        images = (
            self.multiply(list(map(maps[0], self._monomial(key))), c) for key, c in vector.items()
        )
        return collect(term for image in images for term in image.items())

    def image_size(self, maps: Sequence[Columns[int]], key: int) -> int:
        reached = len({b for a in self._monomial(key) for b in maps[0](a)})
        return min(super().image_size(maps, key), replace(self, sizes=(reached,)).size)


class SymmetricPower(PowerConstruction):
    name = "symmetric power"
    spacing = 1

    def monomials(self) -> Iterator[Monomial]:
        return combinations_with_replacement(range(self.sizes[0]), self.degree)

    def _inserted(self, monomial: Monomial, a: int) -> tuple[Monomial, int]:
        place = bisect_left(monomial, a)
        return (*monomial[:place], a, *monomial[place:]), 1

    def partition(self) -> tuple[int, ...]:
        return (self.degree,) * (self.degree > 0)

    def symmetry(self, key: int) -> int:
        return prod(map(factorial, Counter(self._monomial(key)).values()))


class ExteriorPower(PowerConstruction):
    name = "exterior power"
    spacing = 0
    has_lengths = False

    def partition(self) -> tuple[int, ...]:
        return (1,) * self.degree

    def monomials(self) -> Iterator[Monomial]:
        return combinations(range(self.sizes[0]), self.degree)

    def _inserted(self, monomial: Monomial, a: int) -> tuple[Monomial, int]:
        place = bisect_left(monomial, a)
        sign = 0 if a in monomial else (-1) ** (len(monomial) - place)
        return (*monomial[:place], a, *monomial[place:]), sign


def construction_named(name: str, degree: int | None, sizes: tuple[int, ...]) -> Construction:
    if degree is None:
        return SumConstruction(sizes) if name == SumConstruction.name else TensorConstruction(sizes)
    return (SymmetricPower if name == SymmetricPower.name else ExteriorPower)(sizes, int(degree))
