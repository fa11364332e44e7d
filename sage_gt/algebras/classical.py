"""The classical Lie algebras, in the survey's generators and Sage's coordinates."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import ClassVar

from sage.all import QQ, CartanType

from sage_gt.linear.columns import collect
from sage_gt.scalars.numbers import as_integer
from sage_gt.support.cache import memo
from sage_gt.support.sage_types import Given, SageCartanType, Scalar
from sage_gt.support.wording import shown

Pair = tuple[int, int]
# A matrix of the defining representation, with rows and columns indexed as in the survey.
DefiningMatrix = dict[Pair, Scalar]
# Coefficients of independent generators: any E_ij, or F_ij with |i| < |j|, i = j > 0 or i = -j.
Combination = dict[Pair, Scalar]


@dataclass(frozen=True)
class ClassicalAlgebra(ABC):
    """A classical Lie algebra whose weights have ``n`` coordinates."""

    n: int

    letter: ClassVar[str]
    family: ClassVar[str]

    def __str__(self) -> str:
        return f"{self.family}{len(self.indices())}"

    def latex(self) -> str:
        return rf"\mathfrak{{{self.family}}}_{{{len(self.indices())}}}"

    def rank(self) -> int:
        """The number of Dynkin nodes."""
        return self.n

    def nodes(self) -> range:
        return range(1, self.rank() + 1)

    def cartan_type(self) -> SageCartanType:
        # Sage has no type D1; so_2 is the same algebra as gl_1.
        return CartanType([self.letter if self.rank() else "A", self.rank()])

    def node(self, i: Given) -> int:
        """The user's Dynkin node ``i``, checked."""
        node = as_integer(i)
        if node is None or node not in self.nodes():
            known = f"its nodes are 1 to {self.rank()}" if self.rank() else "it has none"
            raise ValueError(f"{shown(i)} is not a Dynkin node of {self}: {known}")
        return node

    def chevalley(self, name: str, i: Given) -> Combination:
        """e_i, f_i or h_i, for the user's node."""
        return _chevalley(self, name, self.node(i))

    def generator(self, i: Given, j: Given) -> Combination:
        """The survey's E_ij or F_ij, for the user's indices."""
        known = self.indices()
        row, column = as_integer(i), as_integer(j)
        if row is None or column is None or row not in known or column not in known:
            gap = ", without 0" if known[0] < 0 and 0 not in known else ""
            raise ValueError(
                f"({shown(i)}, {shown(j)}) is not a pair of indices of {self}: "
                f"they run from {known[0]} to {known[-1]}{gap}"
            )
        return self.expand(self.matrix({(row, column): QQ.one()}))

    def bracket(self, x: Combination, y: Combination) -> Combination:
        def product(a: DefiningMatrix, b: DefiningMatrix, sign: int) -> list[tuple[Pair, Scalar]]:
            return [((i, t), sign * a[i, j] * b[s, t]) for i, j in a for s, t in b if j == s]

        a, b = self.matrix(x), self.matrix(y)
        return self.expand(collect(product(a, b, 1) + product(b, a, -1)))

    def adjoint(self, x: Combination) -> Combination:
        """The transpose, which is the adjoint for the contravariant form if ``x`` is real."""
        return self.expand({(j, i): value for (i, j), value in self.matrix(x).items()})

    def generators(self) -> list[Combination]:
        """The e_i and f_i, and one diagonal element if there is a centre."""
        has_centre = self.family != "sl" and self.rank() < self.n
        roots = [x(node) for node in self.nodes() for x in (self.e, self.f)]
        return roots + [{(1, 1): QQ.one()}] * has_centre

    def h(self, node: int) -> Combination:
        return self.bracket(self.e(node), self.f(node))

    @abstractmethod
    def e(self, node: int) -> Combination: ...

    @abstractmethod
    def f(self, node: int) -> Combination: ...

    @abstractmethod
    def indices(self) -> Sequence[int]:
        """The survey's row and column numbers."""

    @abstractmethod
    def matrix(self, x: Combination) -> DefiningMatrix: ...

    @abstractmethod
    def expand(self, matrix: DefiningMatrix) -> Combination: ...

    @abstractmethod
    def from_matrix_form(self, entries: dict[Pair, Scalar]) -> DefiningMatrix:
        """The image of an element of Sage's matrix form, which takes its e(i), f(i) to ours."""

    @abstractmethod
    def coordinate(self, k: int) -> tuple[int, int]:
        """``(a, sign)`` such that E_kk or F_kk acts as ``sign`` times Sage's coordinate ``a``."""

    @abstractmethod
    def survey_row(self, row: Sequence[Scalar]) -> list[Scalar]:
        """A row in Sage's convention rewritten in the survey's, or the other way round."""

    @abstractmethod
    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        """The coordinates of the weight with these Dynkin labels."""

    def labels(self, weight: Sequence[Scalar]) -> list[Scalar]:
        """The Dynkin labels of the weight with these coordinates."""
        return [a - b for a, b in zip(weight, weight[1:])]


@memo
def _chevalley(algebra: ClassicalAlgebra, name: str, node: int) -> Combination:
    return {"e": algebra.e, "f": algebra.f, "h": algebra.h}[name](node)


def _tail_sums(terms: Sequence[Scalar]) -> list[Scalar]:
    return list(accumulate(reversed(terms)))[::-1]


class GeneralLinear(ClassicalAlgebra):
    letter = "A"
    family = "gl"

    def rank(self) -> int:
        return self.n - 1

    def indices(self) -> Sequence[int]:
        return range(1, self.n + 1)

    def e(self, node: int) -> Combination:
        return {(node, node + 1): QQ.one()}

    def f(self, node: int) -> Combination:
        return {(node + 1, node): QQ.one()}

    def matrix(self, x: Combination) -> DefiningMatrix:
        return x

    def expand(self, matrix: DefiningMatrix) -> Combination:
        return matrix

    def from_matrix_form(self, entries: dict[Pair, Scalar]) -> DefiningMatrix:
        return {(int(i) + 1, int(j) + 1): value for (i, j), value in entries.items()}

    def coordinate(self, k: int) -> tuple[int, int]:
        return k - 1, 1

    def survey_row(self, row: Sequence[Scalar]) -> list[Scalar]:
        return list(row)

    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        return _tail_sums([*labels, QQ.zero()])


class SpecialLinear(GeneralLinear):
    family = "sl"


class FormPreserving(ClassicalAlgebra):
    """The span of the F_ij = E_ij - theta_ij E_{-j,-i} of the survey's section 3.1."""

    family = "so"
    # e_n and f_n, each as a scalar and the indices of an F_ij.
    last_e: ClassVar[tuple[Scalar, int, int]]
    last_f: ClassVar[tuple[Scalar, int, int]]

    def theta(self, i: int, j: int) -> int:
        return 1

    def indices(self) -> Sequence[int]:
        return [i for i in range(-self.n, self.n + 1) if i]

    def _multiple(self, scalar: Scalar, i: int, j: int) -> Combination:
        return self.expand(self.matrix({(i, j): QQ(scalar)}))

    def e(self, node: int) -> Combination:
        k = self.n + 1 - node
        return self._multiple(1, -k, 1 - k) if k > 1 else self._multiple(*self.last_e)

    def f(self, node: int) -> Combination:
        k = self.n + 1 - node
        return self._multiple(1, 1 - k, -k) if k > 1 else self._multiple(*self.last_f)

    def matrix(self, x: Combination) -> DefiningMatrix:
        mirrored = [((-j, -i), -self.theta(i, j) * value) for (i, j), value in x.items()]
        return collect([*x.items(), *mirrored])

    def expand(self, matrix: DefiningMatrix) -> Combination:
        return {
            (i, j): value / 2 if i == -j else value
            for (i, j), value in matrix.items()
            if abs(i) < abs(j) or i == j > 0 or i == -j
        }

    def from_matrix_form(self, entries: dict[Pair, Scalar]) -> DefiningMatrix:
        ours = [*range(-self.n, 0), *range(self.n, 0, -1), 0]
        return {(ours[i], ours[j]): value for (i, j), value in entries.items()}

    def coordinate(self, k: int) -> tuple[int, int]:
        return self.n - k, -1

    def survey_row(self, row: Sequence[Scalar]) -> list[Scalar]:
        return [-entry for entry in reversed(row)]


class OddOrthogonal(FormPreserving):
    letter = "B"
    last_e = (1, -1, 0)
    last_f = (2, 0, -1)

    def indices(self) -> Sequence[int]:
        return range(-self.n, self.n + 1)

    def from_matrix_form(self, entries: dict[Pair, Scalar]) -> DefiningMatrix:
        # Sage's matrices put the 2 of the short root on e_n, not f_n; a torus element moves it.
        def sign(i: int) -> int:
            return (i > 0) - (i < 0)

        return {
            (i, j): value * QQ(2) ** (sign(i) - sign(j))
            for (i, j), value in super().from_matrix_form(entries).items()
        }

    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        return _tail_sums([*labels[:-1], labels[-1] / 2])

    def labels(self, weight: Sequence[Scalar]) -> list[Scalar]:
        return [*super().labels(weight), 2 * weight[-1]]


class Symplectic(FormPreserving):
    letter = "C"
    family = "sp"
    last_e = (QQ((1, 2)), -1, 1)
    last_f = (QQ((1, 2)), 1, -1)

    def theta(self, i: int, j: int) -> int:
        return 1 if i * j > 0 else -1

    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        return _tail_sums(labels)

    def labels(self, weight: Sequence[Scalar]) -> list[Scalar]:
        return [*super().labels(weight), weight[-1]]


class EvenOrthogonal(FormPreserving):
    letter = "D"
    last_e = (1, -2, 1)
    last_f = (1, 1, -2)

    def rank(self) -> int:
        return self.n if self.n > 1 else 0

    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        if not labels:
            return [QQ.zero()]
        return _tail_sums([*labels[:-1], (labels[-1] - labels[-2]) / 2])

    def labels(self, weight: Sequence[Scalar]) -> list[Scalar]:
        return [*super().labels(weight), weight[-2] + weight[-1]] if self.n > 1 else []


def next_in_chain(algebra: ClassicalAlgebra, basis: str) -> ClassicalAlgebra:
    if basis == "chain":
        return EvenOrthogonal(algebra.n) if algebra.letter == "B" else OddOrthogonal(algebra.n - 1)
    return (GeneralLinear if algebra.letter == "A" else type(algebra))(algebra.n - 1)
