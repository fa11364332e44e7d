"""The parameters of a tensor product of evaluation modules, and the numbering of its basis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property

from sage.all import QQ, SR, Fields, PolynomialRing, latex, parent

from sage_gt.linear.constructions import TensorConstruction
from sage_gt.scalars.numbers import (
    integer_difference,
    is_list,
    parse_number,
    parse_numbers,
    tuple_text,
)
from sage_gt.scalars.rings import check_rationals_in, join_rings
from sage_gt.support.sage_types import Given, Ring, Scalar
from sage_gt.support.wording import shown

# The numbers gamma_i - beta_i.
Offsets = Sequence[int]

_EXPECTED = "the parameters are a list of pairs (alpha, beta), such as [(1, 0)]"


@dataclass(frozen=True)
class Factors:
    """L(alpha_1, beta_1) (x) ... (x) L(alpha_k, beta_k), and W(delta) if there is a delta."""

    pairs: tuple[tuple[Scalar, Scalar], ...]
    delta: Scalar
    # The exact ring of the parameters, in which all formulas are evaluated.
    ring: Ring = field(compare=False)

    @cached_property
    def sizes(self) -> list[int]:
        return [int(parse_number(alpha - beta)) + 1 for alpha, beta in self.pairs]

    @cached_property
    def box(self) -> TensorConstruction:
        return TensorConstruction(tuple(self.sizes))

    @property
    def dimension(self) -> int:
        return self.box.size

    @cached_property
    def u(self) -> Scalar:
        # The name is one that the parameters' own ring is unlikely to have.
        return PolynomialRing(self.ring, "spectral_parameter").gen()

    def numbers(self) -> list[Scalar]:
        return [x for pair in self.pairs for x in pair] + [self.delta] * (self.delta is not None)

    def over(self, ring: Ring) -> Factors:
        pairs = tuple((ring(alpha), ring(beta)) for alpha, beta in self.pairs)
        return Factors(pairs, None if self.delta is None else ring(self.delta), ring)

    def over_a_field(self) -> Factors:
        if self.ring in Fields():
            return self
        if not self.ring.is_integral_domain():
            raise ValueError(f"only the tensor basis exists over {self.ring}: it is not a domain")
        return self.over(self.ring.fraction_field())

    def offsets(self, index: int) -> list[int]:
        return [index // stride % size for stride, size in zip(self.box.strides, self.sizes)]

    def index(self, offsets: Offsets) -> int:
        return sum(offset * stride for offset, stride in zip(offsets, self.box.strides))

    def gamma(self, offsets: Offsets) -> tuple[Scalar, ...]:
        return tuple([beta + offset for (_, beta), offset in zip(self.pairs, offsets)])

    def label(self, index: int) -> tuple[Scalar, ...]:
        return self.gamma(self.offsets(index))

    def find(self, gamma: Sequence[Scalar]) -> int:
        """The index of the user's label ``gamma``."""
        if len(gamma) != len(self.pairs):
            raise ValueError(f"a label has {len(self.pairs)} entries, not {len(gamma)}")
        offsets = []
        for i, (entry, (alpha, beta), size) in enumerate(zip(gamma, self.pairs, self.sizes), 1):
            offset = integer_difference(entry, beta)
            if offset is None or not 0 <= offset < size:
                raise ValueError(
                    f"{tuple_text(gamma)} is not a label: gamma_{i} runs from {beta} to {alpha} "
                    f"in steps of 1, and is not {entry}"
                )
            offsets.append(offset)
        return self.index(offsets)

    def __str__(self) -> str:
        names = [f"L({alpha}, {beta})" for alpha, beta in self.pairs]
        return " # ".join(names + [f"W({self.delta})"] * (self.delta is not None)) or "L()"

    def latex(self) -> str:
        names = [rf"L\left({latex(alpha)}, {latex(beta)}\right)" for alpha, beta in self.pairs]
        if self.delta is not None:
            names.append(rf"W\left({latex(self.delta)}\right)")
        return r" \otimes ".join(names) or "L()"


def _parse_pair(pair: Given, number: int) -> tuple[Scalar, Scalar]:
    if not is_list(pair):
        raise TypeError(f"{_EXPECTED}, but entry {number} is {shown(pair)}")
    if len(pair) != 2:
        raise ValueError(
            f"entry {number} of the parameters is not a pair (alpha, beta): {shown(pair)}"
        )
    alpha, beta = parse_numbers(pair, "a pair")
    difference = integer_difference(alpha, beta)
    if difference is None or difference < 0:
        hint = f"; the larger comes first, as in ({beta}, {alpha})" * (difference is not None)
        raise ValueError(
            f"alpha_{number} - beta_{number} must be a non-negative integer, "
            f"but pair {number} is ({alpha}, {beta}){hint}"
        )
    return alpha, beta


def _lie_in(numbers: Sequence[Scalar], ring: Ring) -> bool:
    return all(ring.has_coerce_map_from(parent(x)) or x in ring for x in numbers)


def _smallest_ring(numbers: Sequence[Scalar], ring: Ring) -> Ring:
    """The lowest of ``ring`` and its base rings that holds the numbers."""
    while (base := ring.base_ring()) is not ring and base.has_coerce_map_from(QQ):
        if not _lie_in(numbers, base):
            break
        ring = base
    return ring


def parse_factors(
    parameters: Given, delta: Scalar, base_ring: Ring, divides: bool
) -> tuple[Factors, Scalar]:
    """The user's parameters and base ring; ``divides`` asks for a ring fit for the eta basis."""
    if isinstance(parameters, (str, bytes, Mapping, Set)) or not isinstance(parameters, Iterable):
        raise TypeError(f"{_EXPECTED}, not {shown(parameters)}")
    pairs = tuple(_parse_pair(pair, number) for number, pair in enumerate(parameters, 1))
    given = Factors(pairs, None if delta is None else parse_number(delta), None)
    own = join_rings(QQ, *map(parent, given.numbers()))
    factors = given.over(own)
    if base_ring is None:
        base_ring = factors.over_a_field().ring if divides else own

    check_rationals_in(base_ring)
    if not _lie_in(factors.numbers(), base_ring):
        raise ValueError(f"{base_ring} does not contain the parameters, which lie in {own}")
    # The parent must not depend on where the user took a parameter from; floats would round it.
    if own is not QQ and (base_ring.is_exact() or base_ring is SR):
        factors = factors.over(base_ring)
        factors = factors.over(_smallest_ring(factors.numbers(), base_ring))
    if divides:
        field_factors = factors.over_a_field()
        if field_factors is not factors and not base_ring.has_coerce_map_from(field_factors.ring):
            raise ValueError(
                "this basis divides by the parameters' differences, so the base ring must "
                f"contain {field_factors.ring}"
            )
        factors = field_factors
    return factors, base_ring
