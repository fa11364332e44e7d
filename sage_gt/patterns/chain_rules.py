"""
The patterns of the chain so_N > so_{N-1} > ... > so_2: survey, section 4.3.

They have one row for each algebra of the chain. A level runs from the row of so_2k to that of
so_{2k-2}; in type B a short level, from so_{2n+1} to so_2n, comes first.
"""

from collections.abc import Iterator, Sequence

from sage_gt.algebras.lattice import Row
from sage_gt.patterns.choices import Choices, Falling, all_rows
from sage_gt.patterns.rules import RULES, Level, Rows, Rule

NO_WEIGHTS = (
    "the chain basis has no weight property: its vectors are in general not eigenvectors of the "
    "Cartan subalgebra. Convert a vector to the module with basis='weight' first"
)


def under_odd(row: Row) -> list[Choices]:
    """The entries of a row of so_2k under this row of so_{2k+1}."""
    return list(map(Falling, (*row[1:], -row[-1]), row)) if row else []


def under_even(row: Row) -> list[Choices]:
    """The entries of a row of so_{2k-1} under this row of so_2k."""
    return list(map(Falling, map(abs, row[1:]), row))


class ChainRule(Rule):
    basis_name = "chain"
    stride = 2

    def level_weight(self, level: Level) -> int:
        raise ValueError(NO_WEIGHTS)

    def in_coordinate_order(self, by_level: Row) -> Row:
        raise ValueError(NO_WEIGHTS)


class EvenChainRule(ChainRule):
    letter = "D"
    kinds = RULES["D"].kinds

    def choices(self, above: Rows) -> list[Choices]:
        return (under_even if len(above) == 1 else under_odd)(above[-1])


class OddChainRule(ChainRule):
    letter = "B"
    kinds = RULES["B"].kinds

    def choices(self, above: Rows) -> list[Choices]:
        return (under_odd if len(above) == 1 else under_even)(above[-1])

    def row_count(self, top: Row) -> int:
        return 2 * len(top) + 2

    def cuts(self, top: Row) -> Sequence[int]:
        return [0, *range(1, self.row_count(top), 2)]

    def levels_at(self, depth: int, row: Row) -> Iterator[Level]:
        if depth:
            return CHAIN_RULES["D"].levels(row)
        return ((row, below) for below in all_rows(under_odd(row)))


CHAIN_RULES: dict[str, Rule] = {"B": OddChainRule(), "D": EvenChainRule()}
