"""The patterns of one weight, found without meeting the others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate

from sage_gt.algebras.weights import Row
from sage_gt.algebras.weyl import dominant, is_weight_of
from sage_gt.options import check_size, size_limit
from sage_gt.patterns.rules import Level, PrimedRule, Rows, Rule


def _rows_with_sum(low: Row, high: Row, total: int, floors: Sequence[int] = ()) -> Iterator[Row]:
    """The rows between ``low`` and ``high`` with this sum, and partial sums at least ``floors``."""
    free = [a for a in range(len(low)) if low[a] < high[a]]
    reach = list(accumulate(low))
    room = list(accumulate(high[a] - low[a] for a in free))
    row = list(low)

    def fill(count: int, excess: int) -> Iterator[Row]:
        # Share ``excess`` among the first ``count`` free entries, last one first.
        if not count:
            yield from () if excess else (tuple(row),)
            return
        a = free[count - 1]
        least = max(0, excess - (room[count - 2] if count > 1 else 0))
        most = min(high[a] - low[a], excess)
        if floors and a:
            most = min(most, reach[a - 1] + excess - floors[a - 1])
        for amount in range(least, most + 1, 2):
            row[a] = low[a] + amount
            yield from fill(count - 1, excess - amount)

    if (total - sum(low)) % 2 == 0:
        yield from fill(len(free), total - sum(low))


def _lower_rows(letter: str, lam: Row, distance: int, rest: Row) -> Iterator[Row]:
    """
    Candidates for a row mu of type B, C or D that has the weight ``rest``.

    The coordinate that a level decides is at most lam[0] less the distance from mu to lam[1:].
    """
    if letter == "D" and len(rest) == 1:
        yield rest
        return
    floors = list(accumulate(dominant("B", rest)))
    padded = [*map(abs, lam), lam[0] % 2]

    def extend(mu: Row, budget: int) -> Iterator[Row]:
        a = len(mu)
        if a == len(rest):
            yield mu
            if letter == "D" and mu and mu[-1]:
                yield (*mu[:-1], -mu[-1])
            return
        centre = padded[a + 1]
        low = max(padded[a + 2], centre - budget, floors[a] - sum(mu))
        high = min(padded[a], centre + budget, *mu[-1:])
        for value in range(low, high + 1, 2):
            yield from extend((*mu, value), budget - abs(value - centre))

    yield from extend((), distance)


def _levels(rule: Rule, lam: Row, coordinate: int, rest: Row) -> Iterator[Level]:
    """The levels under ``lam`` that decide ``coordinate`` and leave ``rest`` possible."""
    if not isinstance(rule, PrimedRule):
        floors = list(accumulate(dominant("A", rest)))
        for mu in _rows_with_sum(lam[1:], lam[:-1], sum(rest), floors):
            yield lam, mu
        return
    for mu in _lower_rows(rule.letter, lam, abs(lam[0]) - abs(coordinate), rest):
        if not is_weight_of(rule.letter, mu, rest):
            continue
        for sigma in range(1 + (rule.letter == "B")):
            low, high = rule.primed_bounds(lam, sigma, mu)
            low = tuple(entry + (entry - lam[0]) % 2 for entry in low)
            # Raising the sum of nu raises the coordinate by twice as much.
            missing = coordinate - rule.level_weight((lam, rule.join_sigma(low, sigma), mu))
            if missing % 4 == 0 and all(a <= b for a, b in zip(low, high)):
                for nu in _rows_with_sum(low, high, sum(low) + missing // 2):
                    yield lam, rule.join_sigma(nu, sigma), mu


def patterns_of_weight(rule: Rule, top: Row, weight: Row) -> list[Rows]:
    """The patterns of this weight, in the basis order; refused past the size limit."""
    if not is_weight_of(rule.letter, top, weight):
        return []
    by_level = rule.in_coordinate_order(weight)
    limit = size_limit()
    counts: dict[Row, int] = {(): 1}
    found: dict[Row, list[Level]] = {}

    def search(lam: Row) -> Iterator[Row]:
        # Yields each row whose count it needs, so that the depth is not bound by recursion.
        depth = len(top) - len(lam)
        rest = rule.in_coordinate_order(by_level[depth + 1 :])
        total, levels = 0, []
        for level in _levels(rule, lam, by_level[depth], rest):
            if level[-1] not in counts:
                yield level[-1]
            levels.append(level)
            total += counts[level[-1]]
            if total > limit:
                check_size(total, "list this weight space", lower_bound=True)
        counts[lam], found[lam] = total, levels

    # Counting first, depth first, meets the limit long before a list would.
    stack = [search(top)]
    while stack:
        needed = next(stack[-1], None)
        if needed is None:
            stack.pop()
        else:
            stack.append(search(needed))

    for levels in found.values():
        levels.sort(key=rule.sort_key)
    patterns: list[Rows] = [(top,)]
    for _ in top:
        patterns = [rows + level[1:] for rows in patterns for level in found[rows[-1]]]
    return patterns
