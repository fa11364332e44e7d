"""Strings, and the conditions on them for irreducibility and for the bases (docs/yangians.md)."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from sage_gt.scalars.numbers import integer_difference
from sage_gt.support.sage_types import Scalar
from sage_gt.yangians.factors import Factors


class String(NamedTuple):
    """S(alpha, beta) = {beta, ..., alpha - 1}, of factor ``number`` or of its mirror image."""

    alpha: Scalar
    beta: Scalar
    length: int
    number: int
    is_mirrored: bool = False

    def __str__(self) -> str:
        origin = "mirrored from" if self.is_mirrored else "of"
        return f"S({self.alpha}, {self.beta}) {origin} pair {self.number}"

    def mirrored(self) -> String:
        return String(-self.beta, -self.alpha, self.length, self.number, not self.is_mirrored)

    def holds(self, x: Scalar) -> bool:
        offset = integer_difference(x, self.beta)
        return offset is not None and 0 <= offset < self.length

    def meets(self, other: String) -> bool:
        are_proper = bool(self.length and other.length)
        return are_proper and (self.holds(other.beta) or other.holds(self.beta))

    def is_in_general_position(self, other: String) -> bool:
        start = integer_difference(other.beta, self.beta)
        if start is None or not self.length or not other.length:
            return True
        end = start + other.length
        are_apart = start > self.length or end < 0
        are_nested = (start >= 0 and end <= self.length) or (start <= 0 and end >= self.length)
        return are_apart or are_nested


def strings_of(factors: Factors) -> list[String]:
    return [
        String(alpha, beta, size - 1, number)
        for number, ((alpha, beta), size) in enumerate(zip(factors.pairs, factors.sizes), 1)
    ]


def _compared(factors: Factors, twisted: bool) -> Iterator[tuple[String, String]]:
    for first, second in combinations(strings_of(factors), 2):
        yield first, second
        if twisted:
            yield first, second.mirrored()


def why_reducible(factors: Factors, twisted: bool) -> str | None:
    """Theorems 3.8, 3.10 and 3.12."""
    for first, second in _compared(factors, twisted):
        if not first.is_in_general_position(second):
            return f"the strings {first} and {second} are not in general position"
    if twisted and factors.delta is not None:
        for string in strings_of(factors):
            for candidate in (string, string.mirrored()):
                if candidate.holds(-factors.delta):
                    return f"the string {candidate} contains -delta = {-factors.delta}"
    return None


def _why_no_basis(factors: Factors, twisted: bool) -> str | None:
    for first, second in _compared(factors, twisted):
        if first.meets(second):
            return f"the strings {first} and {second} overlap"
    # A factor with an empty string multiplies T(u) by u + beta, which must not vanish where used.
    strings = strings_of(factors)
    for point in (string for string in strings if not string.length):
        for candidate in (point, point.mirrored()) if twisted else (point,):
            for string in strings:
                if string.holds(candidate.beta):
                    where = f"at {candidate.beta}, in the string {string}"
                    return f"the empty string {candidate} lies {where}"
    reason = why_reducible(factors, twisted)
    return reason and f"{reason}, so the module is reducible"


def check_basis(factors: Factors, basis: str) -> None:
    """The hypotheses of Theorem 3.9 for eta, and of Corollaries 3.11 and 3.13 for xi."""
    reason = None if basis == "tensor" else _why_no_basis(factors, twisted=basis == "xi")
    if reason:
        raise ValueError(f"{factors} has no {basis} basis: {reason}; use basis='tensor'")
