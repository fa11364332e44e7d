"""From the user's spelling of a weight to checked coordinates, and back to Sage's weights."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from sage.categories.pushout import pushout
from sage.combinat.partition import Partition
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.combinat.root_system.weight_space import WeightSpace
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.misc.latex import latex
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, coercion_model, parent
from sage.structure.parent import Parent

from sage_gt.algebras.classical import ClassicalAlgebra, GeneralLinear, SpecialLinear
from sage_gt.radicals.rings import is_scalar

# Twice the entries of a weight or of a pattern's row, less the shift, in Sage's convention.
Row = tuple[int, ...]


@dataclass(frozen=True)
class HighestWeight:
    """
    A dominant integral weight, ``top / 2 + shift``.

    The shift lies in ``ring``. It is the last coordinate in type A, and 0 in the other types.
    """

    algebra: ClassicalAlgebra
    top: Row
    ring: Any
    shift: Any

    def entries(self, row: Iterable[int]) -> list[Any]:
        return [self.shift + QQ((entry, 2)) for entry in row]

    def row(self, entries: Iterable[Any], shift: Any = None) -> Row | None:
        """The inverse of ``entries``, or ``None`` unless they are the shift plus half-integers."""
        shift = self.shift if shift is None else shift
        doubled = [_difference(entry, shift) for entry in entries]
        if any(entry is None or entry.denominator() > 2 for entry in doubled):
            return None
        return tuple(int(2 * entry) for entry in doubled)

    def space(self) -> Any:
        root_system = self.algebra.cartan_type().root_system()
        return (
            root_system.ambient_space() if self.ring is QQ else root_system.ambient_space(self.ring)
        )

    def to_sage(self, rows: Iterable[Row]) -> list[Any]:
        space = self.space()
        return [space._from_dict(dict(enumerate(self.entries(row)))) for row in rows]

    def from_user(self, weight: Any) -> Row | None:
        """A weight of this module's algebra as a row, or ``None`` if it is in another coset."""
        entries = parse_coordinates(self.algebra, weight)
        if not isinstance(self.algebra, SpecialLinear):
            return self.row(entries)
        return self.row(entries, (sum(entries) - QQ((sum(self.top), 2))) / len(entries))

    def is_same_module(self, other: HighestWeight) -> bool:
        """Whether the weights are equal, up to a constant in the case of sl_n."""
        return (self.algebra, self.top) == (other.algebra, other.top) and (
            isinstance(self.algebra, SpecialLinear) or _difference(self.shift, other.shift) == 0
        )

    def __str__(self) -> str:
        return tuple_text(self.entries(self.top))

    def latex(self) -> str:
        entries = ", ".join(latex(entry) for entry in self.entries(self.top))
        return rf"V_{{{self.algebra.latex()}}}\left({entries}\right)"

    def saved(self) -> tuple[str, tuple[Any, ...]]:
        """Arguments for ``parse_highest_weight`` that do not depend on this class."""
        return str(self.algebra), tuple(self.entries(self.top))


def parse_number(value: Any) -> Any:
    """An exact element for the user's number: a Rational whenever it is rational."""
    if isinstance(value, Fraction):
        return QQ((value.numerator, value.denominator))
    if isinstance(value, str):
        if re.fullmatch(r"[-+]?[0-9]+(/0*[1-9][0-9]*|\.[0-9]*)?", value.strip()):
            return parse_number(Fraction(value))
        raise TypeError(f"the text {value!r} is not a rational number")
    number = py_scalar_to_element(value)
    ring = parent(number)
    if not is_scalar(number):
        raise TypeError(f"{value!r} is not a number")
    if ring.characteristic() != 0:
        raise ValueError(f"{value} lies in a ring of positive characteristic, {ring}")
    is_float = not ring.is_exact() and not isinstance(number, Expression)
    rational = _as_rational(number)
    if rational is not None:
        if is_float and abs(rational) > 2**50:
            raise ValueError(f"{value} is too large for a float to be exact; write an integer")
        return rational
    if is_float:
        raise ValueError(f"{value} is not an exact number; use an element of a number field")
    return number


def _as_rational(number: Any) -> Any:
    try:
        return QQ(number.expand() if isinstance(number, Expression) else number)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        return None


def _difference(a: Any, b: Any) -> Any:
    """``a - b`` if it is rational, or else ``None``."""
    try:
        return _as_rational(a - b)
    except TypeError:
        return None


def tuple_text(entries: Iterable[Any]) -> str:
    return "({})".format(", ".join(map(str, entries)))


def parse_numbers(values: Any, what: str) -> list[Any]:
    if isinstance(values, (str, bytes, Mapping, Set)) or not hasattr(values, "__len__"):
        example = f"[{values}]" if is_scalar(py_scalar_to_element(values)) else "[2, 1, 0]"
        raise TypeError(f"{what} must be a list of numbers, such as {example}, not {values!r}")
    return [parse_number(value) for value in values]


def is_sage_weight(value: Any) -> bool:
    """Whether ``value`` is a weight or a character that knows its own Cartan type."""
    space = parent(value)
    if not isinstance(space, Parent) or not hasattr(space, "cartan_type"):
        return False
    return isinstance(space, WeylCharacterRing) or space in RootLatticeRealizations(space.base())


def _from_sage_weight(algebra: ClassicalAlgebra, weight: Any) -> list[Any]:
    space = parent(weight)
    if isinstance(space, WeylCharacterRing):
        if list(weight.coefficients()) != [1]:
            raise ValueError(f"the character {weight} is not irreducible")
        return _from_sage_weight(algebra, weight.support_of_term())
    if str(space.cartan_type()) != str(algebra.cartan_type()):
        raise ValueError(f"{weight} is a weight of type {space.cartan_type()}, not of {algebra}")
    if isinstance(space, AmbientSpace):
        return parse_numbers(weight.to_vector(), "a weight")
    coefficients = [parse_number(weight[node]) for node in algebra.nodes()]
    if isinstance(space, WeightSpace):
        return algebra.from_labels(coefficients)
    roots = algebra.cartan_type().root_system().ambient_space().simple_roots()
    return [
        sum((c * roots[node][a] for node, c in zip(algebra.nodes(), coefficients)), QQ.zero())
        for a in range(algebra.n)
    ]


def parse_coordinates(algebra: ClassicalAlgebra, weight: Any) -> list[Any]:
    """All ``algebra.n`` ambient coordinates of the user's weight."""
    if is_sage_weight(weight):
        given = _from_sage_weight(algebra, weight)
    else:
        given = parse_numbers(weight, "a weight")
    if len(given) > algebra.n:
        hint = f"; for {len(given)} coordinates in type A use 'gl{len(given)}'"
        raise ValueError(
            f"the weight {tuple_text(given)} is too long: {algebra} has {algebra.n} "
            f"coordinate{'s' * (algebra.n > 1)}{hint * isinstance(algebra, GeneralLinear)}"
        )
    padded = given + [QQ.zero()] * (algebra.n - len(given))
    could_be_labels = isinstance(algebra, SpecialLinear) and len(given) == algebra.rank()
    if (
        could_be_labels
        and not isinstance(weight, Partition)
        and algebra.from_labels(given) != padded
    ):
        raise ValueError(
            f"{given} is ambiguous for {algebra}: write {padded} for these coordinates, or "
            f"dynkin_labels={given}, which is {algebra.from_labels(given)}"
        )
    return padded


def _from_dynkin_labels(algebra: ClassicalAlgebra, dynkin_labels: Any) -> list[Any]:
    labels = parse_numbers(dynkin_labels, "dynkin_labels")
    if len(labels) > algebra.rank():
        raise ValueError(f"dynkin_labels={labels} is too long: {algebra} has rank {algebra.rank()}")
    if not _are_integers(labels):
        spin = "; spin j has the label 2*j" if algebra.rank() == 1 else ""
        raise ValueError(f"dynkin_labels={labels} is not integral: labels are integers{spin}")
    if any(label < 0 for label in labels):
        raise ValueError(f"dynkin_labels={labels} is not dominant: labels are not negative")
    return algebra.from_labels(labels + [QQ.zero()] * (algebra.rank() - len(labels)))


def _are_integers(numbers: Iterable[Any]) -> bool:
    return all(parent(number) is QQ and number.denominator() == 1 for number in numbers)


_INTEGRALITY = {
    "A": "the coordinates must differ by integers",
    "B": "the coordinates must be all integers or all halves of odd integers",
    "C": "the coordinates must be integers",
    "D": "the coordinates must be all integers or all halves of odd integers",
}
_DOMINANCE = {
    "A": "the coordinates must not increase",
    "B": "the coordinates must not increase or be negative",
    "C": "the coordinates must not increase or be negative",
    "D": "the coordinates must not increase, even with the sign of the last one changed",
}


def _likely_spelling(algebra: ClassicalAlgebra, coordinates: Sequence[Any]) -> str:
    """A hint for a weight that is not dominant."""
    labels = coordinates[: algebra.rank()]
    if _are_integers(labels) and min(labels) >= 0 and not any(coordinates[algebra.rank() :]):
        return f"; for Dynkin labels write dynkin_labels={list(labels)}"
    flipped = algebra.survey_row(coordinates)
    if flipped != coordinates and min(algebra.labels(flipped)) >= 0:
        return f"; the survey's weight {tuple_text(coordinates)} is {flipped} in Sage's coordinates"
    return ""


def parse_highest_weight(
    algebra: ClassicalAlgebra, weight: Any, dynkin_labels: Any = None
) -> HighestWeight:
    if (weight is None) == (dynkin_labels is None):
        raise TypeError("give exactly one of highest_weight and dynkin_labels")
    if weight is None:
        coordinates = _from_dynkin_labels(algebra, dynkin_labels)
    else:
        coordinates = parse_coordinates(algebra, weight)
    problem = f"the weight {tuple_text(coordinates)} of {algebra} is not"

    shift = coordinates[-1] if isinstance(algebra, GeneralLinear) else QQ.zero()
    offsets = [_difference(coordinate, shift) for coordinate in coordinates]
    if any(offset is None for offset in offsets) or not _are_integers(
        [*algebra.labels(offsets), 2 * offsets[0]]
    ):
        spin = "; spin j is dynkin_labels=[2*j]" if str(algebra) == "sl2" else ""
        raise ValueError(f"{problem} integral: {_INTEGRALITY[algebra.letter]}{spin}")
    if any(label < 0 for label in algebra.labels(offsets)):
        hint = _likely_spelling(algebra, coordinates) if parent(shift) is QQ else ""
        raise ValueError(f"{problem} dominant: {_DOMINANCE[algebra.letter]}{hint}")

    ring = pushout(coercion_model.common_parent(*coordinates), QQ)
    return HighestWeight(algebra, tuple(int(2 * offset) for offset in offsets), ring, ring(shift))
